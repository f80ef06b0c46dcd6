import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { buildFile } from '../../../src/main/deck/build'
import { loadDeck } from '../../../src/main/deck/load'
import { leavesOf, type Scene } from '../../../src/main/deck/scene'
import { tempFolder } from '../../support/fixtures'
import { partsOf, svgOfSize, wordsOf } from '../paint/decks'
import { FIXTURES, loaded, problemOf } from './support'

const box = 'left: 1, top: 2, width: 6, height: 2'
const says = (text: string) => `elements:\n  - { type: textbox, ${box}, text: "${text}" }\n`

describe('a content folder', () => {
  test('the example builds with its style, a native chart, a merged table and notes', async () => {
    const root = tempFolder({})
    const built = await buildFile({ root, source: join(FIXTURES, 'content'), out: join(root, 'a.pptx') })
    expect(built.errors).toEqual([])
    expect(built.warnings.filter(({ code }) => code === 'deck.source')).toEqual([])
    const parts = partsOf(readFileSync(built.file))
    const slide = parts['ppt/slides/slide1.xml']
    expect(slide?.match(/The last boat is fuller/g)).toHaveLength(1)
    expect(slide).toContain('gridSpan="2"')
    expect(Object.keys(parts).some((name) => /charts\/chart.*\.xml$/.test(name))).toBe(true)
    expect(parts['docProps/core.xml']).toContain('Planning')
    expect(Object.values(parts).join()).toContain('Point at the last bar.')
  })

  test('slides come in numeric order, in any letter case and encoding, and what is left out is named', async () => {
    const { scenes, read } = await loaded('.', {
      'content/slide-10/content.yaml': `slide: 4\n${says('ten')}`,
      'content/Slide-9/Content.yml': Buffer.from(`\ufeff${says('dziewięć')}`.replaceAll('\n', '\r\n'), 'utf16le'),
      'content/slide-002/content.yaml': says('two'),
      'content/slide-002/content-extra.py': 'print(1)',
      'content/slide-002 copy/content.yaml': says('copy'),
      'content/slide-011/images/a.svg': svgOfSize(4, 3),
    })
    expect(scenes.map((scene) => wordsOf(scene, 'free'))).toEqual(['two', 'dziewięć', 'ten'])
    expect(read.numbers).toEqual([2, 9, 10])
    expect(read.warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('not named like slide-001'),
      expect.stringContaining('content-extra.py was not run'),
      expect.stringContaining('says slide 4, but lies in slide-10'),
      expect.stringContaining('has no content.yaml'),
    ])
  })

  test('pictures are found from the slide’s own folder, in groups too', async () => {
    const slide = `elements:\n  - { type: group, elements: [{ type: image, ${box}, path: 'images\\a.svg' }] }`
    const { scenes } = await loaded('content', {
      'content/slide-001/content.yaml': slide,
      'content/slide-001/images/a.svg': svgOfSize(40, 30),
      'content/slide-002/content.yaml': slide,
      'content/slide-002/images/a.svg': svgOfSize(90, 30),
    })
    const widths = scenes.flatMap(({ elements }) =>
      leavesOf(elements).flatMap((each) => (each.kind === 'picture' ? each.picture.width : [])),
    )
    expect(widths).toEqual([40, 90])
  })

  test('the title goes into its placeholder unless the slide has its own, or no room for it', async () => {
    const { scenes } = await loaded('content', {
      'content/slide-001/content.yaml': `title: Fares rose\n${says('Body')}`,
      'content/slide-002/content.yaml': `title: Fares rose\nlayout: content\n${says('Fares rose')}`,
      'content/slide-003/content.yaml': `title: Fares rose\n${says('Another headline').replace('top: 2', 'top: 0.4')}`,
      'content/slide-004/content.yaml': 'title: Name\nplaceholders: { 0: Fares rose, 1: "- One\\n- Two" }',
    })
    expect(scenes.map((scene) => wordsOf(scene, 'title'))).toEqual(['Fares rose', '', '', 'Fares rose'])
    expect(scenes.map(({ title }) => title)).toEqual(['Fares rose', 'Fares rose', 'Fares rose', 'Name'])
    expect(wordsOf(scenes[3] as Scene, 'body')).toBe('One\nTwo')
  })

  test('broken files are all named with their lines, and an unknown key only warns', async () => {
    const problem = await problemOf(
      loaded('content', {
        'content/slide-001/content.yaml': 'title: A\nelements:\n  - type: textbox\n   left: 1\n',
        'content/slide-002/content.yaml': `title: B\nelements:\n  - { type: txtbox, ${box} }`,
      }),
    )
    expect(problem).toMatchObject({ code: 'input.yaml', file: expect.stringMatching(/slide-001.content\.yaml$/) })
    expect(problem.cause).toMatch(
      /line 4: the YAML is broken.*In slide-002.content\.yaml: .*line 3.*Did you mean "textbox"/,
    )
    const { read } = await loaded('content', { 'content/slide-001/content.yaml': 'title: A\nspeaker_note: Hello' })
    expect(read.warnings).toMatchObject([{ line: 2, slide: 1, message: expect.stringContaining('"speaker_notes"?') }])
  })

  test('unsaved text stands in for one file of the folder', async () => {
    const root = tempFolder({
      'content/slide-1/content.yaml': says('one'),
      'content/slide-2/content.yaml': says('two'),
    })
    const { scenes } = await loadDeck({ root, source: join(root, 'content/slide-2/content.yaml'), text: says('new') })
    expect(scenes.map((scene) => wordsOf(scene, 'free'))).toEqual(['one', 'new'])
  })
})

describe('content-extra.js', () => {
  const withScript = (script: string) =>
    loaded('content', {
      'content/global/style.yaml': 'colors: { primary: "#0B3C5D" }',
      'content/slide-003/content.yaml': `title: Fares\n${says('Own')}`,
      'content/slide-003/content-extra.js': script,
    })
  const body = `(slide, style) { console.log(1); return [false, { type: 'textbox', ${box}, text: [slide.title, slide.slide, style.colors.primary].join(' ') }] }`

  test.each([
    `function render${body}`,
    `export function render${body}`,
    `export default async function ${body}`,
    `module.exports = { render${body} }`,
  ])('adds its elements on top, written as %s', async (script) =>
    expect(wordsOf((await withScript(script)).scenes[0] as Scene, 'free')).toBe('Own\nFares 3 #0B3C5D'),
  )

  test('sees nothing of the machine, or of an earlier run', async () => {
    await withScript('globalThis.left = 1; function render() { return [] }')
    const names = ['left', 'process', 'require', 'fetch', 'std', 'os', 'WebAssembly', 'setTimeout']
    const { scenes } = await withScript(
      `function render(slide) { const top = slide.constructor.constructor('return this')()
        return { type: 'textbox', ${box}, text: 'has:' + ${JSON.stringify([...names, 'Math'])}.filter((name) => name in top) } }`,
    )
    expect(wordsOf(scenes[0] as Scene, 'free')).toBe('Own\nhas:Math')
  })

  test.each([
    ['function render() {\n  return require("./own.js")\n}', /line 2: .*asks for files/],
    ['import own from "./own.js"\nexport const render = own', /asks for files/],
    ['function render() {\n\n  return [,\n}', /line 4: .*SyntaxError/],
    ['function render() { const a = "a".repeat(2e6); for (;;) a.indexOf(a.slice(1e6) + "b") }', /over 2 seconds/],
    ['function render() { return [new ArrayBuffer(2e6), new ArrayBuffer(63e6)] }', /over 64 MB/],
    ['function render() { return render() + 1 }', /too deeply/],
    ['function render() { return new Promise(() => {}) }', /never comes/],
    ['function draw() {}', /no function render/],
    ['function render() { return 3 }', /a list of elements/],
    ['function render(slide) { return [{ type: "shape", left: slide.x * 2 }] }', /"left" came out as NaN/],
    ['function render() { return [{ type: "shape", left: 1, top: 1, width: 1 }] }', /elements\[0\]\.height.*missing/],
  ])('%j is stopped and named', async (script, cause) => {
    const problem = await problemOf(withScript(script))
    expect(problem.cause).toMatch(cause)
    expect(problem.file).toMatch(/content-extra\.js$/)
  })
})
