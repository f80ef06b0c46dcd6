import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import { sourceRoutes } from '../../../src/shared/api/sources'
import { rss, serveFiles } from '../../support/source-servers'
import { letter, openFetcher, server } from '../../support/sources'

const item = (number: number) => ({
  guid: `https://example.org/papers/w${number}`,
  title: `Paper ${number}`,
  text: `<p>${letter(number)}</p>`,
})
const from = (...targets: string[]) => ({ sources: targets.map((target) => ({ kind: 'rss' as const, target })) })

test('items that a feed has dropped are kept, and an unchanged feed is not sent again', async () => {
  const files = { '/feed': rss([item(2), item(1)]) }
  const site = await server(serveFiles(files))
  const { fetch, manifest, raw } = openFetcher()
  expect((await fetch(from(`${site.url}/feed`))).result).toMatchObject({ expected: 2, fetched: 2, complete: true })
  expect(raw('w1.txt')).toBe(`${letter(1)}\n`)

  files['/feed'] = rss([
    { guid: 'https://example.org/other/w1', title: 'Only a headline about the harbour', text: '' },
    item(2),
  ])
  expect((await fetch()).result).toMatchObject({ fetched: 3, added: 1, updated: 0 })
  expect(
    manifest()
      .items.map(({ title }) => title)
      .sort(),
  ).toEqual(['Only a headline about the harbour', 'Paper 1', 'Paper 2'])
  expect(raw('w1.txt')).toBe(`${letter(1)}\n`)

  site.drain()
  expect((await fetch()).result).toMatchObject({ fetched: 3, added: 0, complete: true })
  expect(site.requests.map(({ headers }) => 'if-none-match' in headers)).toEqual([true])
})

test('a site’s address leads to its feed: Atom, in Latin-1, over two pages, with an enclosure', async () => {
  const page = (head: string, id: string, more = '') =>
    iconv.encode(
      `<?xml version="1.0" encoding="ISO-8859-1"?><feed xmlns="http://www.w3.org/2005/Atom"><title>Port</title>${head}<entry><id>urn:port:${id}</id><title>Café ${id}</title><author><name>Zoë</name></author><link href="/read/${id}"/>${more}<summary>Le café du port ferme à minuit, ${id}.</summary></entry></feed>`,
      'latin1',
    )
  const site = await server(
    serveFiles({
      '/': '<!doctype html><link rel="alternate" type="application/atom+xml" href="/atom">',
      '/atom': page(
        '<link rel="next" href="/atom2"/>',
        'un',
        '<link rel="enclosure" href="/full.txt"/><link rel="enclosure" href="/talk.mp3"/>',
      ),
      '/atom2': page('', 'deux'),
      '/full.txt': letter(3),
    }),
  )
  const { fetch, manifest, raw } = openFetcher()
  expect((await fetch(from(site.url))).result).toMatchObject({ fetched: 2, attachments: 1, complete: true })
  const { items } = manifest()
  expect(items).toMatchObject([
    { title: 'Café deux', author: 'Zoë', url: `${site.url}/read/deux` },
    { title: 'Café un', attachments: [{}] },
  ])
  expect(raw(items[0].filename)).toBe('Le café du port ferme à minuit, deux.\n')
})

test('one bad feed of several is a gap until it is removed, and half a feed is refused', async () => {
  const whole = rss([item(1), item(2), item(3)])
  const site = await server(
    serveFiles({
      '/good': whole,
      '/page': '<html><p>Hello</p></html>',
      '/half': whole.slice(0, whole.lastIndexOf('<item>')),
    }),
  )
  const { fetch, call, run } = openFetcher()
  const state = await fetch(from(`${site.url}/good`, `${site.url}/page`))
  expect(state).toMatchObject({
    status: 'incomplete',
    result: { fetched: 3, failed: 1, failures: [{ code: 'source.not-a-feed' }] },
  })
  const score = () => run('ferry', [], { options: { until: 'scored' } })
  expect((await score()).warnings).toMatchObject([{ code: 'fetch.partial' }])
  await call(sourceRoutes.remove, { corpus: 'ferry', kind: 'rss', target: `${site.url}/page` })
  expect(await score()).toMatchObject({ items: 3, warnings: [] })
  expect((await fetch({ corpus: 'half', ...from(`${site.url}/half`) })).status).toBe('failed')
})
