import type { Fault, Rule } from '../rule'

const NOTES = /^\s*(?:speaker|presenter)(?:['’]s)? notes\s*(?::|$)/im

export const rule: Rule = {
  id: 'pdf-no-notes',
  severity: 'warning',
  check: ({ pages = [], slides }) =>
    pages.flatMap(({ number, hasComments }, at): Fault[] =>
      hasComments || slides[at]?.pieces.some(({ text }) => NOTES.test(text))
        ? [{ slide: number, message: 'The page carries speaker notes or comments, which its readers will see.' }]
        : [],
    ),
}
