import { dirname } from 'node:path'
import { expect, test } from 'vitest'
import { loadDeck } from '../../../src/main/deck/load'
import { leavesOf, overflows } from '../../../src/main/deck/scene'
import { readBranding } from '../../../src/main/deck/style/branding'
import { chooseTheme, listThemes, saveLook } from '../../../src/main/deck/style/choose'
import { brightened, contrast, groundOf } from '../../../src/main/deck/style/colours'
import { FONT_PAIRS, PALETTES } from '../../../src/main/deck/style/palettes'
import { readPreferences } from '../../../src/main/deck/style/preferences'
import { CORNERS } from '../../../src/shared/slide-values'
import { read, writeFiles } from '../../support/workspace'
import { deckOf, GALLERY, laidOut, shapesOf } from './decks'

const SLIDES = [
  { type: 'title', title: 'Cover', subtitle: 'Under' },
  { title: 'Head', bullets: ['Body'] },
]
const firstRuns = ({ scenes }: Awaited<ReturnType<typeof laidOut>>) =>
  scenes
    .flatMap((scene) => shapesOf(scene))
    .map(({ text }) => text.paragraphs[0].runs[0])
    .map(({ font, size, colour }) => `${font.family} ${size} ${colour.hex}`)

test('the house style, with a badge on all but the cover, and a word about its font where that is missing', async () => {
  const deck = await laidOut([
    ...SLIDES,
    { elements: [{ type: 'textbox', left: 1, top: 1, width: 3, height: 1, text: 'x', font: 'Invented Sans' }] },
  ])
  expect(firstRuns(deck).slice(0, 5)).toEqual([
    'Helvetica Neue 40 0366D6',
    expect.stringMatching(/^Helvetica Neue 22/),
    'Helvetica Neue 28 0366D6',
    'Helvetica Neue 20 1A1A1A',
    'Helvetica Neue 11 0366D6',
  ])
  expect(deck.warnings.at(-1)?.cause).toMatch(/Invented Sans is not installed.*Arimo, with 5% to spare/)
})

test('later wins: MEMORY.md, branding.md, style.yaml', async () => {
  const request = deckOf(SLIDES, {
    'MEMORY.md':
      '## Deck preferences\n- Font: Georgia\n- Accent color: #7D1D3F\n- Aspect ratio: 4:3\n- Bullet slides: 30pt title, 18pt body\n',
  })
  const now = async () => firstRuns(await loadDeck(request)).slice(2, 4)
  expect(await now()).toEqual(['Georgia 30 7D1D3F', 'Georgia 18 1A1A1A'])
  expect((await loadDeck(request)).style.master.width).toBe(10)
  writeFiles(request.root, {
    'company/interfaces/branding.md':
      '## Colors\n| Primary | #0B3C5D |\n## Typography\n- Headings: Cambria\n- Body: Arial',
  })
  expect(await now()).toEqual(['Cambria 30 0B3C5D', 'Arial 18 1A1A1A'])
  writeFiles(request.root, {
    'decks/talk/style.yaml': 'colors: { primary: "#24593B" }\ntypography: { body_font: Calibri, body_size: 16 }',
  })
  expect(await now()).toEqual(['Cambria 30 24593B', 'Calibri 16 1A1A1A'])
})

test('words around a preference are passed over', () => {
  const lines = [
    '* **Font:** Helvetica Neue (fall back to Arial)',
    '- Accent colour: our blue, `#0366d6`, on titles',
    '- Body color: near-black 1A1A1A',
    '- Aspect ratio: widescreen 16:9',
    '- Title slide: 44pt bold title, 20 pt subtitle',
    '- Bullet slides: body 18pt, title 26pt',
    '- Slide budget: about 5 slides',
  ]
  expect(readPreferences(`## Other\n- Font: Wrong\n## Deck Preferences\n${lines.join('\n')}`)).toEqual({
    heading: 'Helvetica Neue',
    body: 'Helvetica Neue',
    primary: '0366D6',
    text: '1A1A1A',
    width: 13.333,
    height: 7.5,
    coverTitle: 44,
    coverSubtitle: 20,
    titleSize: 26,
    bodySize: 18,
    slideBudget: 5,
  })
})

test('branding gives its logo, and a form that was never filled in gives nothing', () => {
  expect(readBranding('## Logo\n- File: `art/mark.svg`\n- Position: top right', '/w/branding.md').logo).toEqual({
    file: '/w/art/mark.svg',
    corner: 'top right',
  })
  expect(
    readBranding(
      '## Colors\n| Role | Value |\n|---|---|\n| Primary | [e.g. #112233] |\n## Typography\n- Headings: TBD',
      '/w/branding.md',
    ),
  ).toEqual({})
})

test.each([
  ['colors:\n  primary: "#111111"\n bad: [', /style\.yaml: Line 3: the YAML is broken/],
  ['colors:\n  primary: #0B3C5D\n', /Line 2.*read as a comment/],
  ['typography:\n  body_size: large', /body_size, line 2: expected a number/],
])('a fault in style.yaml names its line', async (yaml, message) => {
  await expect(laidOut(SLIDES, { 'decks/talk/style.yaml': yaml })).rejects.toThrow(message)
})

const OWN = [
  { primary: 'FFD60A', secondary: 'EEEEEE', accent: 'CCFF00', light: 'FB8500', bg: 'FFFFFF' },
  { primary: '222255', bg: '#101010' },
]
const LOOKS = [...Object.keys(PALETTES), ...OWN].map((palette, at) => ({
  palette,
  fonts: Object.keys(FONT_PAIRS)[at % 8],
  corners: CORNERS[at % 4],
}))

test.each(LOOKS)('the gallery fits and can be read in $palette with $fonts', async (theme) => {
  const { scenes } = await loadDeck({ root: dirname(GALLERY), source: GALLERY, theme })
  const faults = scenes.flatMap((scene) => {
    const below = leavesOf([
      ...scene.layout.artwork,
      ...scene.elements.flatMap((each) => (each.kind === 'chart' ? each.drawing : [each])),
    ])
    return below.flatMap((element, at) => {
      if (element.kind !== 'shape' || !element.text) return []
      const { x, y, w, h } = element.text.ink
      const under = below
        .slice(0, at + 1)
        .findLast(
          (each) =>
            each.kind === 'shape' &&
            each.fill &&
            each.box.x <= x + w / 2 &&
            each.box.y <= y + h / 2 &&
            each.box.x + each.box.w >= x + w / 2 &&
            each.box.y + each.box.h >= y + h / 2,
        )
      const ground = element.ground ?? groundOf((under?.kind === 'shape' && under.fill) || scene.layout.background)
      const faint = element.text.paragraphs
        .flatMap(({ runs }) => runs)
        .filter(({ colour }) => contrast(colour.hex, ground.hex) < 4.5)
      return [
        ...faint.map(({ text }) => `${scene.number} faint ${text}`),
        ...(overflows(element) ? [`${scene.number} overflows ${element.field}`] : []),
      ]
    })
  })
  expect([faults, scenes.length]).toEqual([[], JSON.parse(read(GALLERY)).slides.length])
})

test('shades are PowerPoint’s', () => {
  expect([brightened('4472C4', 0.4), brightened('FFFFFF', -0.15), brightened('4472C4', -0.5)]).toEqual([
    '8FAADC',
    'D9D9D9',
    '203864',
  ])
})

test('a chosen theme is kept beside the deck, and a saved look reaches other decks', async () => {
  const { root, source } = deckOf(SLIDES, {
    'decks/talk/style.yaml': '# mine\nmetadata: { author: Planning }\n',
    'decks/other/slides.json': JSON.stringify({ slides: SLIDES }),
    'MEMORY.md':
      '# Memory\n\n## Deck preferences\n- Font: Arial\n- Slide budget: 7\n- Never use clip art\n\n## Voice\n- Font: keep\n',
  })
  const theme = { palette: 'Midnight', fonts: 'Editorial', corners: 'pill', badge: 'none' } as const
  await chooseTheme({ root, slug: 'talk', theme })
  expect([(await listThemes({ root, slug: 'talk' })).chosen, read(root, 'decks/talk/style.yaml')]).toEqual([
    theme,
    expect.stringMatching(/^# mine\nmetadata/),
  ])
  await saveLook({ root, slug: 'talk' })
  const memory = read(root, 'MEMORY.md')
  expect(memory).toMatch(
    /^# Memory\n\n## Deck preferences\n\n- Heading font: Georgia\n.*- Slide budget: 7\n- Never use clip art\n\n## Voice\n- Font: keep\n$/s,
  )
  const [mine, other] = await Promise.all(
    [source, source.replace('talk', 'other')].map((each) => loadDeck({ root, source: each })),
  )
  expect(other.style.master).toEqual(mine.style.master)
  await saveLook({ root, slug: 'talk' })
  expect(read(root, 'MEMORY.md')).toBe(memory)
})
