import { expect, test } from 'vitest'
import { API_KEY, commentId, DOCKET, regulationsApi } from '../../support/source-servers'
import { letter, openFetcher, server } from '../../support/sources'

test('a docket of 5,300 comments arrives whole through a rate limit, with one call a comment', async () => {
  const comments = Array.from({ length: 5300 }, (_, at) => ({
    id: commentId(at),
    text: letter(at),
    modified: new Date(Date.UTC(2026, 6, 1, 0, at)).toISOString(),
  }))
  const api = await server(regulationsApi(comments))
  api.intercept = () =>
    api.requests.length % 1000 === 0 ? { status: 429, headers: { 'retry-after': '1' } } : undefined
  const { fetch, manifest } = openFetcher({ env: { REGULATIONS_GOV_API_KEY: API_KEY } })
  const { result } = await fetch({ sources: [{ kind: 'regulations', target: DOCKET, baseUrl: `${api.url}/v4` }] })
  expect(result).toMatchObject({ expected: 5300, fetched: 5300, failed: 0 })
  expect(manifest().items).toHaveLength(5300)
  // One list of documents, 22 pages for the first document, one for the second, and five refusals.
  expect(api.drain()).toHaveLength(5300 + 24 + 5)
  await fetch()
  expect(api.drain()).toHaveLength(24)
})
