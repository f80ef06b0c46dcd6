import { classesOf, withClass } from '../read/html-tree'
import type { Fault, Rule } from '../rule'

export const rule: Rule = {
  id: 'html-sections',
  severity: 'warning',
  check: ({ html }) =>
    (html?.sections ?? []).flatMap((section, at): Fault[] => {
      const classes = classesOf(section)
      const wanted = [
        !classes.includes('slide') && 'slide',
        !classes.some((name) => name.startsWith('slide-')) && 'slide-content',
      ].filter((name) => name !== false)
      if (!html || (section.tagName === 'section' && wanted.length === 0)) return []
      // A class that the page's own styles know would change its look.
      const isSafe =
        section.tagName === 'section' && !wanted.some((name) => new RegExp(`\\.${name}(?![\\w-])`).test(html.css))
      const mend = isSafe
        ? { edits: [withClass(html.text, section, wanted.join(' '))], did: `Added the class ${wanted.join(' ')}.` }
        : undefined
      return [{ slide: at + 1, message: 'It is not a <section class="slide slide-TYPE">.', mend }]
    }),
}
