import { inset, sum } from '../../geometry/boxes'
import type { Box, Colour } from '../../scene'
import { lineHeight } from '../text'
import type { Easel } from './easel'

const SWATCH = 0.13
const AFTER_SWATCH = 0.07
// Office's key for a line is wider than a swatch, and has to fit the same box.
const BETWEEN = 0.42

/** Draws the legend at one side of the area, and returns what is left. */
export function placeLegend(easel: Easel, area: Box, entries: [string, Colour][], usual: 'top' | 'right'): Box {
  const { stage, look } = easel
  const { position = usual, text: choice } = stage.style.legend
  const text = stage.run(entries.length > 8 ? 12 : 14, stage.ink(), choice)
  const widths = entries.map(([name]) => SWATCH + AFTER_SWATCH + easel.widthOf(name, text) + BETWEEN)
  const isBeside = position === 'left' || position === 'right'
  const step = isBeside ? Math.min(lineHeight(text.size) * 1.35, area.h / entries.length) : lineHeight(text.size) * 1.2
  const rows: number[][] = []
  widths.forEach((width, at) => {
    const row = rows.at(-1)
    if (row && !isBeside && sum(row.map((each) => widths[each] ?? 0)) + width <= area.w) row.push(at)
    else rows.push([at])
  })
  const w = Math.min(
    area.w * (isBeside ? 0.45 : 1),
    Math.max(...rows.map((row) => sum(row.map((at) => widths[at] ?? 0)))) + 0.1,
  )
  const h = Math.min(area.h, rows.length * step + 0.04)
  // A legend beside a round chart keeps close to it, however wide the slide.
  const slack = isBeside && usual === 'right' ? Math.max(0, area.w - w - area.h - 0.5) / 2 : 0
  const box = {
    w,
    h,
    x:
      position === 'left'
        ? area.x + slack
        : position === 'right'
          ? area.x + area.w - w - slack
          : area.x + (area.w - w) / 2,
    y: position === 'top' ? area.y : position === 'bottom' ? area.y + area.h - h : area.y + (area.h - h) / 2,
  }
  look.legend = { position, box, text }
  rows.forEach((row, down) => {
    let x = box.x + BETWEEN / 2
    const y = box.y + step * (down + 0.5)
    for (const at of row) {
      const [name, colour] = entries[at] ?? ['', text.colour]
      easel.drawing.push(stage.shape({ x, y: y - SWATCH / 2, w: SWATCH, h: SWATCH }, colour))
      easel.label(name, { x: x + SWATCH + AFTER_SWATCH, y }, text, 'left')
      x += widths[at] ?? 0
    }
  })
  return inset(inset(area, { left: slack, right: slack }), { [position]: (isBeside ? w : h) + 0.12 })
}
