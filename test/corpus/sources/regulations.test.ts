import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ListPage, listAll } from '../../../src/main/corpus/sources/regulations-list'
import { sourceRoutes } from '../../../src/shared/api/sources'
import { runCli, startCli } from '../../support/cli'
import { tempFolder } from '../../support/fixtures'
import {
  API_KEY,
  type Comment,
  commentId,
  DOCKET,
  listPage,
  regulationsApi,
  serveFiles,
} from '../../support/source-servers'
import { letter, openFetcher, server } from '../../support/sources'
import { read, snapshot } from '../../support/workspace'

const env = { REGULATIONS_GOV_API_KEY: API_KEY }
const docket = (count: number): Comment[] =>
  Array.from({ length: count }, (_, at) => ({
    id: commentId(at),
    text: letter(at),
    modified: '2026-02-01T10:00:00Z',
    on: at % 2,
  }))
const from = ({ url }: { url: string }, target = DOCKET) => ({
  sources: [{ kind: 'regulations' as const, target, baseUrl: `${url}/v4` }],
})
const details = (paths: string[]) =>
  paths.filter((path) => path.startsWith('/v4/comments/')).map((path) => path.split('/').at(-1))

test('a docket arrives with its attachments joined, and the next fetch asks only for what changed', async () => {
  const files = await server(serveFiles({ '/a/attachment_1.txt': letter(40) }))
  const comments = docket(4)
  comments[0].text = 'First line.<br/>Boats &amp;amp; buses matter to us.'
  comments[1] = { ...comments[1], text: 'See attached file(s)', files: [`${files.url}/a/attachment_1.txt`] }
  const api = await server(regulationsApi(comments))
  const { fetch, raw, manifest, root } = openFetcher({ env })

  const first = await fetch(from(api, `https://www.regulations.gov/document/${DOCKET.toLowerCase()}-0001/comment`))
  expect(first).toMatchObject({
    status: 'done',
    result: { expected: 4, fetched: 4, added: 4, attachments: 1, failed: 0 },
  })
  expect(manifest()).toMatchObject({ expected: 4, fetched: 4, complete: true })
  expect(manifest().items.map(({ id }) => id)).toEqual(comments.map(({ id }) => id))
  expect(raw(`${commentId(0)}.txt`)).toBe('First line.\nBoats & buses matter to us.\n')
  expect(raw(`.text/${commentId(1)}.txt.txt`)).toContain(letter(40))
  expect(files.requests.map(({ headers }) => headers['x-api-key'])).toEqual([undefined])
  expect(JSON.stringify(snapshot(root))).not.toContain(API_KEY)

  const before = raw('manifest.json')
  api.drain()
  expect((await fetch()).result).toMatchObject({ fetched: 4, added: 0, updated: 0 })
  expect([details(api.drain()), raw('manifest.json'), files.requests.length]).toEqual([[], before, 1])

  comments.push({ id: commentId(9), text: null, modified: '2026-02-03T10:00:00Z' })
  comments[2] = { ...comments[2], withdrawn: true, modified: '2026-02-04T10:00:00Z' }
  expect((await fetch()).result).toMatchObject({ expected: 5, fetched: 5, added: 1, updated: 1 })
  expect(details(api.drain()).sort()).toEqual([commentId(2), commentId(9)])
  expect(manifest().items.map(({ withdrawn }) => withdrawn)).toEqual([undefined, undefined, true, undefined, undefined])
})

test('half a docket says so in the manifest, the run and the report, until the rest is fetched', async () => {
  const api = await server(regulationsApi(docket(12)))
  let allowance = 7
  api.intercept = ({ url }) =>
    url.pathname.startsWith('/v4/comments/') && allowance-- <= 0
      ? { status: 429, headers: { 'retry-after': '3400' } }
      : undefined
  const { fetch, run, manifest, root } = openFetcher({ env })

  const half = await fetch({ ...from(api), maxWaitMinutes: 1 })
  expect(half).toMatchObject({
    status: 'incomplete',
    result: { expected: 12, fetched: 7, failed: 5, failures: [{ code: 'fetch.rate-limit' }] },
  })
  expect(manifest()).toMatchObject({ expected: 12, fetched: 7, complete: false })
  const gap = 'announced 12 comments, of which 7 were fetched'
  expect((await run('ferry')).warnings).toMatchObject([{ code: 'fetch.partial', cause: expect.stringContaining(gap) }])
  expect(read(root, 'corpus/ferry/corpus-report.md')).toContain(gap)

  allowance = 99
  api.drain()
  expect((await fetch()).result).toMatchObject({ fetched: 12, added: 5, complete: true })
  expect(details(api.drain())).toHaveLength(5)
  expect(await run('ferry')).toMatchObject({ items: 12, warnings: [] })
  expect(read(root, 'corpus/ferry/corpus-report.md')).not.toContain('incomplete')
})

test('a short rate limit, a failing server and a broken connection are ridden out; a lost comment or file is counted', async () => {
  const files: Record<string, string> = { '/b/attachment_1.pdf': '<!DOCTYPE html><title>Sign in</title>' }
  const host = await server(serveFiles(files))
  const comments = docket(4)
  comments[3].files = [`${host.url}/a/attachment_1.txt`]
  comments[0].files = [`${host.url}/b/attachment_1.pdf`]
  const api = await server(regulationsApi(comments))
  const faults = [
    { status: 429, headers: { 'retry-after': '0' } },
    { status: 503, headers: { 'retry-after': '0' } },
    { body: '{"data": []}', cut: true },
  ]
  api.intercept = ({ url }) =>
    url.pathname.endsWith(commentId(1))
      ? { status: 404 }
      : url.pathname.endsWith(commentId(2))
        ? faults.shift()
        : undefined
  const { fetch, raw } = openFetcher({ env })

  const { result } = await fetch(from(api))
  expect(result).toMatchObject({
    expected: 4,
    fetched: 3,
    failed: 3,
    complete: false,
    sources: [{ missingAttachments: 2 }],
  })
  expect(result?.failures.map(({ file }) => file)).toEqual([
    commentId(1),
    `${commentId(0)}_attachment_1.pdf`,
    `${commentId(3)}_attachment_1.txt`,
  ])
  expect(raw(`${commentId(2)}.txt`)).toContain(letter(2))

  files['/a/attachment_1.txt'] = letter(41)
  api.drain()
  expect((await fetch()).result).toMatchObject({ attachments: 1, failed: 2 })
  expect(details(api.drain())).toEqual([commentId(1)])
  expect(raw(`.text/${commentId(3)}.txt.txt`)).toContain(letter(41))
})

test('a killed fetch cannot pass for a whole one, and costs no call twice', async () => {
  const api = await server(regulationsApi(docket(10)))
  const root = tempFolder()
  const options = { env: { ...env, WINNOW_CONFIG_DIR: tempFolder() } }
  const command = [
    'fetch',
    'regulations',
    DOCKET,
    '--name',
    'ferry',
    '--base-url',
    api.url,
    '--workspace',
    root,
    '--json',
  ]
  const doomed = startCli(command, options)
  let calls = 0
  api.intercept = async ({ url }) => {
    if (!url.pathname.startsWith('/v4/comments/') || ++calls !== 7) return undefined
    doomed.child.kill('SIGKILL')
    await doomed.ended
  }
  await doomed.ended
  const run = await openFetcher({ root }).run('ferry', [], { options: { until: 'scored' } })
  expect(run).toMatchObject({
    items: 6,
    warnings: [{ cause: expect.stringContaining('10 comments, of which 6 were') }],
  })

  api.drain()
  const resumed = await runCli(command, options)
  expect([resumed.code, resumed.json()]).toMatchObject([0, { corpus: 'ferry', expected: 10, fetched: 10, failed: 0 }])
  expect(details(api.drain())).toHaveLength(4)
})

test('a wrong key or docket is named, and leaves no corpus behind', async () => {
  const api = await server(regulationsApi(docket(1)))
  const wrong = openFetcher({ env: { REGULATIONS_GOV_API_KEY: 'mistyped' } })
  expect((await wrong.fetch(from(api))).problem).toMatchObject({ code: 'usage.source-key' })
  const { fetch, root } = openFetcher({ env })
  expect((await fetch(from(api, 'FERRY-1999-0001'))).problem).toMatchObject({
    code: 'source.unknown',
    file: 'FERRY-1999-0001',
  })
  expect([wrong.root, root].filter((each) => existsSync(join(each, 'corpus')))).toEqual([])
})

test('an address that is only saved in a workspace gets no key on another computer', async () => {
  const api = await server(regulationsApi(docket(1)))
  const mine = openFetcher({ env })
  await mine.fetch(from(api))
  api.drain()
  await openFetcher({ root: mine.root, env }).fetch()
  expect(new Set(api.requests.map(({ headers }) => headers['x-api-key']))).toEqual(new Set(['DEMO_KEY']))
})

test('stubs of a bulk download come with an offer, and are scored once it is taken up', async () => {
  const host = await server(serveFiles({ '/1/attachment_1.txt': letter(1), '/2/attachment_1.txt': letter(2) }))
  const rows = [1, 2, 3].map(
    (at) => `${commentId(at)},Public Submission,See attached file(s),${host.url}/${at}/attachment_1.txt`,
  )
  const csv = [
    'Document ID,Document Type,Comment,Attachment Files',
    ...rows,
    `${commentId(4)},Public Submission,"${letter(4)}",`,
  ].join('\n')
  const { call, run, fetch, root } = openFetcher({ env })
  const score = (inputs: string[]) => run('ferry', inputs, { options: { until: 'scored' } })
  expect(await score([tempFolder({ 'bulk.csv': csv })])).toMatchObject({
    items: 4,
    scored: 1,
    warnings: [{ next: expect.stringContaining('winnow fetch attachments --name ferry') }],
  })
  expect(await call(sourceRoutes.linkedAttachments, { corpus: 'ferry' })).toEqual({
    items: 3,
    stubs: 3,
    files: 3,
    hosts: [new URL(host.url).host],
  })

  const { code, json } = await runCli(['fetch', 'attachments', '--workspace', root, '--json'], { env })
  expect([code, json()]).toMatchObject([1, { expected: 3, fetched: 2, failed: 1 }])
  expect(host.requests.some(({ headers }) => JSON.stringify(headers).includes(API_KEY))).toBe(false)
  expect(await score([])).toMatchObject({ items: 4, scored: 3 })
  expect(await call(sourceRoutes.linkedAttachments, { corpus: 'ferry' })).toMatchObject({ stubs: 1, files: 1 })

  const api = await server(regulationsApi(docket(5)))
  expect((await fetch(from(api))).result).toMatchObject({ expected: 5, fetched: 5, added: 1 })
  expect(details(api.drain())).toEqual([commentId(0)])
  expect(
    readdirSync(join(root, 'corpus/ferry/pipeline/00-raw')).filter((name) => name.startsWith(DOCKET)),
  ).toHaveLength(5)
})

test.each([
  ['in summer', 11_000, (at: number) => Date.parse('2026-07-01T00:00:00Z') + Math.floor(at / 7) * 1000, 11_000],
  ['across the hour that autumn repeats', 9000, (at: number) => Date.parse('2026-11-01T04:00:00Z') + at * 1000, 9000],
  [
    'with 7,000 in one second',
    7300,
    (at: number) => Date.parse('2026-01-01T00:00:00Z') + Math.max(0, at - 7000) * 1000,
    7300,
  ],
  ['with more in one second than the API can show', 10_400, () => Date.parse('2026-01-01T00:00:00Z'), 10_000],
])('a list is read past 5,000 %s', async (_name, count, timeOf, reachable) => {
  const entries = Array.from({ length: count }, (_, at) => ({
    id: String(at).padStart(6, '0'),
    modified: new Date(timeOf(at)).toISOString(),
  }))
  const listed = await listAll(async (query) => ListPage.parse(listPage(new URLSearchParams(query), entries).body))
  expect([listed.total, listed.entries.length]).toEqual([count, reachable])
})
