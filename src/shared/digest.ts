import { z } from 'zod'
import { Claim } from './span'
import { counted, formatCount } from './wording'

export const DigestId = z.string().regex(/^\d{4}-\d\d-\d\d(?:-\d+)?$/, 'must be a date such as 2026-03-07')

/** `summary` has been through the two checkers, `quotation` is the source's own words, `context` is computed. */
export const Post = Claim.extend({ kind: z.enum(['summary', 'quotation', 'context']) })
export type Post = z.infer<typeof Post>

export const Thread = z.object({
  corpus: z.string(),
  filename: z.string(),
  title: z.string(),
  author: z.string().optional(),
  url: z.string().optional(),
  score: z.int(),
  /** What wrote and checked it: `local`, or a model's id. */
  engine: z.string(),
  check: z.enum(['clean', 'corrected', 'reviewed', 'held']),
  /** Why it is held. */
  objection: z.string().optional(),
  posts: z.array(Post),
})
export type Thread = z.infer<typeof Thread>

/** `digests/<id>.json`. The HTML and the e-mail are rendered from it. */
export const Digest = z.object({
  id: DigestId,
  madeAt: z.iso.datetime(),
  corpora: z.array(z.string()),
  newItems: z.int(),
  /** New items good enough for a thread, for which there was no room. */
  leftOut: z.int(),
  minutes: z.int(),
  caveats: z.array(z.string()),
  threads: z.array(Thread),
  sent: z.object({ at: z.iso.datetime(), to: z.array(z.string()) }).nullable(),
  /** Sending was tried and failed, so it goes with the next one. */
  unsent: z.boolean().default(false),
})
export type Digest = z.infer<typeof Digest>

export const CHECK_NAMES: Record<Thread['check'], string> = {
  clean: 'Checked',
  corrected: 'Checked and corrected',
  reviewed: 'Reviewed by you',
  held: 'Held: do not quote yet',
}

export function digestDay({ id }: Pick<Digest, 'id'>): string {
  return new Date(`${id.slice(0, 10)}T12:00:00`).toLocaleDateString('en-GB', { dateStyle: 'long' })
}

export function describeDigest({ newItems, threads, minutes }: Digest): string {
  if (newItems === 0) return 'Nothing new since the last digest.'
  if (threads.length === 0) return `${counted(newItems, 'new item')}, and none that stands out.`
  const held = threads.filter(({ check }) => check === 'held').length
  const items = counted(newItems, 'new item')
  const chosen =
    threads.length === newItems ? items : `The best ${threads.length > 1 ? `${threads.length} ` : ''}of ${items}`
  return `${chosen}${held > 0 ? `, ${held} held for review` : ''}. About ${counted(minutes, 'minute')} to read.`
}

export function describeChecking({ threads, leftOut }: Digest): string {
  const engines = [...new Set(threads.map(({ engine }) => (engine === 'local' ? 'offline text analysis' : engine)))]
  return [
    leftOut > 0 &&
      `${formatCount(leftOut)} more scored well, and ${leftOut === 1 ? 'is' : 'are'} in Winnow’s table of scores.`,
    engines.length > 0 &&
      `Two checkers held each summary against its source (${engines.join(', ')}). They check that the source says it, not that it is true.`,
  ]
    .filter(Boolean)
    .join(' ')
}
