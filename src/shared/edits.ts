import { type Change, diffLines, diffWordsWithSpace } from 'diff'
import type { Range } from './span'

export type Edit = Range & { replacement: string }

// Past this many steps two texts have little in common, and are treated as wholly different.
const EFFORT = { maxEditLength: 1500 }

function editsOf(changes: Change[] | undefined, before: string, after: string, offset = 0): Edit[] {
  if (!changes) return [{ start: offset, end: offset + before.length, replacement: after }]
  const edits: Edit[] = []
  let at = offset
  for (const { value, added, removed } of changes) {
    const end = added ? at : at + value.length
    const last = edits.at(-1)
    if (added || removed) {
      const replacement = added ? value : ''
      if (last?.end === at) Object.assign(last, { end, replacement: last.replacement + replacement })
      else edits.push({ start: at, end, replacement })
    }
    at = end
  }
  return edits
}

/** The whole lines that differ. Offsets are into `before`. */
export function lineEdits(before: string, after: string): Edit[] {
  return before === after ? [] : editsOf(diffLines(before, after, EFFORT), before, after)
}

/** The words that differ. Offsets are into `before`. */
export function wordEdits(before: string, after: string): Edit[] {
  return lineEdits(before, after).flatMap(({ start, end, replacement }) => {
    const old = before.slice(start, end)
    return editsOf(diffWordsWithSpace(old, replacement, EFFORT), old, replacement, start)
  })
}

const SENTENCE_END = /(?:[.!?。！？][)"”’*_]*(?:\[\^[^\]]+\])*|\n)[ \t]*$/

/** Words put hard against a passage change what it says, unless a sentence ends between the two. */
function disturbs({ start, end, replacement }: Edit, range: Range, text: string): boolean {
  if (start < range.end && range.start < end) return true
  if (end <= range.start && /^[ \t]*$/.test(text.slice(end, Math.min(range.start, end + 8))))
    return replacement.trim() !== '' && !SENTENCE_END.test(replacement)
  if (start >= range.end && /^[ \t]*$/.test(text.slice(range.end, Math.min(start, range.end + 8))))
    return !/^(?:\n|\s*$)/.test(replacement) && !SENTENCE_END.test(text.slice(range.start, range.end))
  return false
}

function onlyIndex(text: string, part: string): number {
  const at = text.indexOf(part)
  return at === text.lastIndexOf(part) ? at : -1
}

/** How far a passage went when its whole paragraph was cut and pasted. */
function shiftOfParagraph({ start, end }: Range, before: string, after: string): number | null {
  const [old, now] = [`\n${before}\n`, `\n${after}\n`]
  const from = old.lastIndexOf('\n', start)
  const paragraph = old.slice(from, old.indexOf('\n', end + 1) + 1)
  const to = onlyIndex(now, paragraph)
  return to < 0 || onlyIndex(old, paragraph) < 0 ? null : to - from
}

/** Findings made on `before`, at their places in `after`. One whose words have changed is left out, never guessed at. */
export function carryOver<T extends Range>(findings: T[], before: string, after: string): T[] {
  if (findings.length === 0 || before === after) return findings
  const edits = wordEdits(before, after)
  return findings.flatMap((finding) => {
    const shift = edits.some((edit) => disturbs(edit, finding, before))
      ? shiftOfParagraph(finding, before, after)
      : edits
          .filter(({ end }) => end <= finding.start)
          .reduce((sum, { start, end, replacement }) => sum + replacement.length - (end - start), 0)
    return shift === null ? [] : [{ ...finding, start: finding.start + shift, end: finding.end + shift }]
  })
}
