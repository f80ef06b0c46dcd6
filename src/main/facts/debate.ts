import type { Debate, FaultKind, Finding } from '../../shared/facts'
import type { Claim, Range } from '../../shared/span'
import { overlaps } from '../text/spans'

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

/** The stretch of `text` that a correction changes, in whole words, and what it puts there. */
function changeOf(text: string, correction: string): Range & { put: string } {
  const [before, after] = [text.split(/(?= )/), correction.split(/(?= )/)]
  let start = 0
  for (; before.length > 0 && before[0] === after[0]; after.shift()) start += before.shift()?.length ?? 0
  while (before.length > 0 && before.at(-1) === after.at(-1)) for (const words of [before, after]) words.pop()
  return { start, end: start + before.join('').length, put: after.join('') }
}

/** One mend for all of a sentence's faults: the first, with its checker's other figures and names put right too. */
export function mendOf(text: string, faults: Finding[]): (Finding & { correction: string }) | null {
  const mends = faults.flatMap(({ correction, ...fault }) =>
    correction && correction !== text ? [{ ...fault, correction }] : [],
  )
  const [first] = mends
  if (!first) return null
  const changes = [changeOf(text, first.correction)]
  for (const { checker, kind, correction } of mends.slice(1)) {
    const change = changeOf(text, correction)
    const isApart = changes.every((other) => !overlaps({ start: other.start - 1, end: other.end + 1 }, change))
    if (checker === first.checker && (kind === 'figure' || kind === 'name') && isApart) changes.push(change)
  }
  const correction = changes
    .sort((a, b) => b.start - a.start)
    .reduce((whole, { start, end, put }) => whole.slice(0, start) + put + whole.slice(end), text)
  return { ...first, correction }
}

/** A sentence that is known to be wrong, and that nobody could mend, is removed. */
function mended(claims: Claim[], findings: Finding[]): Claim[] {
  return claims.flatMap((claim, at) => {
    const faults = findings.filter((finding) => finding.claim === at)
    if (faults.length === 0) return [claim]
    const mend = mendOf(claim.text, faults)
    if (!mend) return []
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
