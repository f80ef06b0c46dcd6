import { leftOutCeiling, quantile } from '../figures'
import { lengthOf } from '../prose'
import { quoteOf, type VoiceRule } from '../rule'

export const rule: VoiceRule = {
  id: 'long-paragraph',
  dimension: 'structure',
  learn(samples) {
    const paragraphs = samples.flatMap((sample) => sample.paragraphs)
    if (paragraphs.length === 0) return []
    const lengths = paragraphs.map(lengthOf)
    const limit = Math.ceil(leftOutCeiling(samples.map((sample) => quantile(sample.paragraphs.map(lengthOf), 1))))
    const [low, high] = [quantile(lengths, 0.25), quantile(lengths, 0.75)]
    const usual = new Set(
      paragraphs.filter((each) => lengthOf(each) >= low && lengthOf(each) <= high).map(([first]) => first),
    )
    const text = `Paragraphs mostly run ${low} to ${high} words. Flag any over ${limit} words.`
    return [
      { id: rule.id, dimension: rule.dimension, text, quote: quoteOf(samples, (sentence) => usual.has(sentence)) },
    ]
  },
  reads: ({ limit, wording }) => limit !== null && /\bparagraphs?\b/.test(wording),
  check({ paragraphs }, { limit, wording }) {
    const unit = wording.includes(`${limit} sentence`) ? 'sentences' : 'words'
    return paragraphs.flatMap((paragraph) => {
      const size = unit === 'words' ? lengthOf(paragraph) : paragraph.length
      const sentence = paragraph[Math.floor(paragraph.length / 2)]
      if (!sentence || paragraph.length < 2 || size <= (limit ?? Infinity)) return []
      const reason = `This paragraph has ${size} ${unit}; yours stay within ${limit}.`
      return [
        {
          sentence,
          start: 0,
          end: sentence.text.length,
          reason,
          advice: 'Start a new paragraph at about this sentence.',
        },
      ]
    })
  },
  examples: {
    line: 'Paragraphs have at most 2 sentences.',
    flags: [['It rained. We waited. The boat came.', null]],
    passes: ['It rained. We waited.\n\nThe boat came.'],
  },
}
