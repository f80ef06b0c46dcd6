import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { corpusRoutes } from '../../src/shared/api/corpus'
import { deckRoutes } from '../../src/shared/api/deck'
import { memoRoutes } from '../../src/shared/api/memo'
import { reviewRoutes } from '../../src/shared/api/review'
import { scheduleRoutes } from '../../src/shared/api/schedule'
import { scoreRoutes } from '../../src/shared/api/scores'
import { traceRoutes } from '../../src/shared/api/trace'
import { voiceRoutes } from '../../src/shared/api/voice'
import { workspaceRoutes } from '../../src/shared/api/workspace'
import { openWinnow, tempFolder } from '../support/fixtures'
import { PROJECT, read, snapshot } from '../support/workspace'

// The fixture is invented, and was written by the release that made format 1. It is never written again.
const FIXTURE = join(PROJECT, 'test/fixtures/format-1')

test('a format 1 workspace opens whole after a move, and a run keeps all that its user decided', async () => {
  const root = join(tempFolder(), 'Café boîte 2')
  cpSync(FIXTURE, root, { recursive: true })
  const { call, run } = openWinnow({ root })
  const corpus = 'ferry'

  expect((await call(workspaceRoutes.info, {})).settings).toMatchObject({ summaryThreshold: 6, maxSummaries: 4 })
  expect(await call(corpusRoutes.status, { corpus })).toMatchObject({ approved: true, hasReport: true, summarized: 4 })
  const { rows } = await call(scoreRoutes.rows, {
    corpus,
    search: 'guillemot',
    sort: { by: 'rank', reversed: false },
    offset: 0,
    limit: 9,
  })
  expect(rows.map(({ filename }) => filename)).toEqual(['clean-harbor-letter.md'])
  expect((await call(memoRoutes.read, { memo: 'ferry' })).dismissed).toHaveLength(1)
  expect((await call(voiceRoutes.checkText, { text: 'The boat is late.' })).hasProfile).toBe(true)
  expect(await call(scheduleRoutes.list, {})).toMatchObject([{ task: 'scan', corpus }])
  expect((await call(deckRoutes.preview, { deck: 'ferry' })).slides.length).toBeGreaterThan(3)
  for (const file of ['corpus/ferry/corpus-report.md', 'memos/ferry/drafts/v1-draft.md', 'decks/ferry']) {
    expect(new Set((await call(traceRoutes.file, { file })).claims.map(({ status }) => status))).toEqual(
      new Set(['sourced']),
    )
  }
  expect(snapshot(root)).toEqual(snapshot(FIXTURE))

  expect(await run(corpus, [], { options: { deck: true } })).toMatchObject({ status: 'done', items: 13, warnings: [] })
  expect(read(root, 'corpus/ferry/pipeline/01-scored/scores.csv')).toContain('boatmen-letter.txt,5,5,')
  const edited = (await call(reviewRoutes.list, { corpus })).find(
    ({ summary }) => summary.filename === 'boatmen-letter.txt',
  )
  expect(edited).toMatchObject({ verdict: 'keep', summary: { edited: true } })
})
