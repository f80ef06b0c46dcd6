import { z } from 'zod'
import { Problem } from './problem'
import { counted, formatCount } from './wording'

export const SourceKind = z.enum(['regulations', 'github', 'rss'])
export type SourceKind = z.infer<typeof SourceKind>

export const SourceSpec = z.object({
  kind: SourceKind,
  /** A docket id, `owner/repo`, or the address of a feed. */
  target: z.string().trim().min(1).max(2000),
  /** Where the API is, when it is not at its usual address. */
  baseUrl: z.string().trim().min(1).max(2000).optional(),
  /** False leaves attachments where they are. */
  attachments: z.boolean().optional(),
})
export type SourceSpec = z.infer<typeof SourceSpec>

export const Tally = z.object({
  /** What the source says that it holds. Null when the fetch ended before that was known. */
  expected: z.int().nullable(),
  fetched: z.int(),
  missingAttachments: z.int(),
  /** Whether the source's list was read to its end. */
  listedAll: z.boolean(),
})
export type Tally = z.infer<typeof Tally>

/** An entry of a corpus's `sources.json`. */
export const SavedSource = SourceSpec.extend({
  ...Tally.shape,
  checkedAt: z.string(),
  /** What ended the last fetch early. */
  problem: Problem.nullable(),
})
export type SavedSource = z.infer<typeof SavedSource>

export type FetchResult = {
  corpus: string
  expected: number | null
  /** All that the corpus holds from these sources, from earlier fetches too. */
  fetched: number
  /** What this fetch brought: new items, and new versions of old ones. */
  added: number
  updated: number
  attachments: number
  failed: number
  complete: boolean
  sources: SavedSource[]
  failures: Problem[]
  warnings: Problem[]
}

export type FetchState = {
  corpus: string
  status: 'running' | 'done' | 'incomplete' | 'cancelled' | 'failed'
  activity: string
  done: number
  total: number
  result: FetchResult | null
  problem: Problem | null
}

const NOUNS: Record<SourceKind, string> = { regulations: 'comment', github: 'issue', rss: 'item' }

export function isWhole({ expected, fetched, missingAttachments, listedAll }: Tally): boolean {
  return listedAll && expected !== null && fetched >= expected && missingAttachments === 0
}

/** As in "120 of 340 comments". */
export function describeTally({ kind, expected, fetched }: SavedSource): string {
  if (expected === null) return `${counted(fetched, NOUNS[kind])} so far`
  return fetched > expected
    ? counted(fetched, NOUNS[kind])
    : `${formatCount(fetched)} of ${counted(expected, NOUNS[kind])}`
}

/** What the corpus lacks of a source, in one sentence. Null when it lacks nothing. */
export function describeGap(source: SavedSource): string | null {
  if (isWhole(source)) return null
  const { kind, target, expected, fetched, listedAll, missingAttachments } = source
  const files = `${counted(missingAttachments, 'attachment')} could not be fetched`
  const also = missingAttachments > 0 ? `, and ${files}` : ''
  if (expected !== null && fetched < expected)
    return `This corpus is incomplete: ${target} announced ${counted(expected, NOUNS[kind])}, of which ${formatCount(fetched)} ${fetched === 1 ? 'was' : 'were'} fetched${also}.`
  if (listedAll) return `This corpus is incomplete: from ${target}, ${files}.`
  return `This corpus may be incomplete: fetching ${target} stopped after ${counted(fetched, NOUNS[kind])}, before the end of its list${also}.`
}

/** What a fetch brought, as in "12 new items and 3 attachments". */
export function describeHaul({ added, updated, attachments }: FetchResult): string {
  const parts = [
    added > 0 && counted(added, 'new item'),
    updated > 0 && counted(updated, 'changed item'),
    attachments > 0 && counted(attachments, 'attachment'),
  ]
  return parts.filter(Boolean).join(', ') || 'nothing new'
}
