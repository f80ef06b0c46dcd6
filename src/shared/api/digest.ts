import { z } from 'zod'
import { Slug } from '../corpus'
import { type Digest, DigestId } from '../digest'
import { route } from './route'

/** `html` and `eml` are the paths of its files. */
export type SavedDigest = Digest & { html: string; eml: string }

/** Each stands in for its setting. */
export const Addresses = z.object({ to: z.string().optional(), from: z.string().optional() })
export type Addresses = z.infer<typeof Addresses>

export const DigestRequest = Addresses.extend({
  /** Without one, every corpus. */
  corpus: Slug.optional(),
  /** Choose from all items, not only those that no digest has covered. */
  all: z.boolean().default(false),
  send: z.boolean().default(false),
})
export type DigestRequest = z.infer<typeof DigestRequest>

export const digestRoutes = {
  make: route('digest.make', DigestRequest).returns<SavedDigest>(),
  /** The newest first. */
  list: route('digest.list', z.object({ limit: z.int().min(1).default(52) })).returns<SavedDigest[]>(),
  send: route('digest.send', Addresses.extend({ id: DigestId })).returns<SavedDigest>(),
}
