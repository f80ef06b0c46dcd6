import { matchesIn, rangeOf, swap } from '../edits'
import { habitRule } from '../kinds/habit'

const CONTRACTION = /\b(?:([a-z]+)n't|(I|we|you|they|he|she|it|that|there|here|what|who)'(m|re|ve|ll|s|d))\b/gi
const IRREGULAR: Record<string, string> = { ca: 'cannot', wo: 'will not', sha: 'shall not' }
const VERBS: Record<string, string> = { m: 'am', re: 'are', ve: 'have', ll: 'will' }

/** Undefined where it could be either of two verbs: "it's" may be "it has", and "we'd" may be "we had". */
function spelledOut([, negated, subject, verb = '']: RegExpExecArray, after: string): string | undefined {
  if (negated)
    return /^ai$/i.test(negated) || /^ (?:I|we|you|they|he|she|it|there)\b/.test(after)
      ? undefined
      : (IRREGULAR[negated.toLowerCase()] ?? `${negated} not`)
  const isSurelyIs = verb === 's' && /^ (?:an?|the|no|too|very|what|why|how|because|[a-z]{2,}ing)\b/.test(after)
  const full = isSurelyIs ? 'is' : VERBS[verb]
  return full && `${subject} ${full}`
}

export const rule = habitRule({
  id: 'contraction',
  dimension: 'tone by genre',
  name: 'contractions',
  about: /\bcontractions?\b/,
  advice: 'Write both words out.',
  byGenre: true,
  find: (sentence) =>
    matchesIn(sentence, CONTRACTION).map((match) => {
      const range = rangeOf(match)
      const full = sentence.own.endsWith('?') ? undefined : spelledOut(match, sentence.own.slice(range.end))
      return full ? swap(sentence, range, full) : range
    }),
  examples: {
    line: 'Never uses contractions.',
    flags: [
      ['We can’t say, and they don’t know.', 'We cannot say, and they do not know.'],
      ['It’s gone.', null],
    ],
    passes: ['The boat’s engine failed.'],
  },
})
