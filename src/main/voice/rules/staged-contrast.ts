import { matchesIn, rangeOf } from '../edits'
import { habitRule } from '../kinds/habit'

const CONTRAST =
  /\bnot (?:only|just|merely|simply)\b[^.;]{1,120}?\bbut\b(?: also)?|(?:\bnot|\b\w+n't) (?:just|only|merely|simply|about)\b[^.]{1,80}?[;,—–] ?(?:it|they|this)(?:'s|'re| is| are)\b|\bmore than just\b/gi

export const rule = habitRule({
  id: 'staged-contrast',
  dimension: 'structure',
  name: 'staged contrasts',
  like: 'not only this but that',
  about: /\bstaged contrasts?\b/,
  advice: 'Say what it is, and leave out what it is more than.',
  find: (sentence) => matchesIn(sentence, CONTRAST).map(rangeOf),
  examples: {
    line: 'Never uses staged contrasts.',
    flags: [
      ['It is not only late but also dear.', null],
      ['It isn’t just a boat, it’s a lifeline.', null],
    ],
    passes: ['It is not late, but it is dear.'],
  },
})
