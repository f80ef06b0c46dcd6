import { expect, test } from 'vitest'
import { sourceRoutes } from '../../../src/shared/api/sources'
import { githubApi, type Issue } from '../../support/source-servers'
import { letter, openFetcher, server } from '../../support/sources'
import { snapshot } from '../../support/workspace'

const env = { GITHUB_TOKEN: 'invented-token' }
const from = ({ url }: { url: string }, target = 'ferry/timetable') => ({
  sources: [{ kind: 'github' as const, target, baseUrl: url }],
})

/** Every tenth is a pull request. */
const tracker = (count: number): Issue[] =>
  Array.from({ length: count }, (_, at) => ({
    number: at + 1,
    body: at === 0 ? null : letter(at),
    updated_at: new Date(Date.parse('2020-01-01T00:00:00Z') + at * 60_000).toISOString().replace('.000', ''),
    ...(at % 10 === 9 && { pull_request: {} }),
  }))

test('issues come without pull requests, page by page, and later only the changed ones', async () => {
  const issues = tracker(230)
  const api = await server(githubApi(issues))
  const { fetch, manifest, raw, root } = openFetcher({ env })
  expect((await fetch(from(api, 'https://github.com/ferry/timetable/issues?q=x'))).result).toMatchObject({
    expected: 207,
    fetched: 207,
    complete: true,
  })
  expect(
    manifest()
      .items.map(({ id }) => Number(id))
      .sort((a, b) => a - b),
  ).toEqual(issues.filter((each) => !each.pull_request).map(({ number }) => number))
  expect(new Set(api.requests.map(({ headers }) => headers.authorization))).toEqual(new Set(['Bearer invented-token']))
  expect(JSON.stringify(snapshot(root))).not.toContain('invented-token')

  issues[4] = { number: 5, body: 'It fails with <T> & more, on every sailing.', updated_at: '2020-03-01T00:00:00Z' }
  issues.push({ number: 231, body: null, updated_at: '2020-03-02T00:00:00Z' })
  api.drain()
  expect((await fetch()).result).toMatchObject({ expected: 208, fetched: 208, added: 1, updated: 1 })
  expect(api.drain()).toEqual(['/repos/ferry/timetable/issues', '/search/issues'])
  expect(raw('5.txt')).toContain('It fails with <T> & more')
  expect(manifest().items).toHaveLength(208)

  await fetch()
  api.drain()
  expect((await fetch()).result).toMatchObject({ fetched: 208, added: 0, complete: true })
  expect(api.requests[0].headers['if-none-match']).toMatch(/^"\w+"$/)
})

test('a spent allowance stops the fetch, which carries on from its page; a wait can be stopped', async () => {
  const api = await server(githubApi(tracker(230)))
  const reset = String(Math.round(Date.now() / 1000) + 1800)
  api.intercept = ({ url }) =>
    url.searchParams.get('after') === '200'
      ? { status: 403, headers: { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': reset } }
      : undefined
  const { fetch, call, winnow, manifest } = openFetcher()
  const waiting = new Promise<string>((resolve) =>
    winnow.subscribe(
      (event) => event.type === 'fetch' && event.state.activity.startsWith('Waiting') && resolve(event.state.activity),
    ),
  )
  const ended = fetch(from(api))
  expect(await waiting).toContain('about 30 min')
  await expect(fetch(from(api))).rejects.toThrow('Another fetch')
  await call(sourceRoutes.cancel, { corpus: 'ferry' })
  expect((await ended).status).toBe('cancelled')
  expect([manifest().items.length, manifest()]).toMatchObject([180, { expected: 207, fetched: 180, complete: false }])

  api.intercept = undefined
  api.drain()
  expect((await fetch()).result).toMatchObject({ fetched: 207, added: 27, complete: true })
  expect(api.drain()).toEqual(['/repositories/77/issues', '/search/issues'])
})

test('the token follows neither a link nor a redirect to another server', async () => {
  const other = await server(githubApi(tracker(3)))
  const api = await server(({ url }) =>
    url.pathname === '/repos/ferry/linked/issues'
      ? {
          body: [{ number: 1, body: letter(1), html_url: 'https://example.org/issues/1' }],
          headers: { link: `<${other.url}/repos/ferry/timetable/issues>; rel="next"` },
        }
      : url.pathname === '/repos/ferry/moved/issues'
        ? { status: 301, headers: { location: `${other.url}/repos/ferry/timetable/issues` } }
        : undefined,
  )
  const { fetch } = openFetcher({ env })
  expect(await fetch(from(api, 'ferry/linked'))).toMatchObject({
    status: 'incomplete',
    result: { expected: null, fetched: 1, failures: [{ code: 'fetch.link' }] },
  })
  expect(other.requests).toEqual([])
  expect((await fetch({ corpus: 'moved', ...from(api, 'ferry/moved') })).result).toMatchObject({
    expected: 3,
    fetched: 3,
  })
  expect(other.requests.map(({ headers }) => headers.authorization)).toEqual([undefined])
  expect((await fetch({ corpus: 'none', ...from(api, 'ferry/none') })).problem).toMatchObject({
    code: 'source.unknown',
  })
})

test('a list that ends short of the announced count is not whole', async () => {
  const api = await server(githubApi(tracker(5)))
  api.intercept = ({ url }) => (url.pathname === '/search/issues' ? { body: { total_count: 9 } } : undefined)
  expect(await openFetcher().fetch(from(api))).toMatchObject({
    status: 'incomplete',
    result: { expected: 9, fetched: 5, failed: 4 },
  })
})
