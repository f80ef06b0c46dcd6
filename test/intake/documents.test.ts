import { strToU8, zipSync } from 'fflate'
import iconv from 'iconv-lite'
import PptxGenJS from 'pptxgenjs'
import { expect, test } from 'vitest'
import { seededRandom } from '../../src/main/text/random'
import { fixture, makeMail, makePdf, readAs } from './support'

const PARAGRAPH =
  'The “night boat” carried 4,120 passengers last winter, and the café by the pier in Łódź Street takes £310 a night from them, which is more than it takes by day.'
const LAST = 'We ask the board to keep the sailing for one more year.'

test.each(['pdf', 'docx', 'doc', 'rtf', 'odt'])(
  'a letter saved as %s reads the same under any name',
  async (format) => {
    const reading = await readAs(`letter.${format}`, fixture(`letter.${format}`))
    expect(reading.text).toContain(PARAGRAPH)
    expect(reading.text).toMatch(/January\s1,380/)
    expect(reading.text).toContain('Counted at the gangway by the mate.')
    expect(reading.text).toContain(LAST)
    expect(reading.text).not.toMatch(/letterhead|Page \d/)
    expect(reading.ocr).toBeUndefined()
    for (const name of ['letter', 'letter.txt', 'LETTER.DOC', 'letter.csv'])
      expect(await readAs(name, fixture(`letter.${format}`))).toEqual(reading)
  },
)

test('a PDF keeps sentences whole across lines, footnotes and pages', async () => {
  const furniture = (page) => [
    { text: `Guild of Pilots, page ${page}`, y: 40 },
    { text: `${page}`, x: 300, y: 760 },
  ]
  const { text, pages } = await readAs(
    'a.pdf',
    makePdf(
      [
        'Passenger counts',
        '',
        'Each passenger pays a cost-based fare, and each pas-',
        'senger on the last boat pays a dearer and less cost-',
        'based one, which came to 40',
        { text: '1', x: 234, y: 166, size: 6 },
        { text: '', y: 182 },
        'The board says that the boat runs nearly empty, but',
        'its own count was made in the one week of the year',
        { text: '1', y: 697, size: 5 },
        { text: 'Our own survey.', x: 78, y: 700, size: 8 },
        ...furniture(1),
      ],
      ['when the pier was shut.', ...furniture(2)],
    ),
  )
  expect(text.split('\n\n')).toEqual([
    'Passenger counts',
    'Each passenger pays a cost-based fare, and each passenger on the last boat pays a dearer and less cost-based one, which came to 40[1]',
    '[1] Our own survey.',
    'The board says that the boat runs nearly empty, but its own count was made in the one week of the year when the pier was shut.',
  ])
  expect(pages).toEqual([0, text.indexOf('when the pier')])
})

test('any wrapped text comes back from a PDF with its paragraphs and page starts', async () => {
  const random = seededRandom(7)
  const upTo = (limit) => Math.floor(random() * limit)
  const word = () => Array.from({ length: 2 + upTo(8) }, () => 'abcdefghklmnprstu'[upTo(17)]).join('')
  for (let round = 0; round < 15; round++) {
    const paragraphs = Array.from(
      { length: 3 + upTo(8) },
      () => `The ${Array.from({ length: 20 + upTo(150) }, word).join(' ')}.`,
    )
    const lines = paragraphs.flatMap((paragraph) => [
      ...paragraph.match(new RegExp(`\\S.{0,${45 + round * 2}}(?= |$)`, 'g')),
      '',
    ])
    const printed = Array.from({ length: Math.ceil((lines.length - 1) / 30) }, (_, at) =>
      lines.slice(at * 30, at * 30 + 30),
    )
    const { text, pages } = await readAs('a.pdf', makePdf(...printed))
    expect(text).toBe(paragraphs.join('\n\n'))
    expect(printed.map((page, at) => text.startsWith(page.find(Boolean), pages[at]))).not.toContain(false)
  }
})

test.each(['scan.tif', 'sideways.png'])('%s is read by OCR, and says so', async (name) => {
  const { text, ocr, pages } = await readAs(name, fixture(name))
  expect(ocr).toBe(true)
  expect(text).toContain('carried 4,120 passengers last winter')
  if (name === 'scan.tif') expect(text.slice(pages[1])).toBe(LAST)
})

test('a web page gives what its reader sees, in the encoding that it declares', async () => {
  const html =
    '<!DOCTYPE html><meta charset="iso-8859-2"><title>Prom &amp; port</title><style>p{}</style><nav>Home</nav><h1>Łódź</h1><p>One\nline<br>two <a href="/x">here</a></p><script>x()</script><table><tr><td>May<td>12</table><ul><li>Fares</ul>'
  expect(await readAs('saved.doc', iconv.encode(html, 'iso-8859-2'))).toMatchObject({
    title: 'Prom & port',
    text: 'Łódź\n\nOne line\ntwo here\n\nMay\t12\n\n- Fares',
    guessedEncoding: undefined,
  })
})

test('RTF follows the code page of each font, and leaves out what is hidden', async () => {
  const rtf = String.raw`{\rtf1\ansi\ansicpg1252{\fonttbl{\f0 Arial;}{\f1\fcharset204 Arial;}}{\*\generator X;}caf\'e9 {\f1\'e4\'e0} {\v secret}\u-10179?\u-8704? \{1\}{\pict\bin3 }}}}\par end}`
  expect((await readAs('a.rtf', rtf)).text).toBe('café да 😀 {1}\n\nend')
})

test('slides are read in order, one to a page', async () => {
  const deck = new PptxGenJS()
  for (let number = 1; number <= 11; number++) deck.addSlide().addText(`Fares & times ${number}`, {})
  const { text, pages } = await readAs('a.pptx', await deck.write({ outputType: 'nodebuffer' }))
  expect(text.slice(pages[1], pages[2])).toBe('Fares & times 2\n\n')
  expect(text.slice(pages[10])).toBe('Fares & times 11')
})

test('an e-mail is one text with its attachments, less the message that it answers', async () => {
  const body =
    'Our count is attached. It shows that the boat is full on most Fridays in summer.\n\nOn 1 April, the board wrote:\n> Tell us what you think.'
  const mail = await readAs(
    'a.eml',
    makeMail({ body, files: { 'count.pdf': makePdf(['We counted 90.']), 'secret.pdf': fixture('locked.pdf') } }),
  )
  expect(mail).toMatchObject({
    title: 'Night boat',
    author: 'Renée Invented',
    text: `${body.split('\n')[0]}\n\nWe counted 90.`,
  })
  expect(mail.notes).toEqual([expect.stringMatching(/secret\.pdf.*password/)])
})

test('an e-mail that an editor saved again is still read', async () => {
  const mail = 'From: a@example.org\nSubject: Hours\nContent-Type: text/plain; charset=utf-8\n\nThe café is shut.\n'
  for (const saved of [
    `\ufeff${mail}`,
    iconv.encode(mail, 'utf-16'),
    iconv.encode(mail, 'windows-1252'),
    mail.replaceAll('\n', '\r'),
  ])
    expect(await readAs('a.eml', saved)).toMatchObject({ title: 'Hours', text: 'The café is shut.' })
})

test('a mailbox gives one record for each message', async () => {
  const plain =
    'From: b@example.org\nSubject: Two\nContent-Type: text/plain; charset=iso-8859-1\n\nThe caf\xe9.\n\n>From here it is far.\n\nFrom 9:30 on it is shut.\n'
  const box = [makeMail({ type: 'text/html', body: '<p>Keep <b>it</b>.</p>' }), plain]
    .map((mail) => `From a@example.org Wed Apr  1 10:00:00 2026\n${mail}\n`)
    .join('')
  expect((await readAs('Inbox', Buffer.from(box, 'latin1'))).records).toMatchObject([
    { id: 'a1@example.org', text: 'Keep it.' },
    { id: null, title: 'Two', text: 'The café.\n\nFrom here it is far.\n\nFrom 9:30 on it is shut.' },
  ])
})

test('a saved feed gives one record for each entry', async () => {
  const rss =
    '<?xml version="1.0"?><rss version="2.0"><channel><title>T</title><item><title>Tides -- by A. Invented</title><link>https://example.org/p/w1#rss</link><description>&lt;p&gt;Tides rise.&lt;/p&gt;</description></item></channel></rss>'
  const atom =
    '<feed xmlns="http://www.w3.org/2005/Atom"><title>T</title><id>f</id><entry><id>w1</id><title>Tides</title><author><name>A. Invented</name></author><summary>Tides rise.</summary></entry></feed>'
  for (const feed of [rss, atom])
    expect((await readAs('feed.xml', feed)).records).toMatchObject([
      { id: 'w1', title: 'Tides', author: 'A. Invented', text: 'Tides rise.' },
    ])
})

test.each([
  ['memo.txt', 'From: the pilots\nTo: the board\nSubject: Fares\n\nThey are too high.'],
  ['note.txt', '{"so" she said} and left.'],
  ['about.txt', 'Every such file starts with %PDF-1.4, they say.'],
  ['typed.docx', 'Only text, under a name that Word likes.'],
  ['BMW.txt', 'BMW drivers take the boat too.'],
])('%s is plain text, whatever it looks like', async (name, text) => {
  expect(await readAs(name, text)).toMatchObject({ text, plain: true })
})

test.each([
  ['locked.pdf', fixture('locked.pdf'), /needs a password/],
  ['cut.pdf', fixture('letter.pdf').subarray(0, 900), /PDF is damaged/],
  ['cut.docx', fixture('letter.docx').subarray(0, 900), /Word file is damaged/],
  ['cut.png', fixture('sideways.png').subarray(0, 60), /picture is damaged/],
  ['nothing.pdf', '', /PDF is damaged/],
  ['blank.pdf', makePdf([]), /No text was found/],
  ['long.pdf', makePdf(...Array(5001).fill([])), /limit of 5,000 pages/],
  ['long.txt', 'word '.repeat(4_000_001), /limit of 20,000,000 characters/],
  [
    'old.xls',
    Buffer.concat([Buffer.from('d0cf11e0', 'hex'), Buffer.from('Workbook', 'utf16le')]),
    /save it as XLSX or CSV/,
  ],
  ['a.zip', zipSync({ 'a.txt': strToU8('a') }), /Unpack it/],
])('%s is refused with its cause', async (name, content, cause) => {
  await expect(readAs(name, content)).rejects.toThrow(cause)
})
