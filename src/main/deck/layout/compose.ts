import type { Slide } from '../../../shared/slides'
import { around, columnsOf, inset, rowsOf, sides } from '../geometry/boxes'
import { FIGURE_ROLES, type Placeholder } from '../master'
import type { Box, Element } from '../scene'
import { covered, overlapOf } from '../template/areas'
import { layOutChart } from './chart/chart'
import { layOutDiagram } from './diagram/diagram'
import { bodySlot, bulletsIn, FLOOR, frameOf, inSlot, type SlideFrame, textSlots } from './frame'
import { withoutMarkdown } from './inline'
import { metricCards } from './metrics'
import { placePicture } from './picture'
import { has, type Matter, type SlideType } from './slide-type'
import type { Stage } from './stage'
import { layOutTable } from './table'
import { heightOf, paginate } from './text'

// Bullets, a figure, numbers and a gap, in whatever mix a slide has them. Most slide types are this with a preference.

type Figure = Extract<Matter, 'chart' | 'table' | 'mermaid' | 'image' | 'images'>
const FIGURES: Figure[] = ['chart', 'images', 'image', 'table', 'mermaid']
const SLOT_TYPES: Record<Figure, string[]> = {
  chart: ['chart'],
  table: ['tbl'],
  image: ['pic', 'clipArt'],
  images: [],
  mermaid: [],
}
const GUTTER = 0.5

function pictures(stage: Stage, area: Box): Element[] {
  const { images, alt, title } = stage.slide
  const across = images.length <= 3 ? images.length : Math.ceil(Math.sqrt(images.length * 1.5))
  const cells = rowsOf(area, Math.ceil(images.length / across), 0.2).flatMap((row) => columnsOf(row, across, 0.35))
  const foot = images.some(({ caption }) => caption) ? 0.5 : 0
  const placed = images.map((image, at) =>
    placePicture(
      stage,
      { path: image.path, alt: image.alt ?? withoutMarkdown(image.caption ?? alt ?? title), field: `images[${at}]` },
      inset(cells[at] ?? area, { bottom: foot }),
    ),
  )
  return placed.flatMap((picture, at) => {
    const row = around(placed.slice(at - (at % across), at - (at % across) + across).map(({ box }) => box))
    const caption = stage.words(images[at]?.caption, 14, { align: 'center', colour: stage.muted() })
    return [
      picture,
      ...(caption.length > 0
        ? [stage.text(caption, { ...(cells[at] ?? area), y: row.y + row.h + 0.08, h: foot - 0.08 }, 'caption')]
        : []),
    ]
  })
}

function figurePages(stage: Stage, figure: Figure, area: Box): Element[][] {
  const { chart, table, mermaid, image, alt, title } = stage.slide
  const described = <T extends Element>(element: T): T => (alt ? { ...element, alt } : element)
  if (figure === 'chart' && chart) return [[described(layOutChart(stage, chart, area))]]
  if (figure === 'table' && table) return layOutTable(stage, table, area).map((page) => [described(page)])
  if (figure === 'mermaid' && mermaid) return [[described(layOutDiagram(stage, mermaid, area))]]
  return [
    figure === 'image' && image
      ? [placePicture(stage, { path: image, alt: alt ?? withoutMarkdown(title), field: 'image' }, area)]
      : pictures(stage, area),
  ]
}

/** What the material does not say, in an open box at the foot of the area, or in its middle if it is alone. */
export function gapBox(stage: Stage, area: Box, isAlone: boolean): { elements: Element[]; rest: Box } {
  if (!stage.slide.gap) return { elements: [], rest: area }
  const text = [
    ...stage.words('Gap in the material', 14, { bold: true, colour: stage.ink('accent2') }),
    ...stage.words(stage.slide.gap, isAlone ? 20 : 16, { spaceBefore: 3 }),
  ]
  const h = Math.min(area.h * (isAlone ? 1 : 0.4), heightOf(text, area.w - 0.8) + (isAlone ? 0.9 : 0.3))
  const box = { ...area, y: area.y + (area.h - h) * (isAlone ? 0.35 : 1), h }
  const stroke = { colour: stage.theme('accent2'), width: 1.25, dash: 'dash' as const }
  return {
    elements: [
      stage.text(text, box, 'label', {
        geometry: stage.corners(box),
        stroke,
        inset: sides(0.28, 0.1),
        anchor: 'middle',
        name: 'Gap',
        field: 'gap',
      }),
    ],
    rest: inset(area, { bottom: h + 0.2 }),
  }
}

/** The slide's bullets in its body placeholder, moved to `box`. */
export function bulletPages(stage: Stage, box: Box, anchor?: Placeholder['anchor']): Element[][] {
  const slot = bodySlot(stage)
  const paragraphs = bulletsIn(stage, slot, stage.slide.bullets)
  if (paragraphs.length === 0) return []
  const pages = stage.slide.extracted_from
    ? [paragraphs]
    : paginate(paragraphs, inset(box, slot.inset), stage.size(FLOOR.body))
  return pages.map((page) => [inSlot(stage, slot, page, 'body', FLOOR.body, box, anchor)])
}

/** Pages side by side. What has only one page stays on all of them. */
export function zip(...columns: Element[][][]): Element[][] {
  return Array.from({ length: Math.max(...columns.map(({ length }) => length)) }, (_, at) =>
    columns.flatMap((pages) => (pages.length === 1 ? pages[0] : pages[at]) ?? []),
  )
}

function beside(stage: Stage, frame: SlideFrame, area: Box, figure: Figure): [text: Box, figure: Box] {
  const [first, second] = textSlots(stage)
    .slice(0, 2)
    .map(({ box }) => frame.clear(stage.layout.ground ? overlapOf(box, stage.layout.contentArea) : box))
  const isLeft = stage.slide.side === 'left'
  const isPlain = !stage.style.master.package && stage.slide.layout === undefined
  if (
    first &&
    second &&
    !isPlain &&
    area.w === frame.area.w &&
    Math.abs(first.w * first.h - second.w * second.h) < first.w * first.h * 0.6
  )
    return [isLeft ? second : first, isLeft ? first : second].map((box) =>
      inset(box, { bottom: Math.max(0, box.y + box.h - area.y - area.h) }),
    ) as [Box, Box]
  const text = (area.w - GUTTER) * (figure === 'image' ? 0.44 : 0.36)
  return [
    { ...area, x: isLeft ? area.x + area.w - text : area.x, w: text },
    inset(area, isLeft ? { right: text + GUTTER } : { left: text + GUTTER }),
  ]
}

function compose(stage: Stage, figure: Figure | undefined): Element[][] {
  const { slide, style, layout } = stage
  const hasText = has(slide, 'bullets')
  const frame = frameOf(stage, { titleSize: slide.type === 'chart' ? style.sizes.chartTitle : undefined })
  // A template may have no layout with one body, and then the first of several is widened.
  const isOneOfSeveral =
    layout.ground &&
    slide.layout === undefined &&
    Object.keys(slide.placeholders).length === 0 &&
    covered(layout.contentArea, bodySlot(stage).box) < 0.6 &&
    textSlots(stage).length > 1
  const isShared = layout.ground && (slide.gap || has(slide, 'metrics'))
  const whole = figure || !hasText || isOneOfSeveral || isShared ? frame.area : frame.clear(bodySlot(stage).box)
  const { elements: gap, rest } = gapBox(stage, whole, !figure && !hasText && !has(slide, 'metrics'))
  const metrics = slide.metrics.length <= 4 ? slide.metrics : []
  const panel = metrics.length > 0 ? Math.min(3.2, rest.w * 0.3) : 0
  const cards = metricCards(
    stage,
    metrics,
    rowsOf(
      { ...rest, x: rest.x + rest.w - panel, w: panel, h: Math.min(rest.h, metrics.length * 2.5) },
      metrics.length,
      0.18,
    ),
    40,
  )
  const area = inset(rest, { right: panel && panel + GUTTER })
  if (!figure) return frame.around(zip(bulletPages(stage, area), [[...cards, ...gap]]))

  const slot = layout.placeholders.find(({ type }) => SLOT_TYPES[figure].includes(type))
  // A wide diagram would be too small in a column, so its bullets go under it.
  const isStacked = hasText && figure === 'mermaid' && /^\s*(?:flowchart|graph)\s+(?:LR|RL)/im.test(slide.mermaid ?? '')
  const foot = isStacked
    ? Math.min(area.h * 0.4, heightOf(bulletsIn(stage, bodySlot(stage), slide.bullets), area.w - 0.2) + 0.1)
    : 0
  const high = slide.type === 'chart' && !style.master.package ? Math.min(area.h, style.sizes.figureHeight) : area.h
  const [textBox, figureBox] = slot
    ? [frame.clear(bodySlot(stage).box), frame.clear(slot.box)]
    : isStacked
      ? [{ ...area, y: area.y + area.h - foot, h: foot }, inset(area, { bottom: foot + 0.25 })]
      : hasText
        ? beside(stage, frame, area, figure)
        : [area, { ...area, h: high }]
  const holder =
    slot ??
    textSlots(stage).find(
      ({ type, idx, box, ofTemplate }) =>
        ofTemplate &&
        type === 'obj' &&
        SLOT_TYPES[figure].length > 0 &&
        !(hasText && idx === bodySlot(stage).idx) &&
        covered(figureBox, box) > 0.9,
    )
  const pages = figurePages(stage, figure, figureBox).map((page) =>
    page.map((element) => (holder ? { ...element, placeholder: holder } : element)),
  )
  return frame.around(
    zip(
      bulletPages(
        stage,
        textBox,
        slot || isStacked || figure === 'table' || style.master.package ? undefined : 'middle',
      ),
      pages,
      [[...cards, ...gap]],
    ),
  )
}

/** A slide type that shows bullets with one figure, the first of `preferred` that the slide has. */
export function composed(names: string[], ...preferred: Figure[]): SlideType {
  const figureOf = (slide: Slide): Figure | undefined => [...preferred, ...FIGURES].find((field) => has(slide, field))
  return {
    names,
    shows: (slide) => [
      'bullets',
      'gap',
      ...(slide.metrics.length <= 4 ? (['metrics'] as const) : []),
      figureOf(slide) ?? 'bullets',
    ],
    layouts: (slide) =>
      has(slide, 'bullets')
        ? [figureOf(slide) ? 'two_content' : 'content']
        : [
            ...FIGURE_ROLES.filter((role) => role === figureOf(slide) && !slide.gap && !has(slide, 'metrics')),
            'title_only',
          ],
    layOut: (stage) => compose(stage, figureOf(stage.slide)),
  }
}
