import type { Metric } from '../../../shared/slides'
import { inset, sides } from '../geometry/boxes'
import type { Box, Element, Paragraph } from '../scene'
import { SMALLEST, type Stage } from './stage'
import { naturalWidth, scaleToFit, shrunk } from './text'

/** The size at which every number stays on one line. */
export function numberSize(stage: Stage, values: string[], width: number, largest: number): number {
  const widest = naturalWidth(values.flatMap((value) => stage.words(value, largest, { bold: true, heading: true })))
  return Math.max(20, Math.min(largest, Math.floor((largest * width * 0.92) / Math.max(widest, 0.01))))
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
    ...stage.words(label, largest > 44 ? 18 : 16, { colour: stage.ink('tx1', ground), spaceBefore: 2 }),
    ...stage.words(change, 14, { bold: true, colour: stage.muted(ground), spaceBefore: largest > 44 ? 10 : 4 }),
  ])
}

/** One card for each figure, all in type of one size. */
export function metricCards(
  stage: Stage,
  metrics: Metric[],
  boxes: Box[],
  largest: number,
  anchor: 'top' | 'middle',
): Element[] {
  const [first] = boxes
  if (!first) return []
  const texts = metricText(stage, metrics, first, largest)
  const padding = sides(0.26, anchor === 'top' ? 0.3 : 0.08)
  const floor = stage.size(SMALLEST)
  const scale = scaleToFit(
    texts.map((text) => [text, inset(first, sides(padding.left + 0.1, padding.top))]),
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
