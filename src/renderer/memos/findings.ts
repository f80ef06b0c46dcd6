import type { CheckedClaim } from '../../shared/api/facts'
import type { CheckName, Dismissal } from '../../shared/api/memo'
import type { VoiceFlag } from '../../shared/api/voice'
import { undismissed } from '../../shared/dismissals'
import type { Edit } from '../../shared/edits'
import { FAULT_NAMES } from '../../shared/facts'
import type { Range } from '../../shared/span'
import { capitalised } from '../../shared/wording'

/** A voice flag or a doubted claim, in the one shape that the desk steps through. */
export type DeskFinding = Range &
  Dismissal & { id: string; tone: 'voice' | 'agreed' | 'disputed'; proposal: string | null } & (
    | { check: 'voice'; flag: VoiceFlag }
    | { check: 'facts'; claim: CheckedClaim }
  )

export function openFindings(
  text: string,
  flags: VoiceFlag[],
  claims: CheckedClaim[],
  dismissed: Dismissal[],
): DeskFinding[] {
  const gone = new Set(dismissed.map(({ check, key }) => `${check}:${key}`))
  const seen = new Map<string, number>()
  function common(
    check: CheckName,
    { key, start, end, text: words }: VoiceFlag | CheckedClaim,
  ): Range & Record<'id' | 'key' | 'text', string> {
    const name = `${check}:${key}`
    seen.set(name, (seen.get(name) ?? 0) + 1)
    return { id: `${name}:${seen.get(name)}`, key, start, end, text: words }
  }
  const all: DeskFinding[] = [
    ...undismissed(flags, text, dismissed).map(
      (flag): DeskFinding => ({
        ...common('voice', flag),
        check: 'voice',
        tone: 'voice',
        label: capitalised(flag.dimension),
        proposal: flag.revision,
        flag,
      }),
    ),
    ...claims
      .filter(({ label }) => label === 'agreed-issue' || label === 'disputed')
      .map(
        (claim): DeskFinding => ({
          ...common('facts', claim),
          check: 'facts',
          tone: claim.label === 'disputed' ? 'disputed' : 'agreed',
          label:
            FAULT_NAMES[
              (claim.findings.find(({ agreed }) => agreed) ?? claim.findings.find(({ material }) => material))?.kind ??
                'context'
            ],
          proposal: claim.correction,
          claim,
        }),
      ),
  ]
  return all.filter(({ check, key }) => !gone.has(`${check}:${key}`)).sort((a, b) => a.start - b.start || a.end - b.end)
}

/** The edits that accept these findings, less any whose words are not where it says, or that overlap one before. */
export function editsFor(findings: DeskFinding[], text: string): Edit[] {
  const edits: Edit[] = []
  for (const { start, end, text: words, proposal, check } of findings) {
    if (proposal === null || text.slice(start, end) !== words || start < (edits.at(-1)?.end ?? 0)) continue
    // A sentence that is removed takes its space with it.
    const space = check === 'facts' && proposal === '' && text[end] === ' ' ? 1 : 0
    edits.push({ start, end: end + space, replacement: proposal })
  }
  return edits
}
