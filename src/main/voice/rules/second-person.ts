import { matchesIn, rangeOf } from '../edits'
import { habitRule } from '../kinds/habit'

export const rule = habitRule({
  id: 'second-person',
  dimension: 'tone by genre',
  name: 'the second person',
  like: 'you, your',
  about: /\bsecond[- ]person\b|\baddress(?:es)? the reader\b/,
  advice: 'Name the people meant, in place of the reader.',
  byGenre: true,
  occasional: true,
  find: (sentence) =>
    matchesIn(sentence, /\b[Yy]ou(?:rs?|rself)?\b/g)
      .slice(0, 1)
      .map(rangeOf),
  examples: {
    line: 'Never addresses the reader.',
    flags: [['You will save time.', null]],
    passes: ['Young riders save time.'],
  },
})
