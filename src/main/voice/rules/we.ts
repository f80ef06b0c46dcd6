import { matchesIn, rangeOf } from '../edits'
import { habitRule } from '../kinds/habit'

export const rule = habitRule({
  id: 'we',
  dimension: 'tone by genre',
  name: 'the first person plural',
  like: 'we, our',
  about: /\bfirst[- ]person plural\b/,
  advice: 'Say who is meant.',
  byGenre: true,
  occasional: true,
  find: (sentence) =>
    matchesIn(sentence, /\b(?:[Ww]e|[Oo]urs?|us|ourselves)\b/g)
      .slice(0, 1)
      .map(rangeOf),
  examples: {
    line: 'Never uses the first person plural.',
    flags: [['We must act on our plan.', null]],
    passes: ['The US acted.'],
  },
})
