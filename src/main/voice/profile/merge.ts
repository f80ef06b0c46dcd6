import { DIMENSIONS } from '../../../shared/voice'
import { capitalised } from '../../../shared/wording'
import { rulesReading } from '../all-rules'
import type { Finding } from '../rule'
import { type Entry, lineEntry, parseProfile, withLine, writeProfile } from './document'
import { readLine } from './line'

/** What Winnow wrote, or would have written had the user not taken it out. */
export type Written = { basis: string; findings: Finding[] }

const HOW_TO_EDIT =
  'Change a figure, delete a line or add your own, such as: Never says “going forward”. The check obeys, and a rebuild keeps your edits.'

function blankProfile(basis: string): string {
  const sections = DIMENSIONS.map((dimension) => `## ${capitalised(dimension)}\n`)
  return ['# Voice profile\n', `${basis}\n`, `${HOW_TO_EDIT}\n`, ...sections].join('\n')
}

/** Whether a line of the user's already speaks to this finding: it orders the same rule, or differs only in figures. */
function covers(entry: Entry, finding: Finding): boolean {
  const shape = (text: string): string => text.replace(/“[^”]*”|[\d.,]+/g, '').slice(0, 28)
  if (
    entry.dimension === finding.dimension &&
    !/^(?:Never|Claude)/.test(entry.text) &&
    shape(entry.text) === shape(finding.text)
  )
    return true
  const [theirs, ours] = [readLine(entry.text, entry.dimension), readLine(finding.text, finding.dimension)]
  const rules = rulesReading(ours)
  return (
    entry.text === finding.text ||
    (theirs.genre === ours.genre && rulesReading(theirs).some((rule) => rules.includes(rule)))
  )
}

/**
 * Renews the lines that stand as Winnow wrote them. A line that the user added or changed stays, and one that they
 * took out stays out.
 */
export function mergeProfile(
  current: string | null,
  before: Written | null,
  now: Written,
): { markdown: string; written: Written; keptEdits: number } {
  const isFresh = !current?.trim()
  const old = isFresh ? [] : (before?.findings ?? [])
  const waiting = new Map(now.findings.map((finding) => [finding.id, finding]))
  const stillThere = new Set<string>()
  const own: Entry[] = []

  let entries = parseProfile(current && !isFresh ? current : blankProfile(now.basis)).flatMap((entry): Entry[] => {
    if (entry.kind === 'intro' && entry.text === before?.basis) return [{ ...entry, raw: [now.basis] }]
    if (entry.kind !== 'line') return [entry]
    const was = old.find((finding) => finding.text === entry.text && lineEntry(finding).quoted === entry.quoted)
    if (!was) {
      own.push(entry)
      return [entry]
    }
    stillThere.add(was.id)
    const next = waiting.get(was.id)
    if (next?.dimension !== was.dimension) return []
    waiting.delete(was.id)
    return [{ ...lineEntry(next), dimension: entry.dimension }]
  })

  const removed = old.filter(({ id }) => !stillThere.has(id))
  for (const finding of waiting.values())
    if (!removed.some(({ id }) => id === finding.id) && !own.some((entry) => covers(entry, finding)))
      entries = withLine(entries, lineEntry(finding))

  // A removal is remembered even while the samples give no such finding, in case they give it again.
  const dormant = removed.filter(({ id }) => !now.findings.some((finding) => finding.id === id))
  return {
    markdown: writeProfile(entries),
    written: { basis: now.basis, findings: [...now.findings, ...dormant] },
    keptEdits: own.length + removed.filter((finding) => !own.some((entry) => covers(entry, finding))).length,
  }
}
