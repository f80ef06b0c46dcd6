import { z } from 'zod'
import type { Range, Span } from '../span'
import { CorpusItem } from './corpus'
import { route } from './route'

export type ClaimStatus = 'sourced' | 'stale' | 'unsourced'

/** One stop on the way from a claim back to its origin. `text` is what stands there. */
export type Step = {
  kind: 'memo' | 'report' | 'summary' | 'passage' | 'counts'
  /** How a reader would cite it, with the page where there is one. */
  label: string
  text: string
  span: Span
  page?: number
  isStale: boolean
}

export type TracedClaim = {
  text: string
  status: ClaimStatus
  /** Why it is not `sourced`. */
  reason: string | null
  /** The ends of its ways back. */
  spans: Span[]
  steps: Step[]
  hasFigure: boolean
  /** Where a sentence is in its Markdown. */
  range?: Range
  /** Where a claim is in its deck: the slide of the source, from 1, and a field such as `bullets.2`. */
  slide?: number
  field?: string
}

/** A claim that rests on an item. `place` is where the app shows it. */
export type Use = { file: string; place: string[]; text: string; slide?: number }

export const traceRoutes = {
  /** A report, a draft or a deck. `text` stands in for the saved file. */
  file: route('trace.file', z.object({ file: z.string(), text: z.string().optional() })).returns<{
    claims: TracedClaim[]
  }>(),
  uses: route('trace.uses', CorpusItem).returns<Use[]>(),
}
