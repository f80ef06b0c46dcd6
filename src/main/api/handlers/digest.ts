import { digestRoutes } from '../../../shared/api/digest'
import { ProblemError } from '../../../shared/problem'
import { listDigests, readDigest } from '../../corpus/digest/store'
import { type Handler, handle } from '../context'
import { mailerFor, makeDigest, sendDigest } from '../sources/digests'

export const handlers: Handler[] = [
  handle(digestRoutes.make, makeDigest),

  handle(digestRoutes.list, ({ limit }, { root }) => listDigests(root, limit)),

  handle(digestRoutes.send, async ({ id, ...addresses }, context) => {
    const digest = readDigest(context.root, id)
    if (digest) return sendDigest(digest, await mailerFor(addresses, context), context)
    throw new ProblemError({
      code: 'input.no-digest',
      file: `digests/${id}.json`,
      cause: 'This digest is missing or damaged.',
      next: 'Make another.',
    })
  }),
]
