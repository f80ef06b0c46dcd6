import type { Metric } from '../../../shared/slides'
import { chooseFace } from '../fonts/faces'
import { inset, sides } from '../geometry/boxes'
import type { Box, Element, Paragraph } from '../scene'
import { SMALLEST, type Stage } from './stage'
import { naturalWidth, scaleToFit, shrunk } from './text'

/** The size at which every number stays on one line. */
export function numberSize(stage: Stage, values: string[], width: number, largest: number): number {
  const widest = naturalWidth(values.flatMap((value) => stage.words(value, largest, { bold: true, heading: true })))
  // A number broken over two lines misleads, and a font that is missing may be replaced by a far wider one.
  const share = chooseFace(stage.font(undefined, true).family, true, false).match === 'nearest' ? 0.8 : 0.92
  return Math.max(20, Math.min(largest, Math.floor((largest * width * share) / Math.max(widest, 0.01))))
}

export function metricText(stage: Stage, metrics: Metric[], box: Box, largest: number): Paragraph[][] {
  const { ground } = stage.card(box)
  const size = numberSize(
    stage,
    metrics.map(({ value }) => value),
    box.w - 0.7,
    largest,
  )
  return metrics.map(({ value, label, change }) => [
    ...stage.words(value, size, { bold: true, heading: true, colour: stage.ink('accent1', ground) }),
    ...stage.words(label, largest > 44 ? 20 : 16, { colour: stage.ink('tx1', ground), spaceBefore: 2 }),
    ...stage.words(change, largest > 44 ? 16 : 14, {
      bold: true,
      colour: stage.muted(ground),
      spaceBefore: largest > 44 ? 6 : 4,
    }),
  ])
}

/** One card for each figure, all in type of one size. With `top`, their numbers line up that far down. */
export function metricCards(stage: Stage, metrics: Metric[], boxes: Box[], largest: number, top?: number): Element[] {
  const [first] = boxes
  if (!first) return []
  const texts = metricText(stage, metrics, first, largest)
  const [padding, anchor] = [{ ...sides(0.26, 0.08), top: top ?? 0.08 }, top === undefined ? 'middle' : 'top'] as const
  const floor = stage.size(SMALLEST)
  const scale = scaleToFit(
    texts.map((text) => [text, inset(inset(first, padding), sides(0.1))]),
    floor,
  )
  return texts.map((text, at) => {
    const box = boxes[at] ?? first
    const { ground: _, ...card } = stage.card(box)
    return stage.text(shrunk(text, scale, floor), box, 'label', {
      ...card,
      inset: padding,
      anchor,
      name: 'Figure',
      field: `metrics[${at}]`,
    })
  })
}
