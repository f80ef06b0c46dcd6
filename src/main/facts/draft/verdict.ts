import type { CheckedClaim } from '../../../shared/api/facts'
import type { Finding } from '../../../shared/facts'
import type { Span } from '../../../shared/span'
import { keyOf } from '../../text/hash'
import { wordsOf } from '../../text/words'
import { mendOf, settleDebate } from '../debate'
import { asWritten, type DraftClaim } from './claims'

/** All that is known of one claim once both checkers have answered. */
export type Heard = {
  findings: Omit<Finding, 'claim'>[]
  evidence: Span[]
  /** How much of it the passages hold, from 0 to 1. A passage that a model found and code located counts as 1. */
  backing: number
  /** Set when it cannot be called clean whatever was found, as when a checker failed. */
  unchecked?: string
  /** It names its source, so a source that is silent on it is a fault. */
  isCited?: boolean
}

const BACKED = 0.55
const OWN_VIEW =
  /\b(?:should|ought to|recommend\w*|(?:I|we) (?:\w+ )?(?:think|believe|propose|suggest|advise|urge|must|need))\b/i

function whyUnchecked({ text }: DraftClaim, { findings, backing, unchecked, isCited }: Heard): string | null {
  const material = findings.filter((finding) => finding.material)
  if (material.some(({ kind }) => kind !== 'unsupported') || (isCited && material.length > 0)) return null
  if (unchecked) return unchecked
  if (OWN_VIEW.test(text) && (material.length > 0 || backing < BACKED))
    return 'This reads as your own view, which no source can settle.'
  if (material.some(({ evidence }) => evidence)) return null
  if (material.length > 0) return 'No passage of the sources is about this.'
  return backing < BACKED ? 'No passage of the sources is close enough to check this against.' : null
}

/** The label and the correction are computed from the findings, as they are for a corpus's summaries. */
export function verdictOn(claim: DraftClaim, at: number, heard: Heard): CheckedClaim {
  const reason = whyUnchecked(claim, heard)
  const debate = settleDebate([], reason ? [] : heard.findings.map((finding) => ({ ...finding, claim: at })))
  const material = debate.findings
    .filter((finding) => finding.material)
    .sort((a, b) => Number(b.agreed) - Number(a.agreed))
  const mend =
    mendOf(claim.text, material)?.correction ?? (material.some(({ correction }) => correction === '') ? '' : null)
  const spans = reason ? [] : [...material.flatMap(({ evidence }) => evidence ?? []), ...heard.evidence]
  return {
    id: `c${at + 1}`,
    text: claim.written,
    start: claim.start,
    end: claim.end,
    label: reason ? 'not-checked' : debate.label,
    findings: debate.findings,
    evidence: spans.filter(
      (span, own) => spans.findIndex(({ file, start }) => file === span.file && start === span.start) === own,
    ),
    correction: mend === null ? null : asWritten(claim, mend),
    reason,
    key: keyOf('fact', wordsOf(claim.text)).slice(0, 16),
  }
}

/** From 0 to 1, and above one half only for a clean claim. */
export function supportOf({ label, findings }: CheckedClaim, { backing }: Heard): number {
  const doubt = Math.max(0, ...findings.map((finding) => finding.doubt ?? (finding.material ? 0.8 : 0.2)))
  if (label === 'clean') return 0.5 + 0.5 * backing * (1 - doubt)
  return label === 'not-checked'
    ? backing / 4
    : (1 - Math.max(0.5, doubt)) * (label === 'agreed-issue' ? 0.5 : 1) * (0.5 + backing / 2)
}
