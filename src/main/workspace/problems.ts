import type { z } from 'zod'
import { CANCELLED, type Outcome, type Problem, ProblemError } from '../../shared/problem'

const DISK_FULL = {
  code: 'disk.full',
  cause: 'The disk is full, so Winnow cannot save its work.',
  next: 'Free some space and run again. Finished work is kept.',
}
const NO_ACCESS = {
  code: 'disk.read-only',
  cause: 'Winnow has no permission here: the place is read-only, or belongs to someone else.',
  next: 'Make it writable, or choose another workspace. Nothing was lost.',
}
const IN_THE_WAY = {
  code: 'disk.in-the-way',
  cause: 'A file is where Winnow needs a folder, or a folder is where it needs a file.',
  next: 'Move it away or choose another place, then try again.',
}
const SYSTEM_PROBLEMS: Record<string, Omit<Problem, 'file'>> = {
  ENOSPC: DISK_FULL,
  EDQUOT: DISK_FULL,
  EFBIG: DISK_FULL,
  SQLITE_FULL: DISK_FULL,
  SQLITE_IOERR_WRITE: DISK_FULL,
  SQLITE_IOERR_SHMSIZE: DISK_FULL,
  EROFS: NO_ACCESS,
  EACCES: NO_ACCESS,
  EPERM: NO_ACCESS,
  SQLITE_READONLY: NO_ACCESS,
  SQLITE_CANTOPEN: NO_ACCESS,
  ENOTDIR: IN_THE_WAY,
  EISDIR: IN_THE_WAY,
  EEXIST: IN_THE_WAY,
  EBUSY: { code: 'disk.busy', cause: 'Another program has this file open.', next: 'Close it there, then try again.' },
  ENOENT: { code: 'input.missing', cause: 'There is no such file or folder.', next: 'Check the name, then try again.' },
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined
}

export function toProblem(error: unknown, file?: string): Problem {
  if (error instanceof ProblemError) return file ? { file, ...error.problem } : error.problem
  if (error instanceof Error && error.name === 'AbortError') return CANCELLED
  const path = error instanceof Error && 'path' in error && typeof error.path === 'string' ? error.path : undefined
  const where = (file ?? path) ? { file: file ?? path } : {}
  const known = SYSTEM_PROBLEMS[errorCode(error) ?? '']
  if (known) return { ...known, ...where }
  if (process.env.WINNOW_DEBUG) console.error(error)
  return {
    code: 'internal',
    cause: `Something went wrong inside Winnow: ${error instanceof Error ? error.message : String(error)}.`,
    next: 'Your files are safe. Try again, and report this message if it comes back.',
    ...where,
  }
}

export async function outcomeOf<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { ok: true, value: await work() }
  } catch (error) {
    return { ok: false, problem: toProblem(error) }
  }
}

export function describeIssues(error: z.ZodError): string {
  return error.issues
    .slice(0, 3)
    .map(({ path, message }) => `${path.length > 0 ? `${path.join('.')}: ` : ''}${message}`)
    .join('; ')
}
