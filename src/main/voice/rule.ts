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

/** A sentence that shows it: if possible one that reads well alone, and stands in the sample letter for letter. */
export function quoteOf(samples: Sample[], shows: (sentence: Sentence, sample: Sample) => boolean): Quote | null {
  const showing = samples.flatMap((sample) =>
    sample.all.filter((sentence) => shows(sentence, sample)).map((sentence) => ({ ...sentence, file: sample.file })),
  )
  const asWritten = showing.filter(
    ({ text, start, end }) => end - start === text.length && !/[\uFFFC*_[\]<>|]/.test(text),
  )
  const whole = asWritten.filter(({ text, length }) => length >= 5 && length <= 40 && /^[^"“]*[.!?]$/.test(text))
  const best = [whole, asWritten, showing].find(({ length }) => length > 0) ?? []
  // The middle one, since the first would be the same sentence for half of the findings.
  const chosen = best[Math.floor(best.length / 2)]
  return chosen ? { text: chosen.text.replace(/\uFFFC+/g, '…'), file: chosen.file } : null
}
