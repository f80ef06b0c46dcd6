import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createCanvas, loadImage } from '@napi-rs/canvas'
import { unzipSync } from 'fflate'
import { chromium } from 'playwright-core'
import { readSheet } from 'read-excel-file/node'
import { extractText } from 'unpdf'
import { expect, onTestFinished, test } from 'vitest'
import { buildFile } from '../../../src/main/deck/build'
import { loadDeck } from '../../../src/main/deck/load'
import { runCli, startCli } from '../../support/cli'
import { tempFolder } from '../../support/fixtures'
import { needs } from '../../support/tools'
import { read, writeFiles } from '../../support/workspace'
import { deckOf, GALLERY, partsOf, shapesOf, svgOfSize } from './decks'
import { randomDeck } from './random-deck'

const built = async (request: Parameters<typeof buildFile>[0]) => readFileSync((await buildFile(request)).file)
const POINTS = {
  title: 'Fares & <b>times</b>',
  bullets: ['Późny prom', 'Ночной паром'],
  notes: 'First line\nSecret <line>',
}
const CHART = {
  type: 'chart',
  title: 'Riders',
  chart: {
    chart_kind: 'bar',
    categories: ['A & B', '', '=1+1', 'D'],
    series: [{ name: 'Riders', values: [3, 0, 5.5, null] }],
  },
}

function photo(fill: string) {
  const canvas = createCanvas(40, 30)
  Object.assign(canvas.getContext('2d'), { fillStyle: fill }).fillRect(0, 0, 40, 30)
  return canvas.toBuffer('image/png')
}

test('the gallery and a random deck have no fault under check-pptx', async (context) => {
  const checker = needs(context, 'check-pptx')
  const random = deckOf(JSON.stringify(randomDeck(11, 6)), { 'decks/talk/figure.svg': svgOfSize(4, 3) })
  const gallery = await buildFile({ root: dirname(GALLERY), source: GALLERY, out: join(random.root, 'gallery.pptx') })
  expect(gallery.errors).toEqual([])
  expect(spawnSync(checker, [gallery.file, (await buildFile(random)).file], { encoding: 'utf8' }).stdout).toBe(
    '2 files, 0 faults\n',
  )
})

test('PPTX: text lies in placeholders and inherits its look, with real notes and theme colours', async () => {
  const parts = partsOf(await built(deckOf([POINTS, CHART, { mermaid: 'graph LR\na --> b' }])))
  const slide = parts['ppt/slides/slide1.xml']
  expect(slide).toMatch(
    /<p:ph type="title"\/>.*<a:rPr\/><a:t>Fares &amp; &lt;b&gt;times&lt;\/b&gt;<.*<p:ph idx="1"\/>.*<a:p><a:r><a:rPr\/><a:t>Późny prom</s,
  )
  expect(slide).not.toMatch(/<a:xfrm|buNone|typeface/)
  expect(parts['ppt/notesSlides/notesSlide1.xml']).toMatch(
    /First line<\/a:t><\/a:r><\/a:p><a:p><a:r><a:t>Secret &lt;line&gt;/,
  )
  expect(
    Object.keys(parts).filter((name) => /ppt\/(?:slide|chart)/.test(name) && parts[name].includes('srgbClr')),
  ).toEqual([])
  expect(parts['ppt/theme/theme1.xml']).toContain('<a:accent1><a:srgbClr val="0366D6"/>')
  const [, from, to] =
    /<a:stCxn id="(\d+)" idx="3"\/><a:endCxn id="(\d+)" idx="1"\/>/.exec(parts['ppt/slides/slide3.xml']) ?? []
  expect(parts['ppt/slides/slide3.xml']).toMatch(new RegExp(`id="${from}" name="a".*id="${to}" name="b"`))
})

test('PPTX: a chart’s workbook holds its numbers, zeros and gaps too, and a picture is stored once', async () => {
  const zip = unzipSync(
    await built(deckOf([CHART, { image: 'a.png' }, { image: 'a.png' }], { 'decks/talk/a.png': photo('red') })),
  )
  const rows = await readSheet(Buffer.from(zip['ppt/embeddings/Microsoft_Excel_Worksheet1.xlsx']))
  expect(rows).toEqual([
    [null, 'Riders'],
    ['A & B', 3],
    [null, 0],
    ['=1+1', 5.5],
    ['D', null],
  ])
  expect(Object.keys(zip).filter((name) => name.includes('media'))).toHaveLength(1)
})

test('PDF: a page for each slide, with text that can be selected, and no notes', async () => {
  const { text, totalPages } = await extractText(
    new Uint8Array(await built({ ...deckOf([POINTS, CHART]), format: 'pdf' })),
  )
  expect([totalPages, text[0], text[1]]).toEqual([
    2,
    'Fares & <b>times</b>\n• Późny prom\n• Ночной паром\n1',
    expect.stringContaining('5.5'),
  ])
})

test('pictures: numbered as in the deck, at the size asked for, with the figure in them and stale ones cleared', async () => {
  const request = {
    ...deckOf([POINTS, { type: 'chart', image: 'a.svg' }, POINTS], {
      'decks/talk/a.svg': svgOfSize(4, 3, '#ff0000'),
      'decks/talk/deck-png/slide-009.png': '',
      'decks/talk/deck-png/mine.png': '',
    }),
    dpi: 24,
  }
  const { file } = await buildFile({ ...request, format: 'png', slides: '2-3' })
  expect(readdirSync(file)).toEqual(['mine.png', 'slide-002.png', 'slide-003.png'])
  for (const path of [
    join(file, 'slide-002.png'),
    (await buildFile({ ...request, slides: '2', out: join(request.root, 'one.jpeg') })).file,
  ]) {
    const image = await loadImage(readFileSync(path))
    const context = createCanvas(image.width, image.height).getContext('2d')
    context.drawImage(image, 0, 0)
    expect(
      [image.width, image.height, ...context.getImageData(160, 100, 1, 1).data].map((value) => Math.round(value / 10)),
    ).toEqual([32, 18, expect.closeTo(25.5, -0.5), 0, 0, 26])
  }
})

test('HTML: one file, set where the layout put it, with arrow keys and a page for each slide', async (context) => {
  const browser = await chromium.launch({
    executablePath: needs(context, 'Chromium'),
    args: ['--disable-gpu', '--disable-background-networking'],
    chromiumSandbox: process.getuid?.() !== 0,
  })
  onTestFinished(() => browser.close())
  const request = deckOf([POINTS, CHART, { type: 'table', data: [['a'], ['b']] }])
  const page = await browser.newPage({ viewport: { width: 960, height: 540 } })
  const requests: string[] = []
  page.on('request', (each) => requests.push(each.url()))
  await page.goto(pathToFileURL((await buildFile({ ...request, format: 'html' })).file).href)
  expect(await page.locator('section.slide.slide-content h2').textContent()).toBe(POINTS.title)
  expect([
    await page.locator('li').count(),
    await page.locator('aside.speaker-notes').isVisible(),
    await page.locator('th').textContent(),
  ]).toEqual([2, false, 'a'])
  const [{ x, width }] = shapesOf((await loadDeck(request)).scenes[0], 'title')[0].text.lines[0].fragments
  const drawn = await page.locator('h2 .line').first().boundingBox()
  expect([drawn?.x, drawn?.width]).toEqual([expect.closeTo(x * 72, 0), expect.closeTo(width * 72, -0.5)])
  await page.keyboard.press('ArrowRight')
  expect([
    await page.locator('.slide-chart .chart svg').isVisible(),
    await page.locator('.slide-content').isVisible(),
    requests.length,
  ]).toEqual([true, false, 1])
  expect((await extractText(new Uint8Array(await page.pdf({ preferCSSPageSize: true })))).totalPages).toBe(3)
})

test.each(['pptx', 'pdf', 'html', 'png', 'jpg'] as const)(
  'the same input gives the same %s, from any folder',
  async (format) => {
    const once = () =>
      built({
        ...deckOf([{ ...CHART, notes: 'Say it', elements: [{ type: 'image', left: 1, top: 1, path: 'a.png' }] }], {
          'decks/talk/a.png': photo('#0008'),
        }),
        dpi: 20,
        out: join(tempFolder(), `deck.${format}`),
      })
    expect((await once()).equals(await once())).toBe(true)
  },
)

test.each(['pptx', 'pdf', 'html'] as const)(
  'a failed build leaves the last %s, and an edited one is kept',
  async (format) => {
    const request = { ...deckOf([POINTS]), format }
    const { file } = await buildFile(request)
    const good = readFileSync(file)
    const save = (text: string) => writeFiles(request.root, { 'decks/talk/slides.json': text })
    save('{ "slides": [')
    await expect(buildFile(request)).rejects.toThrow(/JSON is broken/)
    expect(readFileSync(file).equals(good)).toBe(true)
    save('{ "slides": [{ "title": "Next" }] }')
    expect((await buildFile(request)).file).toBe(file)
    writeFiles(dirname(file), { [`deck.${format}`]: 'edited by hand' })
    expect([(await buildFile(request)).file, read(file)]).toEqual([
      file.replace('deck.', 'deck.new.'),
      'edited by hand',
    ])
    expect((await buildFile({ ...request, force: true })).file).toBe(file)
  },
)

test.each([
  [{ slides: '2' }, /slides 1 to 1/],
  [{ slides: 'a-b' }, /cannot read "a-b"/],
  [{ format: 'pdf', out: 'a.pptx' }, /--format is pdf/],
  [{ out: 'a.docx' }, /does not write \.docx/],
  [{ styleFile: '/absent/style.yaml' }, /no such style file/],
] as const)('%o is refused', async (flags, message) => {
  await expect(buildFile({ ...deckOf([POINTS]), ...flags })).rejects.toThrow(message)
})

test('deck build writes a deck with errors and exits 3, and exits 2 on bad input', async () => {
  const { root } = deckOf([{ type: 'chart', title: 'Lost', image: 'absent.png' }], { 'bad.json': '{' })
  const [missing, broken] = await Promise.all(
    ['decks/talk/slides.json', 'bad.json'].map((source) => runCli(['deck', 'build', source, '--json'], { cwd: root })),
  )
  expect([missing.code, missing.json()]).toMatchObject([
    3,
    { file: join(root, 'decks/talk/deck.pptx'), slides: 1, warnings: expect.any(Array) },
  ])
  expect(missing.stderr).toMatch(/Slide 1.*absent\.png/)
  expect([broken.code, broken.json().error.code]).toEqual([2, 'input.json'])
})

test('--watch outlives a broken source, and follows the style', async () => {
  const { root, source } = deckOf('{')
  const { child, output, ended } = startCli(['deck', 'build', source, '--watch', '--out', 'talk.html'], { cwd: root })
  onTestFinished(() => void child.kill())
  await expect.poll(() => output.stderr).toContain('JSON is broken')
  writeFiles(root, { 'decks/talk/slides.json': '{ "slides": [{ "title": "Mended" }] }' })
  await expect.poll(() => read(root, 'talk.html')).toContain('Mended')
  writeFiles(root, { 'MEMORY.md': '## Deck preferences\n- Accent color: #7D1D3F' })
  await expect.poll(() => read(root, 'talk.html')).toContain('--accent1: #7D1D3F')
  child.kill('SIGINT')
  expect((await ended).code).toBe(130)
})
