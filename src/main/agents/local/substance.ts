import { EVIDENCE_KINDS, type EvidenceKind } from '../../../shared/rubric-edits'
import type { Rubric } from '../../corpus/files/rubric'
import type { Document } from '../../corpus/survey/documents'

// The value of reasoning and the weights of manner are rounded from a regression on the tuning half of five labelled sets
// (docs/judgement.md). Those texts seldom cite anything, so the other kinds of evidence are valued by the rubric's scale.
const EVIDENCE_VALUE: Record<EvidenceKind, number> = {
  figures: 0.2,
  sources: 0.1,
  reasoning: 0.3,
  experience: 0.15,
  proposals: 0.18,
}

/** About 1.5 for a bare opinion, 3 for a reasoned paragraph and 5 for a letter with evidence. Saying a thing again earns nothing. */
export function substanceOf({ manner, specifics }: Document, { weights }: Rubric): number {
  const rate = (count: number): number => Math.sqrt(count / (manner.words + 10))
  const evidence = EVIDENCE_KINDS.reduce(
    (sum, kind) => sum + weights[kind] * EVIDENCE_VALUE[kind] * Math.log1p(specifics[kind].length),
    0,
  )
  const development =
    0.36 * Math.log(4 + manner.words) +
    0.14 * Math.log1p(manner.links) +
    0.27 * Math.log1p(manner.sentences) +
    0.15 * Math.log1p(manner.modals) +
    0.6 * rate(manner.longWords)
  const opinion =
    1.9 * rate(manner.outbursts) +
    1.1 * rate(manner.questions) +
    0.2 * Math.log1p(manner.self) +
    0.12 * Math.log1p(manner.reader)
  return evidence + development - opinion
}
