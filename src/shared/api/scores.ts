import { z } from 'zod'
import { type ItemDetail, ItemStatus, type ManifestItem, Slug, Stance, WholeScore } from '../corpus'
import { CorpusItem } from './corpus'
import { route } from './route'

export const RowFilter = z.object({
  corpus: Slug,
  search: z.string().max(500).default(''),
  status: ItemStatus.optional(),
  atLeast: z.int().optional(),
  theme: z.string().optional(),
  stance: Stance.optional(),
  /** Lists every copy of this form letter. Without it, each letter has one row. */
  group: z.string().optional(),
  cell: z.object({ novelty: WholeScore, substance: WholeScore }).optional(),
})
export type RowFilter = z.infer<typeof RowFilter>

export const RowSort = z.object({
  by: z.enum(['rank', 'filename', 'novelty', 'substance', 'theme', 'copies']),
  reversed: z.boolean(),
})
export type RowSort = z.infer<typeof RowSort>

export const RowQuery = RowFilter.extend({ sort: RowSort, offset: z.int().min(0), limit: z.int().min(1).max(500) })
export type RowQuery = z.infer<typeof RowQuery>

export type Row = Pick<ItemDetail, 'filename' | 'status' | 'novelty' | 'substance' | 'theme' | 'stance'> & {
  title: string | null
  reason: string
  copies: number
}
export type RowPage = { total: number; offset: number; rows: Row[] }
export type Plot = {
  points: { filename: string; novelty: number; substance: number }[]
  cells: { novelty: number; substance: number; count: number }[]
}
export type ItemView = { detail: ItemDetail; item: ManifestItem; text: string; file: string; copies: number }
export type Extreme = Row & { opening: string }

export const scoreRoutes = {
  rows: route('scores.rows', RowQuery).returns<RowPage>(),
  plot: route('scores.plot', RowFilter).returns<Plot>(),
  item: route('scores.item', CorpusItem).returns<ItemView | null>(),
  extremes: route('scores.extremes', z.object({ corpus: Slug })).returns<{ top: Extreme[]; bottom: Extreme[] }>(),
  /** Null scores take an override away. */
  override: route(
    'scores.override',
    CorpusItem.extend({ scores: z.object({ novelty: WholeScore, substance: WholeScore }).nullable() }),
  ).returns<null>(),
}
