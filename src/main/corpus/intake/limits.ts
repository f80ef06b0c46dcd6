import type { ProblemError } from '../../../shared/problem'
import { unreadable } from './reader'

const MB = 1024 * 1024

/** Each is far above real use, and is checked before the work that it guards. docs/intake.md lists them. */
export const LIMITS = {
  fileBytes: 500 * MB,
  imageBytes: 100 * MB,
  imagePixels: 150_000_000,
  documentCharacters: 20_000_000,
  pdfPages: 5000,
  ocrPages: 500,
  /** The XML inside a Word, Excel or PowerPoint file. */
  officeBytes: 500 * MB,
  rows: 1_000_000,
  files: 1_000_000,
  /** For an archive and all the archives in it together. */
  archiveBytes: 10_240 * MB,
  archiveFiles: 250_000,
  /** Archives in archives, and e-mails in e-mails. */
  nesting: 4,
} as const

export function megabytes(bytes: number): string {
  return bytes >= 1024 * MB ? `${bytes / 1024 / MB} GB` : `${bytes / MB} MB`
}

export function pastLimit(cause: string, next = 'Split it into smaller files, then add those.'): ProblemError {
  return unreadable('too-large', cause, next)
}

export function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes) throw pastLimit(`This file is larger than the limit of ${megabytes(LIMITS.fileBytes)}.`)
}
