import { z } from 'zod'
import { Slug } from '../corpus'
import type { Problem } from '../problem'
import { route } from './route'

export type SavedWorkbook = { file: string; rows: number; warnings: Problem[] }

export const workbookRoutes = {
  scores: route(
    'workbook.scores',
    z.object({ corpus: Slug, out: z.string().optional(), force: z.boolean().default(false) }),
  ).returns<SavedWorkbook>(),
}
