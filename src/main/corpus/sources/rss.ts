import { decodeHTMLAttribute } from 'entities'
import { parseFeed } from 'feedsmith'
import { z } from 'zod'
import { ProblemError } from '../../../shared/problem'
import { slugOf } from '../../../shared/wording'
import { decodeText } from '../../text/decode'
import { keyOf } from '../../text/hash'
import { nameKey } from '../intake/names'
import type { RecordItem } from '../intake/reader'
import { reader } from '../intake/readers/feed'
import { mayLeadTo, shown } from './address'
import { linksFor } from './attachments'
import type { Fetcher } from './fetcher'
import { CARRY_ON, fetchProblem, type Reply, refused } from './http'

const Links = z.array(z.object({ href: z.string().optional(), rel: z.string().optional() })).default([])
const Entry = z.object({
  id: z.string().optional(),
  guid: z.object({ value: z.string().optional() }).optional(),
  enclosures: z.array(z.object({ url: z.string().optional() })).default([]),
  links: Links,
})
const Feed = z.object({
  items: z.array(Entry).optional(),
  entries: z.array(Entry).optional(),
  links: Links,
  atom: z.object({ links: Links }).optional(),
})

/** Saved only once the feed has been read to its end. */
const Cursor = z.object({ etag: z.string().nullable(), modified: z.string().nullable() })

type Page = { entries: { identity: string; record: RecordItem; files: string[] }[]; next: string | undefined }

const ACCEPT = { accept: 'application/rss+xml, application/atom+xml, application/xml;q=0.9, */*;q=0.5' }
const DOCUMENT = /\.(?:pdf|docx?|rtf|odt|txt)(?:[?#]|$)/i
const MAX_PAGES = 500

function textOf({ body, headers }: Reply): string {
  const declared =
    /charset=["']?([\w-]+)/i.exec(headers.get('content-type') ?? '') ??
    /^<\?xml[^<>]*encoding=["']([\w-]+)/.exec(body.toString('latin1', 0, 200))
  return decodeText(body, declared?.[1])?.text.trim() ?? ''
}

/** Null when it is no feed. The items' words come from intake's reader, so a fetched feed reads as a dropped one does. */
async function readPage(reply: Reply): Promise<Page | null> {
  const text = textOf(reply)
  let feed: z.infer<typeof Feed>
  try {
    const parsed = parseFeed(text)
    if (parsed.format === 'json') return null
    feed = Feed.parse(parsed.feed)
  } catch {
    return null
  }
  if (!/<\/(?:rss|(?:\w+:)?(?:feed|RDF))\s*>/i.test(text))
    throw fetchProblem('unexpected', reply.url, 'The feed breaks off before its end.', CARRY_ON)
  const reading = await reader.read({ name: 'feed.rss', bytes: Buffer.from(text) }, {})
  const records = reading.kind === 'records' ? reading.records : []
  const entries = (feed.items ?? feed.entries ?? []).flatMap(({ id, guid, enclosures, links }, at) => {
    const record = records[at]
    if (!record) return []
    const enclosed = [
      ...enclosures.map(({ url }) => url),
      ...links.filter(({ rel }) => rel === 'enclosure').map(({ href }) => href),
    ]
    const absolute = (link: string | undefined): string | undefined => link && URL.parse(link, reply.url.href)?.href
    return {
      identity: guid?.value ?? id ?? record.url ?? keyOf(record.title ?? record.text, record.date),
      record: { ...record, url: absolute(record.url) },
      files: enclosed.flatMap((link) => absolute(link) ?? []).filter((link) => DOCUMENT.test(link)),
    }
  })
  return {
    entries,
    next: [...feed.links, ...(feed.atom?.links ?? [])].find(({ rel }) => rel === 'next' || rel === 'prev-archive')
      ?.href,
  }
}

/** People paste a site's address, and the site's page says where its feed is. */
function feedNamedBy(reply: Reply): URL | null {
  const tag = textOf(reply)
    .match(/<link\b[^<>]*>/gi)
    ?.find((link) => /application\/(?:rss|atom)\+xml/i.test(link))
  const href = /\bhref=["']?([^"'\s>]+)/i.exec(tag ?? '')?.[1]
  const url = href ? URL.parse(decodeHTMLAttribute(href), reply.url.href) : null
  return mayLeadTo(reply.url, url) ? url : null
}

/** A feed announces no count and forgets its older items, so all that it ever listed is what is expected of it. */
export const fetchRss: Fetcher = async (job) => {
  const { web, staging } = job
  const first = new URL(job.base)
  const cursor = staging.readCursor(Cursor)
  const counts = (): { expected: number; fetched: number } => ({
    expected: staging.seen.size,
    fetched: staging.seen.size,
  })
  const open = async (url: URL, headers = {}): Promise<Reply> => {
    job.progress({ done: staging.seen.size, total: 0, activity: `Fetching the feed of ${first.host}` })
    const reply = await web.get(url, { ...ACCEPT, ...headers })
    if (reply.status === 200 || reply.status === 304) return reply
    throw refused(reply)
  }

  let reply = await open(first, {
    ...(cursor?.etag && { 'if-none-match': cursor.etag }),
    ...(cursor?.modified && { 'if-modified-since': cursor.modified }),
  })
  if (reply.status === 304) {
    job.announce(null)
    return counts()
  }
  let page = await readPage(reply)
  const named = page ? null : feedNamedBy(reply)
  // A page's tag says nothing of whether its feed has changed.
  const tags = {
    etag: named ? null : reply.headers.get('etag'),
    modified: named ? null : reply.headers.get('last-modified'),
  }
  if (named) {
    reply = await open(named)
    page = await readPage(reply)
  }

  const names = new Set([...staging.seen.values()].map(({ name = '' }) => nameKey(name)))
  const visited = new Set([reply.url.href])
  for (;;) {
    if (!page)
      throw new ProblemError({
        code: 'source.not-a-feed',
        file: shown(reply.url),
        cause: 'This is not an RSS or Atom feed.',
        next: 'Look on the site for a link named RSS or Feed, and give that address.',
      })
    if (visited.size === 1) job.announce(null)
    staging.saveCursor(null)
    const before = staging.seen.size
    for (const { identity, record, files } of page.entries) {
      const { title, author, date, url } = record
      const wanted = /^[\p{L}\p{N}][\p{L}\p{N}._-]{0,79}$/u.test(record.id ?? '')
        ? (record.id ?? '')
        : slugOf(title ?? identity)
      // Intake joins an attachment only to an id that has a digit in it.
      const isTaken = names.has(nameKey(wanted)) || (files.length > 0 && !/\d/.test(wanted))
      const name =
        staging.seen.get(identity)?.name ??
        (isTaken ? `${wanted}-${Number.parseInt(keyOf(identity).slice(0, 6), 16)}` : wanted)
      names.add(nameKey(name))
      const text = record.text || (title ?? '')
      job.keep(
        identity,
        { id: name, title, author, date, url, text },
        { version: keyOf(title, text, files), name, missing: linksFor(name, files) },
      )
    }
    const hasCaughtUp = cursor !== null && staging.seen.size - before < page.entries.length
    const next =
      page.next === undefined || hasCaughtUp || page.entries.length === 0
        ? undefined
        : URL.parse(page.next, reply.url.href)
    if (next === undefined || visited.has(next?.href ?? '')) break
    if (!mayLeadTo(reply.url, next) || visited.size >= MAX_PAGES)
      throw fetchProblem(
        'link',
        reply.url,
        `The feed goes on past ${MAX_PAGES} pages, or at an address that Winnow does not follow.`,
        'What was fetched is kept.',
      )
    visited.add(next.href)
    reply = await open(next)
    page = await readPage(reply)
  }
  staging.saveCursor(tags)
  return counts()
}
