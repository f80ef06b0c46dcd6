import type { Addresses, DigestRequest, SavedDigest } from '../../../shared/api/digest'
import type { Digest } from '../../../shared/digest'
import { ProblemError } from '../../../shared/problem'
import type { Mailer } from '../../corpus/digest/mail'
import {
  DIGESTS_FOLDER,
  listDigests,
  markCovered,
  newDigestId,
  saveDigest,
  updateDigest,
  withPaths,
} from '../../corpus/digest/store'
import { listSlugs } from '../../workspace/paths'
import { toProblem } from '../../workspace/problems'
import { findSecret } from '../../workspace/secrets'
import { prepareWorkspace } from '../../workspace/settings'
import type { ApiContext } from '../context'
import { requireCorpus } from '../require-corpus'

const RECENT = 8

// The mail library is loaded on first use, so that no other command waits for it.
const mail = (): Promise<typeof import('../../corpus/digest/mail')> => import('../../corpus/digest/mail')

function addressesOf({ to, from }: Addresses, { settings }: ApiContext): Required<Addresses> {
  return { to: to ?? settings().digestTo, from: from ?? settings().digestFrom }
}

/** Refuses unless e-mail is set up. */
export async function mailerFor(addresses: Addresses, context: ApiContext): Promise<Mailer> {
  const server = await findSecret('WINNOW_SMTP_URL', context.secrets, context.env)
  return (await mail()).openMailer(server, addressesOf(addresses, context))
}

export async function sendDigest(digest: Digest, mailer: Mailer, { root, emit }: ApiContext): Promise<SavedDigest> {
  try {
    const to = await mailer.send(digest)
    return updateDigest(root, { ...digest, sent: { at: new Date().toISOString(), to }, unsent: false })
  } catch (error) {
    const problem = toProblem(error)
    // Those who did get it must not get it again with every later digest.
    const { eml } = updateDigest(root, {
      ...digest,
      unsent: digest.sent === null && problem.code !== 'mail.some-refused',
    })
    throw new ProblemError({ ...problem, file: eml })
  } finally {
    emit({ type: 'changed', scope: DIGESTS_FOLDER })
  }
}

export async function makeDigest(request: DigestRequest, context: ApiContext): Promise<SavedDigest> {
  const { root, pool, signal } = context
  requireCorpus(root, request.corpus)
  const mailer = request.send ? await mailerFor(request, context) : null
  const corpora = request.corpus ? [request.corpus] : listSlugs(root, 'corpus')
  const { contents, covered } = await pool.run('composeDigest', { root, corpora, all: request.all }, { signal })
  const earlier = listDigests(root, RECENT).filter((each) => each.corpora.every((slug) => corpora.includes(slug)))

  // Someone who made a digest, read it and now says "send" means that one, not an empty one after it.
  const latest = earlier.find(({ newItems }) => newItems > 0)
  let digest: Digest | undefined = mailer && contents.newItems === 0 && latest?.sent === null ? latest : undefined
  if (!digest) {
    const now = new Date()
    digest = { ...contents, id: newDigestId(root, now), madeAt: now.toISOString(), sent: null, unsent: false }
    const eml = await (await mail()).renderEml(digest, mailer?.addresses ?? addressesOf(request, context))
    prepareWorkspace(root)
    saveDigest(root, digest, eml)
    for (const [slug, filenames] of covered) markCovered({ root, slug }, filenames)
    context.emit({ type: 'changed', scope: DIGESTS_FOLDER })
  }
  if (!mailer) return withPaths(root, digest)
  const sent = await sendDigest(digest, mailer, context)
  for (const owed of earlier.filter(({ id, unsent, newItems }) => unsent && newItems > 0 && id !== sent.id))
    await sendDigest(owed, mailer, context)
  return sent
}
