import { z } from 'zod'
import { Slug } from '../corpus'
import type { RunState } from '../run'
import { EngineName } from '../settings'
import { route } from './route'

export const RunOptions = z.object({
  until: z.enum(['scored', 'summarized', 'checked']).optional(),
  /** `ask` waits for the user to approve the scores, `give` approves them, `if-paid` waits only before spending. */
  approval: z.enum(['ask', 'give', 'if-paid']).default('ask'),
  /** Wait at the estimate, before the first paid call. */
  confirmCost: z.boolean().optional(),
  renewDigest: z.boolean().optional(),
  /** Send model work through the Message Batches API. */
  batch: z.boolean().optional(),
  deck: z.boolean().optional(),
  /** Replace outputs that the user has edited. */
  force: z.boolean().optional(),
  maxCost: z.number().min(0).optional(),
})
export type RunOptions = z.infer<typeof RunOptions>

export const Drop = z.object({
  inputs: z.array(z.string()).default([]),
  textColumn: z.string().optional(),
  idColumn: z.string().optional(),
  /** Choices for single tables, by the `shape` that `intake.preview` gives. An empty `idColumn` numbers the rows. */
  tables: z
    .record(z.string(), z.object({ textColumn: z.string().optional(), idColumn: z.string().optional() }))
    .optional(),
})
export type Drop = z.infer<typeof Drop>

const Corpus = z.object({ corpus: Slug })

export const runRoutes = {
  start: route(
    'run.start',
    Corpus.extend({ drop: Drop.prefault({}), options: RunOptions.prefault({}), engine: EngineName.optional() }),
  ).returns<RunState>(),
  /** Answers when the run ends or waits for the user. */
  wait: route('run.wait', Corpus).returns<RunState | null>(),
  cancel: route('run.cancel', Corpus).returns<null>(),
  list: route('run.list', z.object({})).returns<RunState[]>(),
}
