import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { buildFile } from '../../../src/main/deck/build'
import { readOutline } from '../../../src/main/deck/outline/read'
import { tempFolder } from '../../support/fixtures'
import { partsOf, shapesOf, wordsOf } from '../paint/decks'
import { FIXTURES, loaded, problemOf } from './support'

const EXAMPLE = readFileSync(join(FIXTURES, 'outline.md'), 'utf8')
const outline = (...slides: string[]) =>
  `# Talk\n\n${slides.map((body, at) => `---\n\n## Slide ${at + 1}: Name\n${body}\n`).join('\n')}`
const read = (...slides: string[]) => readOutline('outline.md', outline(...slides))
const chartOf = (body: string) => read(`### Riders\n${body}`).deck.slides[0]?.blocks[0]?.chart

test('the example builds without a template: real placeholders, a native chart and a drawn diagram', async () => {
  const root = tempFolder({ 'outline.md': EXAMPLE })
  const built = await buildFile({ root, source: join(root, 'outline.md') })
  expect(built).toMatchObject({ file: join(root, 'deck.pptx'), slides: 3, errors: [] })
  const parts = partsOf(readFileSync(built.file))
  expect(parts['ppt/slides/slide1.xml']).toMatch(/type="ctrTitle".*最終便について.*type="subTitle".*利用者の声/s)
  expect(parts['ppt/slides/slide2.xml']).toMatch(/Demand rises again at 9 pm.*<p:graphicFrame>.*<p:ph idx="1"\/>/s)
  expect(Object.entries(parts).find(([name]) => /charts\/chart[^/]*\.xml$/.test(name))?.[1]).toMatch(
    /7 pm.*9 pm.*190.*120.*140/s,
  )
  expect(parts['ppt/slides/slide3.xml']?.match(/<p:cxnSp>/g)).toHaveLength(3)
})

test('the example reads the same however it was typed and saved', async () => {
  const typed = EXAMPLE.replaceAll('**Layout**: ', '**layout:** ')
    .replace('- タイトル: ', '・タイトル：')
    .replace('- サブタイトル', '* 副題')
    .replace('- KeyMessage:', '- **Key message**:')
    .replace('190, 8 pm 120, ', '１９０、8 pm: 120、')
    .replaceAll('\n\n', '\n')
    .replace('# The late boat', '---\nauthor: A\n---\n# Presentation: The late boat\n<!--\n## Slide 0: Old\n-->')
  const clean = await loaded('outline.md', { 'outline.md': EXAMPLE })
  const messy = await loaded('Talk.MD', {
    'Talk.MD': Buffer.from(`\ufeff${typed.replaceAll('\n', '\r\n')}`, 'utf16le'),
  })
  expect(messy.read.deck.slides).toEqual(clean.read.deck.slides)
  expect(messy.read.warnings).toEqual([])
})

test.each([
  ['- Chart: bar\n- Data: North 1,200, South 950.5', 'bar_clustered', ['North', 'South'], [[1200, 950.5]]],
  ['- グラフ: 円グラフ\n- データ: 東京40%、大阪 35%、その他=25%', 'pie', ['東京', '大阪', 'その他'], [[40, 35, 25]]],
  ['- Chart: line\n- Data: 2023 2000; 2024 1950,5', 'line', ['2023', '2024'], [[2000, 1950.5]]],
  ['- Chart: column\n- Data: 18:30 -4, 19:30 12', 'column_clustered', ['18:30', '19:30'], [[-4, 12]]],
  ['- Chart: column\n- Data: Q1: 10, Q2: 20, Q3: 30', 'column_clustered', ['Q1', 'Q2', 'Q3'], [[10, 20, 30]]],
  [
    '- グラフ: 棒グラフ\n- データ:\n  - 1月: 100万円\n  - 2月: 120万円',
    'column_clustered',
    ['1月', '2月'],
    [[100, 120]],
  ],
  [
    '- Chart: area\n- Data:\n  - Old: Q1 1, Q2 2\n  - New: Q2 4, Q3 5',
    'area',
    ['Q1', 'Q2', 'Q3'],
    [
      [1, 2, null],
      [null, 4, 5],
    ],
  ],
  ['- Chart: radar\n- Data:\n  - Categories: A, B, C\n  - Ours: 1, 2, 3', 'radar', ['A', 'B', 'C'], [[1, 2, 3]]],
  [
    '- グラフ: 積み上げ横棒\n| | A | B |\n|-|-|-|\n| X | 1 | 2 |\n| Y | 3 | |',
    'bar_stacked',
    ['X', 'Y'],
    [
      [1, 3],
      [2, null],
    ],
  ],
])('chart data: %j', (body, kind, categories, values) => {
  expect(chartOf(body)).toMatchObject({
    chart_kind: kind,
    title: 'Riders',
    categories,
    series: values.map((each) => ({ values: each })),
  })
})

test('a bubble chart takes x, y and size from a table', () => {
  expect(chartOf('- Chart: bubble\n\n| x | y | n |\n|-|-|-|\n| 1 | 2 | 3 |')?.series).toMatchObject([
    { data_points: [{ x: 1, y: 2, size: 3 }] },
  ])
})

test('a chart with no figures to draw keeps its text, and says why at its line', () => {
  const { deck, warnings } = read(
    '### Trend\n- グラフ: 売上の推移\n- データ: 右肩上がり',
    '- Chart: pie\n- Data: A 1.234, B 5,678 km',
    '- Chart: pie\n- Data: A -1, B 2',
  )
  expect(deck.slides[0]?.blocks).toEqual([{ heading: 'Trend', text: '- グラフ: 売上の推移\n- データ: 右肩上がり' }])
  expect(warnings).toMatchObject([
    { slide: 1, line: 7, message: expect.stringContaining('only described in words') },
    { slide: 2, message: expect.stringContaining('cannot be read one way') },
    { slide: 3, message: expect.stringContaining('cannot be negative') },
  ])
})

test('nested and numbered lists become real ones, each in a placeholder of its own', async () => {
  const text = outline(
    '**Layout**: 3 (Two Content)\n- Title: **Two** sides\n### For\n- One\n    - Deeper\n### Right\n1. First\n2. Second\n\n**Notes:** Say it.',
  )
  const { scenes } = await loaded('outline.md', { 'outline.md': text })
  expect(scenes).toMatchObject([{ title: 'Two sides', notes: 'Say it.' }])
  const [left, right] = scenes.flatMap((scene) => shapesOf(scene, 'body'))
  expect([left?.placeholder?.idx, right?.placeholder?.idx]).toEqual([1, 2])
  expect(left?.text.paragraphs.map(({ level, runs }) => [level, runs[0]?.text])).toEqual([
    [0, 'For'],
    [0, 'One'],
    [1, 'Deeper'],
  ])
  expect(right?.text.paragraphs.map(({ bullet }) => bullet)).toMatchObject([{ number: 1 }, { number: 2 }])
})

test('what a layout has no room for shares its place, then runs on', async () => {
  const body =
    '**Layout**: 1\n### A\n- Words\n### B\n| a | b |\n|-|-|\n| 1 | 2 |\n### C\n- Chart: pie\n- Data: X 1, Y 2\n### D\n- More'
  const { scenes } = await loaded('outline.md', { 'outline.md': outline(body) })
  expect(scenes.map(({ elements }) => elements.map(({ kind }) => kind).filter((kind) => kind !== 'shape'))).toEqual([
    ['table'],
    ['chart'],
  ])
  expect(scenes.map((scene) => wordsOf(scene, 'body'))).toEqual(['A\nWords\nD\nMore', ''])
})

test('a layout is found by PowerPoint’s name for it, and one that does not exist is named beside those that do', async () => {
  const { scenes } = await loaded('outline.md', {
    'outline.md': outline('**Layout**: 8 (Picture with Caption)\n- A', '**Layout**: ５（タイトルのみ）\n- B'),
  })
  expect(scenes.map(({ layout }) => layout.name)).toEqual(['Two Content', 'Title Only'])
  const problem = await problemOf(loaded('outline.md', { 'outline.md': outline('- A', '**Layout**: 42 (Agenda)') }))
  expect(problem.cause).toMatch(
    /Slide 2, line 10: There is no layout "42 \(Agenda\)".*0 \(Title Slide\), 1 \(Title and Content\)/,
  )
})

test('a misspelt field is kept as text, with a suggestion', () => {
  const { deck, warnings } = read('- Titel: Fares\n- Budget: 4')
  expect(deck.slides[0]).toMatchObject({ title: 'Name', blocks: [{ text: '- Titel: Fares\n- Budget: 4' }] })
  expect(warnings).toMatchObject([{ line: 6, message: expect.stringContaining('Did you mean "title"?') }])
})

test.each([
  ['', /no slides/],
  [outline('```mermaid\nflowchart LR', '- A'), /Line 6: this fence is never closed/],
  [outline('> '.repeat(2000)), /nested too deeply/],
  [outline('*a ['.repeat(9000)), /5000 characters/],
])('a file that cannot be read says why (%#)', async (text, cause) => {
  expect((await problemOf(loaded('outline.md', { 'outline.md': text }))).cause).toMatch(cause)
})
