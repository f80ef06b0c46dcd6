import { habitRule } from '../kinds/habit'

const LABEL = /^\p{Lu}[\p{L}-]*(?: [\p{L}&-]+){0,4}:(?= \S)/u

export const rule = habitRule({
  id: 'labelled-item',
  dimension: 'structure',
  name: 'list items that open with a label and a colon',
  about: /\blabell?ed (?:items?|bullets?)\b|\b(?:items?|bullets?) .*\blabel/,
  advice: 'Write the point as a sentence.',
  occasional: true,
  find({ own, at, block }) {
    const label = at === 0 && block.kind === 'item' ? LABEL.exec(own)?.[0] : undefined
    return label ? [{ start: 0, end: label.length - 1 }] : []
  },
  examples: {
    line: 'Never uses labelled bullets.',
    flags: [['- **Lower costs:** fuel is saved.', null]],
    passes: ['- Fuel is saved.', 'One thing: fuel is saved.'],
  },
})
