import { z } from 'zod'
import { route } from './route'

/** Which columns of a table Winnow would read, with a few rows to judge that by. */
export type TableGuess = {
  /** The same for all tables with these columns. It is the key in a drop's `tables`. */
  shape: string
  sheet?: string
  columns: string[]
  textColumn: string | null
  idColumn: string | null
  /** Cut short, with one cell for each of `columns`. */
  rows: string[][]
}

/** `files` are the dropped files that have this shape. */
export type TablePreview = TableGuess & { files: string[] }

export const intakeRoutes = {
  /** Empty when a drop holds no table, so that there is nothing to ask. */
  preview: route('intake.preview', z.object({ inputs: z.array(z.string()).min(1) })).returns<TablePreview[]>(),
}
