import { within } from '../read/html-tree'
import type { Fault, Rule } from '../rule'

export const rule: Rule = {
  id: 'html-headline',
  severity: 'warning',
  check: ({ html, slides }) =>
    (html?.sections ?? []).flatMap((section, at): Fault[] =>
      slides[at]?.title && !slides[at].isFrame && !within(section).some(({ tagName }) => tagName === 'h2')
        ? [{ slide: at + 1, message: 'Its headline is not an <h2>.' }]
        : [],
    ),
}
