import { z } from 'zod'
import { ProblemError } from '../../../shared/problem'
import { keyOf } from '../../text/hash'
import { toProblem } from '../../workspace/problems'
import type { Fetcher, FetchJob } from './fetcher'
import { CARRY_ON, fetchProblem, jsonOf, type Reply } from './http'

const Issues = z.array(
  z.looseObject({
    number: z.int(),
    title: z.string().nullish(),
    body: z.string().nullish(),
    updated_at: z.string().nullish(),
  }),
)
const Count = z.object({ total_count: z.int().min(0), incomplete_results: z.boolean().optional() })

const Cursor = z.object({
  base: z.string(),
  /** Every issue last changed before this is here. */
  since: z.string().optional(),
  etag: z.object({ url: z.string(), value: z.string() }).optional(),
  /** A reading of the list that was cut short: its next page, when it began, and the latest change that it saw. */
  pass: z.object({ next: z.string(), began: z.number(), latest: z.number() }).optional(),
  /** How many announced issues the last whole reading could not find, so that they are not hunted every night. */
  short: z.int().default(0),
})
type Cursor = z.infer<typeof Cursor>

const HEADERS = { accept: 'application/vnd.github+json', 'x-github-api-version': '2022-11-28' }
const ADD_A_TOKEN = 'add a token in Settings or set GITHUB_TOKEN'

export function nextLink(header: string | null): string | undefined {
  return [...(header ?? '').matchAll(/<([^>]*)>([^<]*)/g)].find(([, , rest = '']) => /\brel="?next\b/i.test(rest))?.[1]
}

function requireAccess(reply: Reply, { spec, hasSecret }: FetchJob): void {
  if (reply.status === 401)
    throw new ProblemError({
      code: 'usage.source-key',
      cause: `${reply.url.host} did not accept the token.`,
      next: `It may have expired: ${ADD_A_TOKEN}.`,
    })
  if (reply.status === 404 || reply.status === 410)
    throw new ProblemError({
      code: 'source.unknown',
      file: spec.target,
      cause: `${reply.url.host} has no such repository with issues, or it is private.`,
      next: `Check the name. ${hasSecret ? 'If it is private, the token must be allowed to read its issues' : `If it is private, ${ADD_A_TOKEN}`}.`,
    })
}

/** The list of issues gives no total. Search does, where it is on offer. */
async function announcedCount({ web, base, spec }: FetchJob): Promise<number | null> {
  try {
    const query = new URLSearchParams({ q: `repo:${spec.target} is:issue`, per_page: '1' })
    const count = jsonOf(await web.get(new URL(`${base}/search/issues?${query}`), HEADERS, 0), Count)
    return count.incomplete_results ? null : count.total_count
  } catch (error) {
    if (toProblem(error).code.startsWith('fetch.')) return null
    throw error
  }
}

async function readList(job: FetchJob, cursor: Cursor, announce: () => Promise<number | null>): Promise<void> {
  const { web, base, spec, staging } = job
  // In order of creation, so that an issue which changes meanwhile does not move between pages.
  const query = new URLSearchParams({
    state: 'all',
    per_page: '100',
    sort: 'created',
    direction: 'asc',
    ...(cursor.since && { since: cursor.since }),
  })
  const first = `${base}/repos/${spec.target}/issues?${query}`
  const visited = new Set<string>()
  for (let next: string | undefined = cursor.pass?.next ?? first; next !== undefined; ) {
    const url = URL.parse(next)
    if (url?.origin !== new URL(base).origin || visited.has(next))
      throw fetchProblem(
        'link',
        new URL(first),
        'The link to the next page leads to another server or back on itself, so it was not followed.',
        CARRY_ON,
      )
    visited.add(next)
    const reply = await web.get(url, {
      ...HEADERS,
      ...(cursor.etag?.url === next && { 'if-none-match': cursor.etag.value }),
    })
    if (visited.size === 1 && cursor.pass && reply.status >= 400) {
      // A link saved long ago may have lapsed.
      cursor.pass = undefined
      return readList(job, cursor, announce)
    }
    requireAccess(reply, job)
    const issues = reply.status === 304 ? [] : jsonOf(reply, Issues)
    const total = (await announce()) ?? 0
    for (const issue of issues.filter((each) => !each.pull_request))
      job.keep(String(issue.number), issue, { version: keyOf(issue.title, issue.body) })
    job.progress({ done: staging.seen.size, total, activity: `Fetching the issues of ${spec.target}` })

    const began = cursor.pass?.began ?? (Date.parse(reply.headers.get('date') ?? '') || Date.now())
    const latest = Math.max(
      cursor.pass?.latest ?? 0,
      ...issues.map(({ updated_at }) => Date.parse(updated_at ?? '') || 0),
    )
    const link = nextLink(reply.headers.get('link'))
    const etag = reply.headers.get('etag')
    if (etag && !link && next === first) cursor.etag = { url: first, value: etag }
    next = link && (URL.parse(link, reply.url.href)?.href ?? link)
    cursor.pass = next === undefined ? undefined : { next, began, latest }
    if (next === undefined && latest > 0)
      cursor.since = new Date(Math.min(began, latest)).toISOString().replace(/\.\d+Z$/, 'Z')
    if (next === undefined || URL.parse(next)?.origin === url.origin) staging.saveCursor(cursor)
  }
}

export const fetchGithub: Fetcher = async (job) => {
  const { base, staging } = job
  const saved = staging.readCursor(Cursor)
  let cursor: Cursor = saved?.base === base ? saved : { base, short: 0 }
  let count: number | null | undefined
  const announce = async (): Promise<number | null> => {
    if (count !== undefined) return count
    count = await announcedCount(job)
    job.announce(count)
    return count
  }
  const short = (): number => Math.max(0, (count ?? 0) - staging.seen.size)
  const readsOnlyPart = cursor.since !== undefined || cursor.pass !== undefined
  await readList(job, cursor, announce)
  if (readsOnlyPart && short() > cursor.short) {
    cursor = { base, short: 0 }
    await readList(job, cursor, announce)
  }
  staging.saveCursor({ ...cursor, short: short() })
  return { expected: Math.max(count ?? 0, staging.seen.size), fetched: staging.seen.size }
}
