import { counted } from '../../../shared/wording'
import { CLAUSE_START, isUnfinished, matchesIn, rangeOf, startSentenceAt } from '../edits'
import { leftOutQuantile, quantile } from '../figures'
import type { Sentence } from '../prose'
import { quoteOf, type Spot, type VoiceRule } from '../rule'

const JOINT = /; |, (and|but|so|yet) /g
const PASSING = 0.995
// "If", "says that" and the like may govern both halves, and a full stop would free the second from them.
const GOVERNS = /\b(?:if|unless|whether|that|because|when|says?|said|argues?|claims?|believes?|thinks?)\b/i

/** The safe place to break nearest to the middle. */
function split(sentence: Sentence): Spot | undefined {
  const { own } = sentence
  const [best] = matchesIn(sentence, JOINT)
    .filter(({ index, 0: joint }) => {
      const before = own.slice(0, index)
      const isFree = joint === '; ' ? own.split(';').length === 2 : !GOVERNS.test(before)
      return isFree && !isUnfinished(before) && CLAUSE_START.test(own.slice(index + joint.length))
    })
    .sort((a, b) => Math.abs(a.index - own.length / 2) - Math.abs(b.index - own.length / 2))
  if (!best) return undefined
  const keepsWord = best[1] !== undefined && best[1] !== 'and'
  return startSentenceAt(sentence, keepsWord ? { start: best.index, end: best.index + 2 } : rangeOf(best), '. ')
}

export const rule: VoiceRule = {
  id: 'long-sentence',
  dimension: 'sentence length',
  learn(samples) {
    const lengths = samples.map(({ paragraphs }) => paragraphs.flat().map(({ length }) => length))
    const all =
      lengths.flat().length > 0
        ? lengths.flat()
        : samples.flatMap(({ sentences }) => sentences.map(({ length }) => length))
    const [low, middle, high] = [quantile(all, 0.25), quantile(all, 0.5), quantile(all, 0.75)]
    const highest = Math.max(leftOutQuantile(lengths, PASSING), 2 * middle, quantile(all, PASSING))
    // One run-on line from a PDF's table must not set the limit.
    const limit = Math.min(highest, Math.max(4 * middle, quantile(all, 0.98)))
    return [
      {
        id: rule.id,
        dimension: rule.dimension,
        text: `Sentences mostly run ${low} to ${high} words and rarely pass ${limit}. Longer ones are flagged.`,
        quote: quoteOf(samples, ({ length }) => length === middle),
      },
    ]
  },
  reads: ({ limit, wording, dimension }) =>
    limit !== null &&
    !/\bparagraphs?\b|\bin 100\b|%|in a row/.test(wording) &&
    (dimension === 'sentence length' || (/\bsentences?\b/.test(wording) && /\bwords\b/.test(wording))),
  check: ({ sentences }, { limit }) =>
    sentences
      .filter(({ length }) => length > (limit ?? Infinity))
      .map((sentence) => ({
        sentence,
        start: 0,
        end: sentence.text.length,
        edits: split(sentence)?.edits,
        reason: `This sentence has ${counted(sentence.length, 'word')}; yours rarely pass ${limit}.`,
        advice: 'Split it where its second thought begins.',
      })),
  examples: {
    line: 'Keep sentences under 10 words.',
    flags: [
      [
        'The night boat ran late all winter, but it was never once cancelled.',
        'The night boat ran late all winter. But it was never once cancelled.',
      ],
      ['The union says that the boat ran late, and it was often cancelled.', null],
    ],
    passes: ['The boat ran late.', 'She said “the night boat ran late all winter and was never once cancelled”.'],
  },
}
