import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { unzipSync, zipSync } from 'fflate'
import PDFDocument from 'pdfkit'
import { describe, expect, test } from 'vitest'
import { buildFile } from '../../src/main/deck/build'
import { RULES } from '../../src/main/deck/check/apply-rules'
import { checkDeck } from '../../src/main/deck/check/check'
import { statesFinding } from '../../src/main/deck/check/headlines'
import { previewDeck } from '../../src/main/deck/preview'
import { CheckOptions } from '../../src/shared/api/deck-check'
import { runCli } from '../support/cli'
import { tempFolder } from '../support/fixtures'
import { read } from '../support/workspace'
import { desk, IN_PROCESS } from './drafting'
import { expectVision } from './vision'

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30"><rect width="9" height="9"/></svg>'
const slide = (more = {}) => ({
  title: 'The late boat pays for itself',
  bullets: ['Riders renew their tickets'],
  notes: 'Say so.',
  ...more,
})
const box = (more = {}) => ({
  type: 'textbox',
  left: 2,
  top: 4,
  width: 4,
  height: 1,
  text: 'Riders renew',
  font_size: 18,
  ...more,
})
const free = (...elements) => slide({ bullets: [], elements })
const deckOf = (...slides) => JSON.stringify({ slides })

const fired = new Set()
async function check(root, name, options = {}) {
  const result = await checkDeck({ ...CheckOptions.parse(options), root, file: join(root, name) }, IN_PROCESS)
  const found = [...result.errors, ...result.warnings].map(({ rule }) => rule)
  for (const rule of found) fired.add(rule)
  return { ...result, found: [...new Set(found)].sort() }
}

const PLANTED = [
  [
    'overflow',
    [free(box({ text: 'A long sentence goes on. '.repeat(6), width: 3, height: 0.4, top: 2, auto_size: 'none' }))],
  ],
  ['off-slide', [free(box({ left: 12.5 }))]],
  ['margins', [free(box({ left: 0.05 }))]],
  ['overlap', [free(box(), box({ left: 2.3, text: 'Crews agree' }))]],
  [
    'contrast',
    [
      free(
        { type: 'shape', shape: 'rectangle', left: 1, top: 3, width: 7, height: 3, fill: '#101820' },
        box({ font_color: '#303030' }),
      ),
    ],
  ],
  ['small-type', [free(box({ font_size: 8 }))]],
  ['too-many-words', [slide({ bullets: Array(5).fill('one two three four five six seven eight nine '.repeat(2)) })]],
  ['too-many-elements', [slide({ bullets: [...'ABCDEFGH'].map((letter) => `Route ${letter}`) })]],
  ['topic-headline', [slide({ type: 'title' }), slide({ title: 'Boardings by hour' })]],
  ['missing-headline', [slide({ title: '' })]],
  ['repeated-layout', Array(4).fill(slide())],
  ['missing-notes', [slide({ notes: '' })]],
  ['missing-alt', [free({ type: 'image', path: 'figure.svg', left: 2, top: 3, width: 4, height: 3 })]],
  ['placeholder-text', [slide({ bullets: ['Revenue rose by XX% in [insert quarter]'] })]],
  [
    'slide-budget',
    Array.from({ length: 6 }, (_, at) => (at % 2 ? slide() : slide({ type: 'quote', quote: 'Keep it.', bullets: [] }))),
  ],
]

describe('each fault is found, and nothing else', () => {
  test.each(PLANTED)('%s, in a source and in its PPTX', async (rule, slides) => {
    const root = tempFolder({ 'slides.json': deckOf(...slides), 'figure.svg': SVG })
    const checked = await check(root, 'slides.json')
    const isError = ['overflow', 'off-slide', 'placeholder-text'].includes(rule)
    expect([checked.found, checked.status]).toEqual([[rule], isError ? 'failed' : 'passed'])
    const built = await buildFile({ root, source: join(root, 'slides.json') })
    expect((isError ? built.errors : built.warnings).map(({ code }) => code)).toContain(`deck.${rule}`)
    expect((await check(root, 'deck.pptx')).found).toEqual([rule])
  })

  test('a missing picture, in every format', async () => {
    const root = tempFolder({ 'slides.json': deckOf(slide({ type: 'chart', image: 'gone.png', bullets: [] })) })
    for (const format of ['pptx', 'html', 'pdf']) await buildFile({ root, source: join(root, 'slides.json'), format })
    for (const name of ['slides.json', 'deck.pptx', 'deck.html', 'deck.pdf'])
      expect((await check(root, name)).errors, name).toMatchObject([
        { slide: 1, rule: 'missing-asset', message: expect.stringContaining('gone.png') },
      ])
  })

  test('a drafted deck is clean in every format', async () => {
    const { root, draft } = desk()
    const { source } = await draft({ type: 'Business Review', deliveryContext: 'standalone' })
    for (const format of ['pptx', 'html', 'pdf']) await buildFile({ root, source, format })
    for (const name of ['slides.json', 'deck.pptx', 'deck.html', 'deck.pdf'])
      expect(await check(root, `decks/boat/${name}`, { visualMode: 'generated' }), name).toMatchObject({
        errors: [],
        warnings: [],
      })
  })

  test('damaged files', async () => {
    const root = tempFolder({
      'slides.json': deckOf(slide(), slide()),
      'empty.html': '<p>Hello</p>',
      'text.pdf': 'not a PDF',
      'cut.pptx': 'PK\x03\x04',
    })
    const { file } = await buildFile({ root, source: join(root, 'slides.json') })
    const parts = unzipSync(readFileSync(file))
    const [, second] = Object.keys(parts)
      .filter((name) => /slides\/[^/]+\.xml$/.test(name))
      .sort()
    writeFileSync(
      file,
      zipSync(
        { ...parts, [second]: parts[second].subarray(0, 500), 'ppt/media/huge.png': new Uint8Array(21e6) },
        { level: 0 },
      ),
    )
    expect(await check(root, 'deck.pptx')).toMatchObject({
      errors: [{ slide: 2, rule: 'broken-file' }],
      warnings: [{ rule: 'file-size', message: expect.stringContaining('huge.png (21.0 MB)') }],
    })
    for (const name of ['empty.html', 'text.pdf', 'cut.pptx'])
      expect((await check(root, name)).errors, name).toMatchObject([{ rule: 'broken-file' }])
    await expect(check(root, 'gone.pdf')).rejects.toThrow(/gone\.pdf: There is no such file/)
  })

  test('a PDF with a picture for a slide, notes, and a page of another size', async () => {
    const pdf = new PDFDocument({ size: [960, 540] })
    const pixel = Buffer.from(
      'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGP4//8/AAX+Av4N70a4AAAAAElFTkSuQmCC',
      'base64',
    )
    pdf
      .image(pixel, 0, 0, { width: 960, height: 540 })
      .addPage({ size: [720, 540] })
      .fontSize(16)
      .text('Speaker notes: smile.', 72, 300)
      .end()
    const root = tempFolder({ 'deck.pdf': Buffer.concat(await pdf.toArray()) })
    expect((await check(root, 'deck.pdf', { visualMode: 'generated' })).found).toEqual([
      'pdf-no-notes',
      'pdf-one-slide-a-page',
      'pdf-selectable-text',
      'pdf-vector-charts',
    ])
  })

  test('--fix mends an HTML deck, lists what it did, and leaves the rest', async () => {
    const page = `<!doctype html><html><head><link rel="stylesheet" href="look.css"><script src="https://cdn.example/x.js"></script></head><body>
<section class="slide"><h2>Fares rose in March</h2><img src="figure.svg" alt="Fares"><aside class="speaker-notes">Café talk.</aside></section>
<section class="slide slide-content"><h3>Riders stayed with us</h3><aside class="speaker-notes" hidden>Go on.</aside></section></body></html>`
    const root = tempFolder({ 'deck.html': page, 'look.css': 'h2 { color: navy }', 'figure.svg': SVG })
    expect((await check(root, 'deck.html', { visualMode: 'generated' })).found).toEqual([
      'html-arrow-keys',
      'html-css-variables',
      'html-headline',
      'html-inline-charts',
      'html-notes-hidden',
      'html-print',
      'html-sections',
      'html-self-contained',
    ])
    expect(read(root, 'deck.html')).toBe(page)
    const fixed = await check(root, 'deck.html', { fix: true, report: join(root, 'check.md') })
    expect(fixed.fixes_applied).toHaveLength(6)
    expect(fixed.found).toEqual(['html-css-variables', 'html-headline', 'html-self-contained'])
    expect(read(root, 'deck.html')).toMatch(/color: navy.*data:image\/svg\+xml;base64.*Café talk/s)
    expect(read(root, 'check.md')).toMatch(/Status: passed.*## Fixes applied.*Hid the speaker notes/s)
    expect((await check(root, 'deck.html', { fix: true })).fixes_applied).toEqual([])
  })

  test('--slides, --delivery-context, --content-dir, and where the budget comes from', async () => {
    const wordy = slide({ bullets: ['one two three four five six seven eight nine ten '.repeat(3)] })
    const root = tempFolder({
      'slides.json': deckOf(wordy, wordy),
      'few/slide-001/content.yaml': '',
      ...Object.fromEntries([1, 2, 3].map((n) => [`many/slide-00${n}/content.yaml`, ''])),
    })
    expect((await check(root, 'slides.json', { deliveryContext: 'live', slides: '2' })).warnings).toMatchObject([
      { slide: 2, rule: 'too-many-words' },
    ])
    expect(await check(root, 'slides.json', { contentDir: join(root, 'few') })).toMatchObject({
      warnings: [],
      notes: [expect.stringContaining('1 slide')],
    })
    expect((await check(root, 'slides.json', { contentDir: join(root, 'many') })).found).toEqual(['content-count'])
    writeFileSync(join(root, 'MEMORY.md'), '## Deck preferences\n- Slide budget: 1\n')
    expect((await check(root, 'slides.json')).warnings[0].message).toContain('MEMORY.md')
    writeFileSync(join(root, 'deck-spec.md'), '## Slide budget\nNine slides.\n')
    expect((await check(root, 'slides.json')).warnings).toMatchObject([{ message: expect.stringContaining('no type') }])
  })

  test('every rule has been seen to fire', () => {
    // The two rules on claims fire in test/trace.
    expect(RULES.map(({ id }) => id).filter((id) => !fired.has(id))).toEqual(['stale-claim', 'unsourced-figure'])
  })
})

test('text on its panel, and a word like a placeholder, are no fault', async () => {
  const panel = { type: 'shape', shape: 'rectangle', left: 1, top: 3, width: 7, height: 3, fill: '#101820' }
  const root = tempFolder({
    'slides.json': deckOf(free(panel, box({ font_color: '#FFFFFF', text: 'The to-do list has size XXL shirts' }))),
  })
  expect((await check(root, 'slides.json')).found).toEqual([])
})

test.each([
  ...[
    'Revenue fell by a third',
    'The late boat costs $58 a rider',
    'Keep the 9 pm boat',
    'Should the boat stay?',
    'Churn Is Rising In Europe',
    '夜の便は利用者が増えている',
  ].map((title) => [title, true]),
  ...[
    'Q3 results',
    'Next steps',
    'Market overview and key trends',
    'What we learned',
    'Boardings by hour',
    'Features that will matter',
    'Proposed changes to the schedule',
    '今後の課題',
  ].map((title) => [title, false]),
])('the headline “%s”', (title, isFinding) => {
  expect(statesFinding(title)).toBe(isFinding)
})

test('the preview has the findings, and a build with errors is written and exits 3', async () => {
  const root = tempFolder({ 'decks/talk/slides.json': deckOf(slide(), slide({ bullets: ['Lorem ipsum'] })) })
  expect((await previewDeck({ root, slug: 'talk' })).findings).toMatchObject([
    { slide: 2, rule: 'placeholder-text', severity: 'error', field: 'bullets' },
  ])
  const built = await runCli(['deck', 'build', 'decks/talk/slides.json', '--json'], { cwd: root })
  const checked = await runCli(['deck', 'check', built.json().file, '--json'], { cwd: root })
  expect([built.code, checked.code]).toEqual([3, 3])
  expect(checked.json()).toMatchObject({
    status: 'failed',
    fixes_applied: [],
    errors: [{ slide: 2, rule: 'placeholder-text' }],
  })
})

test.each(['slides.json', 'deck.pdf'])('--vision shows Claude the slides of %s', expectVision)
