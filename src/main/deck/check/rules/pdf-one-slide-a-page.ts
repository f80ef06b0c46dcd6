import type { Fault, Rule } from '../rule'

export const rule: Rule = {
  id: 'pdf-one-slide-a-page',
  severity: 'warning',
  check({ pages = [] }) {
    const [first] = pages
    if (!first) return []
    if (first.height > first.width)
      return [
        {
          slide: null,
          message: 'Its pages are upright, as in a handout or a document. Export it with one slide to a page.',
        },
      ]
    return pages
      .filter(({ width, height }) => Math.abs(width - first.width) + Math.abs(height - first.height) > 0.05)
      .map(({ number }): Fault => ({ slide: number, message: 'This page is not the size of the first.' }))
  },
}
