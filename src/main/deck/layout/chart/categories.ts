import { inset, most } from '../../geometry/boxes'
import type { Box } from '../../scene'
import { heightOf, lineHeight, longestWord } from '../text'
import { type Easel, GAP } from './easel'

/** Chooses the size of the names under the plot, thins them out if they still collide, and returns their height. */
export function fitCategories(easel: Easel, width: number): number {
  const {
    chart: { categories },
    look: { categoryAxis: axis },
    stage,
  } = easel
  if (!axis.visible) return GAP
  const band = Math.max(0.1, width) / categories.length
  const texts = (): ReturnType<typeof stage.plain>[] => categories.map((name) => stage.plain(name, axis.text))
  const height = (): number => most(texts().map((text) => heightOf(text, band * axis.every - 0.06)))
  const collides = (): boolean =>
    longestWord(texts().flat()) > band - 0.08 || height() > 3.1 * lineHeight(axis.text.size)
  while (axis.text.size > 12 && collides()) axis.text = { ...axis.text, size: axis.text.size - 1 }
  if (collides())
    axis.every = Math.max(2, Math.ceil((Math.min(1.6, easel.widest(categories, axis.text)) + 0.15) / band))
  return height() + GAP
}

export function drawCategories(easel: Easel, xOf: (at: number) => number): void {
  const { categoryAxis: axis, plot } = easel.look
  const width = (plot.w / easel.chart.categories.length) * axis.every - 0.06
  if (!axis.visible) return
  for (const [at, name] of easel.chart.categories.entries())
    if (at % axis.every === 0)
      easel.label(name, { x: xOf(at), y: plot.y + plot.h + GAP }, axis.text, 'center', { width, hang: true })
}

/** The plot of an upright chart, with room for both axes. */
export function uprightPlot(easel: Easel, area: Box, right = 0): Box {
  const across = inset(area, {
    left: easel.valueAxisWidth(),
    right,
    top: lineHeight(easel.look.valueAxis.text.size) / 2,
  })
  return inset(across, { bottom: fitCategories(easel, across.w) + 0.04 })
}
