import { inset, sum } from '../../geometry/boxes'
import type { Box } from '../../scene'
import { lineHeight } from '../text'
import { drawCategories, uprightPlot } from './categories'
import { BAR_GAP, type Easel, GAP, numbersOf, type Plotter } from './easel'
import { formatNumber, scaleFor, shareOf } from './numbers'

function lyingPlot(easel: Easel, area: Box): Box {
  const {
    chart: { categories },
    look: { categoryAxis: axis, valueAxis },
  } = easel
  const high = inset(area, valueAxis.visible ? { bottom: lineHeight(valueAxis.text.size) + GAP, right: 0.4 } : {})
  const band = high.h / categories.length
  const lines = (): number => Math.ceil(easel.widest(categories, axis.text) / (area.w * 0.42))
  while (axis.text.size > 12 && lineHeight(axis.text.size) * lines() > band)
    axis.text = { ...axis.text, size: axis.text.size - 1 }
  axis.every = Math.min(categories.length, Math.ceil((lineHeight(axis.text.size) * Math.max(1, lines()) * 0.9) / band))
  return inset(high, { left: axis.visible ? Math.min(area.w * 0.45, easel.widest(categories, axis.text) + 0.2) : 0 })
}

/** Bars carry their values where there is room for them, and then need no axis. */
export const plotBars: Plotter = (easel, area) => {
  const { chart, look, stage } = easel
  const { categories, series } = chart
  const [isUpright, isStacked] = [chart.chart_kind.startsWith('column'), chart.chart_kind.endsWith('stacked')]
  const abreast = isStacked ? 1 : series.length
  const textOf = (value: number): string => formatNumber(value, look.numberFormat)
  const rough =
    (isUpright ? area.w : area.h) / categories.length / (abreast === 1 && !isStacked ? 1.1 : abreast + BAR_GAP)
  const needs = (): number =>
    isUpright ? easel.widest(numbersOf(chart).map(textOf), look.labelText) : lineHeight(look.labelText.size) * 0.85
  while (look.labelText.size > 12 && needs() > rough)
    look.labelText = { ...look.labelText, size: look.labelText.size - 1 }
  look.labels = needs() <= rough ? 'all' : 'none'
  look.valueAxis.visible = stage.style.valueAxis.visible ?? (look.labels === 'none' || isStacked)
  if (!(stage.style.valueAxis.gridlines ?? look.valueAxis.visible)) look.valueAxis.grid = undefined

  const reach = (at: number, sign: number, upTo = series.length): number =>
    sum(
      series
        .slice(0, upTo)
        .map(({ values }) => values[at] ?? 0)
        .filter((value) => value * sign > 0),
    )
  const extremes = isStacked ? categories.flatMap((_, at) => [reach(at, 1), reach(at, -1)]) : numbersOf(chart)
  const labelRoom = isUpright
    ? 0.42 / area.h
    : (easel.widest(extremes.map(textOf), look.labelText) + 0.25) / (area.w * 0.55)
  const headroom = look.labels === 'all' && !isStacked ? Math.min(0.5, labelRoom) : 0
  look.scale = scaleFor(extremes, { headroom, format: chart.number_format })
  if (!look.valueAxis.visible && !look.valueAxis.grid && extremes.some((value) => value !== 0)) {
    const [low, high] = [Math.min(0, ...extremes), Math.max(0, ...extremes)]
    look.scale = {
      ...look.scale,
      min: low && low - (high - low) * headroom * 1.3,
      max: high && high + (high - low) * headroom,
    }
  }
  look.plot = isUpright ? uprightPlot(easel, area) : lyingPlot(easel, area)
  const { plot, scale } = look
  const band = (isUpright ? plot.w : plot.h) / categories.length
  const thickness = band / (abreast + BAR_GAP)
  const along = (value: number): number =>
    isUpright ? plot.y + plot.h * (1 - shareOf(value, scale)) : plot.x + plot.w * shareOf(value, scale)
  easel.numberAxis(scale, look.valueAxis, isUpright)

  series.forEach(({ values }, index) => {
    values.forEach((value, at) => {
      if (value === null) return
      const base = isStacked ? reach(at, Math.sign(value), index) : 0
      const [from, to] = [along(base), along(base + value)]
      const [start, length] = [Math.min(from, to), Math.abs(to - from)]
      const side = (isUpright ? plot.x : plot.y) + band * at + thickness * (BAR_GAP / 2 + (isStacked ? 0 : index))
      easel.drawing.push(
        stage.shape(
          isUpright ? { x: side, y: start, w: thickness, h: length } : { x: start, y: side, w: length, h: thickness },
          easel.colourOf(index, at),
        ),
      )
      if (look.labels === 'none') return
      const [text, high] = [textOf(value), lineHeight(look.labelText.size)]
      const extent = isUpright ? high : easel.widthOf(text, look.labelText) + 0.06
      const middle = isStacked ? (from + to) / 2 : to + (extent / 2 + 0.03) * (value < 0 === isUpright ? 1 : -1)
      const colour = (isStacked && look.labelColours[look.pointColours ? at : index]) || look.labelText.colour
      if (isStacked && length < extent) look.unlabelled.push(`${index},${at}`)
      else
        easel.label(text, isUpright ? { x: side + thickness / 2, y: middle } : { x: middle, y: side + thickness / 2 }, {
          ...look.labelText,
          colour,
        })
    })
  })

  const { line, visible, text, every } = look.categoryAxis
  easel.line(
    line,
    ...(isUpright ? [plot.x, along(0), plot.x + plot.w, along(0)] : [along(0), plot.y, along(0), plot.y + plot.h]),
  )
  if (isUpright) drawCategories(easel, (at) => plot.x + band * (at + 0.5))
  else
    for (const [at, name] of categories.entries())
      if (visible && at % every === 0)
        easel.label(name, { x: plot.x - 0.1, y: plot.y + band * (at + 0.5) }, text, 'right', {
          width: plot.x - area.x - 0.1,
        })
}
