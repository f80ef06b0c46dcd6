import type { Chart } from '../../../../shared/slides'
import { polygon } from '../../geometry/paths'
import type { Box, Scale } from '../../scene'
import { lineHeight } from '../text'
import { drawCategories, uprightPlot } from './categories'
import { type Easel, GAP, LINE_WIDTH, MARKER, numbersOf, type Plotter } from './easel'
import { formatNumber, scaleFor, shareOf } from './numbers'

/** Lines that stay far from zero would look flat from there. Areas always start at it. */
function scaleOf(chart: Chart): Scale {
  const values = numbersOf(chart)
  const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))]
  return scaleFor(values, {
    fromZero: chart.chart_kind === 'area' || low < high * 0.6,
    headroom: chart.series.length === 1 && chart.chart_kind !== 'area' ? 0.14 : 0.05,
    format: chart.number_format,
  })
}

/** Whether each line can be named at its end, with no two names colliding. */
export function canNameEnds(easel: Easel, area: Box): boolean {
  const { chart, look } = easel
  const scale = scaleOf(chart)
  const ends = chart.series
    .map(({ values }) => shareOf(values.at(-1) ?? Number.NaN, scale) * (area.h - 0.7))
    .sort((a, b) => a - b)
  const isApart = ends.every(
    (end, at) => !Number.isNaN(end) && end - (ends[at - 1] ?? -Infinity) >= lineHeight(look.labelText.size),
  )
  return (
    chart.chart_kind.startsWith('line') &&
    isApart &&
    easel.widest(
      chart.series.map(({ name }) => name),
      look.labelText,
    ) <
      area.w * 0.18
  )
}

export const plotLines: Plotter = (easel, area) => {
  const { chart, look } = easel
  const { categories, series } = chart
  const isArea = chart.chart_kind === 'area'
  const textOf = (value: number): string => formatNumber(value, look.numberFormat)
  look.scale = scaleOf(chart)
  const hasRoom =
    easel.widest(numbersOf(chart).map(textOf), look.labelText) * 1.4 < area.w / categories.length &&
    categories.length <= 13
  look.labels = isArea
    ? 'none'
    : series.length === 1
      ? hasRoom
        ? 'all'
        : 'none'
      : !look.legend && canNameEnds(easel, area)
        ? 'ends'
        : 'none'
  const names = easel.widest(
    series.map(({ name }) => name),
    { ...look.labelText, bold: true },
  )
  const right =
    look.labels === 'ends'
      ? Math.max(0, names + 0.25 - area.w / categories.length / 2.6)
      : isArea
        ? Math.min(0.8, easel.widthOf(categories.at(-1) ?? '', look.categoryAxis.text) / 2)
        : 0
  look.plot = uprightPlot(easel, area, right)
  const { plot, scale } = look
  const xOf = (at: number): number =>
    plot.x + plot.w * (isArea ? at / Math.max(1, categories.length - 1) : (at + 0.5) / categories.length)
  const yOf = (value: number): number => plot.y + plot.h * (1 - shareOf(value, scale))
  const floor = yOf(Math.min(scale.max, Math.max(scale.min, 0)))
  easel.numberAxis(scale, look.valueAxis, true)
  easel.line(look.categoryAxis.line, plot.x, floor, plot.x + plot.w, floor)
  drawCategories(easel, xOf)

  series.forEach(({ name, values }, index) => {
    const colour = easel.colourOf(index)
    if (isArea) {
      easel.path(
        polygon(
          xOf(0),
          floor,
          ...values.flatMap((value, at) => [xOf(at), yOf(value ?? 0)]),
          xOf(values.length - 1),
          floor,
        ),
        colour,
      )
      return
    }
    easel.path(
      values.flatMap((value, at) =>
        value === null
          ? []
          : [[typeof values[at - 1] === 'number' ? 'L' : 'M', xOf(at), yOf(value)] as ['L', number, number]],
      ),
      undefined,
      { colour, width: LINE_WIDTH },
    )
    values.forEach((value, at) => {
      if (value === null) return
      const point = { x: xOf(at), y: yOf(value) }
      if (chart.chart_kind === 'line_markers') easel.dot(point, MARKER / 72, colour)
      const away = GAP + lineHeight(look.labelText.size) / 2
      const isDip =
        value < ((values[at - 1] ?? value) + (values[at + 1] ?? value)) / 2 - (scale.max - scale.min) * 0.02 &&
        point.y + 2 * away < plot.y + plot.h
      if (look.labels === 'all' && isDip) look.dips.push(at)
      if (look.labels === 'all')
        easel.label(textOf(value), { ...point, y: point.y + (isDip ? away : -away) }, look.labelText)
      if (look.labels === 'ends' && at === values.length - 1)
        easel.label(
          name,
          { ...point, x: point.x + GAP * 1.3 },
          { ...look.labelText, bold: true, colour: look.labelColours[index] ?? colour },
          'left',
        )
    })
  })
}
