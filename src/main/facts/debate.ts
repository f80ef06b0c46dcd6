import type { Debate, FaultKind, Finding } from '../../shared/facts'
import type { Claim } from '../../shared/span'

// Checkers that come from different sides name the same fault differently: A's "misattributed" is B's "wrong name".
const SAME_FAULT: Partial<Record<FaultKind, FaultKind>> = {
  attribution: 'name',
  direction: 'negation',
  scope: 'certainty',
  condition: 'context',
}

const familyOf = (kind: FaultKind): FaultKind => SAME_FAULT[kind] ?? kind

function agree(a: Finding, b: Finding): boolean {
  return (
    a.checker !== b.checker && a.material && b.material && a.claim === b.claim && familyOf(a.kind) === familyOf(b.kind)
  )
}

/** A sentence that is known to be wrong, and that nobody could mend, is removed. */
function mended(claims: Claim[], findings: Finding[]): Claim[] {
  return claims.flatMap((claim, at) => {
    const faults = findings.filter((finding) => finding.claim === at)
    if (faults.length === 0) return [claim]
    const mend = faults.find((finding) => finding.correction && finding.correction !== claim.text)
    if (!mend?.correction) return []
    const { evidence } = mend
    const isCited = claim.spans.some(
      (span) => span.file === evidence?.file && span.start <= evidence.start && span.end >= evidence.end,
    )
    return [{ text: mend.correction, spans: evidence && !isCited ? [evidence, ...claim.spans] : claim.spans }]
  })
}

/** Compares the two checkers' findings. The label and the corrections are computed, never asked for. */
export function settleDebate(claims: Claim[], all: Finding[]): Debate {
  const findings = all.map((finding) => ({ ...finding, agreed: all.some((other) => agree(finding, other)) }))
  const material = findings.filter((finding) => finding.material).sort((a, b) => Number(b.agreed) - Number(a.agreed))
  const agreed = material.filter((finding) => finding.agreed)
  return {
    label: material.length === 0 ? 'clean' : agreed.length === material.length ? 'agreed-issue' : 'disputed',
    findings,
    corrected: mended(claims, agreed),
    proposed: mended(claims, material),
  }
}
