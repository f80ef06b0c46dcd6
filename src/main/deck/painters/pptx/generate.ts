import PptxGenJS from 'pptxgenjs'
import { pointsOf } from '../../layout/chart/easel'
import type { Master } from '../../master'
import { type ChartElement, leavesOf, type Scene } from '../../scene'
import { FIXED_TIME } from '../painter'
import { Package } from './package'
import { xmlText } from './xml'

// pptxgenjs makes the slide and the notes page, and each chart's workbook with the references into it. What it
// gets wrong is mended here; `graft` then moves the slides into the presentation that holds the master.

/** One column of a chart's workbook, as references with their cached values. */
export type Column = { name: string; categories: string; values: string }
export type ChartData = { columns: Column[]; workbook: Uint8Array }
export type GeneratedSlide = { xml: string; notes?: string; charts: Map<ChartElement, ChartData> }
export type Generated = { slides: GeneratedSlide[]; notesMaster: string; notesTheme: string }

const chartsOf = ({ elements }: Pick<Scene, 'elements'>): ChartElement[] =>
  leavesOf(elements).filter((element) => element.kind === 'chart')

/** Every kind of chart as one grid. pptxgenjs drops a zero that is not text, and shifts the rows after an empty name. */
function gridOf({ chart }: ChartElement): { name: string; labels: string[]; values: number[] }[] {
  const isPlotted = chart.chart_kind === 'scatter' || chart.chart_kind === 'bubble'
  const columns = chart.series.flatMap((series) => {
    const name = series.name || 'Value'
    if (!isPlotted) return [{ name, values: series.values }]
    const points = pointsOf(chart, series)
    return [
      { name: `${name}: x`, values: points.map(({ x }) => x) },
      { name, values: points.map(({ y }) => y) },
      ...(chart.chart_kind === 'bubble' ? [{ name: `${name}: size`, values: points.map(({ size = 1 }) => size) }] : []),
    ]
  })
  const labels = isPlotted
    ? Array.from({ length: Math.max(...columns.map(({ values }) => values.length)) }, (_, at) => `Point ${at + 1}`)
    : chart.categories.map((name) => name || ' ')
  return columns.map(({ name, values }) => ({
    name,
    labels: [...labels],
    values: labels.map((_, at) => String(values[at] ?? '')) as unknown as number[],
  }))
}

function mendWorkbook(bytes: Uint8Array): Uint8Array {
  const book = new Package(bytes)
  // Its table is never used by the sheet, and has a range that Excel cannot read.
  book.delete('xl/tables/table1.xml')
  book.delete('xl/worksheets/_rels/sheet1.xml.rels')
  book.edit('[Content_Types].xml', (xml) => xml.replace(/<Override PartName="\/xl\/tables[^>]*>/, ''))
  book.edit('xl/worksheets/sheet1.xml', (xml) => xml.replace(/<c r="\w+"><v><\/v><\/c>/g, ''))
  book.edit('docProps/core.xml', (xml) => xml.replace(/(W3CDTF">)[^<]+/g, `$1${FIXED_TIME}Z`))
  return book.toBytes()
}

function chartData(parts: Package, part: string): ChartData {
  const columns = [...parts.text(part).matchAll(/<c:ser>.*?<\/c:ser>/gs)].map(([series]) => {
    const inside = (tag: string): string =>
      (new RegExp(`<c:${tag}>(.*?)</c:${tag}>`, 's').exec(series)?.[1] ?? '').replace(/>\s+<(?!\/c:v)/g, '><').trim()
    return {
      name: inside('tx'),
      categories: inside('cat')
        .replaceAll('c:multiLvlStr', 'c:str')
        .replace(/<\/?c:lvl>/g, ''),
      values: inside('val').replace(/<c:pt idx="\d+"><c:v><\/c:v><\/c:pt>/g, ''),
    }
  })
  return { columns, workbook: mendWorkbook(parts.bytes(parts.related(part, 'package')[0] ?? '')) }
}

const NOTES_MARK = 'winnow-notes'

/** pptxgenjs would leave line ends inside one run, where PowerPoint does not break. */
function notesPage(pattern: string, { notes, number }: Pick<Scene, 'notes' | 'number'>): string {
  const paragraphs = notes.split('\n').map(xmlText).join('</a:t></a:r></a:p><a:p><a:r><a:t>')
  return pattern.replace('<a:t>1</a:t>', `<a:t>${number}</a:t>`).replace(NOTES_MARK, () => paragraphs)
}

/** Slides and notes pages differ only in what is put into them, so one of each is made, and is the pattern for all. */
export async function generate(
  scenes: Pick<Scene, 'elements' | 'notes' | 'number'>[],
  { width, height }: Pick<Master, 'width' | 'height'>,
): Promise<Generated> {
  const pptx = new PptxGenJS()
  pptx.defineLayout({ name: 'deck', width, height })
  pptx.layout = 'deck'
  const slide = pptx.addSlide().addNotes(NOTES_MARK)
  const elements = scenes.flatMap(chartsOf)
  for (const element of elements) slide.addChart('bar', gridOf(element), {})
  const parts = new Package((await pptx.write({ outputType: 'uint8array' })) as Uint8Array)
  const [xml, notes] = ['slides/slide1', 'notesSlides/notesSlide1'].map((name) =>
    parts.text(`ppt/${name}.xml`).replace(/>\s+</g, '><'),
  )
  const empty = (xml ?? '').replace(/<p:cSld\b.*<\/p:cSld>/s, '<p:cSld></p:cSld>')
  const chartParts = parts.related('ppt/slides/slide1.xml', 'chart')
  const charts = new Map(elements.map((element, at) => [element, chartData(parts, chartParts[at] ?? '')]))
  return {
    slides: scenes.map((scene) => ({
      xml: empty,
      charts,
      notes: scene.notes ? notesPage(notes ?? '', scene) : undefined,
    })),
    notesMaster: parts.text('ppt/notesMasters/notesMaster1.xml'),
    notesTheme: parts.text('ppt/theme/theme1.xml'),
  }
}
