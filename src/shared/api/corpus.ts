import { z } from 'zod'
import { ItemName, type ManifestItem, type Overview, Slug } from '../corpus'
import type { LabelCounts } from '../facts'
import type { Report } from '../report'
import { type Range, Span } from '../span'
import { route } from './route'

export type CorpusStatus = {
  overview: Overview | null
  approved: boolean
  summarized: number
  labels: LabelCounts
  held: number
  hasReport: boolean
  /** Why the scores or the report no longer match the files, in words for the user. */
  outOfDate: string[]
}

/** A source text with a passage marked. `range` is null when the passage is no longer in it. */
export type Passage = {
  file: string
  item: ManifestItem | null
  text: string
  range: Range | null
}

const Corpus = z.object({ corpus: Slug })

export const corpusRoutes = {
  list: route('corpus.list', z.object({})).returns<string[]>(),
  status: route('corpus.status', Corpus).returns<CorpusStatus>(),
  rubric: route('corpus.rubric', Corpus).returns<{ text: string; standard: string }>(),
  /** `was` is the text that the edit started from, so that a change on disk meanwhile is not overwritten. */
  saveRubric: route(
    'corpus.saveRubric',
    Corpus.extend({ text: z.string().max(100_000), was: z.string() }),
  ).returns<null>(),
  report: route('corpus.report', Corpus).returns<{ report: Report; file: string; edited: boolean } | null>(),
  passage: route('corpus.passage', z.object({ span: Span })).returns<Passage>(),
}

export const CorpusItem = Corpus.extend({ filename: ItemName })
