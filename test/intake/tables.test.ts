import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import { previewTables } from '../../src/main/corpus/intake/preview'
import { seededRandom } from '../../src/main/text/random'
import { tempFolder } from '../support/fixtures'
import { csv, fixture, jsonLines, newCorpus, readAs, takeInOnce } from './support'

const ROWS = [
  ['A-1', 'The café’s “last boat” is full; keep it, please.'],
  ['A-2', 'Two lines\nof text about the fares here.'],
  ['A-3', 'Nurses cannot get home any other way.'],
]
const TABLE = [['id', 'comment'], ...ROWS]
const RECORDS = ROWS.map(([id, comment]) => ({ id, comment }))
const pairs = ({ records }) => records.map(({ id, text }) => [id, text])

test.each(
  Object.entries({
    'plain.csv': csv(TABLE),
    'marked.CSV': `\ufeff${csv(TABLE, ',', '\r\n')}`,
    'semicolons.csv': `sep=;\n${csv(TABLE, ';')}`,
    'tabs.tsv': csv(TABLE, '\t', '\r'),
    'unicode-text.txt': iconv.encode(csv(TABLE, '\t'), 'utf-16le', { addBOM: true }),
    'not-really.xls': csv(TABLE, '\t'),
    'western.csv': iconv.encode(csv(TABLE), 'windows-1252'),
    'mangled.csv': iconv.decode(Buffer.from(csv(TABLE).replace('”', '&rdquo;')), 'windows-1252'),
    'titled.csv': csv([['Invented export'], [], ['', ''], TABLE[0], ROWS[0], [], ...ROWS.slice(1)]),
    'totalled.csv': csv([...TABLE, ['Total', '3']]),
    'fenced.csv': `\`\`\`csv\n${csv(TABLE)}\`\`\`\n`,
    'qualtrics.csv': csv([
      TABLE[0],
      ['Response ID', 'What do you think of it?'],
      ['{"ImportId":"_recordId"}', '{"ImportId":"QID1"}'],
      ...ROWS,
    ]),
    'padded.jsonl': jsonLines(ROWS.map(([id, text]) => ({ id, text: `\x1b[32m${text}\x1b[0m\0` }))).replace(
      /\n$/,
      ',\n',
    ),
    'odd-names.csv': csv([['Town', 'Was sagen Sie?', 'Vorgang'], ...ROWS.map(([id, text]) => ['North End', text, id])]),
    'array.json': JSON.stringify(RECORDS, null, 1),
    'one-a-line.json': `[\n${RECORDS.map((record) => JSON.stringify(record)).join(',\n')}\n]`,
    'wrapped.json': JSON.stringify({ total: 3, results: RECORDS }),
    'keyed.json': JSON.stringify(Object.fromEntries(ROWS.map(([id, comment]) => [id, { comment }]))),
    'pages.json': JSON.stringify(RECORDS.slice(0, 2)) + JSON.stringify(RECORDS.slice(2)),
    'lines.jsonl': jsonLines(RECORDS),
    'lines.txt': jsonLines(RECORDS),
    'mixed.jsonl': jsonLines([...RECORDS.slice(0, 2), { id: 'A-3', body: ROWS[2][1] }]),
  }),
)('%s gives the same rows', async (name, content) => {
  expect(pairs(await readAs(name, content))).toEqual(ROWS)
})

test('any table comes back cell for cell, whatever its separator, line ends and encoding', async () => {
  const random = seededRandom(3)
  const pick = (choices) => choices[Math.floor(random() * choices.length)]
  const pieces = [
    'ferry',
    'a,b',
    'x;y',
    '"so"',
    'line\nbreak',
    'tab\there',
    '=1+1',
    '|',
    'Łódź',
    '夜船',
    '😀',
    '1 < 2',
    "it's",
  ]
  for (let round = 0; round < 60; round++) {
    const rows = Array.from({ length: 1 + round }, (_, at) => [
      `R${at}`,
      Array.from({ length: 6 }, () => pick(pieces)).join(' '),
    ])
    const text = csv([['Document ID', 'Comment'], ...rows], pick([',', ';', '\t', '|']), pick(['\n', '\r\n', '\r']))
    expect(
      pairs(await readAs('t.csv', iconv.encode(text, pick(['utf-8', 'utf-16le', 'utf-16be']), { addBOM: true }))),
    ).toEqual(rows)
    expect(pairs(await readAs('t.jsonl', jsonLines(rows.map(([id, text]) => ({ id, text })))))).toEqual(rows)
  }
})

test('old encodings are read, and a guess is owned up to', async () => {
  const russian = 'Ночной паром нужен врачам и медсёстрам, которые работают в больнице на другом берегу.'
  const { texts, warnings } = await takeInOnce({
    'ru.csv': iconv.encode(
      csv([
        ['id', 'text'],
        ['r', russian],
      ]),
      'windows-1251',
    ),
    'pasted.csv': Buffer.concat([
      Buffer.from('id,text\nu,Łódź has a pier\n'),
      Buffer.from('w,The caf\xe9 is shut\n', 'latin1'),
    ]),
  })
  expect(texts).toEqual({ 'r.txt': russian, 'u.txt': 'Łódź has a pier', 'w.txt': 'The café is shut' })
  expect(warnings).toMatchObject([{ file: 'ru.csv', cause: expect.stringContaining('windows-1251') }])
})

test('a long number as an id keeps every digit', async () => {
  expect(pairs(await readAs('t.json', '[{"id": 1234567890123456789, "text": "Keep it."}]'))).toEqual([
    ['1234567890123456789', 'Keep it.'],
  ])
})

test('a workbook is a table, under its title', async () => {
  const reading = await readAs('survey.xlsx', fixture('survey.xlsx'))
  expect(pairs(reading)).toEqual([
    ['9007199254740', 'Keep the night boat running through the winter.'],
    ['A-2', 'The café closes too early for the last crossing.'],
  ])
})

test('ids that repeat, are missing or are no safe name lose no row', async () => {
  const ids = ['7', '7', '', '../../up', 'CON', 'a/b', 'Case', 'case', '=cmd', 'x'.repeat(400)]
  const { items, warnings } = await takeInOnce({
    't.csv': csv([['id', 'text'], ...ids.map((id, at) => [id, `Answer number ${at}`])]),
  })
  expect(items.map(({ text }) => text).sort()).toEqual(ids.map((_, at) => `Answer number ${at}`))
  expect(items.map(({ filename }) => filename)).toEqual(
    expect.arrayContaining(['7.txt', '7-2.txt', '3.txt', '_CON.txt', 'a_b.txt', 'case-2.txt']),
  )
  expect(warnings).toMatchObject([{ code: 'source.repeated-id' }])
})

test('answers that say nothing are empty, and the rest are not', async () => {
  const answers = [
    null,
    '-',
    'Not Provided',
    '   ',
    'No.',
    'Keep it',
    'We are very attached to the night boat.',
    '反对',
    'Fares are too high.',
  ]
  const { items } = await takeInOnce({ 't.json': JSON.stringify(answers.map((comment, id) => ({ id, comment }))) })
  expect(items.map(({ status }) => status)).toEqual([...Array(4).fill('empty'), ...Array(5).fill('scored')])
})

test("the agency's notice and a withdrawn comment are not scored", async () => {
  const { items, leftOut, warnings } = await takeInOnce({
    'bulk.csv': csv([
      ['Document ID', 'Document Type', 'Is Withdrawn?', 'Title', 'Comment'],
      [
        'FER-2026-0007-0001',
        'Notice',
        'false',
        'A proposal to end the night sailing from the north pier',
        'We propose to end it.',
      ],
      ['FER-2026-0007-0002', 'Public Submission', 'true', 'Comment on FER-2026-0007-0001', 'I take this back.'],
      ['FER-2026-0007-0003', 'Public Submission', 'false', 'Comment on FER-2026-0007-0001', 'Keep it.'],
    ]),
    'FER-2026-0007-0001_content.htm': '<html><p>We propose to end it.',
  })
  expect(items).toMatchObject([
    { text: '', reason: 'It was withdrawn.' },
    { id: 'FER-2026-0007-0003', status: 'scored' },
  ])
  expect(leftOut).toMatchObject([{ id: 'FER-2026-0007-0001' }])
  expect(warnings).toMatchObject([{ code: 'source.left-out', file: 'bulk.csv' }])
})

const LIST = csv([
  ['Docket ID', 'Docket Title'],
  ['FER-2026-0007', 'Night ferry'],
  [],
  [],
  ['Document Title', 'Document Type', 'Attachment Count', 'Organization', 'Document ID', 'Abstract'],
  ['Comment from Ann Made Up', 'PUBLIC SUBMISSIONS', 'N/A', 'Pilots', 'FER-2026-0007-0002', 'N/A'],
  ['Comment from Bob Made Up', 'PUBLIC SUBMISSIONS', '1', 'N/A', 'FER-2026-0007-0003', 'N/A'],
])
const TEXTS = 'Document ID,Text Comment\nFER-2026-0007-0002,Keep the boat.\n'

test('an export without text is joined to the file that has it', async () => {
  const joined = [
    { text: 'Keep the boat.', author: 'Pilots', title: 'Comment from Ann Made Up' },
    { id: 'FER-2026-0007-0003', status: 'stub' },
  ]
  expect((await takeInOnce({ 'a.csv': LIST, 'b.csv': TEXTS })).items).toMatchObject(joined)
  expect((await takeInOnce({ 'a.csv': LIST, 'b.csv': TEXTS }, { textColumn: 'Text Comment' })).items).toMatchObject(
    joined,
  )
  const { drop } = newCorpus()
  await expect(drop({ 'a.csv': LIST })).rejects.toThrow(/a\.csv: No column holds text.*together with the file/)
  await drop({ 'b.csv': TEXTS })
  expect((await drop({ 'a.csv': LIST })).items).toMatchObject(joined)
  const { items } = await drop({ 'c.csv': 'Document ID,Text Comment\nFER-2026-0007-0003,End the boat.\n' })
  expect(items).toMatchObject([joined[0], { text: 'End the boat.', title: 'Comment from Bob Made Up' }])
})

const answer = (number, comment, included = []) => ({
  data: {
    id: `FER-2026-0007-000${number}`,
    attributes: {
      comment,
      documentType: 'Public Submission',
      withdrawn: false,
      title: 'Remarks of the north pier pilots on the night sailing',
    },
  },
  included: included.map((fileUrl) => ({ id: 'f', attributes: { fileFormats: [{ fileUrl }] } })),
})

test('answers of the regulations.gov API give clean text and keep the addresses of attachments', async () => {
  const urls = ['https://example.org/a/attachment_1.pdf', 'https://example.org/a/attachment_2.pdf']
  const { items } = await takeInOnce({
    'lines.jsonl': jsonLines([answer(1, 'Fares &amp;amp; times<br/>don&#39;t fit'), answer(2, 'See attached', urls)]),
    'one.json': JSON.stringify(answer(3, null, urls), null, 2),
  })
  expect(items).toMatchObject([
    { text: "Fares & times\ndon't fit" },
    { status: 'stub', attachmentUrls: urls },
    { id: 'FER-2026-0007-0003', status: 'stub', attachmentUrls: urls },
  ])
})

test('a comment is one item in two exports, and a later export updates it', async () => {
  const { drop } = newCorpus()
  expect(
    (await drop({ 'api.json': JSON.stringify(answer(2, 'Keep the<br/>boat.')), 'b.csv': TEXTS })).items,
  ).toHaveLength(1)
  const { texts, warnings } = await drop({ 'later.json': JSON.stringify(answer(2, 'Keep both boats.')) })
  expect(texts).toEqual({ 'FER-2026-0007-0002.txt': 'Keep both boats.' })
  expect(warnings).toMatchObject([{ code: 'source.replaced' }])
})

test('issues go by their numbers, keep their code, and leave pull requests out', async () => {
  const issue = (number, more) => ({
    id: 900 + number,
    number,
    html_url: `https://example.org/o/r/issues/${number}`,
    title: 'The parser fails on every file that has a break',
    user: { login: 'user-1' },
    comments: 2,
    ...more,
  })
  const { items, leftOut } = await takeInOnce({
    'issues.json': JSON.stringify([
      issue(1, { body: '`<br>` &amp;' }),
      issue(2, { body: null }),
      issue(3, { body: 'Fix', pull_request: { url: 'u' } }),
    ]),
  })
  expect(items).toMatchObject([
    { id: '1', text: '`<br>` &amp;', author: 'user-1' },
    { id: '2', status: 'empty' },
  ])
  expect(leftOut).toMatchObject([{ id: '3' }])
})

test('the guess is shown, says what it passed over, and can be changed', async () => {
  const liked = 'The crew are kind and the boat is nearly always on time.'
  const files = {
    't.csv': csv([
      ['Ref', 'Liked', 'Disliked'],
      ['r1', `${liked} Truly.`, liked],
    ]),
  }
  const [table] = await previewTables({ root: tempFolder(), inputs: [tempFolder(files)] })
  expect(table).toMatchObject({ textColumn: 'Liked', idColumn: 'Ref', rows: [['r1', `${liked} Truly.`, liked]] })
  expect((await takeInOnce(files)).warnings[0].cause).toContain('more in "Disliked"')
  expect(
    (await takeInOnce(files, { tables: { [table.shape]: { textColumn: 'Disliked', idColumn: '' } } })).texts,
  ).toEqual({ '1.txt': liked })
  await expect(takeInOnce(files, { textColumn: 'Loved' })).rejects.toThrow(
    'There is no column "Loved". The columns are: Ref, Liked, Disliked.',
  )
})

test('a broken line is named and the rest are read; a broken table is refused', async () => {
  const { items, warnings } = await takeInOnce({ 't.jsonl': `${jsonLines(RECORDS)}{"id": "A-4", "comm` })
  expect(items).toHaveLength(3)
  expect(warnings[0].cause).toMatch(/left out: 4\./)
  await expect(readAs('t.csv', 'id,text\n1,"never closed')).rejects.toThrow(/row 2/)
  await expect(readAs('t.json', '[\n{"id": 1,}\n]')).rejects.toThrow(/line 2/)
  await expect(readAs('t.json', '[\n{"id": 1},\n]')).rejects.toThrow(/line 3/)
  await expect(readAs('t.csv', 'id,text\n')).rejects.toThrow(/no rows/)
  await expect(readAs('t.jsonl', '{"text":"a"}\n'.repeat(1_000_001))).rejects.toThrow(/limit of 1,000,000 rows/)
})
