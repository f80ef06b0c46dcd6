import { appendFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { buildFile } from '../../../src/main/deck/build'
import { loadDeck } from '../../../src/main/deck/load'
import { openPresentation, presentationFrom } from '../../../src/main/deck/ooxml/presentation'
import { addTemplate } from '../../../src/main/deck/template/choose'
import { inspectTemplate } from '../../../src/main/deck/template/inspect'
import { packTemplate } from '../../../src/main/deck/template/pack'
import { runCli } from '../../support/cli'
import { read } from '../../support/workspace'
import { deckOf, partsOf } from '../paint/decks'
import { makeChartTemplate, makeTemplate, SAMPLE_WORDS } from './make'

const SLIDES = [1, 2, 3].map((at) => ({
  title: `Boats run late ${at}`,
  bullets: ['The first point is a long one', 'So is the second point'],
}))
const workspace = (files = {}) =>
  deckOf(SLIDES, { 'brand.potx': makeTemplate(), 'bars.crtx': makeChartTemplate(), ...files })

test('inspect describes a template, and its style.yaml gives another deck that look', async () => {
  const { root, source } = workspace()
  const [file, out] = [join(root, 'brand.potx'), join(root, 'brand')]
  const { stdout } = await runCli([
    'template',
    'inspect',
    file,
    '--out',
    out,
    '--crtx',
    join(root, 'bars.crtx'),
    '--json',
    '--workspace',
    root,
  ])
  const facts = JSON.parse(stdout)
  expect(facts).toMatchObject({ width: 10, height: 7.5, fonts: { heading: 'Georgia' }, colors: { accent1: '#0B7A75' } })
  expect(facts.layouts[4]).toMatchObject({
    index: 4,
    name: 'Treść',
    placeholders: [{ type: 'title' }, { idx: 7, type: 'obj', x: 0.5, y: 1.6, w: 9, h: 5.2 }],
    contentArea: { w: 9, h: 4.525 },
  })
  expect(read(out, 'TEMPLATE.md')).toMatch(/### 4: Treść[\s\S]*\| 7 \| obj \|/)
  const styleFile = join(out, 'style.yaml')
  const { style, scenes, loadedStyle } = await loadDeck({ root, source, styleFile })
  expect(loadedStyle.warnings).toEqual([])
  expect([style.master.width, style.margin, style.series[0], scenes[0].layout.theme.fonts.body]).toEqual([
    10,
    0.5,
    '#AA3366',
    'Cambria',
  ])
  const onItself = await buildFile({ root, source, styleFile, template: file })
  expect(partsOf(readFileSync(onItself.file))['ppt/slides/slide1.xml']).not.toMatch(/typeface| sz=|solidFill/)

  appendFileSync(styleFile, 'legend: { visible: false }\n')
  expect((await inspectTemplate({ file, out })).files[1]).toBe(join(out, 'style.new.yaml'))
  expect(read(styleFile)).toContain('legend: { visible: false }')
})

test('a PDF gives back the palette, fonts, sizes and margin that it was made with', async () => {
  const style = {
    dimensions: { width_inches: 10, height_inches: 7.5, margin_inches: 0.9 },
    colors: { primary: '#9A2B14', bg: '#FFF8EE', text: '#222222' },
    typography: { heading_font: 'Georgia', body_font: 'Times New Roman', heading_size: 30, body_size: 19 },
  }
  const request = workspace({ 'decks/talk/style.yaml': JSON.stringify(style) })
  const { file } = await buildFile({ ...request, format: 'pdf' })
  const { files, layouts } = await inspectTemplate({ file, out: join(request.root, 'look') })
  expect(parse(read(files[1]))).toMatchObject(style)
  expect(layouts).toEqual([])
})

test('pack holds the template without its slides, and a page that stands alone', async () => {
  const { root } = workspace()
  const { file, example } = await packTemplate({
    file: join(root, 'brand.potx'),
    out: join(root, 'Harbour Brand.skill'),
  })
  const entries = unzipSync(readFileSync(file))
  expect(Object.keys(entries)).toEqual(['harbour-brand/SKILL.md', 'harbour-brand/assets/template.pptx'])
  const [page, template] = Object.values(entries).map((each) => Buffer.from(each))
  expect(parse(String(page).split('---\n')[1])).toEqual({
    name: 'harbour-brand',
    description: expect.stringContaining('brand'),
  })
  expect(String(page)).toContain('### 4: Treść')
  expect(await presentationFrom(template, 'template.pptx')).toMatchObject({ slides: [], layouts: { length: 7 } })
  expect(Object.values(partsOf(template)).join()).not.toMatch(new RegExp(`${SAMPLE_WORDS}|template.main`))
  expect((await openPresentation(example)).slides).toHaveLength(6)
})

test('an added template never replaces another of its name, and a bad one is not kept', async () => {
  const { root } = workspace({
    'template/brand.potx': makeTemplate({ dark: true }),
    'bad.pptx': 'no',
    'decks/talk/style.yaml': '# mine\nlegend: { visible: false }\nlayouts: { title: 2 }\n',
  })
  expect(await addTemplate({ root, slug: 'talk', file: join(root, 'brand.potx') })).toEqual({ name: 'brand 2.potx' })
  await expect(addTemplate({ root, slug: 'talk', file: join(root, 'bad.pptx') })).rejects.toThrow('not a PowerPoint')
  expect(read(root, 'decks/talk/style.yaml')).toBe(
    '# mine\nlegend: { visible: false }\ntemplate:\n  path: ../../template/brand 2.potx\n',
  )
})
