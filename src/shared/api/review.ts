import { z } from 'zod'
import { Slug, Verdict } from '../corpus'
import type { CheckedSummary } from '../facts'
import { CorpusItem } from './corpus'
import { route } from './route'

export const reviewRoutes = {
  list: route('review.list', z.object({ corpus: Slug })).returns<CheckedSummary[]>(),
  /** A null verdict takes the decision back. */
  decide: route('review.decide', CorpusItem.extend({ verdict: Verdict.nullable() })).returns<null>(),
  /** Saves the user's wording of a summary, which is then checked again. */
  edit: route('review.edit', CorpusItem.extend({ text: z.string().trim().min(1).max(20_000) })).returns<null>(),
}
