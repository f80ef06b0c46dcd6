import type { Block } from '../../../../shared/slide-blocks'
import { inset } from '../../geometry/boxes'
import { levelOf, takesText } from '../../master'
import type { Box, Element, Paragraph } from '../../scene'
import { layOutChart } from '../chart/chart'
import { layOutDiagram } from '../diagram/diagram'
import { FLOOR, inSlot, plainListSlot, type Slot, slotText } from '../frame'
import { linesOf } from '../free-text'
import { withoutMarkdown } from '../inline'
import { placePicture } from '../picture'
import type { Stage } from '../stage'
import { layOutTable } from '../table'
import { heightOf, paginate } from '../text'
import { isText, type Placed } from './places'

const FILLS = { chart: ['chart', 'obj'], table: ['tbl', 'obj'], picture: ['pic', 'clipArt', 'obj'] }

function textPages(stage: Stage, blocks: Block[], slot: Slot, box: Box): Element[][] {
  const paragraphs = blocks.flatMap(({ heading, text = '' }): Paragraph[] => [
    ...(heading ? [slotText(stage, slot, heading, { bold: true, bullet: null, margin: 0, indent: 0 })] : []),
    ...linesOf(stage, text, (level) => levelOf(slot, level)),
  ])
  if (paragraphs.length === 0) return []
  return paginate(paragraphs, inset(box, slot.inset), stage.size(FLOOR.body)).map((page) => [
    inSlot(stage, slot, page, 'body', FLOOR.body, box),
  ])
}

function figuresOf(stage: Stage, { chart, table, mermaid, image = '', alt, heading }: Block, box: Box): Element[] {
  if (chart) return [layOutChart(stage, chart, box)]
  if (table) return layOutTable(stage, table, box)
  if (mermaid !== undefined) return [layOutDiagram(stage, mermaid, box)]
  return [
    placePicture(
      stage,
      { path: image, alt: alt ?? withoutMarkdown(heading ?? stage.slide.title), field: 'image' },
      box,
    ),
  ]
}

/** The elements of each slide that these blocks run over. */
export function drawBlocks(stage: Stage, { blocks, box, slot, header }: Placed): Element[][] {
  const [first = {}, ...others] = blocks
  const title = first.heading ?? first.chart?.title
  const head = header && title ? [inSlot(stage, header, [slotText(stage, header, title)], 'label', 12)] : []
  const block =
    head.length > 0
      ? { ...first, heading: undefined, chart: first.chart && { ...first.chart, title: undefined } }
      : first
  if (isText(block)) {
    const pages = textPages(stage, [block, ...others], slot && takesText(slot) ? slot : plainListSlot(stage), box)
    return (pages.length > 0 ? pages : [[]]).map((page) => [...head, ...page])
  }
  const words = stage.words(block.heading, 16, { bold: true })
  const h = words.length > 0 ? Math.min(box.h / 4, heightOf(words, box.w) + 0.12) : 0
  const label = h > 0 ? [stage.text(words, { ...box, h }, 'label', { name: 'Heading' })] : []
  return figuresOf(stage, block, inset(box, { top: h })).map((figure) => {
    const fills = Object.entries(FILLS).some(
      ([kind, types]) => kind === figure.kind && types.includes(slot?.type ?? ''),
    )
    return [...head, ...label, { ...figure, ...(block.alt && { alt: block.alt }), ...(fills && { placeholder: slot }) }]
  })
}
