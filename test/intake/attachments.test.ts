import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { placeOf } from '../../src/shared/pages'
import { openWinnow, tempFolder } from '../support/fixtures'
import { readLines, snapshot } from '../support/workspace'
import { csv, fixture, makePdf, newCorpus, takeInOnce } from './support'

const ID = 'FER-2026-0007-0002'
const table = (comment = 'See attached file(s)') => ({
  'comments.csv': csv([
    ['Document ID', 'Comment'],
    [ID, comment],
    ['FER-2026-0007-0003', 'End the sailing.'],
  ]),
})
const FIRST = { [`${ID}_attachment_1.pdf`]: makePdf(['We counted 90 riders.'], ['Most were nurses.']) }
const SECOND = { [`${ID}/attachment_2.txt`]: 'Fares rose by a fifth.' }

test.each([
  ['together', [{ ...table(), ...FIRST, ...SECOND }]],
  ['the row first', [table(), SECOND, FIRST]],
  ['the files first', [SECOND, FIRST, table()]],
])('a comment and its attachments are one item when dropped %s', async (_, drops) => {
  const { drop, root, paths } = newCorpus()
  for (const files of drops) await drop(files)
  const before = snapshot(root)
  const { items, warnings } = await drop(Object.assign({}, ...drops))
  expect(items).toMatchObject([
    {
      filename: `${ID}.txt`,
      status: 'scored',
      text: 'We counted 90 riders.\n\nMost were nurses.\n\nFares rose by a fifth.',
    },
    { id: 'FER-2026-0007-0003' },
  ])
  expect(placeOf(items[0], items[0].text.indexOf('nurses'))).toEqual({
    attachment: `${ID}_attachment_1.pdf`,
    page: 2,
    ocr: false,
  })
  expect(readFileSync(join(paths.attachments, `${ID}.txt`, `${ID}_attachment_1.pdf`))).toEqual(Object.values(FIRST)[0])
  expect(warnings).toEqual([])
  expect(snapshot(root)).toEqual(before)
})

test('the join follows changes by hand, and outlasts a lost manifest', async () => {
  const { drop, paths } = newCorpus()
  await drop({ ...table('The boat matters to us.'), ...SECOND })
  writeFileSync(join(paths.raw, `${ID}.txt`), 'The boat matters to all of us.')
  expect((await drop()).items[0].text).toBe('The boat matters to all of us.\n\nFares rose by a fifth.')
  rmSync(paths.manifest)
  expect((await drop()).items[0].text).toBe('The boat matters to all of us.\n\nFares rose by a fifth.')
  rmSync(paths.attachments, { recursive: true })
  expect((await drop()).items[0].text).toBe('The boat matters to all of us.')
})

test('a letter that is attached twice, and pasted in as well, counts once', async () => {
  const pasted = 'We ask the board to keep the sailing for one more year.'
  const { items } = await takeInOnce({
    ...table(pasted),
    [`${ID}_attachment_1.docx`]: fixture('letter.docx'),
    [`${ID}_attachment_1.pdf`]: fixture('letter.pdf'),
  })
  expect(items[0].text.match(/4,120|one more year/g)).toEqual(['4,120', 'one more year'])
  expect(items[0].attachments[1].sameAs).toBe(`${ID}_attachment_1.pdf`)
})

test('a scanned attachment is read by OCR, and both the item and the run say so', async () => {
  const { items, warnings } = await takeInOnce({ ...table(), [`${ID}_attachment_1.pdf`]: fixture('scan.pdf') })
  expect(items[0]).toMatchObject({ ocr: true, text: expect.stringContaining('carried 4,120 passengers last winter') })
  expect(warnings).toMatchObject([{ code: 'source.ocr' }])
})

test('the attachments of a deleted item do not pass to another of its name', async () => {
  const { drop, paths } = newCorpus()
  await drop({ ...table(), ...SECOND })
  rmSync(join(paths.raw, `${ID}.txt`))
  expect((await drop(table('Another comment.'))).items[0].text).toBe('Another comment.')
  expect(Object.values(snapshot(paths.leftOut))).toEqual(Object.values(SECOND))
})

test('an attached spreadsheet is evidence, not a table of comments', async () => {
  const { items } = await takeInOnce({ ...table(), [`${ID}_attachment_1.xlsx`]: fixture('survey.xlsx') })
  expect(items).toHaveLength(2)
  expect(items[0].text).toContain('A-2\t2026-04-02\tThe café closes')
})

test('a stub whose attachment is locked is unreadable until an open copy comes', async () => {
  const { drop } = newCorpus()
  await drop(table())
  const { items, warnings } = await drop({ [`${ID}_attachment_1.pdf`]: fixture('locked.pdf') })
  expect(items[0]).toMatchObject({ status: 'unreadable', reason: expect.stringMatching(/attachment_1\.pdf.*password/) })
  expect(warnings).toMatchObject([{ code: 'source.locked' }])
  expect((await drop(FIRST)).items[0].status).toBe('scored')
})

test('files are joined by a column that names them, or by the id of a stub, and never by chance', async () => {
  const { texts } = await takeInOnce({
    't.csv': csv([
      ['id', 'comment', 'Attachment'],
      ['1', 'Letter enclosed.', 'pilots.txt'],
      ['2', 'See attached.', ''],
      ['3', 'Keep the boat.', ''],
    ]),
    'files/pilots.txt': 'From the pilots.',
    'files/2_letter.txt': 'From the nurses.',
    'files/3.md': 'Chapter three.',
  })
  expect(texts).toEqual({
    '1.txt': 'From the pilots.',
    '2.txt': 'From the nurses.',
    '3.txt': 'Keep the boat.',
    '3.md': 'Chapter three.',
  })
})

test('a note that only introduces a missing file is a stub, and one that takes a position is not', async () => {
  const notes = [
    '',
    'Comments of the Pilots Guild',
    'We are pleased to respond to the notice.',
    'We oppose the cut, which would strand our nurses.',
  ]
  const { items } = await takeInOnce({
    't.csv': csv([
      ['id', 'Comment', 'Attachment Files'],
      ...notes.map((note, at) => [`${at}`, note, 'https://example.org/a.pdf,https://example.org/b.pdf']),
    ]),
  })
  expect(items.map(({ status }) => status)).toEqual(['stub', 'stub', 'stub', 'scored'])
  expect(items[0].attachmentUrls).toEqual(['https://example.org/a.pdf', 'https://example.org/b.pdf'])
})

test('in a run, 167 stubs are unread and no form letter, and the one with its PDF is scored', async () => {
  const stubs = Array.from({ length: 167 }, (_, at) => [`FER-2026-0007-${1000 + at}`, 'See attached file(s)'])
  const { run, root } = openWinnow()
  const folder = tempFolder({
    't.csv': csv([['Document ID', 'Comment'], [ID, 'See attached file(s)'], ...stubs]),
    [`${ID}_attachment_1.pdf`]: fixture('letter.pdf'),
  })
  expect(await run('c', [folder], { options: { until: 'scored' } })).toMatchObject({
    status: 'done',
    items: 168,
    scored: 1,
  })
  const [first, ...rest] = readLines(root, 'corpus/c/pipeline/01-scored/details.jsonl')
  expect(first).toMatchObject({ id: ID, status: 'scored' })
  expect(rest).toMatchObject(Array(167).fill({ status: 'stub', group: null, substance: null }))
})
