import type { ChartKind } from '../../../../shared/slide-data'
import type { Chart } from '../../../../shared/slides'
import { capitalised } from '../../../../shared/wording'
import { inset } from '../../geometry/boxes'
import type { Box, ChartElement, ChartLook, Colour } from '../../scene'
import { isDark, readable } from '../../style/colours'
import { cleanText } from '../inline'
import type { Stage } from '../stage'
import { heightOf, lineHeight } from '../text'
import { plotBars } from './bars'
import { Easel, numbersOf, type Plotter, pointsOf } from './easel'
import { placeLegend } from './legend'
import { canNameEnds, plotLines } from './lines'
import { formatFor, formatNumber, scaleFor } from './numbers'
import { plotPoints } from './points'
import { canNameSlices, plotRadar, plotSlices } from './round'

const PLOTTERS: Record<ChartKind, Plotter> = {
  column_clustered: plotBars,
  column_stacked: plotBars,
  bar_clustered: plotBars,
  bar_stacked: plotBars,
  line: plotLines,
  line_markers: plotLines,
  area: plotLines,
  pie: plotSlices,
  doughnut: plotSlices,
  radar: plotRadar,
  scatter: plotPoints,
  bubble: plotPoints,
}
const ACCENTS = ['accent1', 'accent2', 'accent3', 'accent4', 'accent5', 'accent6'] as const

/** The style's series colours, then the theme's accents, then those again lighter and darker. */
function seriesColour(stage: Stage, at: number): Colour {
  const chosen = stage.style.series[at]
  if (chosen) return stage.colour(chosen)
  const accent = stage.theme(ACCENTS[at % 6] ?? 'accent1', [0, 0.45, -0.35, 0.7][Math.floor(at / 6) % 4])
  // A template's accents were not always chosen to be seen on its background.
  return stage.layout.ground ? readable(accent, stage.ground, isDark(stage.ground.hex) ? 2.2 : 1.3) : accent
}

function describe(chart: Chart, format: string): string {
  const figures = chart.series.map((series) => {
    const points =
      PLOTTERS[chart.chart_kind] === plotPoints
        ? pointsOf(chart, series).map(({ x, y }) => `(${x}, ${y})`)
        : series.values.flatMap((value, at) =>
            value === null ? [] : `${chart.categories[at]} ${formatNumber(value, format)}`,
          )
    return `${series.name && `${series.name}: `}${points.slice(0, 12).join(', ')}${points.length > 12 ? ', and more' : ''}.`
  })
  return `${capitalised(chart.chart_kind.split('_').reverse().join(' ').replace('markers ', ''))} chart${chart.title ? `: ${chart.title}` : ''}. ${figures.slice(0, 4).join(' ')}`
}

function lookOf(stage: Stage, chart: Chart, box: Box): ChartLook {
  const { chart_kind: kind, categories, series, highlight } = chart
  const { categoryAxis, valueAxis } = stage.style
  const size = box.w > 7 && box.h > 3.5 ? 16 : box.w > 4.5 ? 14 : 12
  const isSliced = PLOTTERS[kind] === plotSlices
  const alpha = kind === 'bubble' || (kind === 'area' && series.length > 1) ? { alpha: 0.7 } : {}
  const colours = series.map(({ color }, at) => ({
    ...(color ? stage.colour(color) : seriesColour(stage, at)),
    ...alpha,
  }))
  const isMarked = highlight.length > 0 && (isSliced || (series.length === 1 && PLOTTERS[kind] === plotBars))
  const pointColours =
    isMarked || isSliced
      ? categories.map((name, at) =>
          isMarked && !highlight.includes(name)
            ? stage.shadeOfPaper(0.25 + (isSliced ? (at % 3) * 0.08 : 0))
            : isSliced
              ? seriesColour(stage, at)
              : (colours[0] ?? stage.ink()),
        )
      : undefined
  const hairline = { colour: stage.shadeOfPaper(0.12), width: 0.75 }
  return {
    plot: box,
    colours,
    pointColours,
    labels: 'none',
    unlabelled: [],
    dips: [],
    legend: null,
    background: stage.ground,
    labelText: stage.run(size, stage.ink(), { bold: series.length === 1 && !isSliced }),
    labelColours: (pointColours ?? colours).map((colour) =>
      PLOTTERS[kind] === plotLines ? readable(colour, stage.ground) : stage.inkOn(colour),
    ),
    numberFormat: chart.number_format ?? formatFor(numbersOf(chart)),
    categoryAxis: {
      visible: categoryAxis.visible ?? true,
      every: 1,
      text: stage.run(
        PLOTTERS[kind] === plotPoints ? Math.min(14, size) : size,
        PLOTTERS[kind] === plotPoints ? stage.muted() : stage.ink(),
        categoryAxis.text,
      ),
      line: { colour: stage.shadeOfPaper(0.35), width: 1 },
    },
    valueAxis: {
      visible: valueAxis.visible ?? true,
      grid: valueAxis.gridlines === false ? undefined : hairline,
      text: stage.run(Math.min(kind === 'radar' ? 12 : 14, size), stage.muted(), valueAxis.text),
    },
    scale: scaleFor([]),
    titleText: stage.run(Math.max(14, size), stage.ink(), { bold: true }),
  }
}

/** Names go on the marks themselves where they fit, and into a legend only where they do not. */
export function layOutChart(stage: Stage, given: Chart, box: Box): ChartElement {
  const oneLine = (text: string): string => cleanText(text).replace(/\s+/g, ' ').trim()
  const chart = {
    ...given,
    categories: given.categories.map(oneLine),
    highlight: given.highlight.map(oneLine),
    series: given.series.map((series, at) => ({
      ...series,
      name: oneLine(series.name) || (given.series.length > 1 ? `Series ${at + 1}` : ''),
    })),
  }
  const look = lookOf(stage, chart, box)
  const easel = new Easel(stage, chart, look)
  const plotter = PLOTTERS[chart.chart_kind]
  let area = inset(box, { left: 0.02, right: 0.02 })
  if (chart.title) {
    easel.label(chart.title, { x: box.x + box.w / 2, y: box.y + 0.1 }, look.titleText, 'center', {
      width: box.w * 0.8,
      hang: true,
    })
    area = inset(area, { top: heightOf(stage.plain(chart.title, look.titleText), box.w * 0.8) + 0.22 })
  }
  const isSliced = plotter === plotSlices
  const needsLegend = isSliced
    ? !canNameSlices(easel, area)
    : chart.series.length > 1 && !(plotter === plotLines && canNameEnds(easel, area))
  const isStyled = stage.style.legend.position !== undefined && (isSliced || chart.series.length > 1)
  if (chart.has_legend ?? stage.style.legend.visible ?? (needsLegend || isStyled))
    area = placeLegend(
      easel,
      area,
      isSliced
        ? chart.categories.map((name, at) => [name, easel.colourOf(0, at)])
        : chart.series.map(({ name }, at) => [name, easel.colourOf(at)]),
      isSliced ? 'right' : 'top',
    )

  const hasAxes = !isSliced && plotter !== plotRadar
  const [foot, side] = hasAxes ? [chart.x_title, chart.y_title] : []
  const [titleText, room] = [look.valueAxis.text, lineHeight(look.valueAxis.text.size) + 0.14]
  const isLying = chart.chart_kind.startsWith('bar')
  look.categoryAxis.title = isLying ? side : foot
  look.valueAxis.title = isLying ? foot : side
  plotter(easel, inset(area, { bottom: foot ? room : 0, left: side ? room : 0 }))
  const { plot } = look
  if (foot) easel.label(foot, { x: plot.x + plot.w / 2, y: area.y + area.h - room / 2 }, titleText)
  if (side) easel.label(side, { x: area.x + room / 2, y: plot.y + plot.h / 2 }, titleText, 'center', { rotation: 270 })
  return {
    kind: 'chart',
    role: 'figure',
    name: 'Chart',
    field: 'chart',
    box,
    chart,
    look,
    drawing: easel.drawing,
    alt: chart.alt ?? describe(chart, look.numberFormat),
  }
}
