import { basename, dirname, extname, join } from 'node:path'
import type { Edit } from '../../shared/edits'
import { ProblemError } from '../../shared/problem'
import { listFolder } from '../workspace/files'

export type { Edit }
export type VersionKind = 'voiced' | 'fact-checked' | 'draft' | 'mine'

const VERSIONED = /^v(\d+)-/i

/** 4 for `v4-voiced.md`; null for a name without a version. */
export function versionNumber(name: string): number | null {
  const digits = VERSIONED.exec(name)?.[1]
  return digits === undefined ? null : Number(digits)
}

/** Where accepted changes are saved: `v5-voiced.md`, or `notes-voiced.md` for `notes.md`. Never a file that exists. */
export function nextVersionPath(file: string, kind: VersionKind): string {
  const [folder, extension] = [dirname(file), extname(file)]
  // Lower case, because Windows and macOS take names that differ only in case for one file.
  const names = listFolder(folder).map(({ name }) => name.toLowerCase())
  const own = versionNumber(basename(file))
  if (own !== null) {
    const highest = Math.max(own, ...names.map((name) => versionNumber(name) ?? 0))
    return join(folder, `v${highest + 1}-${kind}${extension}`)
  }
  for (let copy = 1; ; copy++) {
    const name = `${basename(file, extension)}-${kind}${copy > 1 ? `-${copy}` : ''}${extension}`
    if (!names.includes(name.toLowerCase())) return join(folder, name)
  }
}

/** Makes all the edits at once; each one's offsets are into `text` as given. Edits that overlap are refused. */
export function applyEdits(text: string, edits: Edit[]): string {
  let result = ''
  let done = 0
  for (const { start, end, replacement } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (start < done || end < start || end > text.length)
      throw new ProblemError({
        code: 'usage.overlap',
        cause: `The change at “${text.slice(start, end).slice(0, 60)}” overlaps another, or lies outside the text.`,
        next: 'Accept one of them, then check the new version again.',
      })
    result += text.slice(done, start) + replacement
    done = end
  }
  return result + text.slice(done)
}
