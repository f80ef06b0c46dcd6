import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingHttpHeaders } from 'node:http'
import type { AddressInfo } from 'node:net'

// Loopback stand-ins for the sources. They keep to each API's documentation, and refuse what it refuses.

export type Seen = { url: URL; headers: IncomingHttpHeaders }
/** `cut` sends half of the body and hangs up. */
export type Answer = { status?: number; headers?: Record<string, string>; body?: unknown; cut?: boolean }
type Route = (request: Seen) => Answer | undefined | Promise<Answer | undefined>

export async function startServer(route: Route) {
  const state = { requests: [] as Seen[], intercept: undefined as Route | undefined }
  const server = createServer(async (request, response) => {
    const seen = { url: new URL(request.url ?? '/', `http://${request.headers.host}`), headers: request.headers }
    state.requests.push(seen)
    const {
      status = 200,
      headers,
      body = '',
      cut,
    } = (await state.intercept?.(seen)) ?? (await route(seen)) ?? { status: 404 }
    const bytes = Buffer.isBuffer(body) ? body : Buffer.from(typeof body === 'string' ? body : JSON.stringify(body))
    response.writeHead(status, { 'content-length': status === 304 ? 0 : bytes.length, ...headers })
    if (cut) response.write(bytes.subarray(0, bytes.length / 2), () => response.destroy())
    else response.end(status === 304 ? undefined : bytes)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return Object.assign(state, {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    /** The paths asked for since the last look. */
    drain: () => state.requests.splice(0).map(({ url }) => url.pathname),
    close() {
      server.closeAllConnections()
      server.close()
    },
  })
}

function tagged({ headers }: Seen, body: unknown, more: Record<string, string> = {}): Answer {
  const etag = `"${createHash('md5')
    .update(Buffer.isBuffer(body) ? body : JSON.stringify(body))
    .digest('hex')}"`
  return { status: headers['if-none-match'] === etag ? 304 : 200, headers: { etag, ...more }, body }
}

/** Serves whatever `files` holds at the time, with ETags. */
export const serveFiles =
  (files: Record<string, string | Buffer>): Route =>
  (request) => {
    const body = files[request.url.pathname]
    return body === undefined ? undefined : tagged(request, body)
  }

export const DOCKET = 'FERRY-2026-0007'
export const API_KEY = 'invented-api-key'

export type Comment = {
  id: string
  text: string | null
  modified: string
  on?: number
  files?: string[]
  withdrawn?: boolean
}

export const commentId = (number: number) => `${DOCKET}-${String(number + 10).padStart(4, '0')}`

const EASTERN = new Intl.DateTimeFormat('en-US', { timeZone: 'America/New_York', timeZoneName: 'longOffset' })

/** Of the two readings of a repeated hour it takes the later, which is the one that loses items. */
function fromEastern(text: string) {
  const readings = ['-05:00', '-04:00'].map((offset) => ({
    offset,
    time: Date.parse(`${text.replace(' ', 'T')}${offset}`),
  }))
  return readings.find(({ offset, time }) => time && EASTERN.format(time).endsWith(offset))?.time ?? Number.NaN
}

export function listPage(
  query: URLSearchParams,
  entries: { id: string; modified: string; objectId?: string }[],
): Answer {
  const [size, number] = [Number(query.get('page[size]') ?? 25), Number(query.get('page[number]') ?? 1)]
  const floor = query.get('filter[lastModifiedDate][ge]')
  const from = floor === null ? 0 : /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/.test(floor) ? fromEastern(floor) : Number.NaN
  if (size < 5 || size > 250 || number > 20 || Number.isNaN(from))
    return { status: 400, body: { errors: [{ status: '400', title: 'Invalid paging or filter' }] } }
  const way = query.get('sort')?.includes('-documentId') ? -1 : 1
  const order = (a: string, b: string) => (a < b ? -1 : a > b ? 1 : 0)
  const all = entries
    .filter(({ modified }) => Date.parse(modified) >= from)
    .sort((a, b) => order(a.modified, b.modified) || way * order(a.id, b.id))
  const data = all
    .slice((number - 1) * size, number * size)
    .map(({ id, modified, objectId }) => ({ id, attributes: { objectId, lastModifiedDate: modified } }))
  return {
    body: {
      data,
      meta: { totalElements: all.length, pageNumber: number, hasNextPage: number < Math.min(20, all.length / size) },
    },
  }
}

export const regulationsApi =
  (comments: Comment[]): Route =>
  ({ url, headers }) => {
    const query = url.searchParams
    if (!url.pathname.startsWith('/v4/')) return undefined
    if (![API_KEY, 'DEMO_KEY'].includes(String(headers['x-api-key'])))
      return { status: 403, body: { error: { code: 'API_KEY_INVALID' } } }
    if (url.pathname === '/v4/documents') {
      const documents = [0, 1].map((on) => ({
        id: `${DOCKET}-000${on + 1}`,
        objectId: `0900${on}`,
        modified: '2026-01-05T12:00:00Z',
      }))
      return listPage(query, query.get('filter[docketId]') === DOCKET ? documents : [])
    }
    if (url.pathname === '/v4/comments')
      return listPage(
        query,
        comments.filter(({ on = 0 }) => `0900${on}` === query.get('filter[commentOnId]')),
      )
    const found = comments.find(({ id }) => url.pathname === `/v4/comments/${id}`)
    if (!found) return undefined
    const { id, text, modified, files = [], withdrawn = false } = found
    const attributes = {
      comment: text,
      docketId: DOCKET,
      documentType: 'Public Submission',
      title: `Comment on ${DOCKET}-0001`,
      modifyDate: modified,
      postedDate: modified,
      withdrawn,
      fileFormats: null,
    }
    const included = files.map((fileUrl) => ({
      type: 'attachments',
      attributes: { fileFormats: [{ fileUrl, format: fileUrl.split('.').at(-1) }] },
    }))
    return {
      body: {
        data: { id, type: 'comments', attributes },
        ...(query.get('include') === 'attachments' && files.length > 0 && { included }),
      },
    }
  }

export type Issue = { number: number; body: string | null; updated_at: string; title?: string; pull_request?: object }

export const githubApi =
  (issues: Issue[]): Route =>
  (request) => {
    const { url, headers } = request
    const query = url.searchParams
    if (!headers['user-agent']) return { status: 403 }
    if (url.pathname === '/search/issues')
      return { body: { total_count: issues.filter((issue) => !issue.pull_request).length, incomplete_results: false } }
    if (!['/repos/ferry/timetable/issues', '/repositories/77/issues'].includes(url.pathname)) return undefined
    // As on a large repository, pages cannot be counted: only the cursor in the link works.
    if (query.has('page') && !query.has('after')) return { status: 422 }
    const size = Math.min(100, Number(query.get('per_page') ?? 30))
    const all = issues.filter(
      ({ number, updated_at }) => updated_at >= (query.get('since') ?? '') && number > Number(query.get('after') ?? 0),
    )
    const page = all.slice(0, size).map((issue) => ({
      id: 9000 + issue.number,
      title: `Issue ${issue.number}`,
      html_url: `https://example.org/ferry/timetable/issues/${issue.number}`,
      ...issue,
    }))
    const next = new URL(`/repositories/77/issues${url.search}`, url)
    next.searchParams.set('after', String(page.at(-1)?.number))
    return tagged(request, page, all.length > size ? { link: `<${url}>; rel="first", <${next}>; rel="next"` } : {})
  }

export function rss(items: { guid: string; title: string; text: string; more?: string }[], head = '') {
  const entries = items.map(
    ({ guid, title, text, more = '' }) =>
      `<item><guid>${guid}</guid><link>https://example.org/read/${encodeURIComponent(guid)}</link><title><![CDATA[${title}]]></title><description><![CDATA[${text}]]></description>${more}</item>`,
  )
  return `<?xml version="1.0"?><rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom"><channel><title>Harbour notes</title>${head}${entries.join('')}</channel></rss>`
}
