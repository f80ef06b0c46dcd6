import { Chart, type ChartKind } from '../../../../shared/slide-data'
import { inkIn } from '../../ooxml/fill'
import type { Sheet } from '../../ooxml/sheet'
import { attribute, child, children, descendants, type Maybe, numeric, type XmlNode } from '../../ooxml/xml'
import { colourValue } from '../extract/values'

// A chart's figures, from the copy that it keeps of its workbook.

const MOST_POINTS = 5000
const NEAREST: Record<string, ChartKind> = {
  pie: 'pie',
  ofPie: 'pie',
  doughnut: 'doughnut',
  area: 'area',
  radar: 'radar',
  scatter: 'scatter',
  bubble: 'bubble',
  stock: 'line',
  surface: 'line',
}

const setting = (node: Maybe, name: string): string | undefined => attribute(child(node, name), 'val')

function cacheOf(cache: Maybe, count = 0): string[] {
  const points = children(cache, 'pt').map((point): [number, string] => [
    numeric(point, 'idx') ?? 0,
    point.textContent?.trim() ?? '',
  ])
  const [byPlace, last] = [new Map(points), points.reduce((found, [at]) => Math.max(found, at + 1), count)]
  return Array.from({ length: Math.min(MOST_POINTS + 1, last) }, (_, at) => byPlace.get(at) ?? '')
}

/** What a `cat`, a `val` or the like holds. Categories of several levels are joined, the outer first. */
export function pointsIn(holder: Maybe): string[] {
  const [first] = children(holder)
  const cache = first?.localName?.endsWith('Lit')
    ? first
    : children(first, 'numCache', 'strCache', 'multiLvlStrCache')[0]
  const count = numeric(child(cache, 'ptCount'), 'val')
  const [inner = [], ...outer] = (child(cache, 'lvl') ? children(cache, 'lvl') : [cache]).map((level) =>
    cacheOf(level, count),
  )
  return inner.map((text, at) => [...outer.map((level) => level[at]).reverse(), text].filter(Boolean).join(' '))
}

export const seriesName = (series: Maybe): string =>
  descendants(child(series, 'tx'), 'v')
    .map(({ textContent }) => textContent)
    .join(' ')

const titleOf = (holder: Maybe): string | undefined =>
  descendants(child(holder, 'title', 'tx'), 'p')
    .map((line) =>
      descendants(line, 't')
        .map(({ textContent }) => textContent)
        .join(''),
    )
    .join(' ')
    .trim() ||
  seriesName(child(holder, 'title')) ||
  undefined

const figuresOf = (texts: string[]): (number | null)[] =>
  texts.map((text) => (text !== '' && Number.isFinite(Number(text)) ? Number(text) : null))

function categoriesOf(space: Maybe, holder: Maybe): string[] {
  const format = descendants(holder, 'formatCode')[0]?.textContent?.replace(/"[^"]*"|\[[^\]]*\]|General/gi, '') ?? ''
  if (!/[dy]/i.test(format)) return pointsIn(holder)
  const start = /^(?:1|true)$/.test(setting(space, 'date1904') ?? '') ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)
  return pointsIn(holder).map(
    (day) =>
      isoOf(new Date(start + Number(day || Number.NaN) * 86_400_000))?.slice(
        0,
        /d/i.test(format) ? 10 : /m/i.test(format) ? 7 : 4,
      ) ?? day,
  )
}

const isoOf = (date: Date): string | undefined => (Number.isNaN(date.getTime()) ? undefined : date.toISOString())

function kindOf(plot: XmlNode): { kind: ChartKind; exactly: string | undefined } {
  const [, name = '', isSolid] = /^(.*?)(3D)?Chart$/.exec(plot.localName ?? '') ?? []
  const grouping = setting(plot, 'grouping') ?? ''
  const isStacked = /stacked/i.test(grouping)
  const hasMarkers =
    setting(plot, 'marker') !== '0' &&
    children(plot, 'ser').some((series) => setting(child(series, 'marker'), 'symbol') !== 'none')
  const kind: ChartKind =
    name === 'bar'
      ? `${setting(plot, 'barDir') === 'bar' ? 'bar' : 'column'}_${isStacked ? 'stacked' : 'clustered'}`
      : name === 'line'
        ? hasMarkers && !isSolid
          ? 'line_markers'
          : 'line'
        : (NEAREST[name] ?? 'column_clustered')
  const hasLines =
    name === 'scatter' &&
    children(plot, 'ser').some((series) => !child(series, 'spPr', 'ln', 'noFill')) &&
    /line|smooth/.test(setting(plot, 'scatterStyle') ?? '')
  const differences = [
    isSolid && '3-D',
    grouping === 'percentStacked' ? '100% stacked' : isStacked && name !== 'bar' && 'stacked',
    hasLines && 'joined',
    setting(plot, 'radarStyle') === 'filled' && 'filled',
  ].filter(Boolean)
  const isOther = differences.length > 0 || /^(?:ofPie|stock|surface)$/.test(name)
  return { kind, exactly: isOther ? [...differences, name.replace('ofPie', 'pie-of-pie')].join(' ') : undefined }
}

/** Figures that no chart of ours can show are given as `rows`, with their headings, so that none is lost. */
export type ReadChart = { chart: Chart } | { rows: string[][]; title?: string }

function rowsOf(categories: string[], series: { name: string; values: (number | string | null)[] }[]): string[][] {
  return [
    ['', ...series.map(({ name }) => name)],
    ...categories.map((name, at) => [name, ...series.map(({ values }) => String(values[at] ?? ''))]),
  ]
}

/** The charts of Office 2016, such as the waterfall and the treemap. */
function readNewerChart(sheet: Sheet, space: XmlNode): ReadChart {
  const all = descendants(space, 'series').filter((series) => child(series, 'dataId'))
  const dimension = (series: Maybe, name: string): string[] => {
    const level = child(
      descendants(space, 'data').find((data) => attribute(data, 'id') === setting(series, 'dataId')),
      name,
      'lvl',
    )
    return cacheOf(level, numeric(level, 'ptCount'))
  }
  const series = all.map((each) => ({ name: seriesName(each), values: figuresOf(dimension(each, 'numDim')) }))
  const names = dimension(all[0], 'strDim')
  const categories = (series[0]?.values ?? []).map((_, at) => names[at] ?? String(at + 1))
  const title = titleOf(child(space, 'chart'))
  const chart = Chart.safeParse({ chart_kind: 'column_clustered', categories, series, title }).data
  sheet.note(
    `a ${attribute(all[0], 'layoutId') ?? 'newer'} chart becomes ${chart ? 'a column chart' : 'a table'} of the same figures`,
  )
  return chart ? { chart } : { rows: rowsOf(categories, series), title }
}

export function readChart(sheet: Sheet, space: XmlNode): ReadChart {
  if (child(space, 'chartData')) return readNewerChart(sheet, space)
  const area = child(space, 'chart', 'plotArea')
  const plots = children(area).filter(({ localName }) => localName?.endsWith('Chart'))
  const all = plots.flatMap((plot) => children(plot, 'ser'))
  const { kind, exactly } = plots[0] ? kindOf(plots[0]) : { kind: 'column_clustered' as const, exactly: undefined }
  const isPlotted = kind === 'scatter' || kind === 'bubble'
  const read = all.map((node, at) => ({
    node,
    name: seriesName(node) || `Series ${at + 1}`,
    values: figuresOf(pointsIn(children(node, 'val', 'yVal')[0])),
  }))
  const names = categoriesOf(space, all.map((node) => children(node, 'cat', 'xVal')[0]).find(Boolean))
  const categories = Array.from(
    { length: Math.max(names.length, ...read.map(({ values }) => values.length)) },
    (_, at) => names[at] ?? String(at + 1),
  )
  const series = read
    .filter(({ values }) => values.some((value) => value !== null))
    .map(({ node, name, values }) => {
      const ink =
        inkIn(child(node, 'spPr'), sheet.theme) ??
        (/^(?:line|radar)/.test(kind) ? inkIn(child(node, 'spPr', 'ln'), sheet.theme) : undefined)
      const own = { name, color: ink && kind !== 'pie' && kind !== 'doughnut' ? colourValue(ink) : undefined }
      if (!isPlotted) return { ...own, values: categories.map((_, at) => values[at] ?? null) }
      const [xs = [], sizes = []] = ['xVal', 'bubbleSize'].map((holder) => figuresOf(pointsIn(child(node, holder))))
      return {
        ...own,
        data_points: values.flatMap((y, at) =>
          y === null ? [] : { x: xs[at] ?? at + 1, y, size: sizes[at] ?? undefined },
        ),
      }
    })
  const axes = children(area, 'catAx', 'dateAx', 'valAx')
  const across =
    axes.find(({ localName }) => localName !== 'valAx') ??
    axes.find((axis) => /^[bt]$/.test(setting(axis, 'axPos') ?? ''))
  const format = descendants(children(all[0], 'val', 'yVal')[0], 'formatCode')[0]?.textContent
  const title =
    titleOf(child(space, 'chart')) ?? (child(space, 'chart', 'title') && read.length === 1 ? read[0]?.name : undefined)
  const fields = {
    categories: isPlotted ? [] : categories,
    series,
    title,
    has_legend: child(space, 'chart', 'legend') !== undefined,
    number_format: format && !/^general$/i.test(format) ? format : undefined,
    x_title: titleOf(across),
    y_title: titleOf(axes.find((axis) => axis !== across && axis.localName === 'valAx')),
  }
  const chart = [kind, kind === 'pie' && 'doughnut', 'column_clustered']
    .map((each) => Chart.safeParse({ ...fields, chart_kind: each }).data)
    .find(Boolean)
  const was =
    plots.length > 1 ? 'combined' : (exactly ?? (chart?.chart_kind === kind ? undefined : kind.replace('_', ' ')))
  if (was)
    sheet.note(
      `a ${was} chart becomes a ${chart ? `plain ${chart.chart_kind.replace(/(.*)_(clustered|stacked)/, '$2 $1').replace('_markers', '')} chart` : 'table'} of the same figures`,
    )
  return chart ? { chart } : { rows: rowsOf(categories, read), title }
}
