import { setTimeout as sleep } from 'node:timers/promises'
import type { z } from 'zod'
import { type Problem, ProblemError } from '../../../shared/problem'
import { duration } from '../../../shared/wording'
import { describeIssues, errorCode } from '../../workspace/problems'
import { mayLeadTo, shown } from './address'

export type Reply = { url: URL; status: number; headers: Headers; body: Buffer }

export type WebOptions = {
  signal: AbortSignal
  maxWaitMs: number
  /** These headers go to this origin and to no other, wherever a link or a redirect leads. */
  secret?: { origin: string; headers: Record<string, string> }
  onWait(activity: string): void
}

// regulations.gov's file server refuses a client that does not name itself in this customary form.
const USER_AGENT = 'Mozilla/5.0 (compatible; Winnow)'
const MAX_BYTES = 200 * 1024 * 1024
const SILENCE_MS = 60_000
const MAX_REDIRECTS = 5
const RETRIES = 3
const FIRST_RETRY_MS = 400
const MAX_NAMED_WAITS = 8
const LONGEST_GUESS_MS = 300_000

export function fetchProblem(code: string, url: URL, cause: string, next: string): ProblemError {
  return new ProblemError({ code: `fetch.${code}`, file: shown(url), cause, next })
}

export const CARRY_ON = 'What was fetched is kept. Fetch again later to carry on.'

function isRateLimited({ status, headers, body }: Reply): boolean {
  if (status !== 403) return status === 429
  return (
    headers.has('retry-after') ||
    headers.get('x-ratelimit-remaining') === '0' ||
    /rate limit/i.test(body.toString('utf8', 0, 2000))
  )
}

/** How long the server asks us to wait. It is reckoned by the server's clock, since ours may be off. */
export function namedWaitMs(headers: Headers): number | null {
  const now = Date.parse(headers.get('date') ?? '') || Date.now()
  const after = headers.get('retry-after')?.trim() ?? ''
  if (/^\d+(?:\.\d+)?$/.test(after)) return Number(after) * 1000
  const reset = headers.get('x-ratelimit-remaining') === '0' ? Number(headers.get('x-ratelimit-reset')) * 1000 : 0
  const until = Date.parse(after) || reset
  return until ? Math.max(1000, until - now) : null
}

function tooLarge(url: URL): ProblemError {
  return fetchProblem('too-large', url, 'This is larger than the limit of 200 MB.', 'Download it yourself, and add it.')
}

function unreachable(url: URL, error: unknown): ProblemError {
  const why = error instanceof Error ? (errorCode(error.cause) ?? (error.name === 'AbortError' && 'no answer')) : null
  return fetchProblem(
    'unreachable',
    url,
    `${url.host} could not be reached, or broke off its answer${why ? ` (${why})` : ''}.`,
    `Check the address and your connection. ${CARRY_ON}`,
  )
}

/** Gets things from the web, one at a time, with redirects, retries and rate limits seen to. */
export class Web {
  constructor(private readonly options: WebOptions) {}

  /** Any status but a rate limit or a server's failure comes back as a reply. */
  async get(url: URL, headers: Record<string, string> = {}, maxWaitMs = this.options.maxWaitMs): Promise<Reply> {
    let [failures, limits, waitedMs] = [0, 0, 0]
    for (;;) {
      const reply = await this.follow(url, headers).catch((error: unknown) => {
        this.options.signal.throwIfAborted()
        if (error instanceof ProblemError) throw error
        if (failures >= RETRIES) throw unreachable(url, error)
        return null
      })
      const named = reply && namedWaitMs(reply.headers)
      if (reply && isRateLimited(reply)) {
        // GitHub asks for a minute when it names no time.
        const waitMs = named ?? Math.min(LONGEST_GUESS_MS, (reply.status === 403 ? 60_000 : 1000) * 2 ** limits)
        waitedMs += waitMs
        if (waitedMs > maxWaitMs || (++limits > MAX_NAMED_WAITS && named !== null)) {
          const lifts = named ? ` It lifts in about ${duration(named / 1000)}.` : ''
          throw fetchProblem('rate-limit', url, `The rate limit of ${url.host} has been reached.${lifts}`, CARRY_ON)
        }
        await this.wait(waitMs, `Waiting about ${duration(waitMs / 1000)} for the rate limit of ${url.host}`)
      } else if (!reply || reply.status >= 500 || reply.status === 408) {
        const waitMs = named ?? FIRST_RETRY_MS * 2 ** failures
        if (reply && (failures >= RETRIES || (named ?? 0) > maxWaitMs))
          throw fetchProblem('server', url, `${url.host} keeps failing (HTTP ${reply.status}).`, CARRY_ON)
        failures++
        await this.wait(waitMs, `Trying ${url.host} again`)
      } else return reply
    }
  }

  private wait(ms: number, activity: string): Promise<void> {
    this.options.onWait(activity)
    return sleep(ms, undefined, { signal: this.options.signal })
  }

  private async follow(start: URL, headers: Record<string, string>): Promise<Reply> {
    let url = start
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      const reply = await this.send(url, headers)
      const location = reply.headers.get('location')
      if (![301, 302, 303, 307, 308].includes(reply.status) || !location) return reply
      const next = URL.parse(location, url.href)
      if (!mayLeadTo(url, next)) break
      url = next
    }
    throw fetchProblem(
      'redirect',
      start,
      'This address leads in a circle, or to a place that Winnow does not follow.',
      'Open it in a browser, and give the address where it ends.',
    )
  }

  private async send(url: URL, headers: Record<string, string>): Promise<Reply> {
    const { signal, secret } = this.options
    signal.throwIfAborted()
    const request = new AbortController()
    const abort = (): void => request.abort()
    const silence = setTimeout(abort, SILENCE_MS)
    signal.addEventListener('abort', abort)
    try {
      const response = await fetch(url, {
        headers: { 'user-agent': USER_AGENT, ...headers, ...(url.origin === secret?.origin && secret.headers) },
        redirect: 'manual',
        signal: request.signal,
      })
      if (Number(response.headers.get('content-length')) > MAX_BYTES) throw tooLarge(url)
      const chunks: Uint8Array[] = []
      let size = 0
      for await (const chunk of response.body ?? []) {
        silence.refresh()
        chunks.push(chunk)
        size += chunk.length
        if (size > MAX_BYTES) throw tooLarge(url)
      }
      return { url, status: response.status, headers: response.headers, body: Buffer.concat(chunks) }
    } catch (error) {
      abort()
      throw error
    } finally {
      clearTimeout(silence)
      signal.removeEventListener('abort', abort)
    }
  }
}

/** The server's own words are left out, since they may repeat a key. */
export function refused({ url, status }: Reply): ProblemError {
  return status === 404 || status === 410
    ? fetchProblem(
        'missing',
        url,
        `There is nothing at this address (HTTP ${status}).`,
        'It may have been moved or taken down. Look for it in a browser.',
      )
    : fetchProblem('refused', url, `${url.host} refused the request (HTTP ${status}).`, CARRY_ON)
}

export function jsonOf<S extends z.ZodType>(reply: Reply, schema: S): z.output<S> {
  if (reply.status !== 200) throw refused(reply)
  let why = 'it is not JSON'
  try {
    const parsed = schema.safeParse(JSON.parse(new TextDecoder().decode(reply.body)))
    if (parsed.success) return parsed.data
    why = describeIssues(parsed.error)
  } catch {}
  throw fetchProblem(
    'unexpected',
    reply.url,
    `The answer is not what this API documents (${why}).`,
    `A sign-in page or a proxy may be in the way. ${CARRY_ON}`,
  )
}

/** Whether a failure is one item's own, so that the others are still worth asking for. */
export function isOneItems({ code }: Problem): boolean {
  return code.startsWith('fetch.') && code !== 'fetch.rate-limit'
}
