import { CLAUSE_START, isUnfinished, matchesIn, rangeOf, startSentenceAt } from '../edits'
import { habitRule } from '../kinds/habit'

// Between figures, a dash is a range.
const DASH = /(?<=[^\s\d]|\d(?! ?\S+ ?\d))(?: ?(?:—|-{2,3}) ?| [–-] )(?=\S)/g

export const rule = habitRule({
  id: 'dash',
  dimension: 'structure',
  name: 'dashes within a sentence',
  about: /\bdash(?:es)?\b/,
  advice: 'Use a comma, a colon or a full stop.',
  find(sentence) {
    const [first, second, third] = matchesIn(sentence, DASH).map(rangeOf)
    if (!first) return []
    const comma = { ...first, replacement: ', ' }
    const after = sentence.own.slice(first.end)
    if (second) {
      const pair = { start: first.start, end: second.end }
      // Commas around an aside that has commas, or is a sentence, would lose where it ends.
      const aside = sentence.own.slice(first.end, second.start)
      const isSimple = !third && !aside.includes(',') && !CLAUSE_START.test(aside)
      return [isSimple ? { ...pair, edits: [comma, { ...second, replacement: ', ' }] } : pair]
    }
    if (CLAUSE_START.test(after))
      return [isUnfinished(sentence.own.slice(0, first.start)) ? first : startSentenceAt(sentence, first, '. ')]
    return [
      /^(?:and|but|or|so|which|who|though|because|especially|an?|not)\b/.test(after)
        ? { ...first, edits: [comma] }
        : first,
    ]
  },
  examples: {
    line: 'Never uses em dashes.',
    flags: [
      ['The boat — an old one — was late.', 'The boat, an old one, was late.'],
      ['The boat was late—it had lost an engine.', 'The boat was late. It had lost an engine.'],
    ],
    passes: ['It ran 2019–2021 and 10 - 12 times a day.', 'A well-kept boat.'],
  },
})
