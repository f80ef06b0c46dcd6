import { existsSync, rmSync } from 'node:fs'
import { basename, extname } from 'node:path'
import type { Problem } from '../../shared/problem'
import { sha256 } from '../text/hash'
import { readBytes, writeIfChanged, writeSafely } from './files'

// A file carries the hash of its own content, so that telling ours from an edited one needs no second file
// that a crash could leave out of step.
const SEAL = /\n<!-- winnow:([0-9a-f]{12}) -->\s*$/

export function sealOf(content: string | Uint8Array): string {
  return sha256(content).slice(0, 12)
}

export function sealed(markdown: string): string {
  return `${markdown}\n<!-- winnow:${sealOf(markdown)} -->\n`
}

export function unsealed(markdown: string): string {
  return markdown.replace(SEAL, '')
}

export function hasIntactSeal(content: Buffer | string): boolean {
  const text = content.toString().replaceAll('\r\n', '\n')
  return SEAL.exec(text)?.[1] === sealOf(unsealed(text))
}

/** Where the new version goes when the user has edited the old: `corpus-report.new.md`. */
export function besidePath(path: string): string {
  const extension = extname(path)
  return `${path.slice(0, path.length - extension.length)}.new${extension}`
}

/** Winnow's latest version of a guarded file. */
export function latestPath(path: string): string {
  return existsSync(besidePath(path)) ? besidePath(path) : path
}

export type Guard = {
  isUntouched: (existing: Buffer) => boolean
  /** The user has said that their edits may be replaced. */
  force?: boolean
}

/** Writes an output unless a person edited it. Then theirs stays, ours goes beside it, and the warning says so. */
export function writeGuarded(path: string, content: string | Uint8Array, guard: Guard): Problem | null {
  const existing = readBytes(path)
  const same = existing?.equals(Buffer.from(content))
  const beside = besidePath(path)
  if (!existing || same || guard.force || guard.isUntouched(existing)) {
    if (!same) writeSafely(path, content)
    const leftOver = readBytes(beside)
    if (leftOver && guard.isUntouched(leftOver)) rmSync(beside)
    return null
  }
  const other = readBytes(beside)
  if (other && !other.equals(Buffer.from(content)) && !guard.isUntouched(other))
    return writeGuarded(beside, content, guard)
  writeIfChanged(beside, content)
  return {
    code: 'output.edited',
    file: path,
    cause: `You edited this file, so Winnow left it alone and wrote its own version as ${basename(beside)}.`,
    next: 'Delete or rename your copy when you want Winnow’s version in its place.',
  }
}

export function writeSealed(path: string, markdown: string, force?: boolean): Problem | null {
  return writeGuarded(path, sealed(markdown), { isUntouched: hasIntactSeal, force })
}
