import { ProblemError } from '../../../shared/problem'

export type ColumnChoice = { textColumn?: string; idColumn?: string }

export type ItemFacts = { title?: string; author?: string; date?: string; url?: string }

/** One row of a table, or one record of a JSON file. */
export type RecordItem = ItemFacts & { id: string | null; text: string }

export type Reading =
  /** `plain` says that the file's bytes are its text already, as UTF-8. */
  | ({ kind: 'document'; text: string; plain: boolean } & ItemFacts)
  | { kind: 'records'; records: RecordItem[]; notes: string[] }

export type InputFile = { name: string; bytes: Buffer }

export type Reader = {
  extensions: string[]
  read(file: InputFile, columns: ColumnChoice): Reading | Promise<Reading>
}

export function unreadable(code: string, cause: string, next: string): ProblemError {
  return new ProblemError({ code: `source.${code}`, cause, next })
}
