import { matchesIn, rangeOf } from '../edits'
import { habitRule } from '../kinds/habit'

const EMOJI =
  / ?(?:\p{Emoji_Presentation}|\p{Extended_Pictographic}\uFE0F)(?:\p{Emoji_Presentation}|\u200D\p{Extended_Pictographic}|\uFE0F)* ?/gu

export const rule = habitRule({
  id: 'emoji',
  dimension: 'tone by genre',
  name: 'emoji',
  about: /\bemojis?\b/,
  advice: 'Leave it out, or say it in words.',
  byGenre: true,
  inHeadings: true,
  find: (sentence) =>
    matchesIn(sentence, EMOJI).map((match) => {
      const range = rangeOf(match)
      const isBetweenWords = range.start > 0 && /^[\p{L}\p{N}\uFFFC(]/u.test(sentence.own.slice(range.end))
      // A cross or a thumb down may be all that says "no".
      return /[❌❎🚫⛔👎✖]/u.test(match[0])
        ? range
        : { ...range, edits: [{ ...range, replacement: isBetweenWords ? ' ' : '' }] }
    }),
  examples: {
    line: 'Never uses emoji.',
    flags: [
      ['We sailed 🚀 on time 🎉.', 'We sailed on time.'],
      ['Night boat ❌ this year.', null],
    ],
    passes: ['Ferry™ tickets © the Authority.'],
  },
})
