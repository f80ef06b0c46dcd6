import type { TableGuess } from '../../../shared/api/intake'
import type { Drop } from '../../../shared/api/run'
import type { LeftOut, ManifestItem } from '../../../shared/corpus'
import { ProblemError } from '../../../shared/problem'

export type ColumnChoice = Pick<Drop, 'textColumn' | 'idColumn' | 'tables'>

export type ReadOptions = ColumnChoice & {
  /** Read a table as one document, as it is when attached to a comment. */
  whole?: boolean
  /** Only the first rows are wanted, to show the guess at the columns. */
  glance?: boolean
  /** A table's rows may come as a `stream`, so that they are never all in memory. */
  streamed?: boolean
  /** How many e-mails this file is inside. */
  depth?: number
  /** Called before each page or message. It may throw, to stop the reading. */
  onStep?(done: number, total: number): void
}

export type ItemFacts = Omit<ManifestItem, 'filename' | 'size' | 'sha256' | 'id' | 'origin' | 'textSha256'>

/** One row of a table, one record of a JSON file, or one message of a mailbox. */
export type RecordItem = ItemFacts & { id: string | null; text: string }

export type DocumentReading = ItemFacts & {
  kind: 'document'
  text: string
  /** The file's bytes are its text already, as UTF-8. */
  plain: boolean
  /** What could not be read. */
  notes?: string[]
  /** The old encoding that the file was taken to be in, when nothing in it says. */
  guessedEncoding?: string
}

export type RecordsReading = {
  kind: 'records'
  records: RecordItem[]
  /** In place of `records`. It can be read once, and `notes` and `leftOut` are whole only after that. */
  stream?: Iterable<RecordItem>
  notes: string[]
  guessedEncoding?: string
  leftOut?: Omit<LeftOut, 'source'>[]
  tables?: TableGuess[]
  /** The rows look like a list of items whose text is in another file. */
  isIndex?: boolean
}

export type Reading = DocumentReading | RecordsReading

export type InputFile = { name: string; bytes: Buffer }

export type Reader = {
  extensions: string[]
  /** What its users call this kind of file. */
  label: string
  read(file: InputFile, options: ReadOptions): Reading | Promise<Reading>
}

export function unreadable(code: string, cause: string, next: string): ProblemError {
  return new ProblemError({ code: `source.${code}`, cause, next })
}

export function locked(): ProblemError {
  return unreadable(
    'locked',
    'This file needs a password, so its text cannot be read.',
    'Save a copy without the password, then add that.',
  )
}

export function extracted(text: string, facts: Omit<DocumentReading, 'kind' | 'text' | 'plain'> = {}): DocumentReading {
  return { ...facts, kind: 'document', text, plain: false }
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is removed
const CONTROLS = /\x1b\[[\d;]*m|[\0-\x08\x0e-\x1f\x7f]/g

/** Less the colour codes of a pasted terminal, and the padding of an old export. */
export function withoutControls(text: string): string {
  return text.replace(CONTROLS, '')
}

/** One form for what every library gives: LF line ends, no control characters, at most one empty line. */
export function tidy(text: string): string {
  return withoutControls(text)
    .replace(/\r\n?|[\v\f\u2028\u2029]/g, '\n')
    .replace(/[\u00ad\u200b\ufeff]/g, '')
    .replaceAll('\u00a0', ' ')
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim()
    .toWellFormed()
}
