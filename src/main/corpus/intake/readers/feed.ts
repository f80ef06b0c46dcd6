import { z } from 'zod'
import { clipped } from '../../../text/sentences'
import { htmlText } from '../html-text'
import type { Reader, RecordItem } from '../reader'
import { textOf } from './text'

// RSS, RDF and Atom give the same facts as a string in one place and as an object in another.
const Words = z
  .union([
    z.string(),
    z.object({ value: z.string() }).transform(({ value }) => value),
    z.object({ name: z.string() }).transform(({ name }) => name),
  ])
  .optional()
  .catch(undefined)
const Entry = z.object({
  id: Words,
  guid: Words,
  title: Words,
  link: Words,
  description: Words,
  summary: Words,
  pubDate: Words,
  published: Words,
  updated: Words,
  content: z.union([z.object({ encoded: z.string() }).transform(({ encoded }) => encoded), Words]),
  links: z.array(z.object({ href: Words, rel: Words })).optional(),
  authors: z.array(Words).optional(),
  dc: z.object({ creators: z.array(Words).optional() }).optional(),
})
const Feed = z.object({ items: z.array(Entry).optional(), entries: z.array(Entry).optional() })

async function recordOf(entry: z.infer<typeof Entry>): Promise<RecordItem> {
  const url = entry.link ?? entry.links?.find(({ rel }) => (rel ?? 'alternate') === 'alternate')?.href
  const [title = '', byline] = (entry.title ?? '').split(' -- by ')
  const body = entry.content ?? entry.description ?? entry.summary ?? ''
  return {
    // An address makes a poor file name, and its last part is usually what people know the entry by.
    id: (entry.guid ?? entry.id ?? url)?.replace(/#.*/, '').split('/').findLast(Boolean) ?? null,
    text: /<\/\w+>|<br|&#?\w+;/.test(body) ? await htmlText(body) : body.trim(),
    title: clipped(title, 300) || undefined,
    author: clipped((entry.authors ?? entry.dc?.creators ?? [byline]).join(', '), 300) || undefined,
    date: entry.pubDate ?? entry.published ?? entry.updated,
    url,
  }
}

export const reader: Reader = {
  extensions: ['rss', 'atom'],
  label: 'feed',
  async read(file) {
    const { parseFeed } = await import('feedsmith')
    const { text } = textOf(file, /^<\?xml[^<>]*encoding=["']([\w-]+)/.exec(file.bytes.toString('latin1', 0, 200))?.[1])
    const { items, entries } = Feed.parse(parseFeed(text).feed)
    return { kind: 'records', records: await Promise.all((items ?? entries ?? []).map(recordOf)), notes: [] }
  },
}
