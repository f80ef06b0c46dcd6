import { readFileSync, statSync } from 'node:fs'
import { ProblemError } from '../../../shared/problem'
import { formatCount } from '../../../shared/wording'
import { decodeText } from '../../text/decode'
import { checkFileSize, LIMITS, pastLimit } from './limits'
import {
  type DocumentReading,
  extracted,
  type InputFile,
  locked,
  type Reader,
  type Reading,
  type ReadOptions,
  unreadable,
} from './reader'
import { reader as textReader } from './readers/text'
import { sniff } from './sniff'

const READERS = Object.values(import.meta.glob<Reader>('./readers/*.ts', { eager: true, import: 'reader' }))

const SPREADSHEET = 'Open it in a spreadsheet, save it as XLSX or CSV, then add that.'
const ARCHIVE: [string, string] = ['an archive', 'Unpack it, then add the files that were in it.']
const NOT_READ: Record<string, [kind: string, next: string]> = {
  xls: ['an Excel 97-2003 workbook', SPREADSHEET],
  ods: ['an OpenDocument spreadsheet', SPREADSHEET],
  msg: ['an Outlook message', 'Save it as EML or PDF, then add that.'],
  zip: ARCHIVE,
  gz: ARCHIVE,
}

export function loadFile(path: string, name: string): InputFile {
  checkFileSize(statSync(path).size)
  return { name, bytes: readFileSync(path) }
}

async function readAs(format: string, file: InputFile, options: ReadOptions): Promise<Reading> {
  if (format === 'locked') throw locked()
  const [kind, next] = Object.hasOwn(NOT_READ, format) ? (NOT_READ[format] ?? []) : []
  if (next) throw unreadable('format', `This is ${kind}, which Winnow cannot read here.`, next)
  const reader = READERS.find(({ extensions }) => extensions.includes(format)) ?? textReader
  try {
    return await reader.read(file, options)
  } catch (error) {
    // A library that failed to load is a fault of the installation, and must not be blamed on the file.
    if (error instanceof ProblemError || /MODULE_NOT_FOUND|DLOPEN/.test(String(Object(error).code))) throw error
    throw unreadable(
      'broken',
      `This ${reader.label} is damaged or was cut short, so it cannot be read.`,
      'Download it again, or open it and save a new copy.',
    )
  }
}

/** The one way to get at a file's text. A file of unknown type is tried as text, since people save text under any name. */
export async function readInput(file: InputFile, options: ReadOptions = {}): Promise<Reading> {
  const { format, isGuess } = sniff(file)
  const reading = await readAs(format, file, options).catch((error: unknown) => {
    const isFinal = error instanceof ProblemError && /^run\.|^input\.column|too-large/.test(error.problem.code)
    if (isFinal || !isGuess || !decodeText(file.bytes)?.text.trim()) throw error
    return textReader.read(file, options)
  })
  if (reading.kind === 'document' && reading.text.length > LIMITS.documentCharacters)
    throw pastLimit(`This document is longer than the limit of ${formatCount(LIMITS.documentCharacters)} characters.`)
  return reading
}

/** A file as one text, even if it is a table or a mailbox. */
export async function readWhole(file: InputFile, options: ReadOptions = {}): Promise<DocumentReading> {
  const reading = await readInput(file, { ...options, whole: true })
  return reading.kind === 'document'
    ? reading
    : extracted(reading.records.map(({ text }) => text).join('\n\n'), { notes: reading.notes })
}
