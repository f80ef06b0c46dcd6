import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { createCanvas, loadImage } from '@napi-rs/canvas'
import { getDocumentProxy, renderPageAsImage } from 'unpdf'
import { expect, test } from 'vitest'
import { buildFile } from '../../../src/main/deck/build'
import { loadDeck } from '../../../src/main/deck/load'
import { previewDeck } from '../../../src/main/deck/preview'
import { leavesOf } from '../../../src/main/deck/scene'
import { areaOf, covered, largestClear, overlapOf } from '../../../src/main/deck/template/areas'
import { seededRandom } from '../../../src/main/text/random'
import { needs } from '../../support/tools'
import { read } from '../../support/workspace'
import { deckOf, GALLERY, laidOut, partsOf, shapesOf } from '../paint/decks'
import {
  fill,
  holder,
  LAYOUTS,
  LOGO,
  LOGO_COLOUR,
  makeChartTemplate,
  makeTemplate,
  SAMPLE_WORDS,
  shape,
  templateParts,
  zipped,
} from './make'

const POINTS = { type: 'content', title: 'Boats run late', bullets: ['First', { text: 'Under', level: 1 }, 'Second'] }
const CHART = {
  chart_kind: 'column_clustered',
  categories: ['A', 'B'],
  series: [
    { name: 'One', values: [1, 2] },
    { name: 'Two', values: [2, 3] },
  ],
}
const TABLE = {
  type: 'table',
  title: 'Fares',
  table: { data: Array.from({ length: 9 }, (_, at) => [`Row ${at}`, at]) },
}
const on = (template = makeTemplate(), style = '') => ({
  'template/brand.potx': template,
  'decks/talk/style.yaml': style,
})
const box = ([x, y, w, h]: number[]) => ({ x, y, w, h })

async function built(...given: Parameters<typeof deckOf>) {
  const request = deckOf(...given)
  const result = await buildFile(request)
  return { ...request, ...result, parts: partsOf(readFileSync(result.file)) }
}

async function colourAt(png: Uint8Array, x: number, y: number) {
  const image = await loadImage(png)
  const context = createCanvas(image.width, image.height).getContext('2d')
  context.drawImage(image, 0, 0)
  return `#${Buffer.from(context.getImageData((x / 10) * image.width, (y / 7.5) * image.height, 1, 1).data).toString('hex', 0, 3)}`
}

test('masters, layouts and theme are kept byte for byte, the sample leaves no trace, and text only inherits', async () => {
  const original = templateParts()
  const { parts, root, errors } = await built([POINTS], on(zipped(original)))
  for (const name of Object.keys(original).filter((each) => /Master|Layout|theme|svg/.test(each)))
    expect(parts[name], name).toBe(original[name])
  expect(Object.values(parts).join()).not.toMatch(new RegExp(`${SAMPLE_WORDS}|Sample s|sample.png|template.main`))
  expect(parts['ppt/media/sample.png']).toBeUndefined()
  const slide = parts['ppt/slides/slide1.xml']
  expect(slide.match(/<p:ph[^>]*>/g)).toEqual(['<p:ph type="title"/>', '<p:ph idx="7"/>'])
  expect(slide).not.toMatch(/<a:xfrm|typeface|solidFill|<a:bu| sz=|marL/)
  expect(errors).toEqual([])
  expect(partsOf(readFileSync(join(root, 'template/brand.potx')))['ppt/slides/slide1.xml']).toContain(SAMPLE_WORDS)
})

test('the whole gallery builds on a smaller template with no error and no fault', async (context) => {
  const { root } = deckOf([], on())
  const { file, errors } = await buildFile({ root, source: GALLERY, out: join(root, 'gallery.pptx') })
  expect(errors).toEqual([])
  expect(spawnSync(needs(context, 'check-pptx'), [file], { encoding: 'utf8' }).stdout).toBe('1 files, 0 faults\n')
})

test('layouts are chosen by placeholders and geometry, in any order', async () => {
  const random = seededRandom(6)
  for (let round = 0; round < 4; round++) {
    const layouts = LAYOUTS.map((each) => ({ each, by: random() }))
      .sort((a, b) => a.by - b.by)
      .map(({ each }) => each)
    const { roles } = (await laidOut([POINTS], on(makeTemplate({ layouts })))).style.master
    const chosen = Object.entries(roles).map(([role, at]) => [role, LAYOUTS.indexOf(layouts[at])])
    expect(Object.fromEntries(chosen)).toEqual({
      title: 3,
      section: 1,
      content: 4,
      two_content: 2,
      title_only: 5,
      blank: 5,
      chart: 6,
    })
  }
})

test('figures take a matching placeholder, or the room that the logo leaves', async () => {
  const { scenes } = await laidOut(
    [{ type: 'chart', title: 'Alone', chart: CHART }, { ...POINTS, type: 'split', chart: CHART }, TABLE],
    on(),
  )
  const figures = scenes.flatMap(({ elements }) => elements.filter(({ kind }) => kind === 'chart' || kind === 'table'))
  expect(figures.slice(0, 3).map(({ placeholder }) => placeholder?.idx)).toEqual([9, 2, undefined])
  for (const figure of figures) expect(areaOf(overlapOf(figure.box, box(LOGO)))).toBe(0)
  expect(figures[0]).toMatchObject({ look: { colours: [{ hex: '0B7A75', theme: 'accent1' }, { theme: 'accent2' }] } })
})

test('the clear area touches no obstacle, and is no smaller than any clear box found by trial', () => {
  const random = seededRandom(3)
  const area = box([0, 0, 10, 7])
  const any = (most: number) => overlapOf(box([random() * 10, random() * 7, random() * most, random() * most]), area)
  for (let round = 0; round < 60; round++) {
    const obstacles = Array.from({ length: round % 9 }, () => any(3))
    const isClear = (each: typeof area) => obstacles.every((other) => areaOf(overlapOf(each, other)) < 1e-6)
    const clear = largestClear(area, obstacles)
    expect(isClear(clear)).toBe(true)
    expect(areaOf(clear) + 1e-9).toBeGreaterThanOrEqual(
      Math.max(
        0,
        ...Array.from({ length: 200 }, () => any(12))
          .filter(isClear)
          .map(areaOf),
      ),
    )
  }
})

test('an SVG logo and a dark colour map are in the pictures, the PDF and the web page alike', async () => {
  const request = deckOf([POINTS], on(makeTemplate({ dark: true })))
  const [png, pdf, html] = [
    await buildFile({ ...request, format: 'png', dpi: 20 }),
    await buildFile({ ...request, format: 'pdf' }),
    await buildFile({ ...request, format: 'html' }),
  ]
  const page = await renderPageAsImage(await getDocumentProxy(new Uint8Array(readFileSync(pdf.file))), 1, {
    scale: 0.3,
    canvasImport: () => import('@napi-rs/canvas'),
  })
  for (const picture of [readFileSync(join(png.file, 'slide-001.png')), Buffer.from(page)])
    expect([await colourAt(picture, 9, 6.6), await colourAt(picture, 0.2, 7.3)]).toEqual([LOGO_COLOUR, '#1b2a33'])
  expect(read(html.file)).toContain(Buffer.from(templateParts()['ppt/media/logo.svg']).toString('base64'))
  const [title, body] = shapesOf((await loadDeck(request)).scenes[0]).map(({ text }) => text.paragraphs[0])
  expect(title.runs[0]).toMatchObject({ size: 30, font: { family: 'Georgia' }, colour: { hex: 'FFFDF7' } })
  expect(body).toMatchObject({ bullet: { character: '–' }, runs: [{ size: 22, font: { family: 'Cambria' } }] })
})

test('freeforms, groups and recoloured backgrounds are drawn, and a layout can hide its master’s shapes', async () => {
  const wedge =
    '<a:custGeom><a:gdLst><a:gd name="far" fmla="*/ 50 2 1"/></a:gdLst><a:pathLst><a:path w="100" h="100"><a:moveTo><a:pt x="0" y="0"/></a:moveTo><a:lnTo><a:pt x="far" y="0"/></a:lnTo><a:lnTo><a:pt x="0" y="far"/></a:lnTo><a:close/></a:path></a:pathLst></a:custGeom>'
  const group = `<p:grpSp><p:nvGrpSpPr><p:cNvPr id="900" name=""/></p:nvGrpSpPr><p:grpSpPr><a:xfrm><a:off x="0" y="3657600"/><a:ext cx="1828800" cy="1828800"/><a:chOff x="914400" y="914400"/><a:chExt cx="914400" cy="914400"/></a:xfrm>${fill('accent2')}</p:grpSpPr>${shape([1, 1, 1, 1], '<a:grpFill/>', wedge)}</p:grpSp>`
  const background = `<p:bg><p:bgPr><a:blipFill><a:blip r:embed="png"><a:duotone><a:srgbClr val="FFFDF7"/><a:schemeClr val="bg1"/></a:duotone></a:blip><a:tile/></a:blipFill></p:bgPr></p:bg>`
  const layouts = [{ name: 'Art', head: 'showMasterSp="0"', background, shapes: group + LAYOUTS[4].shapes }]
  const { file } = await buildFile({ ...deckOf([POINTS], on(makeTemplate({ layouts }))), format: 'png', dpi: 20 })
  const picture = readFileSync(join(file, 'slide-001.png'))
  expect(await colourAt(picture, 0.4, 4.4)).toBe('#d9662a')
  for (const [x, y] of [
    [1.8, 5.8],
    [9, 6.6],
  ])
    expect(await colourAt(picture, x, y)).toMatch(/^#f[ef]f[cde]f[678]$/)
})

test('numbered levels count in the template’s own scheme, which the slide leaves to it', async () => {
  const template = makeTemplate({
    bullets: ['<a:buAutoNum type="romanUcPeriod"/>', '<a:buAutoNum type="alphaLcParenR"/>'],
  })
  const { parts, ...request } = await built([POINTS], on(template))
  const [body] = shapesOf((await loadDeck(request)).scenes[0], 'body')
  expect(body.text.lines.map(({ fragments }) => fragments[0].text)).toEqual(['I.', 'a)', 'II.'])
  expect(parts['ppt/slides/slide1.xml']).not.toContain('buAutoNum')
})

test('a title stays on its band, and a footer that is switched on repeats', async () => {
  const white = `<a:lvl1pPr><a:defRPr>${fill('bg1')}</a:defRPr></a:lvl1pPr>`
  const shapes =
    holder('type="title"', [0.5, -0.3, 9, 1.5], { style: white }) +
    holder('idx="1"') +
    holder('type="ftr" idx="3"', [0.5, 7, 4, 0.4])
  const template = makeTemplate({
    layouts: [{ name: 'Band', shapes }],
    artwork: shape([0, 0, 10, 0.9], fill('accent1')),
    switches: '<p:hf hdr="0"/>',
  })
  const { parts, errors, ...request } = await built(
    [{ ...POINTS, title: 'A title long enough to need a second line on this slide' }],
    on(template),
  )
  const [scene] = (await loadDeck(request)).scenes
  expect(covered(shapesOf(scene, 'title')[0].text.ink, box([0, 0, 10, 0.9]))).toBeCloseTo(1)
  expect(errors).toEqual([])
  expect(parts['ppt/slides/slide1.xml']).toMatch(/<p:ph type="ftr" idx="3"\/>.*Prompt/)
  expect(parts['ppt/slides/slide1.xml']).not.toContain('<a:xfrm')
})

test('a template without text styles, or without a title or a lone body, still gets its placeholders filled', async () => {
  const bodyText =
    '<a:p><a:pPr marL="457200" indent="-457200"><a:buChar char="•"/></a:pPr><a:r><a:rPr sz="2600"/><a:t>One</a:t></a:r></a:p>'
  const bare = await built([POINTS], on(makeTemplate({ styles: false, bodyText })))
  expect(bare.parts['ppt/slides/slide1.xml']).toMatch(/<a:buChar char="•"\/>.*sz="2600"/)
  const head = holder('type="body" idx="5"', [0.5, 0.3, 9, 1], {
    style: '<a:lvl1pPr><a:buNone/><a:defRPr sz="3200"/></a:lvl1pPr>',
  })
  const { scenes } = await laidOut(
    [POINTS],
    on(makeTemplate({ layouts: [{ name: 'Two', shapes: LAYOUTS[2].shapes.replace(/^.*?<\/p:sp>/, head) }] })),
  )
  expect(shapesOf(scenes[0]).map(({ role, placeholder, box }) => [role, placeholder?.idx, Math.round(box.w)])).toEqual([
    ['title', 5, 9],
    ['body', 1, 9],
  ])
})

test('free elements keep their places, unless those are off the template’s slide or on its logo', async () => {
  const slide = (left: number, top: number) => ({
    title: 'Free',
    elements: [{ type: 'shape', shape: 'oval', left, top, width: 2, height: 1, text: 'Hi' }],
  })
  const { scenes } = await laidOut(
    [slide(1, 3), slide(10, 3), slide(7.5, 5.6), { ...slide(7.5, 5.6), layout: 5 }],
    on(),
  )
  const [kept, cutOff, onLogo, chosen] = scenes.map(
    ({ elements }) => leavesOf(elements).findLast(({ role }) => role === 'free')?.box ?? box([]),
  )
  expect([kept, chosen]).toEqual([box([1, 3, 2, 1]), box([7.5, 5.6, 2, 1])])
  for (const each of [cutOff, onLogo]) expect(covered(each, scenes[0].layout.contentArea)).toBeCloseTo(1)
})

test('the template beats preferences, and style.yaml beats the template', async () => {
  const memory = { 'MEMORY.md': '## Deck preferences\n- Font: Courier New\n- Accent color: #FF0000\n' }
  const slides = [POINTS, { type: 'chart', title: 'Chart', chart: CHART }]
  const plain = await built(slides, { ...on(), ...memory })
  expect(Object.values(plain.parts).join()).not.toMatch(/Courier|FF0000/)
  const { parts, warnings } = await built(
    slides,
    on(
      undefined,
      'layouts: { content: 2, title: Nowhere }\ntypography: { body_font: Arial, body_size: 20 }\ncolors: { primary: "#123456" }',
    ),
  )
  expect(parts['ppt/slides/_rels/slide1.xml.rels']).toContain('slideLayout2.xml')
  expect(parts['ppt/slides/slide1.xml']).toMatch(/sz="2000".*typeface="Arial"/)
  expect(parts['ppt/charts/chart1.xml']).toContain('123456')
  expect(warnings.find(({ code }) => code === 'style.layout')?.next).toContain('3 (Okładka)')
  await expect(built([{ ...POINTS, layout: 'Nowhere' }], on())).rejects.toThrow(/no layout "Nowhere".*4 \(Treść\)/)
})

test('the flag beats style.yaml, which beats template/, and either can say none', async () => {
  const files = {
    'template/a.pptx': makeTemplate(),
    'template/~$a.pptx': 'lock',
    'template/b.potx': makeTemplate({ dark: true }),
  }
  const paper = async (style: string, template?: string) => {
    const request = deckOf([POINTS], { ...files, 'decks/talk/style.yaml': style })
    const { scenes, warnings } = await loadDeck({ ...request, template: template?.replace('.', request.root) })
    return [scenes[0].layout.theme.colours.bg1, warnings.some(({ code }) => code === 'template.several')]
  }
  expect(await paper('')).toEqual(['FFFDF7', true])
  expect(await paper('template: { path: ../../template/b.potx }')).toEqual(['1B2A33', false])
  expect(await paper('template: { path: b.potx }', './template/a.pptx')).toEqual(['FFFDF7', false])
  expect(await paper('template: { path: none }')).toEqual(['FFFFFF', false])
  await expect(paper('template: { path: gone.pptx }')).rejects.toThrow('The template gone.pptx was not found')
})

test('a size in style.yaml holds only with preserve_dimensions off', async () => {
  const size = async (keep: string) =>
    (await built([POINTS], on(undefined, `dimensions: { width_inches: 12, height_inches: 7.5 }\n${keep}`))).parts[
      'ppt/presentation.xml'
    ]
  expect(await size('')).toContain('cx="9144000"/>')
  expect(await size('template: { preserve_dimensions: false }')).toContain('<p:sldSz cx="10972800"')
})

test('charts follow a .crtx in template/, under style.yaml', async () => {
  const files = { ...on(undefined, 'legend: { position: top }'), 'template/bars.crtx': makeChartTemplate() }
  const { scenes } = await laidOut([{ type: 'chart', title: 'Chart', chart: CHART }], files)
  expect(scenes[0].elements.find(({ kind }) => kind === 'chart')).toMatchObject({
    look: {
      colours: [{ hex: 'AA3366' }, { theme: 'accent3', brightness: -0.25 }],
      categoryAxis: { text: { size: 11 } },
      valueAxis: { visible: false },
      legend: { position: 'top' },
    },
  })
})

test('the snapshot builds the same deck again after the template has changed', async () => {
  const { file, root, source } = await built([POINTS, { type: 'chart', title: 'Chart', chart: CHART }], {
    ...on(),
    'template/bars.crtx': makeChartTemplate(),
  })
  const [first, processing] = [readFileSync(file), join(dirname(file), 'processing')]
  expect(readdirSync(join(processing, 'snapshot')).sort()).toEqual([
    'TEMPLATE.md',
    'chart.crtx',
    'snapshot.json',
    'style.yaml',
    'template.potx',
  ])
  writeFileSync(join(root, 'template/brand.potx'), makeTemplate({ dark: true }))
  expect(readFileSync((await buildFile({ root, source })).file).equals(first)).toBe(false)
  const [earlier] = readdirSync(join(processing, 'earlier'))
  const again = await buildFile({ root, source, styleFile: join(processing, 'earlier', earlier, 'style.yaml') })
  expect(readFileSync(again.file).equals(first)).toBe(true)
  expect(
    read(processing, 'build.log').match(/^\d{4}-\S+ Winnow \d.*\n.*\n.*\n {2}slide 1: content, on layout 4/gm),
  ).toHaveLength(3)
  expect(existsSync(join(dirname((await built([POINTS])).file), 'processing'))).toBe(false)
})

test('a deck is never written over its template', async () => {
  const request = deckOf([POINTS], { 'brand.pptx': makeTemplate() })
  const template = join(request.root, 'brand.pptx')
  await expect(buildFile({ ...request, template, out: template, force: true })).rejects.toThrow(
    'cannot be written over it',
  )
})

test('a heavy picture is whole in the PowerPoint file, and light in every slide of the preview', async () => {
  const random = seededRandom(2)
  const canvas = createCanvas(1200, 900)
  const context = canvas.getContext('2d')
  for (let at = 0; at < 20_000; at++) {
    context.fillStyle = `hsl(${Math.floor(random() * 360)}, 60%, 50%)`
    context.fillRect(random() * 1200, random() * 900, 20, 20)
  }
  const photo = await canvas.encode('jpeg', 100)
  const { 'ppt/media/logo.svg': _, ...parts } = { ...templateParts(), 'ppt/media/logo.png': photo } as ReturnType<
    typeof templateParts
  >
  const { root, file } = await built([POINTS], on(zipped(parts)))
  const [{ svg }] = (await previewDeck({ root, slug: 'talk' })).slides
  expect(svg).toContain('data:image/jpeg')
  expect(svg.length).toBeLessThan(photo.length / 3)
  expect(readFileSync(file).includes(photo)).toBe(true)
})
