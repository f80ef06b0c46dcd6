import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { strToU8, zipSync } from 'fflate'
import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import { safeName } from '../../src/main/corpus/intake/names'
import { seededRandom } from '../../src/main/text/random'
import { CANCELLED, ProblemError } from '../../src/shared/problem'
import { tempFolder } from '../support/fixtures'
import { snapshot } from '../support/workspace'
import { fixture, jsonLines, newCorpus, takeInOnce } from './support'

const BINARY = Uint8Array.from({ length: 600 }, (_, at) => (at * 7) % 256)
const zip = (files) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([name, content]) => [
          name,
          typeof content === 'string' ? strToU8(content) : content,
        ]),
      ),
    ),
  )

test('documents in nested folders keep their names and bytes, and clutter is passed over', async () => {
  const { drop, paths, root } = newCorpus()
  const wide = iconv.encode('Zoë\r\nrows.', 'utf-16le', { addBOM: true })
  const files = {
    'in/a.txt': 'One.',
    'in/2025/a.txt': 'Two.',
    'in/2025/b.md': '# Fares\n\nThree.',
    'in/wide.txt': wide,
    'in/.DS_Store': BINARY,
    'in/~$a.docx': BINARY,
  }
  const { texts, items, warnings } = await drop(files)
  expect(texts).toEqual({ 'a.txt': 'Two.', 'a-2.txt': 'One.', 'b.md': '# Fares\n\nThree.', 'wide.txt': 'Zoë\nrows.' })
  expect(items[2]).toMatchObject({ title: 'Fares', origin: { source: 'in/2025/b.md' } })
  expect(readFileSync(join(paths.raw, 'wide.txt'))).toEqual(wide)
  expect(warnings).toEqual([])
  const before = snapshot(root)
  await drop(files)
  expect(snapshot(root)).toEqual(before)
})

test('a binary, a locked and an oversized file are listed with their causes, and the rest go on', async () => {
  const { drop, inbox } = newCorpus()
  mkdirSync(join(inbox, 'in'))
  writeFileSync(join(inbox, 'in/vast.txt'), '')
  truncateSync(join(inbox, 'in/vast.txt'), 501 * 2 ** 20)
  symlinkSync(tempFolder({ 'private.txt': 'Not dropped.' }), join(inbox, 'in/link'))
  const { items, warnings } = await drop({
    'in/a.txt': 'Keep the boat.',
    'in/b.bin': BINARY,
    'in/c.pdf': fixture('locked.pdf'),
  })
  expect(items.map(({ status }) => status)).toEqual(['scored', 'unreadable', 'unreadable', 'unreadable'])
  expect(warnings.map(({ file, code }) => `${file} ${code}`)).toEqual([
    'in/link source.link',
    'in/b.bin source.binary',
    'in/c.pdf source.locked',
    'in/vast.txt source.too-large',
  ])
})

test('a drop with nothing to read is refused, and leaves no corpus', async () => {
  const { drop, paths } = newCorpus()
  await expect(drop({ 'empty/.keep': '' })).rejects.toThrow(/no files to read/)
  await expect(drop({ 'empty.zip': zip({}) })).rejects.toThrow(/no files to read/)
  await expect(drop({ 'in/a.bin': BINARY, 'in/b.bin': BINARY })).rejects.toThrow(/in\/a\.bin.*None of the other/)
  expect(existsSync(paths.folder)).toBe(false)
})

test('files that are placed, edited or removed by hand in 00-raw are followed', async () => {
  const { drop, paths } = newCorpus()
  await drop({ 'a.txt': 'One.', 'b.txt': 'Two.' })
  writeFileSync(join(paths.raw, 'a.txt'), 'One, corrected.')
  writeFileSync(join(paths.raw, 'c.docx'), fixture('letter.docx'))
  rmSync(join(paths.raw, 'b.txt'))
  expect((await drop({ 'a.txt': 'One.' })).texts).toEqual({
    'a.txt': 'One, corrected.',
    'c.docx': expect.stringContaining('4,120 passengers'),
  })
  expect((await drop({ 'a.txt': 'One, anew.' })).texts['a.txt']).toBe('One, anew.')
  expect(Object.values(snapshot(paths.replaced))).toEqual(['One, corrected.'])
})

test('an intake that was stopped is finished by the next run', async () => {
  const files = { 't.jsonl': jsonLines(Array.from({ length: 300 }, (_, id) => ({ id, text: `Answer ${id}` }))) }
  const [stopped, whole] = [newCorpus(), newCorpus()]
  const stop = ({ done }) => {
    if (done >= 200) throw new ProblemError(CANCELLED)
  }
  await expect(stopped.drop(files, {}, stop)).rejects.toThrow(/stopped/)
  await stopped.drop()
  await whole.drop(files)
  expect(snapshot(stopped.root)).toEqual(snapshot(whole.root))
})

test('any name becomes one that every system accepts', () => {
  const random = seededRandom(11)
  const pieces = [
    '..',
    '/',
    '\\',
    '.',
    ' ',
    'con',
    'NUL',
    ':',
    '*',
    '\0',
    '\n',
    'é',
    'e\u0301',
    '😀',
    '\u202e',
    'a'.repeat(90),
    '.txt',
  ]
  for (let round = 0; round < 2000; round++) {
    const name = safeName(
      Array.from({ length: round % 9 }, () => pieces[Math.floor(random() * pieces.length)]).join(''),
    )
    expect(name).not.toMatch(/^$|^[. ]|[. ]$|[\p{Cc}<>:"/\\|?*\u202e]|^(?:con|nul)(?:\.|$)/iu)
    expect(Buffer.byteLength(name)).toBeLessThan(200)
  }
})

test('archives are read like folders, and no name in them leads anywhere', async () => {
  const { texts, items } = await takeInOnce({
    download: zip({
      'a/é.txt': 'One.',
      '../../up.txt': 'Two.',
      '__MACOSX/._a': BINARY,
      'more.zip': zip({ 'letter.docx': fixture('letter.docx') }),
    }),
    't.jsonl.gz': gzipSync(jsonLines([{ id: 'r', text: 'Three.' }])),
  })
  expect(texts).toEqual({
    'é.txt': 'One.',
    'up.txt': 'Two.',
    'r.txt': 'Three.',
    'letter.docx': expect.stringContaining('4,120'),
  })
  expect(items[0].origin.source).toBe('download/more.zip/letter.docx')
})

/** An archive whose index gives each file this size. */
function claiming(size: number, files) {
  const bytes = zip(files)
  for (let at = bytes.indexOf('PK\x01\x02'); at >= 0; at = bytes.indexOf('PK\x01\x02', at + 1))
    bytes.writeUInt32LE(size, at + 24)
  return bytes
}

test.each([
  ['vast.zip', claiming(4e9, { a: 'a', b: 'b', c: 'c' }), /limit of 10 GB/],
  ['large.zip', claiming(1e9, { a: 'a' }), /limit of 500 MB/],
  [
    'vast.docx',
    claiming(1e9, { 'word/document.xml': [new Uint8Array(1e6), { level: 0 }] }),
    /unpacks to more than the limit/,
  ],
  ['untrue.zip', claiming(5, { a: 'a'.repeat(9000) }), /damaged/],
  ['deep.zip', [1, 2, 3, 4, 5].reduce((inner) => zip({ 'in.zip': inner }), 'text'), /inside 4 others/],
  ['cut.zip', zip({ a: 'a'.repeat(900) }).subarray(0, 50), /damaged/],
  ['locked.zip', fixture('locked.zip'), /password/],
])('%s is listed with its cause, and the rest go on', async (name, bytes, cause) => {
  const { items, warnings } = await takeInOnce({ [name]: bytes, 'ok.txt': 'Keep the boat.' })
  expect(items.map(({ status }) => status).sort()).toEqual(['scored', 'unreadable'])
  expect(warnings).toMatchObject([{ file: expect.stringContaining(name), cause: expect.stringMatching(cause) }])
})
