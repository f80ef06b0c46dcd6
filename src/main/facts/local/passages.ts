import type { Span } from '../../../shared/span'
import { splitFrame } from '../../text/frames'
import { splitIntoParts, splitSentences } from '../../text/sentences'
import { spanAt } from '../../text/spans'
import { STOP_WORDS, wordsOf } from '../../text/words'
import type { Source } from '../source'
import { type Term, termsOf } from './terms'
import { keyOfWord } from './word-forms'

export type Passage = { span: Span; text: string; stems: Set<string>; at: number }

/** Text with no full stops, such as a scanned table, is cut here so that nothing takes time by its square. */
const LONGEST = 1500

/** The keys of a text's words and digits: enough to find a passage by, and far quicker to get than its terms. */
export function keysOf(text: string): Set<string> {
  return new Set(
    wordsOf(text)
      .filter((word) => !STOP_WORDS.has(word) && (word.length > 1 || /\d/.test(word)))
      .map(keyOfWord),
  )
}

export function passagesOf(sources: Source[]): Passage[] {
  return sources
    .flatMap(({ file, text }) =>
      splitSentences(text).flatMap((sentence) =>
        splitIntoParts(sentence.text, LONGEST).map(({ start, end }) =>
          spanAt(file, text, { start: sentence.start + start, end: sentence.start + end }),
        ),
      ),
    )
    .map((span, at) => ({ span, text: span.quote, stems: keysOf(span.quote), at }))
}

const parsed = new WeakMap<Passage, Term[]>()

export function termsIn(passage: Passage): Term[] {
  const terms = parsed.get(passage) ?? termsOf(passage.text)
  parsed.set(passage, terms)
  return terms
}

/** The few sentences that between them cover most of a claim, the closest first. */
export function align(claim: string, passages: Passage[]): Passage[] {
  const open = keysOf(splitFrame(claim).core)
  const aligned: Passage[] = []
  while (aligned.length < 3) {
    let best: { passage: Passage; gain: number } | undefined
    for (const passage of passages) {
      let gain = -passage.stems.size / 1000
      for (const stem of open) if (passage.stems.has(stem)) gain++
      if (gain > (best?.gain ?? (aligned.length === 0 ? 0 : 1))) best = { passage, gain }
    }
    if (!best) break
    aligned.push(best.passage)
    for (const stem of best.passage.stems) open.delete(stem)
  }
  return aligned
}
