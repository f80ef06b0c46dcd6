import type { Fault, Rule } from '../rule'

export const rule: Rule = {
  id: 'pdf-selectable-text',
  severity: 'warning',
  check: ({ pages = [], slides }) =>
    pages.flatMap(({ number, isPicture }, at): Fault[] =>
      slides[at]?.pieces.some(({ text }) => text.trim() !== '')
        ? []
        : [
            {
              slide: number,
              message: isPicture
                ? 'The page is a picture, with no text to select or search.'
                : 'The page has no text to select or search.',
            },
          ],
    ),
}
