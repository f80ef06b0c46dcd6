import type { Span } from '../../../shared/span'
import { splitFrame } from '../../text/frames'
import { splitSentences } from '../../text/sentences'
import { spanAt } from '../../text/spans'
import { contentStems } from '../../text/words'
import type { Source } from '../source'

export type Passage = { span: Span; text: string; stems: Set<string>; at: number }

export function passagesOf(sources: Source[]): Passage[] {
  return sources
    .flatMap(({ file, text }) =>
      splitSentences(text).map((sentence) => ({
        span: spanAt(file, text, sentence),
        text: sentence.text,
        stems: new Set(contentStems(sentence.text)),
      })),
    )
    .map((passage, at) => ({ ...passage, at }))
}

export function claimStems(claim: string): Set<string> {
  return new Set(contentStems(splitFrame(claim).core))
}

/** The few sentences that between them cover most of a claim, the closest first. */
export function align(claim: string, passages: Passage[]): Passage[] {
  const open = claimStems(claim)
  const aligned: Passage[] = []
  while (aligned.length < 3) {
    let best: { passage: Passage; gain: number } | undefined
    for (const passage of passages) {
      const gain = [...open].filter((stem) => passage.stems.has(stem)).length - passage.stems.size / 1000
      if (gain > (best?.gain ?? (aligned.length === 0 ? 0 : 1))) best = { passage, gain }
    }
    if (!best) break
    aligned.push(best.passage)
    for (const stem of best.passage.stems) open.delete(stem)
  }
  return aligned
}
