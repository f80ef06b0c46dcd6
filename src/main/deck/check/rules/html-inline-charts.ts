import { within } from '../read/html-tree'
import type { Fault, Rule } from '../rule'

export const rule: Rule = {
  id: 'html-inline-charts',
  severity: 'warning',
  check: ({ html, slides, visualMode }) =>
    (html?.sections ?? []).flatMap((section, at): Fault[] => {
      const { layout = '', pieces = [] } = slides[at] ?? {}
      const pictures = pieces.filter(
        ({ kind, decorative, alt = '', name = '' }) =>
          kind === 'picture' && !decorative && !/logo/i.test(`${alt} ${name}`),
      )
      const tags = new Set(within(section).map(({ tagName }) => tagName))
      const message = tags.has('canvas')
        ? 'It draws on a <canvas>. Charts should be inline SVG, which prints sharply and can be read aloud.'
        : visualMode === 'generated' && pictures.length > 0
          ? 'It shows a picture, and --visual-mode generated asks for inline SVG. Use --visual-mode reused for figures of your own.'
          : layout === 'chart' &&
            pictures.length === 0 &&
            !tags.has('svg') &&
            'It is a chart slide with no inline SVG or picture.'
      return message ? [{ slide: at + 1, message }] : []
    }),
}
