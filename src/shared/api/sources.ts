import { z } from 'zod'
import { Slug } from '../corpus'
import { type FetchState, type SavedSource, SourceSpec } from '../sources'
import { route } from './route'

/** Attachments that a corpus's items link to and that it does not have. */
export type LinkedAttachments = { items: number; stubs: number; files: number; hosts: string[] }

const Corpus = z.object({ corpus: Slug })

const FetchOptions = z.object({
  /** Go on to score the corpus once the fetch ends. */
  thenRun: z.boolean().default(false),
  /** The longest wait for a rate limit to lift. Past it the fetch stops, and the next one carries on. */
  maxWaitMinutes: z.number().min(0).max(1440).default(65),
})

export const FetchRequest = FetchOptions.extend({
  /** Without a name, the corpus is named after the first source. */
  corpus: Slug.optional(),
  /** With none, the corpus's saved sources are asked for what is new. */
  sources: z.array(SourceSpec).max(200).default([]),
  /** Forget what was fetched before, and ask for all of it. */
  again: z.boolean().default(false),
})
export type FetchRequest = z.infer<typeof FetchRequest>

export const AttachmentRequest = FetchOptions.extend({
  corpus: Slug,
  /** A mirror to ask, in place of the host in each link. */
  baseUrl: z.string().optional(),
})
export type AttachmentRequest = z.infer<typeof AttachmentRequest>

export const sourceRoutes = {
  list: route('sources.list', z.object({ corpus: Slug.optional() })).returns<(SavedSource & { corpus: string })[]>(),
  fetch: route('sources.fetch', FetchRequest).returns<FetchState>(),
  linkedAttachments: route('sources.linkedAttachments', Corpus).returns<LinkedAttachments>(),
  fetchAttachments: route('sources.fetchAttachments', AttachmentRequest).returns<FetchState>(),
  /** Answers when the corpus's fetch ends. */
  wait: route('sources.wait', Corpus).returns<FetchState | null>(),
  /** What has been fetched so far goes into the corpus. */
  cancel: route('sources.cancel', Corpus).returns<null>(),
  fetches: route('sources.fetches', z.object({})).returns<FetchState[]>(),
  /** Stops asking a source. Its items stay. */
  remove: route('sources.remove', Corpus.extend(SourceSpec.pick({ kind: true, target: true }).shape)).returns<null>(),
}
