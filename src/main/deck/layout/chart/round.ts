import { centred, sum } from '../../geometry/boxes'
import { arc, polygon, radians } from '../../geometry/paths'
import type { Box, Point } from '../../scene'
import { lineHeight } from '../text'
import { type Easel, HOLE, LINE_WIDTH, numbersOf, type Plotter } from './easel'
import { formatNumber, scaleFor, shareOf, ticksOf } from './numbers'

/** Sets a square plot in the middle, and returns the point at an angle from twelve o'clock and a distance from its centre. */
function roundPlot(easel: Easel, area: Box, across: number, down: number): (degrees: number, reach: number) => Point {
  const [x, y] = [area.x + area.w / 2, area.y + area.h / 2]
  easel.look.plot = centred(
    x,
    y,
    Math.max(Math.min(area.w, area.h) * 0.3, Math.min(area.w - 2 * across, area.h - 2 * down)),
  )
  return (degrees, reach) => ({ x: x + reach * Math.sin(radians(degrees)), y: y - reach * Math.cos(radians(degrees)) })
}

const sideOf = (degrees: number): 'left' | 'center' | 'right' =>
  Math.abs(Math.sin(radians(degrees))) < 0.2 ? 'center' : degrees < 180 ? 'left' : 'right'

/** Whether every slice is wide enough to have its name beside it. */
export function canNameSlices(easel: Easel, area: Box): boolean {
  const { chart, look } = easel
  const values = numbersOf(chart)
  const isThin = (at: number): boolean => (values[at % values.length] ?? 0) < sum(values) * 0.07
  return (
    chart.chart_kind === 'pie' &&
    values.length <= 8 &&
    !values.some((_, at) => isThin(at) && isThin(at + 1)) &&
    easel.widest(chart.categories, look.labelText) < Math.min(area.w * 0.24, 2.4)
  )
}

export const plotSlices: Plotter = (easel, area) => {
  const {
    chart: { chart_kind, categories, series },
    look,
  } = easel
  const isNamed = !look.legend && canNameSlices(easel, area)
  const high = lineHeight(look.labelText.size)
  look.labels = isNamed ? 'ends' : 'all'
  const at = roundPlot(
    easel,
    area,
    isNamed ? easel.widest(categories, look.labelText) + 0.2 : 0.05,
    isNamed ? 2 * high + 0.1 : 0.08,
  )
  const [centre, radius] = [at(0, 0), look.plot.w / 2]
  const hole = chart_kind === 'pie' ? 0 : radius * HOLE
  series.forEach(({ values }, index) => {
    const [inner, outer] = [index, index + 1].map((ring) => hole + ((radius - hole) * ring) / series.length) as [
      number,
      number,
    ]
    const total = sum(values.map((value) => value ?? 0))
    let start = 0
    values.forEach((value, point) => {
      const sweep = total > 0 ? (360 * (value ?? 0)) / total : 0
      const [from, back, middle] = [at(start, outer), at(start + sweep, inner), start + sweep / 2]
      if (sweep > 0)
        easel.path(
          [
            ['M', from.x, from.y],
            ...arc(centre.x, centre.y, outer, outer, start - 90, sweep),
            ['L', back.x, back.y],
            ...arc(centre.x, centre.y, inner, inner, start + sweep - 90, -sweep),
            ['Z'],
          ],
          easel.colourOf(index, point),
          { colour: look.background, width: 1.5 },
        )
      start += sweep
      const [share, reach] = [formatNumber(sweep / 360, '0%'), hole ? (inner + outer) / 2 : outer * 0.68]
      if (sweep === 0 || (!isNamed && radians(sweep) * reach < easel.widthOf(share, look.labelText)))
        look.unlabelled.push(`${index},${point}`)
      else if (!isNamed)
        easel.label(
          share,
          at(middle, reach),
          {
            ...look.labelText,
            colour: look.labelColours[point] ?? look.labelText.colour,
          },
          'center',
          { ground: easel.colourOf(index, point) },
        )
      else {
        const text = `${categories[point]}\n${share}`
        const { x, y } = at(middle, outer + 0.1)
        const push = sideOf(middle) === 'center' ? 0 : Math.sign(180 - middle)
        easel.label(
          text,
          { x: x + (push * easel.widthOf(text, look.labelText)) / 2, y: y - high * Math.cos(radians(middle)) },
          look.labelText,
          'center',
          { ground: look.background },
        )
      }
    })
  })
}

export const plotRadar: Plotter = (easel, area) => {
  const { chart, look } = easel
  const { text } = look.categoryAxis
  const high = lineHeight(text.size)
  look.scale = scaleFor(numbersOf(chart), { format: chart.number_format })
  const at = roundPlot(easel, area, Math.min(area.w * 0.28, easel.widest(chart.categories, text) + 0.15), high + 0.12)
  const [radius, turn] = [look.plot.w / 2, 360 / chart.categories.length]
  const ring = (values: number[]): ReturnType<typeof polygon> =>
    polygon(...values.flatMap((value, index) => Object.values(at(index * turn, radius * shareOf(value, look.scale)))))
  for (const tick of ticksOf(look.scale))
    if (look.valueAxis.grid) easel.path(ring(chart.categories.map(() => tick)), undefined, look.valueAxis.grid)
  chart.categories.forEach((name, index) => {
    const [centre, tip, { x, y }] = [at(0, 0), at(index * turn, radius), at(index * turn, radius + 0.1)]
    easel.line(look.valueAxis.grid, centre.x, centre.y, tip.x, tip.y)
    if (look.categoryAxis.visible)
      easel.label(name, { x, y: y - (high / 2) * Math.cos(radians(index * turn)) }, text, sideOf(index * turn), {
        width: area.w * 0.28,
      })
  })
  for (const [index, { values }] of chart.series.entries())
    easel.path(ring(values.map((value) => value ?? look.scale.min)), undefined, {
      colour: easel.colourOf(index),
      width: LINE_WIDTH,
    })
  if (look.valueAxis.visible)
    for (const tick of ticksOf(look.scale))
      easel.label(
        formatNumber(tick, look.scale.format),
        { x: at(0, 0).x - 0.08, y: at(0, radius * shareOf(tick, look.scale)).y },
        look.valueAxis.text,
        'right',
      )
}
