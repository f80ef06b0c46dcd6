import type { Range } from '../../shared/span'
import type { Dimension } from '../../shared/voice'
import type { Edit } from '../memos/versions'
import type { Line } from './profile/line'
import type { Prose, Sample, Sentence } from './prose'

/** A place in a sentence's `text`. `edits` lie within it; without them there is no safe revision. */
export type Spot = Range & { edits?: Edit[] }

export type Hit = Spot & { sentence: Sentence; reason: string; advice: string; dimension?: Dimension }

export type Quote = { text: string; file: string }

/** One line of the profile. `id` stays the same from build to build, so that the user's edits can be kept. */
export type Finding = { id: string; dimension: Dimension; text: string; quote: Quote | null }

/** How often the samples use each word, in lower case. */
export type Vocabulary = ReadonlyMap<string, number>

/** A rule writes its own line in the profile, and runs only as the lines that stand there now say. */
export type VoiceRule = {
  id: string
  dimension: Dimension
  learn(samples: Sample[]): Finding[]
  reads(line: Line): boolean
  /** Every line that it reads holds. Otherwise only the last does. */
  everyLine?: boolean
  check(draft: Prose, line: Line, vocabulary: Vocabulary): Hit[]
  /** `flags` pairs a text with its revision, or with null where the rule only advises. */
  examples: { line: string; flags: [text: string, revised: string | null][]; passes: string[] }
}

/** The first sentence that shows it, from those that read well alone and stand in the sample letter for letter. */
export function quoteOf(samples: Sample[], shows: (sentence: Sentence, sample: Sample) => boolean): Quote | null {
  let fallback: Quote | null = null
  for (const sample of samples)
    for (const sentence of sample.all) {
      if (!shows(sentence, sample)) continue
      const { text, start, end, length } = sentence
      const quote = { text: text.replace(/\uFFFC+/g, '…'), file: sample.file }
      if (end - start === text.length && length >= 5 && /^[^\uFFFC"“*_[\]<>|]*[.!?]$/.test(text)) return quote
      fallback ??= quote
    }
  return fallback
}
