import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { memoRoutes } from '../../src/shared/api/memo'
import { openWinnow, tempFolder } from '../support/fixtures'
import { read, SAMPLE_DOCKET, writeFiles } from '../support/workspace'

test('a memo from a report has its citations as footnotes, its spans beside it, and the user’s edits', async () => {
  const { root, call, run } = openWinnow()
  await run('ferry', [SAMPLE_DOCKET])
  const report = read(root, 'corpus/ferry/corpus-report.md').replace('## Themes', '## What people said (`mine`)')
  writeFiles(root, { 'corpus/ferry/corpus-report.md': report })
  const { memo } = await call(memoRoutes.startFromReport, { corpus: 'ferry' })
  const { versions, corpus, citations } = await call(memoRoutes.read, { memo })
  expect([versions, corpus]).toEqual([['memos/ferry/drafts/v1-draft.md'], 'ferry'])
  const draft = read(root, versions[0])
  const cited = citations.filter(({ cites }) => cites.length > 0)
  expect(cited.length).toBeGreaterThan(5)
  for (const [at, { cites, spans }] of cited.entries()) {
    expect(draft.split('\n').find((line) => line.startsWith(`[^${at + 1}]: `))).toContain(cites[0])
    expect(read(root, spans[0].file).slice(spans[0].start, spans[0].end)).toBe(spans[0].quote)
  }
  expect(draft).toContain('## What people said (`mine`)')
  expect(draft).not.toContain('winnow:')
  expect((await call(memoRoutes.startFromReport, { corpus: 'ferry' })).memo).toBe('ferry-2')
})

const STRUCTURED = `# Night boats

The boat is **late**, _often_.[^1] See [the notice](https://example.org/notice).

## Costs

- Fuel
  - Diesel
- Crew

1. Ask
2. Decide

> Keep it.

| Vessel | Crew |
| ------ | ---- |
| Petrel | 4    |

![A square](pictures/picture-1.png)

[^1]: The harbour log.
`

test('a Word file keeps its headings, lists, table, footnote and picture', async () => {
  const { root, call } = openWinnow()
  const { createCanvas } = await import('@napi-rs/canvas')
  const picture = await createCanvas(8, 8).encode('png')
  const folder = tempFolder({ 'Night Boats.md': STRUCTURED, 'pictures/picture-1.png': picture })
  const { file } = await call(memoRoutes.exportDocx, { file: join(folder, 'Night Boats.md') })
  expect((await call(memoRoutes.startFromFile, { file })).memo).toBe('night-boats')
  expect(read(root, 'memos/night-boats/drafts/v1-draft.md')).toBe(STRUCTURED.replace('_often_', '*often*'))
  expect(readFileSync(join(root, 'memos/night-boats/drafts/pictures/picture-1.png'))).toEqual(picture)
})

test('text in any encoding is imported, and what is no draft is refused by name with nothing left behind', async () => {
  const { root, call } = openWinnow()
  const folder = tempFolder({
    'NOTES.TXT': Buffer.from('Caf\xe9 fares rose.\r\n', 'latin1'),
    'empty.md': ' \n',
    'rows.csv': 'id,comment\n1,Keep the boat\n2,Cut the boat\n',
    'broken.docx': Buffer.from('PK\x03\x04\0\0\0\0broken'),
  })
  for (const name of ['empty.md', 'rows.csv', 'broken.docx', 'absent.md'])
    await expect(call(memoRoutes.startFromFile, { file: join(folder, name) })).rejects.toMatchObject({
      problem: { file: name, code: expect.stringMatching(/^(input|source)\./) },
    })
  await call(memoRoutes.startFromFile, { file: join(folder, 'NOTES.TXT') })
  expect(await call(memoRoutes.list, {})).toEqual(['notes'])
  expect(read(root, 'memos/notes/drafts/v1-draft.md')).toBe('Café fares rose.\n')
})

test('versions sort by number without the fact-check reports, and choices outlast a restart', async () => {
  const { root, call } = openWinnow()
  const { memo } = await call(memoRoutes.startBlank, { title: '../<Con>' })
  writeFiles(join(root, 'memos', memo, 'drafts'), {
    'v10-voiced.md': '',
    'v2-draft.md': '',
    'v2-draft-fact-check.md': '',
  })
  for (const key of ['one', 'two', 'two'])
    await call(memoRoutes.dismiss, { memo, dismissal: { check: 'voice', key, text: key, label: 'Hedging' } })
  await call(memoRoutes.restore, { memo, check: 'voice', key: 'one' })
  const source = join(tempFolder({ 'log.txt': 'The log.' }), 'log.txt')
  await call(memoRoutes.addSources, { memo, inputs: [source, source] })
  await call(memoRoutes.removeSource, { memo, name: 'log.txt' })
  expect(await openWinnow({ root }).call(memoRoutes.read, { memo })).toMatchObject({
    versions: ['v1-draft', 'v2-draft', 'v10-voiced'].map((name) => `memos/con-2/drafts/${name}.md`),
    dismissed: [{ key: 'two' }],
    sources: ['log-2.txt'],
  })
})
