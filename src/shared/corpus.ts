import { z } from 'zod'
import { Claim } from './span'

export const Slug = z
  .string()
  .max(100)
  .regex(/^[\p{L}\p{N}][\p{L}\p{N}\p{M}._-]*$/u, 'must be letters, digits, dots, dashes or underscores')

export const ItemName = z
  .string()
  .min(1)
  .refine((name) => !/[/\\\0]/.test(name) && !name.startsWith('.'), 'must be a plain file name')

export const ItemStatus = z.enum(['scored', 'stub', 'empty', 'unreadable', 'failed'])
export type ItemStatus = z.infer<typeof ItemStatus>

export const Stance = z.enum(['for', 'against', 'mixed', 'unclear'])
export type Stance = z.infer<typeof Stance>

/** What the corpus holds, which decides the words that summaries and reports use for it. */
export const Genre = z.enum(['comment', 'paper', 'issue', 'document'])
export type Genre = z.infer<typeof Genre>

const TextLayout = z.object({
  /** The offset in the item's text at which each page starts. */
  pages: z.array(z.int()).optional(),
  /** Some or all of the text was recognised from a picture, and may hold misread words. */
  ocr: z.boolean().optional(),
})

/** A file whose text is part of an item's, from `start` to `end`. */
export const Attachment = TextLayout.extend({
  name: z.string(),
  /** Set when the file is in `.attachments/<item's filename>/`, and not inside the item as an e-mail's is. */
  sha256: z.string().optional(),
  /** The dropped file that it came from. */
  source: z.string().optional(),
  start: z.int(),
  end: z.int(),
  /** The item itself or another attachment, if it has the same words. They are in the text once. */
  sameAs: z.string().optional(),
  unreadable: z.string().optional(),
})
export type Attachment = z.infer<typeof Attachment>

export const ManifestItem = z.object({
  filename: ItemName,
  size: z.int(),
  sha256: z.string(),
  id: z.string(),
  /** `source` is the dropped file, `key` the record within it, `sha256` what it held when it was taken in. */
  origin: z.object({ source: z.string(), key: z.string().optional(), sha256: z.string().optional() }),
  /** Set when the text is in `.text/` and not in the item itself. */
  textSha256: z.string().optional(),
  title: z.string().optional(),
  author: z.string().optional(),
  date: z.string().optional(),
  url: z.string().optional(),
  unreadable: z.string().optional(),
  ...TextLayout.shape,
  /** Its sender or the agency withdrew it, so its text was not taken in. */
  withdrawn: z.boolean().optional(),
  /** What its row says of attachments, whether or not they are here: addresses, file names, or only a count. */
  attachmentUrls: z.array(z.string()).optional(),
  attachmentNames: z.array(z.string()).optional(),
  attachmentCount: z.int().optional(),
  attachments: z.array(Attachment).optional(),
})
export type ManifestItem = z.infer<typeof ManifestItem>

/** A row of an export that is not one of its comments or issues, such as the agency's own notice. */
export const LeftOut = z.object({ id: z.string(), source: z.string(), reason: z.string() })
export type LeftOut = z.infer<typeof LeftOut>

export const Manifest = z.looseObject({ items: z.array(ManifestItem), leftOut: z.array(LeftOut).optional() })
export type Manifest = z.infer<typeof Manifest>

export const ItemDetail = z.object({
  filename: ItemName,
  id: z.string(),
  status: ItemStatus,
  reason: z.string().optional(),
  novelty: z.number().nullable(),
  substance: z.number().nullable(),
  group: z.string().nullable(),
  theme: z.string().nullable(),
  themes: z.array(z.string()),
  stance: Stance,
  justification: z.string().optional(),
  engine: z.string().optional(),
  words: z.int(),
  /** The item that stands for this one's form letter, when this is a plain copy. */
  copyOf: z.string().optional(),
  /** What this sender added to a form letter. The scores are for these passages alone. */
  added: z.array(z.object({ start: z.int(), end: z.int() })).optional(),
})
export type ItemDetail = z.infer<typeof ItemDetail>

export const StanceCounts = z.record(Stance, z.int())
export type StanceCounts = z.infer<typeof StanceCounts>

export const Theme = z.object({
  name: z.string(),
  /** Items that raise it, and the same with each form letter counted once. */
  items: z.int(),
  distinct: z.int(),
  stances: StanceCounts,
  /** The stems that mark it, with their weights. */
  terms: z.array(z.tuple([z.string(), z.number()])),
})
export type Theme = z.infer<typeof Theme>

export const Counts = z.object({
  items: z.int(),
  scored: z.int(),
  stub: z.int(),
  empty: z.int(),
  unreadable: z.int(),
  failed: z.int(),
  distinct: z.int(),
  formLetters: z.int(),
  formLetterItems: z.int(),
  noTheme: z.int(),
})
export type Counts = z.infer<typeof Counts>

/** `01-scored/overview.json`: what is known of the corpus as a whole once scoring ends. */
export const Overview = z.object({
  engine: z.string(),
  genre: Genre,
  question: z.string().nullable(),
  /** The question has two sides. A stance of `for` then means yes to it, and not support for the proposal. */
  isYesNo: z.boolean().default(false),
  /** What most of the items are about, when they share a subject. */
  subject: z.string().nullable(),
  counts: Counts,
  stances: StanceCounts,
  themes: z.array(Theme),
  groups: z.array(z.object({ id: z.string(), size: z.int(), filename: z.string(), theme: z.string().nullable() })),
  /** Hashes of what it was made from. */
  basis: z.record(z.string(), z.string()),
})
export type Overview = z.infer<typeof Overview>

export const Summary = z.object({
  filename: ItemName,
  engine: z.string(),
  sentences: z.array(Claim),
  /** Our reading, which is not fact-checked: what the item takes for granted, and why it scored as it did. */
  assumption: Claim.nullable(),
  reason: z.string(),
  droppedQuotes: z.int(),
  edited: z.boolean().default(false),
})
export type Summary = z.infer<typeof Summary>

/** `accept` takes the checkers' corrections, `keep` rejects them, `exclude` leaves the item out of the report. */
export const Verdict = z.enum(['accept', 'keep', 'exclude'])
export type Verdict = z.infer<typeof Verdict>

export const WholeScore = z.int().min(1).max(5)

export const Decisions = z.looseObject({
  /** The hash of the rubric and scorer whose scores the user approved. */
  approved: z.string().optional(),
  overrides: z.record(z.string(), z.object({ novelty: WholeScore, substance: WholeScore })).default({}),
  /** `summary` is the hash of the text that was judged, so that a verdict lapses when the text changes. */
  verdicts: z.record(z.string(), z.object({ verdict: Verdict, summary: z.string() })).default({}),
})
export type Decisions = z.infer<typeof Decisions>

export function wholeScore(score: number): number {
  return Math.min(5, Math.max(1, Math.round(score)))
}

/** What follows a count of items, as in "72 say no" or "1 is opposed". */
export function takingSide(side: Exclude<Stance, 'unclear'>, count: number, isYesNo: boolean): string {
  if (isYesNo && side !== 'mixed') return `${count === 1 ? 'says' : 'say'} ${side === 'for' ? 'yes' : 'no'}`
  return `${count === 1 ? 'is' : 'are'} ${{ for: 'in favour', against: 'opposed', mixed: 'mixed' }[side]}`
}

export const takingASide = (stances: StanceCounts): number => stances.for + stances.against + stances.mixed

/** Whether there is a for and against to report. In answers to a request for information, a few stray sentences would pass for one. */
export function hasSides(stances: StanceCounts, scored: number): boolean {
  const sided = takingASide(stances)
  const isLopsided = Math.max(stances.for, stances.against) >= sided * 0.75
  return sided >= Math.max(2, scored / (isLopsided ? 10 : 5))
}
