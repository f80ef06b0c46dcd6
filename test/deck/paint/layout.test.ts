import { expect, test } from 'vitest'
import { formatNumber, scaleFor } from '../../../src/main/deck/layout/chart/numbers'
import { withoutMarkdown } from '../../../src/main/deck/layout/inline'
import { largestSize } from '../../../src/main/deck/layout/text'
import { paintSvg } from '../../../src/main/deck/painters/svg'
import { leavesOf, overflows, textOf } from '../../../src/main/deck/scene'
import { laidOut, linesOf, shapesOf, svgOfSize, wordsOf } from './decks'
import { randomDeck } from './random-deck'

const sentence = (at: number) =>
  `Point ${at} says that the late boat carries more riders than the one before it, and that most of them are going home from work at the clinic`
const many = (count: number) => Array.from({ length: count }, (_, at) => sentence(at))
const sizeOf = (scene: Parameters<typeof shapesOf>[0], role: string) =>
  largestSize(shapesOf(scene, role)[0].text.paragraphs)

test('bullets keep their size, then shrink, then run on, and none is cut', async () => {
  const { scenes } = await laidOut(
    [3, 7, 12].map((count) => ({ title: 'Riders', bullets: many(count), notes: 'Say it.' })),
  )
  expect(scenes.map(({ sourceIndex, title, notes }) => [sourceIndex, title, notes])).toEqual([
    [0, 'Riders', 'Say it.'],
    [1, 'Riders', 'Say it.'],
    [2, 'Riders', 'Say it.'],
    [2, 'Riders (continued)', ''],
  ])
  expect(sizeOf(scenes[0], 'body')).toBe(20)
  expect(sizeOf(scenes[1], 'body')).toBeOneOf([16, 17, 18, 19])
  expect(scenes.slice(2).map((scene) => wordsOf(scene, 'body').split('\n'))).toEqual([many(6), many(12).slice(6)])
  expect(scenes.flatMap(({ elements }) => elements).filter(overflows)).toEqual([])
})

test('one bullet longer than a slide runs on too, and a long title pushes the body down', async () => {
  const [title, bullet] = [many(3).join('. '), many(40).join('. ')]
  const { scenes } = await laidOut([{ title, bullets: [bullet] }])
  expect(scenes.map((scene) => wordsOf(scene, 'body')).join('')).toBe(bullet)
  expect(scenes.flatMap(({ elements }) => elements).filter(overflows)).toEqual([])
  const [head, body] = [shapesOf(scenes[0], 'title')[0], shapesOf(scenes[0], 'body')[0]]
  expect([sizeOf(scenes[0], 'title'), head.box.y + head.box.h <= body.box.y]).toEqual([20, true])
})

test('Japanese wraps between characters, and never before a full stop', async () => {
  const texts = [9, 10, 11, 12].map((length) => `${'船'.repeat(length)}です。`.repeat(12))
  for (const [at, scene] of (await laidOut(texts.map((text) => ({ bullets: [text] })))).scenes.entries()) {
    const lines = linesOf(scene, 'body')
    expect(lines.join('')).toBe(texts[at])
    expect(
      lines.filter(
        (line, index) => line.startsWith('。') || line.length > 42 || (line.length < 36 && index < lines.length - 1),
      ),
    ).toEqual([])
  }
})

test('only emphasis, code and safe links are Markdown', async () => {
  const { scenes } = await laidOut([
    {
      bullets: [
        '**a** *b* [c](https://example.org) [d](javascript:x)',
        '# 1 <b>&amp; 2*3*4 snake_case_name\u0007',
        '**「重要」**です',
      ],
    },
  ])
  const [first, second, third] = shapesOf(scenes[0], 'body')[0].text.paragraphs
  expect(
    first.runs.filter(({ text }) => text !== ' ').map(({ text, bold, italic, link }) => [text, bold, italic, link]),
  ).toEqual([
    ['a', true, false, undefined],
    ['b', false, true, undefined],
    ['c', false, false, 'https://example.org/'],
    ['d', false, false, undefined],
  ])
  expect(textOf({ paragraphs: [second] })).toBe('# 1 <b>&amp; 2*3*4 snake_case_name')
  expect(third.runs.map(({ text, bold }) => [text, bold])).toEqual([
    ['「重要」', true],
    ['です', false],
  ])
})

test.each([
  [300, 900],
  [4000, 200],
])('a figure of %i by %i is fitted, not stretched', async (width, height) => {
  const {
    scenes: [{ elements, layout }],
  } = await laidOut([{ type: 'chart', title: 'Figure', image: 'a.svg' }], {
    'decks/talk/a.svg': svgOfSize(width, height),
  })
  const [{ box }] = elements.filter(({ kind }) => kind === 'picture')
  expect(box.w / box.h).toBeCloseTo(width / height)
  expect(Math.max(box.w / layout.contentArea.w, box.h / 5)).toBeCloseTo(1)
})

test('a long table runs on with its header, and its numbers stand at the right', async () => {
  const data = [['Pier', 'Riders'], ...Array.from({ length: 40 }, (_, at) => [`Pier ${at}`, `${at},000`])]
  const tables = (await laidOut([{ type: 'table', table: { data } }])).scenes.flatMap(({ elements }) =>
    elements.filter((each) => each.kind === 'table'),
  )
  const rows = tables.map((table) => table.rows.map(({ cells }) => cells.map(({ text }) => textOf(text))))
  expect(rows.length).toBeGreaterThan(1)
  expect([rows.map(([head]) => head), rows.flatMap((page) => page.slice(1))]).toEqual([
    rows.map(() => data[0]),
    data.slice(1),
  ])
  expect(tables[0].rows[1].cells.map(({ text }) => text.paragraphs[0].align)).toEqual(['left', 'right'])
})

test('what a slide’s type does not show goes on a further slide', async () => {
  const { scenes } = await laidOut([
    { type: 'quote', title: 'Said', quote: 'Keep it', bullets: ['A point'], events: [{ date: 'June', title: 'Vote' }] },
  ])
  expect(scenes.map((scene) => wordsOf(scene))).toEqual(
    [/Keep it/, /A point/, /June\nVote/].map((pattern) => expect.stringMatching(pattern)),
  )
})

test('a slide may name its layout and fill its placeholders', async () => {
  const {
    scenes: [scene],
  } = await laidOut([{ layout: 'two content', title: 'Unused', placeholders: { 0: 'Head', 2: 'One\n  - Two' } }])
  expect(shapesOf(scene).map(({ placeholder, text }) => [placeholder?.idx, textOf(text)])).toEqual([
    [0, 'Head'],
    [2, 'One\nTwo'],
    [12, '1'],
  ])
})

test('a free text box that is too small overflows, unless it may shrink or grow', async () => {
  const elements = ['none', 'shrink', 'fit'].map((auto_size) => ({
    type: 'textbox',
    left: 1,
    top: 1,
    width: 5,
    height: 0.8,
    text: sentence(1),
    auto_size,
  }))
  expect(shapesOf((await laidOut([{ elements }])).scenes[0], 'free').map(overflows)).toEqual([true, false, false])
})

test('bars are as long as their values, on either side of zero', async () => {
  const { scenes } = await laidOut([
    { chart: { chart_kind: 'column', categories: ['a', 'b', 'c'], series: [{ name: 'n', values: [30, -10, 0] }] } },
  ])
  const [chart] = scenes[0].elements.filter((each) => each.kind === 'chart')
  const [up, down] = chart.drawing.filter((each) => each.kind === 'shape' && each.fill).map(({ box }) => box)
  expect([up.h / down.h, up.y + up.h - down.y]).toEqual([expect.closeTo(3), expect.closeTo(0)])
  expect(wordsOf({ elements: chart.drawing }).split('\n')).toEqual(['30', '-10', '0', 'a', 'b', 'c'])
})

test('numbers follow spreadsheet formats, on scales with round steps', () => {
  expect([
    formatNumber(0.456, '0.0%'),
    formatNumber(-1234.5, '$#,##0'),
    formatNumber(-3, '0;(0)'),
    formatNumber(12, '0"%"'),
    formatNumber(2_500_000, '0.0,,"M"'),
    formatNumber(2026, 'General'),
  ]).toEqual(['45.6%', '-$1,235', '(3)', '12%', '2.5M', '2026'])
  expect(scaleFor([0.12, 0.47])).toEqual({ min: 0, max: 0.5, step: 0.1, format: '#,##0.0' })
})

test.each([2, 4, 11])('random deck %i: no bullet is lost, and what Winnow placed stays on the slide', async (seed) => {
  const { deck, scenes, style } = await laidOut(JSON.stringify(randomDeck(seed, 10)), {
    'decks/talk/figure.svg': svgOfSize(4, 3),
  })
  const squeezed = (text: string) => text.replace(/\s/g, '')
  deck.slides.forEach(({ bullets }, at) => {
    const own = scenes
      .filter(({ sourceIndex }) => sourceIndex === at)
      .flatMap((scene) => shapesOf(scene))
      .filter(({ field, name }) => field === 'bullets' || name === 'Entry')
    expect(squeezed(own.map(({ text }) => textOf(text)).join(''))).toContain(
      squeezed(bullets.map(({ text }) => withoutMarkdown(text)).join('')),
    )
  })
  const placed = leavesOf(
    scenes.flatMap(({ elements }) => elements.filter((each) => each.role !== 'free' && !overflows(each))),
  )
  expect(
    placed
      .filter(({ box: { x, y, w, h } }) => !(x >= -0.01 && y >= -0.01 && x + w <= 13.34 && y + h <= 7.51))
      .map(({ name, box }) => [name, box]),
  ).toEqual([])
  expect(
    scenes.flatMap((scene) => paintSvg(scene, style.master).match(/.{0,60}(?:NaN|Infinity|undefined)/)?.[0] ?? []),
  ).toEqual([])
})

test('a flowchart too long for one line is folded, with its boxes apart and its type readable', async () => {
  const steps = Array.from({ length: 12 }, (_, at) => `n${at}[Step ${at} of the plan]`)
  const boxes = shapesOf(
    (await laidOut([{ type: 'diagram', mermaid: `graph LR\n${steps.join(' --> ')}` }])).scenes[0],
    'label',
  )
  expect(Math.min(...boxes.map(({ text }) => largestSize(text.paragraphs)))).toBeGreaterThanOrEqual(14)
  const touching = boxes.filter(({ box: a }) =>
    boxes.some(({ box: b }) => a !== b && Math.abs(a.x - b.x) < a.w && Math.abs(a.y - b.y) < a.h),
  )
  expect([boxes.length, touching]).toEqual([12, []])
})
