import { statSync } from 'node:fs'
import { extname } from 'node:path'
import type { Synced, SyncRequest } from '../../shared/api/editor'
import { type Edit, lineEdits, wordEdits } from '../../shared/edits'
import { ProblemError } from '../../shared/problem'
import { orIfMissing, readText, writeSafely } from '../workspace/files'
import { applyEdits, nextVersionPath } from './versions'

export const MAX_DRAFT_BYTES = 4 * 1024 * 1024

export function tooLong(file: string): ProblemError {
  return new ProblemError({
    code: 'input.too-large',
    file,
    cause: 'This text is longer than the limit of 4 MB, about 600,000 words.',
    next: 'Split it into shorter files.',
  })
}

export function readDraft(file: string): string | null {
  if (orIfMissing(() => statSync(file).size, 0) > MAX_DRAFT_BYTES) throw tooLong(file)
  return readText(file)
}

export function mustReadDraft(file: string): string {
  statSync(file)
  return readDraft(file) ?? ''
}

const isSame = (a: Edit, b: Edit): boolean => a.start === b.start && a.end === b.end && a.replacement === b.replacement
const collide = (a: Edit, b: Edit): boolean => a.start === b.start || (a.start < b.end && b.start < a.end)

/** Both sides' changes to `base`, or null when they changed the same line in different ways. */
export function merge(base: string, ours: string, theirs: string): string | null {
  // With the added line end, writing after a last line that lacks one is no change to that line.
  const [mine, others] = [lineEdits(`${base}\n`, `${ours}\n`), lineEdits(`${base}\n`, `${theirs}\n`)]
  const added = others.filter((other) => !mine.some((edit) => isSame(edit, other)))
  if (added.some((other) => mine.some((edit) => collide(edit, other)))) return null
  return applyEdits(`${base}\n`, [...mine, ...added]).slice(0, -1)
}

const countWords = (text: string): number => text.match(/\S+/g)?.length ?? 0

/**
 * Whether the disk has lost something that was typed here, as when another program saves a copy that it opened
 * earlier. Changing a word or two within it is an ordinary edit.
 */
function undoesTyping(origin: string, base: string, disk: string): boolean {
  const theirs = wordEdits(base, disk)
  return wordEdits(base, origin).some((typed) => {
    const over = theirs.filter(({ start, end }) => start < typed.end && typed.start < end)
    const lost = over.map(({ start, end }) => base.slice(Math.max(start, typed.start), Math.min(end, typed.end)))
    const [gone, given] = [countWords(lost.join(' ')), countWords(over.map(({ replacement }) => replacement).join(' '))]
    return (
      theirs.some((edit) => isSame(edit, typed)) ||
      gone > given ||
      gone * 2 > countWords(base.slice(typed.start, typed.end))
    )
  })
}

/** Never drops either side's work: what cannot be merged is saved beside the file. */
export function syncFile({ file, text, base, origin, unanswered }: SyncRequest): Synced {
  if (Buffer.byteLength(text) > MAX_DRAFT_BYTES) throw tooLong(file)
  const disk = readDraft(file)
  if (disk === text) return { outcome: 'saved', text }
  if (disk === null && text === base) return { outcome: 'missing' }
  if (disk === null || disk === base || unanswered?.includes(disk)) {
    writeSafely(file, text)
    return { outcome: 'saved', text }
  }
  const merged = merge(base === null || undoesTyping(origin, base, disk) ? origin : base, text, disk)
  if (merged === disk) return { outcome: 'reloaded', text: disk }
  if (merged !== null) {
    writeSafely(file, merged)
    return { outcome: 'merged', text: merged }
  }
  const copy = nextVersionPath(
    file,
    extname(file) === '.md' && /[/\\]drafts[/\\][^/\\]+$/.test(file) ? 'draft' : 'mine',
  )
  writeSafely(copy, text)
  return { outcome: 'conflict', text: disk, copy }
}
