import { CLAUSE_START, isUnfinished, matchesIn, rangeOf, startSentenceAt } from '../edits'
import { habitRule } from '../kinds/habit'

export const rule = habitRule({
  id: 'semicolon',
  dimension: 'structure',
  name: 'semicolons',
  about: /\bsemi-?colons?\b/,
  advice: 'Make two sentences of it, or use commas.',
  find: (sentence) =>
    matchesIn(sentence, /; /g).map((match, _at, all) => {
      const range = rangeOf(match)
      const { own } = sentence
      const isClause =
        all.length === 1 && CLAUSE_START.test(own.slice(range.end)) && !isUnfinished(own.slice(0, range.start))
      return isClause ? startSentenceAt(sentence, range, '. ') : { start: range.start, end: range.start + 1 }
    }),
  examples: {
    line: 'Never uses semicolons.',
    flags: [
      ['The boat was late; it had lost an engine.', 'The boat was late. It had lost an engine.'],
      ['We need crew; fuel; and luck.', null],
    ],
    passes: ['Salt &amp; pepper.'],
  },
})
