import { join } from 'node:path'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { readMermaid } from '../../../src/main/deck/layout/diagram/mermaid'
import { loadDeck } from '../../../src/main/deck/load'
import { previewDeck } from '../../../src/main/deck/preview'
import { CHART_KINDS } from '../../../src/shared/slide-data'
import { SHAPES } from '../../../src/shared/slide-elements'
import { Deck, SLIDE_TYPES } from '../../../src/shared/slides'
import { PROJECT, read, writeFiles } from '../../support/workspace'
import { deckOf, GALLERY, laidOut, svgOfSize, wordsOf } from './decks'

const bars = (values: unknown[]) => ({
  type: 'chart',
  chart: { chart_kind: 'bar', categories: ['a', 'b'], series: [{ name: 'n', values }] },
})
const box = { left: 1, top: 1, width: 3, height: 2 }

test('the JSON Schema that ships is the model’s (renew it with vitest -u)', async () => {
  const schema = { title: 'Winnow slides.json', ...z.toJSONSchema(Deck, { io: 'input', reused: 'ref' }) }
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot(
    join(PROJECT, 'resources', 'slides.schema.json'),
  )
})

test('the gallery has every slide type, element, chart and shape', () => {
  const elements =
    'textbox rich_text shape image card arrow_flow numbered_step table connector group gradient pattern'.split(' ')
  const text = read(GALLERY).replace(/"(column|bar)"/g, '"$1_clustered"')
  expect(
    [...SLIDE_TYPES, ...CHART_KINDS, ...SHAPES, ...elements].filter((name) => !text.includes(`"${name}"`)),
  ).toEqual([])
})

test.each([
  [
    'a missing comma',
    '{\n"slides": [\n{"title": "a"}\n{"title": "b"}]}',
    /Line 4: the JSON is broken: a comma is missing/,
  ],
  ['an empty file', '', /the file is empty/],
  ['no slides', '{"slides": []}', /the deck has no slides/],
  [
    'a ragged table',
    [{}, { type: 'table', data: [['a', 'b'], ['c']] }],
    /Slide 2, table\.data\[1\], line \d+: row 2 has 1 cell, but the first row has 2/,
  ],
  ['an empty table', [{ table: { data: [] } }], /Slide 1, table\.data.*no rows/],
  ['a word for a value', [bars([1, 'many'])], /Slide 1, chart\.series\[0\]\.values\[1\].*"many"/],
  ['a number that can be read two ways', [bars([1, '1,250'])], /values\[1\].*plain number.*"1,250"/],
  ['unequal lengths', [bars([1, 2, 3])], /3 values for 2 categories/],
  [
    'an unknown shape',
    [{ elements: [{ type: 'shape', shape: 'hexagone', ...box }] }],
    /elements\[0\]\.shape.*Did you mean "hexagon"/,
  ],
  ['an unknown element', [{ elements: [{ type: 'textbx', ...box }] }], /Did you mean "textbox"/],
  ['a bad colour', [{ elements: [{ type: 'textbox', font_color: 'blu', ...box }] }], /font_color.*expected a colour/],
  [
    'a merge past the edge',
    [{ elements: [{ type: 'table', ...box, rows: [{ cells: [{ merge_right: 3 }, {}] }] }] }],
    /past the edge/,
  ],
  ['an unknown layout', [{}, { layout: 'Agenda' }], /Slide 2.*no layout "Agenda".*1 \(Title and Content\)/],
  ['a broken flowchart', [{ mermaid: 'graph TD\na --> b\nb -> ?' }], /Slide 1.*Line 3 of the mermaid/],
])('%s is named with its place', async (_name, slides, message) => {
  await expect(laidOut(slides)).rejects.toThrow(message)
})

test('an unknown key or type only draws a warning, with a suggestion', async () => {
  const { read, scenes } = await laidOut([
    {
      type: 'findngs',
      titel: 'x',
      bullets: [{ text: 'kept', levl: 1 }],
      elements: [{ type: 'textbox', ...box, font_sise: 9 }],
    },
  ])
  expect(read.warnings.map(({ message }) => /Did you mean "(\w+)"/.exec(message)?.[1])).toEqual([
    'title',
    'level',
    'font_size',
    'findings',
  ])
  expect(wordsOf(scenes[0], 'body')).toBe('kept')
})

test('a source reads the same however it was saved', async () => {
  const slide = { type: 'Executive Summary', title: 'Łódź', subtitle: null, bullets: [2026, 'café'] }
  const text = `// saved on Windows\r\n${JSON.stringify({ slides: [slide] }, null, 1).replaceAll('\n', '\r\n')}`
  const { scenes, read } = await laidOut('', { 'decks/talk/slides.json': Buffer.from(`\ufeff${text}`, 'utf16le') })
  expect([scenes[0].type, wordsOf(scenes[0]), read.warnings]).toEqual(['executive_summary', 'Łódź\n2026\ncafé\n1', []])
})

test('a picture that is missing, damaged or outside the workspace is named and not read', async () => {
  const outside = deckOf([], { 'secret.svg': svgOfSize(1, 1) })
  const images = ['absent.png', 'cut.png', join(outside.root, 'secret.svg'), 'https://example.org/a.png']
  const { scenes } = await laidOut([{ type: 'chart', images }], {
    'decks/talk/cut.png': Buffer.from('89504e470d0a1a0a0000000d4948445200000001000000010806', 'hex'),
  })
  const causes = scenes[0].elements.flatMap((each) =>
    each.kind === 'picture' ? `${each.field} ${each.missing?.cause}` : [],
  )
  expect(causes).toEqual(
    [/images\[0\].*not found/, /damaged/, /outside the workspace/, /nothing is downloaded/].map((pattern) =>
      expect.stringMatching(pattern),
    ),
  )
})

test('an SVG figure keeps its drawing, and loses scripts and links to other files', async () => {
  const svg =
    '<svg width="40" height="30" onload="x()"><script>x()</script><image href="other.png"/><use href="#a"/></svg>'
  const { scenes } = await laidOut([{ image: 'a.svg' }], { 'decks/talk/a.svg': svg })
  const [{ picture }] = scenes[0].elements.filter((each) => each.kind === 'picture')
  expect(String(picture?.bytes)).toBe(
    '<svg viewBox="0 0 40 30" xmlns="http://www.w3.org/2000/svg" width="40" height="30"><image/><use href="#a"/></svg>',
  )
})

test('the preview sends only what changed, follows a figure on disk, and places errors in the text', async () => {
  const { root, source } = deckOf([{ title: 'One' }, { title: 'Two', image: 'a.svg' }, { title: 'Three' }], {
    'decks/talk/a.svg': svgOfSize(4, 3),
  })
  const ref = { root, slug: 'talk' }
  const first = await previewDeck(ref)
  const known = first.slides.map(({ key }) => key)
  expect(JSON.parse(read(source).slice(first.slides[2].range?.start, first.slides[2].range?.end))).toEqual({
    title: 'Three',
  })
  const changed = async (text?: string) =>
    (await previewDeck({ ...ref, known, text })).slides.map(({ svg }) => svg !== '')
  expect(await changed(read(source).replace('Three', 'Third'))).toEqual([false, false, true])
  writeFiles(root, { 'decks/talk/a.svg': svgOfSize(40, 3) })
  expect(await changed()).toEqual([false, true, false])
  const text = read(source).replace('"One"', '[7]')
  const {
    slides,
    issues: [issue],
  } = await previewDeck({ ...ref, text })
  expect([slides, issue.slide, issue.field, text.slice(issue.start, issue.end)]).toEqual([[], 1, 'title', '[7]'])
})

test('a folder is read through the source in it', async () => {
  const { root } = deckOf([{ title: 'Found' }])
  expect((await loadDeck({ root, source: join(root, 'decks', 'talk') })).scenes[0].title).toBe('Found')
})

test('Mermaid: shapes, chains, both kinds of label, groups and colours', () => {
  const chart = readMermaid(
    '%% note\ngraph td; A["Count (twice)"]-->B{Enough?}\nB -- not yet --> A & 確認(見る)\nsubgraph s [Winter]\nC[(Log)] -.->|daily| D:::hot\nend\nB ==> s\nclassDef hot fill:#f00,color:#fff',
  )
  expect(
    [...(chart?.nodes.values() ?? [])].map(({ label, preset, group, fill }) =>
      [label, preset, group, fill].filter(Boolean).join('|'),
    ),
  ).toEqual([
    'Count (twice)|rect',
    'Enough?|flowChartDecision',
    '見る|roundRect',
    'Log|flowChartMagneticDisk|s',
    'D|rect|s|FF0000',
  ])
  expect(chart?.edges.map(({ from, to, label, line }) => `${from}>${to} ${line} ${label}`.trim())).toEqual([
    'A>B plain',
    'B>A plain not yet',
    'B>確認 plain not yet',
    'C>D dotted daily',
    'B>C thick',
  ])
  expect(readMermaid('sequenceDiagram\nA->>B: hi')).toBeNull()
})

test('Mermaid: a group that is opened again, even inside itself, is one group', () => {
  const chart = readMermaid('flowchart LR\nsubgraph S\nA --> B\nsubgraph S\nC\nend\nend')
  expect(chart?.groups).toEqual([{ id: 'S', label: 'S', group: undefined }])
})
