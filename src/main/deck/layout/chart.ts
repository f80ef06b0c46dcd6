import type { Chart } from '../../../shared/slides'
import { formatCount } from '../../../shared/wording'
import type { ThemeColour } from '../old-style'
import type { Box, ChartElement } from './scene'
import { LINE_HEIGHT, plain, setText, widthOf } from './text'

export const SERIES_COLOURS: ThemeColour[] = ['accent1', 'accent2', 'accent3', 'accent4', 'accent5', 'accent6']
/** The gap between bars, as a share of a bar's thickness. */
export const BAR_GAP = 0.55

/** Bars with their names and values written on them, so that the chart needs no axis. */
export function layOutChart(chart: Chart, box: Box): ChartElement {
  const { categories, series } = chart
  const labelSize = categories.length > 8 ? 12 : 16
  const labelWidth = (text: string): number => widthOf(text, { size: labelSize, bold: false })
  const labels = Math.min(box.w * 0.5, Math.max(...categories.map(labelWidth)) + 0.3)
  const plot = { ...box, x: box.x + labels, w: box.w - labels }
  const maximum = Math.max(1e-9, ...series.flatMap(({ values }) => values.map(Number))) * 1.12
  const band = plot.h / categories.length
  const thickness = band / (series.length + BAR_GAP)
  const lineHeight = (labelSize * LINE_HEIGHT) / 72
  const label = (text: string, x: number, middle: number): ChartElement['drawing'][number] =>
    setText([plain(text, labelSize)], { x, y: middle - lineHeight / 2, w: labelWidth(text) + 0.1, h: lineHeight })

  const drawing = categories.flatMap((category, row) => [
    label(category, Math.max(box.x, plot.x - 0.12 - labelWidth(category) / 1.05), plot.y + band * (row + 0.5)),
    ...series.flatMap(({ values }, at) => {
      const value = values[row] ?? 0
      const bar = {
        x: plot.x,
        y: plot.y + band * row + thickness * (at + BAR_GAP / 2),
        w: (plot.w * Math.max(0, value)) / maximum,
        h: thickness,
      }
      return [
        { kind: 'panel', box: bar, fill: SERIES_COLOURS[at % SERIES_COLOURS.length] ?? 'accent1' } as const,
        label(formatCount(value), bar.x + bar.w + 0.08, bar.y + thickness / 2),
      ]
    }),
  ])
  const description = `Bar chart. ${series.map(({ name, values }) => `${name}: ${categories.map((category, at) => `${category} ${values[at]}`).join(', ')}.`).join(' ')}`
  return { kind: 'chart', box, plot, chart, maximum, labelSize, drawing, description }
}
