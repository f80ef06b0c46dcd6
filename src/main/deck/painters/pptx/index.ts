import PptxGenJS from 'pptxgenjs'
import type { Deck } from '../../../../shared/slides'
import { BAR_GAP, SERIES_COLOURS } from '../../layout/chart'
import type { ChartElement, Element, Scene, TextElement } from '../../layout/scene'
import { BULLET_INDENT, plain } from '../../layout/text'
import type { Style } from '../../old-style'
import { addMaster } from './master'
import { mendPackage, PLACEHOLDER_MARK } from './mend'
import { Package } from './package'

function addText(slide: PptxGenJS.Slide, { box, anchor, paragraphs, placeholder }: TextElement): void {
  const runs = paragraphs.map(({ text, size, bold, colour, level, spaceBefore }, at) => ({
    text,
    options: {
      fontSize: size,
      bold,
      color: colour,
      breakLine: true,
      paraSpaceBefore: at > 0 ? spaceBefore : 0,
      ...(level === null ? {} : { bullet: { indent: BULLET_INDENT * 72 }, indentLevel: level }),
    },
  }))
  slide.addText(runs, {
    ...box,
    margin: 0,
    valign: anchor,
    objectName: placeholder && `${PLACEHOLDER_MARK}${placeholder.type}`,
  })
}

function addChart(
  slide: PptxGenJS.Slide,
  { box, plot, chart, maximum, labelSize, description }: ChartElement,
  { font }: Style,
): void {
  const labels = chart.categories.map((category) => plain(category, labelSize).text)
  slide.addChart(
    'bar',
    chart.series.map(({ name, values }) => ({
      name: plain(name, labelSize).text,
      labels: [...labels],
      values: values.map(Number),
    })),
    {
      ...box,
      altText: plain(description, labelSize).text,
      layout: { x: (plot.x - box.x) / box.w, y: 0.001, w: plot.w / box.w, h: 0.998 },
      barDir: 'bar',
      barGapWidthPct: Math.round(BAR_GAP * 100),
      chartColors: SERIES_COLOURS.slice(0, chart.series.length),
      catAxisOrientation: 'maxMin' as 'minMax',
      catAxisLineShow: false,
      catAxisLabelFontSize: labelSize,
      catAxisLabelFontFace: font,
      catAxisLabelColor: 'tx1',
      valAxisHidden: true,
      valAxisMinVal: 0,
      valAxisMaxVal: maximum,
      valGridLine: { style: 'none' },
      showValue: true,
      dataLabelFormatCode: chart.series.every(({ values }) => values.every(Number.isInteger)) ? '#,##0' : 'General',
      dataLabelFontSize: labelSize,
      dataLabelFontFace: font,
      dataLabelColor: 'tx1',
      showLegend: chart.series.length > 1,
    },
  )
}

function addElement(slide: PptxGenJS.Slide, element: Element, style: Style): void {
  if (element.kind === 'text') addText(slide, element)
  else if (element.kind === 'chart') addChart(slide, element, style)
  else slide.addShape('rect', { ...element.box, fill: { color: element.fill }, objectName: 'Panel' })
}

export async function paintPptx(deck: Deck, scenes: Scene[], style: Style): Promise<Uint8Array> {
  const pptx = new PptxGenJS()
  pptx.defineLayout({ name: 'deck', width: style.width, height: style.height })
  Object.assign(pptx, {
    layout: 'deck',
    title: plain(deck.title, 0).text,
    author: plain(deck.author ?? '', 0).text,
    subject: '',
    company: '',
  })
  pptx.theme = { headFontFace: style.font, bodyFontFace: style.font }
  for (const scene of scenes) {
    const slide = pptx.addSlide()
    for (const element of scene.elements) addElement(slide, element, style)
    slide.addNotes(plain(scene.notes, 0).text)
  }
  const parts = new Package((await pptx.write({ outputType: 'uint8array' })) as Uint8Array)
  mendPackage(parts)
  addMaster(parts, scenes, style)
  return parts.toBytes()
}
