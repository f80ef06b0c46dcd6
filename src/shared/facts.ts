import { z } from 'zod'
import { Summary, Verdict } from './corpus'
import { Claim, Span } from './span'

export const FaultKind = z.enum([
  'figure',
  'name',
  'negation',
  'direction',
  'certainty',
  'scope',
  'condition',
  'attribution',
  'unsupported',
  'context',
  'uncited',
])
export type FaultKind = z.infer<typeof FaultKind>

export const Finding = z.object({
  checker: z.enum(['A', 'B']),
  /** Index of the sentence that it is about. */
  claim: z.int().min(0),
  kind: FaultKind,
  /** Whether it would change a careful reader's conclusion. Other findings are notes, and hold nothing. */
  material: z.boolean(),
  explanation: z.string(),
  evidence: Span.nullable(),
  /** The whole sentence, mended. An empty string removes it; null offers no mend. */
  correction: z.string().nullable(),
  /** How strongly the offline checker suspects a fault, from 0 to 1. It ranks findings and is no probability. */
  doubt: z.number().min(0).max(1).optional(),
})
export type Finding = z.infer<typeof Finding>

export const Label = z.enum(['clean', 'agreed-issue', 'disputed'])
export type Label = z.infer<typeof Label>

export const LabelCounts = z.record(Label, z.int())
export type LabelCounts = z.infer<typeof LabelCounts>

export const Debate = z.object({
  label: Label,
  findings: z.array(Finding.extend({ agreed: z.boolean() })),
  /** The text with the agreed corrections folded in. */
  corrected: z.array(Claim),
  /** The text with every material correction, for the user to accept. */
  proposed: z.array(Claim),
})
export type Debate = z.infer<typeof Debate>

export const CheckedSummary = Debate.extend({ engine: z.string(), verdict: Verdict.nullable(), summary: Summary })
export type CheckedSummary = z.infer<typeof CheckedSummary>

/** The sentences that may go into a report, or null while the summary is held or left out. */
export function usableSentences({ label, verdict, summary, corrected, proposed }: CheckedSummary): Claim[] | null {
  if (verdict === 'exclude') return null
  if (verdict === 'accept') return proposed
  if (verdict === 'keep') return summary.sentences
  return label === 'disputed' ? null : corrected
}

export function isHeld({ label, verdict }: Pick<CheckedSummary, 'label' | 'verdict'>): boolean {
  return label === 'disputed' && verdict === null
}

export function paragraphOf(claims: Claim[]): string {
  return claims.map((claim) => claim.text).join(' ')
}

export const FAULT_NAMES: Record<FaultKind, string> = {
  figure: 'Wrong figure',
  name: 'Wrong name',
  negation: 'Negation changed',
  direction: 'Meaning reversed',
  certainty: 'Overstated',
  scope: 'Scope widened',
  condition: 'Condition left out',
  attribution: 'Misattributed',
  unsupported: 'Not in the source',
  context: 'Missing context',
  uncited: 'No citation',
}
