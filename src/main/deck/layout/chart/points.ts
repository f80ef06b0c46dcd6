import { inset, most } from '../../geometry/boxes'
import { lineHeight } from '../text'
import { GAP, MARKER, type Plotter, pointsOf } from './easel'
import { scaleFor, shareOf } from './numbers'

// Office gives the largest bubble a quarter of the plot's shorter side.
const LARGEST_BUBBLE = 0.25

export const plotPoints: Plotter = (easel, area) => {
  const { chart, look } = easel
  const isBubble = chart.chart_kind === 'bubble'
  const series = chart.series.map((each) => pointsOf(chart, each))
  const points = series.flat()
  const options = { fromZero: false, headroom: isBubble ? 0.2 : 0.05 }
  const areYears = points.every(({ x }) => Number.isInteger(x) && x >= 1800 && x <= 2200)
  const xScale = scaleFor(
    points.map(({ x }) => x),
    { ...options, format: areYears ? 'General' : undefined },
  )
  const scale = scaleFor(
    points.map(({ y }) => y),
    { ...options, format: chart.number_format },
  )
  Object.assign(look, { scale, xScale })
  const { text, line } = look.categoryAxis
  look.plot = inset(area, {
    left: easel.valueAxisWidth(),
    top: 0.12,
    right: easel.widest(easel.tickLabels(xScale), text) / 2 + 0.05,
    bottom: lineHeight(text.size) + GAP + 0.04,
  })
  const { x, y, w, h } = look.plot
  easel.numberAxis(scale, look.valueAxis, true)
  easel.numberAxis(xScale, look.categoryAxis, false)
  easel.line(line, x, y + h, x + w, y + h)
  const largest = most(
    points.map(({ size = 1 }) => size),
    1e-12,
  )
  for (const [index, own] of series.entries())
    for (const { size = 1, ...point } of own)
      easel.dot(
        { x: x + w * shareOf(point.x, xScale), y: y + h * (1 - shareOf(point.y, scale)) },
        isBubble ? Math.min(w, h) * LARGEST_BUBBLE * Math.sqrt(size / largest) : (MARKER + 2) / 72,
        easel.colourOf(index),
      )
}
