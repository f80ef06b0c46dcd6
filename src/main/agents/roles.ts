import { z } from 'zod'
import type { Genre, Theme } from '../../shared/corpus'
import type { Statement } from '../../shared/report'
import { Claim, type Range } from '../../shared/span'
import type { CheckInput, CheckResult, Source } from '../facts/source'

export const Score = z.object({
  novelty: z.number().min(1).max(5),
  substance: z.number().min(1).max(5),
  justification: z.string(),
})
export type Score = z.infer<typeof Score>

export type SummaryInput = {
  source: Source
  genre: Genre
  question: string | null
  /** Only these passages are summarised: what a sender added to a form letter. */
  within?: Range[]
  /** The stems of the item's main theme, which an engine may lean towards. */
  themeTerms?: Theme['terms']
}

export const SummaryDraft = z.object({
  sentences: z.array(Claim),
  assumption: Claim.nullable(),
  droppedQuotes: z.int(),
})
export type SummaryDraft = z.infer<typeof SummaryDraft>

/** A checked summary as the report may use it. */
export type Evidence = {
  filename: string
  score: number
  author?: string
  title?: string
  theme: string | null
  themes: string[]
  sentences: Claim[]
}

export type SynthesisInput = { genre: Genre; question: string | null; themes: { theme: Theme; evidence: Evidence[] }[] }

export type Synthesis = {
  /** One sentence on what the strongest items add up to, where the engine can write one. */
  takeaway: Statement | null
  themes: { name: string; headline: string | null; points: Statement[] }[]
}

/** The roles that both engines play. Stages call them without knowing which engine they have. */
export type Roles = {
  summarize(input: SummaryInput): Promise<SummaryDraft>
  /** Checker A: from each claim to the source. */
  findErrors(input: CheckInput): Promise<CheckResult>
  /** Checker B: from the source's context to the claim. */
  findMissingContext(input: CheckInput): Promise<CheckResult>
  synthesize(input: SynthesisInput): Promise<Synthesis>
}
