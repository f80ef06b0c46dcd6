import { z } from 'zod'
import { ProblemError } from '../../../shared/problem'
import { toProblem } from '../../workspace/problems'
import { readManifest } from '../files/items'
import { linksFor } from './attachments'
import type { Fetcher, FetchJob } from './fetcher'
import { jsonOf, type Reply } from './http'
import { type Listed, ListPage, listAll } from './regulations-list'
import { INBOX } from './staging'

const Files = z.looseObject({ fileFormats: z.array(z.looseObject({ fileUrl: z.string().nullish() })).nullish() })
const Comment = z.looseObject({
  data: z.looseObject({ id: z.string(), attributes: Files }),
  included: z.array(z.looseObject({ attributes: Files })).nullish(),
})

const GET_A_KEY = 'Get a free key at api.data.gov/signup, then add it in Settings or set REGULATIONS_GOV_API_KEY.'
// The shared trial key allows some 30 calls an hour, so waiting for it would take weeks.
const TRIAL_WAIT_MS = 10_000

type Ask = (path: string, query: Record<string, string>) => Promise<Reply>

function connect({ web, base, hasSecret }: FetchJob): Ask {
  let api = base
  const ask: Ask = async (path, query) => {
    const url = new URL(`${api}/${path}?${new URLSearchParams(query).toString().replaceAll('+', '%20')}`)
    const reply = await (hasSecret ? web.get(url) : web.get(url, { 'x-api-key': 'DEMO_KEY' }, TRIAL_WAIT_MS)).catch(
      (error: unknown) => {
        const problem = toProblem(error)
        throw !hasSecret && problem.code === 'fetch.rate-limit'
          ? new ProblemError({ ...problem, next: `What was fetched is kept. ${GET_A_KEY}` })
          : error
      },
    )
    if (reply.status === 401 || (reply.status === 403 && (!path.includes('/') || reply.body.includes('API_KEY'))))
      throw new ProblemError({
        code: 'usage.source-key',
        cause: `${url.host} did not accept the API key (HTTP ${reply.status}).`,
        next: GET_A_KEY,
      })
    if (reply.status !== 404 || path !== 'documents' || api !== url.origin) return reply
    // A bare host was given as the address.
    api = `${api}/v4`
    return ask(path, query)
  }
  return ask
}

async function listComments(job: FetchJob, ask: Ask): Promise<{ comments: Listed[]; expected: number }> {
  const { target } = job.spec
  const documents = await listAll(async (query) =>
    jsonOf(await ask('documents', { 'filter[docketId]': target, ...query }), ListPage),
  )
  if (documents.total === 0)
    throw new ProblemError({
      code: 'source.unknown',
      file: target,
      cause: 'regulations.gov has no docket with this id, or none with a document in it.',
      next: 'Check the id on the docket’s page. A document’s id is its docket’s with one more number at the end.',
    })
  const comments = new Map<string, Listed>()
  let unlisted = 0
  for (const [done, { attributes }] of documents.entries.entries()) {
    const { objectId } = attributes
    if (!objectId) continue
    const { entries, total } = await listAll(async (query) => {
      job.progress({ done, total: documents.total, activity: `Counting the comments on ${target}` })
      const page = jsonOf(await ask('comments', { 'filter[commentOnId]': objectId, ...query }), ListPage)
      // Told early, in case the rate limit ends the fetch before the count does.
      const atLeast = comments.size + page.meta.totalElements
      if (atLeast > job.staging.seen.size && query['page[number]'] === '1') job.announce(atLeast)
      return page
    })
    for (const entry of entries) comments.set(entry.id, entry)
    unlisted += total - entries.length
  }
  if (documents.entries.length < documents.total)
    throw new ProblemError({
      code: 'fetch.unexpected',
      file: target,
      cause: `regulations.gov announced ${documents.total} documents and listed ${documents.entries.length}.`,
      next: 'Fetch again later.',
    })
  return { comments: [...comments.values()], expected: comments.size + unlisted }
}

/** Lists carry no text, so each new or changed comment costs a call of its own. */
export const fetchRegulations: Fetcher = async (job) => {
  const { spec, staging, failures } = job
  if (!job.hasSecret)
    job.warn({
      code: 'fetch.no-key',
      cause: 'No API key is set, so the public trial key was used, which allows about 30 calls an hour.',
      next: GET_A_KEY,
    })
  const ask = connect(job)
  const { comments, expected } = await listComments(job, ask)
  job.announce(expected)
  // Ids are unique across regulations.gov, so a comment that came in a bulk download is the same comment.
  const dropped = new Set(
    readManifest(job.paths)
      .items.filter(
        ({ origin, size }) => origin.key !== undefined && size > 0 && !origin.source.startsWith(`${INBOX}/`),
      )
      .map(({ id }) => id),
  )
  for (const [done, { id, attributes }] of comments.entries()) {
    const version = attributes.lastModifiedDate ?? ''
    if (staging.seen.get(id)?.version === version) continue
    if (dropped.has(id) && !staging.seen.has(id)) {
      staging.note(id, { version })
      continue
    }
    job.progress({ done, total: expected, activity: `Fetching the comments on ${spec.target}` })
    await failures.attempt('item', id, async () => {
      const comment = jsonOf(await ask(`comments/${encodeURIComponent(id)}`, { include: 'attachments' }), Comment)
      const urls = [comment.data, ...(comment.included ?? [])].flatMap(({ attributes: { fileFormats } }) =>
        (fileFormats ?? []).flatMap(({ fileUrl }) => fileUrl ?? []),
      )
      job.keep(id, comment, { version, missing: linksFor(id, urls) })
    })
  }
  return { expected, fetched: comments.filter(({ id }) => staging.seen.has(id)).length }
}
