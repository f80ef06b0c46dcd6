import { matchesIn, rangeOf } from '../edits'
import { habitRule } from '../kinds/habit'

export const rule = habitRule({
  id: 'first-person',
  dimension: 'tone by genre',
  name: 'the first person singular',
  like: 'I, my',
  about: /\bfirst[- ]person\b(?! plural)/,
  advice: 'State it without yourself in it.',
  byGenre: true,
  occasional: true,
  find: (sentence) =>
    matchesIn(sentence, /(?<!\b[A-Z][a-z]+ )\bI\b(?![./-])|\b(?:[Mm]y|me|myself)\b/g)
      .slice(0, 1)
      .map(rangeOf),
  examples: {
    line: 'Never writes in the first person.',
    flags: [['I think fares rose.', null]],
    passes: ['Phase I ends soon.'],
  },
})
