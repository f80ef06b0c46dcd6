import { z } from 'zod'
import { Slug } from '../corpus'
import type { Finding, Label } from '../facts'
import type { Problem } from '../problem'
import type { Estimate } from '../run'
import { EngineName } from '../settings'
import type { Range, Span } from '../span'
import { counted, formatCount } from '../wording'
import { route } from './route'

/** `not-checked`: there was nothing to check it against, or a checker failed. It is never shown as clean. */
export type ClaimLabel = Label | 'not-checked'

export const CLAIM_LABEL_NAMES: Record<ClaimLabel, string> = {
  clean: 'Clean',
  'agreed-issue': 'Agreed issues',
  disputed: 'Disputed',
  'not-checked': 'Not checked',
}

/** One sentence of a draft. `text` is the draft's own characters from `start` to `end`, Markdown included. */
export type CheckedClaim = Range & {
  /** `c1`, `c2` and so on, in the draft's order. */
  id: string
  text: string
  label: ClaimLabel
  findings: (Finding & { agreed: boolean })[]
  /** The passages that it was checked against, the closest first. For a web page, `file` is its URL. */
  evidence: Span[]
  /** What to put in place of `text`. An empty string removes the sentence; null offers no mend. */
  correction: string | null
  /** Why it is `not-checked`, in the user's words; else null. */
  reason: string | null
  /** For dismissals. It is made of the sentence's words, so it outlasts edits elsewhere. */
  key: string
}

/** As in "12 claims: 9 clean, 1 agreed issue, 0 disputed, 2 not checked." */
export function describeLabels(claims: Pick<CheckedClaim, 'label'>[]): string {
  const count = (label: ClaimLabel): number => claims.filter((claim) => claim.label === label).length
  return `${counted(claims.length, 'claim')}: ${formatCount(count('clean'))} clean, ${counted(count('agreed-issue'), 'agreed issue')}, ${formatCount(count('disputed'))} disputed, ${formatCount(count('not-checked'))} not checked.`
}

export type FactCheck = {
  /** `local`, or the model's id. */
  engine: string
  claims: CheckedClaim[]
  /** The path of `<name>-fact-check.md`, when a `draft` was named. */
  report: string | null
  calls: number
  cost: number
  warnings: Problem[]
  /** Calls that failed. Their claims are `not-checked`. */
  failures: Problem[]
}

export type FactCheckEstimate = Estimate & {
  /** What will leave this machine, and for where. Show it before the check starts. Null when nothing will. */
  notice: string | null
}

export type FactCheckProgress = { job: string; done: number; total: number; activity: string; cost: number }

export type PairResult = { id: string | number; label: ClaimLabel; support: number; claims: CheckedClaim[] }
export type PairsCheck = Omit<FactCheck, 'claims' | 'report'> & { results: PairResult[] }

const Job = z.object({
  engine: EngineName.optional(),
  maxCost: z.number().min(0).optional(),
  /** Any name. Progress comes as `facts` events with this name, and `cancel` stops it. */
  job: z.string().min(1).optional(),
})

const Against = Job.extend({
  /** Files or folders, in any format that intake reads. */
  sources: z.array(z.string()).default([]),
  corpus: Slug.optional(),
  /** Lets Claude's checker A search and fetch the web. The offline engine refuses it. */
  web: z.boolean().default(false),
})

const OfText = Against.extend({ text: z.string() })
const OfFile = Against.extend({ file: z.string(), force: z.boolean().default(false) })

export const factsRoutes = {
  /** With `draft`, the path that the text belongs to, the report is written beside it. The draft is never changed. */
  checkText: route('facts.checkText', OfText.extend({ draft: z.string().optional() })).returns<FactCheck>(),
  estimate: route('facts.estimate', OfText.extend({ draft: z.string().optional() })).returns<FactCheckEstimate>(),
  checkFile: route('facts.checkFile', OfFile).returns<FactCheck>(),
  estimateFile: route('facts.estimateFile', OfFile).returns<FactCheckEstimate>(),
  checkPairs: route('facts.checkPairs', Job.extend({ file: z.string() })).returns<PairsCheck>(),
  estimatePairs: route('facts.estimatePairs', Job.extend({ file: z.string() })).returns<FactCheckEstimate>(),
  cancel: route('facts.cancel', z.object({ job: z.string() })).returns<null>(),
  /** Saves the next version with corrections from the last check: those of `accept`, else the agreed ones. */
  apply: route('facts.apply', z.object({ file: z.string(), accept: z.array(z.string()).optional() })).returns<{
    file: string
    applied: string[]
    warnings: Problem[]
  }>(),
}
