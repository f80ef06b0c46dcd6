import { readFileSync, statSync } from 'node:fs'
import { extname } from 'node:path'
import { type ColumnChoice, type InputFile, type Reader, type Reading, unreadable } from './reader'
import { reader as textReader } from './readers/text'

export const MAX_FILE_BYTES = 500 * 1024 * 1024

const READERS = Object.values(import.meta.glob<Reader>('./readers/*.ts', { eager: true, import: 'reader' }))

export function loadFile(path: string, name: string): InputFile {
  if (statSync(path).size <= MAX_FILE_BYTES) return { name, bytes: readFileSync(path) }
  throw unreadable(
    'too-large',
    'This file is larger than the limit of 500 MB.',
    'Split it into smaller files, then add those.',
  )
}

/** A file of unknown type is tried as text, since people save text under any name. */
export async function readInput(file: InputFile, columns: ColumnChoice = {}): Promise<Reading> {
  const extension = extname(file.name).slice(1).toLowerCase()
  return (READERS.find((reader) => reader.extensions.includes(extension)) ?? textReader).read(file, columns)
}
