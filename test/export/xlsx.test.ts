import { appendFileSync, readFileSync } from 'node:fs'
import { parse } from 'csv-parse/sync'
import { strFromU8, unzipSync } from 'fflate'
import { readSheet } from 'read-excel-file/node'
import { expect, test } from 'vitest'
import { workbookRoutes } from '../../src/shared/api/workbook'
import { openWinnow, tempFolder } from '../support/fixtures'
import { letter } from '../support/sources'
import { read } from '../support/workspace'

test('the workbook has the scores as numbers and users’ words as text, and an edited one is kept', async () => {
  const { call, run, root } = openWinnow()
  const records = [
    { id: '007', title: '=HYPERLINK("https://example.org","Zoë & co")', text: letter(1) },
    { id: 'b', title: 'Bell\u0007 夜', text: 'We like the night ferry a good deal.' },
    { id: 'c', title: 'Stub', text: 'See attached file(s)' },
  ]
  await run('ferry', [tempFolder({ 'a.json': JSON.stringify(records) })], { options: { until: 'scored' } })
  const { file, rows } = await call(workbookRoutes.scores, { corpus: 'ferry' })
  const [head, ...body] = await readSheet(file, 'Scores')
  const column = (name: string) => body.map((row) => row[head.indexOf(name)])
  const csv: string[][] = parse(read(root, 'corpus/ferry/pipeline/01-scored/scores.csv'), { from: 2 })
  expect(body.slice(0, 2).map((row) => row.slice(0, 4))).toEqual(
    csv.map(([name, novelty, substance, why]) => [name, Number(novelty), Number(substance), why]),
  )
  expect([rows, column('id'), column('status'), column('sum')[2]]).toEqual([
    3,
    ['007', 'b', 'c'],
    ['scored', 'scored', 'stub'],
    null,
  ])
  expect(column('title').slice(0, 2)).toEqual([records[0].title, 'Bell 夜'])
  const sheet = strFromU8(unzipSync(readFileSync(file))['xl/worksheets/sheet1.xml'])
  expect(sheet).toContain('</sheetData><autoFilter ref="A1:Q4"/>')
  expect(sheet).not.toContain('<f>')

  expect(await call(workbookRoutes.scores, { corpus: 'ferry' })).toMatchObject({ file, warnings: [] })
  appendFileSync(file, 'edited')
  expect(await call(workbookRoutes.scores, { corpus: 'ferry' })).toMatchObject({
    file: file.replace('.xlsx', '.new.xlsx'),
    warnings: [{ code: 'output.edited' }],
  })
  expect(read(file).endsWith('edited')).toBe(true)
})
