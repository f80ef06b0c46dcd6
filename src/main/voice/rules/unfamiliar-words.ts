import { listed } from '../../../shared/wording'
import { stemOf } from '../../text/words'
import { matchesIn } from '../edits'
import { inHundred, leftOutQuantile, sum, tally } from '../figures'
import type { Prose, Sentence } from '../prose'
import { quoteOf, type Vocabulary, type VoiceRule } from '../rule'

const LONG_WORD = /(?<![\p{L}\p{N}])\p{Ll}{8,}/gu
const FEWEST = 3
const PASSING = 0.997
const LOWEST_LIMIT = 20
// A short sentence is counted as this long, or three words would always be too many.
const SHORTEST = 15

const stemsOfVocabulary = new WeakMap<Vocabulary, Set<string>>()

/** Names are passed over, and so is any word that the text repeats: that is its subject, not its voice. */
function strangers(
  prose: Prose,
  isKnown: (stem: string) => boolean,
): { sentence: Sentence; words: string[]; share: number }[] {
  const long = prose.sentences.map((sentence) => matchesIn(sentence, LONG_WORD).map(([word]) => word))
  const uses = tally(long.flat().map(stemOf))
  return prose.sentences.map((sentence, at) => {
    const words = (long[at] ?? []).filter((word) => uses.get(stemOf(word)) === 1 && !isKnown(stemOf(word)))
    return {
      sentence,
      words,
      share: words.length < FEWEST ? 0 : (100 * words.length) / Math.max(SHORTEST, sentence.length),
    }
  })
}

export const rule: VoiceRule = {
  id: 'unfamiliar-words',
  dimension: 'vocabulary',
  learn(samples) {
    const usedBy = tally(samples.flatMap(({ all }) => [...new Set(all.flatMap(({ words }) => words.map(stemOf)))]))
    const leftOut = samples.map((sample) => strangers(sample, (stem) => (usedBy.get(stem) ?? 0) > 1))
    const shares = leftOut.map((own) => own.map(({ share }) => share))
    const limit = Math.max(LOWEST_LIMIT, Math.ceil(leftOutQuantile(shares, PASSING)))
    const all = leftOut.flat()
    const usual = inHundred(sum(all.map(({ words }) => words.length)), sum(all.map(({ sentence }) => sentence.length)))
    const showing = new Set(all.filter(({ words }) => words.length === 1).map(({ sentence }) => sentence))
    const text = `Long words that no other sample uses make up ${usual}% of a piece. Flag a sentence in which they pass ${limit}%.`
    return [
      { id: rule.id, dimension: rule.dimension, text, quote: quoteOf(samples, (sentence) => showing.has(sentence)) },
    ]
  },
  reads: ({ limit, wording }) => limit !== null && /\b(?:long|unfamiliar) words\b/.test(wording),
  check(draft, { limit }, vocabulary) {
    if (vocabulary.size === 0) return []
    const known = stemsOfVocabulary.get(vocabulary) ?? new Set([...vocabulary.keys()].map(stemOf))
    stemsOfVocabulary.set(vocabulary, known)
    return strangers(draft, (stem) => known.has(stem))
      .filter(({ share }) => share > (limit ?? Infinity))
      .map(({ sentence, words }) => ({
        sentence,
        start: 0,
        end: sentence.text.length,
        reason: `${listed(words.slice(0, 6).map((word) => `“${word}”`))} are in none of your samples. Such long words stay within ${limit}% of your sentences.`,
        advice: 'Keep the terms that the subject needs, and say the rest in your usual words.',
      }))
  },
  examples: {
    line: 'Flag a sentence in which long words pass 15%.',
    flags: [['Such visionary stewardship galvanises flourishing neighbourhoods.', null]],
    passes: ['We met Alexander Featherstone in Kirkcudbright.', 'The propeller and the stabiliser both failed.'],
  },
}
