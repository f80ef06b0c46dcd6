import { z } from 'zod'
import { Counts, Genre, StanceCounts } from './corpus'
import { LabelCounts } from './facts'
import { Claim } from './span'

/** A sentence of the report, with the items that it cites. */
export const Statement = Claim.extend({ cites: z.array(z.string()) })
export type Statement = z.infer<typeof Statement>

export const ReportTheme = z.object({
  name: z.string(),
  headline: z.string(),
  items: z.int(),
  distinct: z.int(),
  stances: StanceCounts,
  /** How many raised it: computed, never asked of a model. */
  reach: Statement,
  points: z.array(Statement),
})
export type ReportTheme = z.infer<typeof ReportTheme>

/** `corpus-report.json`: the report with its spans. `corpus-report.md` is rendered from it. */
export const Report = z.object({
  title: z.string(),
  engine: z.string(),
  genre: Genre,
  question: z.string().nullable(),
  isYesNo: z.boolean().default(false),
  /** What the reader must know before anything else. */
  caveats: z.array(z.string()),
  framing: z.array(Statement),
  themes: z.array(ReportTheme),
  themesNote: z.string().nullable(),
  minority: z.array(Statement),
  disputed: z.array(Statement),
  countsLine: z.string(),
  counts: Counts,
  stances: StanceCounts,
  labels: LabelCounts,
  basis: z.record(z.string(), z.string()),
})
export type Report = z.infer<typeof Report>
