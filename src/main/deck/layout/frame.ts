import type { Bullet } from '../../../shared/slides'
import { inset, NO_INSET } from '../geometry/boxes'
import { isTitle, levelOf, type Placeholder, type TextLevel, takesText } from '../master'
import { type Box, type Element, leavesOf, type Paragraph, type Role, type ShapeElement } from '../scene'
import { readable } from '../style/colours'
import { piecesOf } from './inline'
import { numbered } from './numbering'
import type { Stage, TextOptions } from './stage'
import { heightOf, largestSize, lineHeight } from './text'

// What slides of every type share: the title, the line under it, the source line, and text in placeholders.

export const FLOOR = { title: 20, body: 16, small: 10 }

/** A placeholder's look where the layout has none to give. `own` is false then, and the text goes in a plain box. */
export type Slot = Placeholder & { own?: false }

const isFree = ({ slide }: Stage, { idx }: Placeholder): boolean =>
  !Object.hasOwn(slide.placeholders, idx) &&
  !slide.elements.some((each) => 'placeholder' in each && each.placeholder === idx)

function borrowed(
  stage: Stage,
  wanted: (placeholder: Placeholder) => boolean,
  box: Box,
  fallback: Partial<TextLevel>,
): Slot {
  const { layouts, roles } = stage.style.master
  const model = layouts[roles.content]?.placeholders.find(wanted)
  const { runs, level: _, ...plain } = stage.paragraph([], fallback)
  const levels = model?.levels ?? [{ ...plain, ...stage.run(18, stage.ink()), ...fallback }]
  return {
    type: 'body',
    idx: -1,
    name: 'Text',
    box,
    inset: NO_INSET,
    anchor: 'top',
    own: false,
    levels: levels.map((level) => ({ ...level, colour: readable(level.colour, stage.ground) })) as Slot['levels'],
  }
}

/** The layout's places for running text, the largest first, then from the left. */
export function textSlots(stage: Stage): Placeholder[] {
  const size = ({ box }: Placeholder): number => Math.round(box.w * box.h)
  return stage.layout.placeholders
    .filter((each) => takesText(each) && isFree(stage, each))
    .sort((a, b) => size(b) - size(a) || a.box.x - b.box.x)
}

/** For a list that has no placeholder to go into. */
export function plainListSlot(stage: Stage): Slot {
  return borrowed(stage, takesText, stage.layout.contentArea, {
    bullet: { character: '•' },
    margin: 0.3,
    indent: -0.3,
    spaceBefore: 10,
  })
}

export const bodySlot = (stage: Stage): Slot => textSlots(stage)[0] ?? plainListSlot(stage)

/** Null where the slide fills the title's placeholder itself, or is made of free elements on a layout without one. */
export function titleSlot(stage: Stage): Slot | null {
  const own = stage.layout.placeholders.find(isTitle)
  if (own) return isFree(stage, own) ? own : null
  const { slide, layout } = stage
  return slide.elements.length > 0 || Object.keys(slide.placeholders).length > 0
    ? null
    : borrowed(stage, isTitle, { ...layout.contentArea, h: 1 }, { size: stage.size(28), bold: true })
}

/** Markdown in the style that the placeholder gives it. */
export function slotText(
  stage: Stage,
  slot: Slot,
  markdown: string,
  { level = 0, ...options }: TextOptions = {},
): Paragraph {
  const style = levelOf(slot, level)
  return stage.paragraph(piecesOf(markdown), {
    ...style,
    level,
    ...(stage.slide.background?.fill && { colour: readable(style.colour, stage.ground) }),
    ...options,
  })
}

export function bulletsIn(stage: Stage, slot: Slot, bullets: Bullet[]): Paragraph[] {
  return numbered(
    bullets.filter(({ text }) => text.trim()).map(({ text, level }) => slotText(stage, slot, text, { level })),
  )
}

export function inSlot(
  stage: Stage,
  slot: Slot,
  paragraphs: Paragraph[],
  role: Role,
  floor: number,
  box = slot.box,
  anchor = slot.anchor,
): ShapeElement {
  const { geometry, fill, stroke, rotation, name } = slot
  const isInPlace =
    slot.room && (['x', 'y', 'w', 'h'] as const).every((side) => Math.abs(box[side] - slot.box[side]) < 1e-6)
  // Text that fitted in the deck that it came from is not shrunk now, even if a long address breaks over lines.
  const area = inset(box, slot.inset)
  const staysAsItWas = stage.slide.extracted_from && (slot.vertical || heightOf(paragraphs, area.w) <= area.h)
  const element = stage.text(paragraphs, (!staysAsItWas && isInPlace && slot.room) || box, role, {
    floor: staysAsItWas ? largestSize(paragraphs) : stage.size(floor),
    inset: slot.inset,
    anchor,
    autofit: 'shrink',
    geometry,
    fill,
    stroke,
    rotation,
    name,
    field: role === 'body' ? 'bullets' : role,
    placeholder: slot.own === false ? undefined : slot,
  })
  return { ...element, box }
}

export function continued(title: string): string {
  return title && `${title}${/[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(title) ? '（続き）' : ' (continued)'}`
}

/** A title too long for its box even at the floor takes room from what lies under it. */
function titleIn(stage: Stage, slot: Slot, text: string, size?: number): ShapeElement {
  const paragraphs = [slotText(stage, slot, text, size ? { size } : {})]
  const title = inSlot(stage, slot, paragraphs, 'title', FLOOR.title)
  if (!title.text?.overflows) return title
  const h = Math.max(
    slot.box.h,
    Math.min(stage.style.master.height * 0.36, title.text.ink.h + slot.inset.top + slot.inset.bottom),
  )
  return inSlot(stage, slot, title.text.paragraphs, 'title', FLOOR.body, { ...slot.box, h })
}

export function captionOf(
  stage: Stage,
  text: string | undefined,
  area: Box,
  size = stage.style.sizes.caption,
): ShapeElement[] {
  if (!text?.trim()) return []
  const paragraphs = stage.words(text, 12, { size, colour: stage.muted() })
  const foot = stage.layout.captionArea ?? { ...area, y: area.y + area.h - 0.3, h: 0.3 }
  const need = heightOf(paragraphs, foot.w)
  const h = Math.max(foot.h, Math.min(need, area.h * 0.3))
  return [
    stage.text(paragraphs, { ...foot, y: foot.y + foot.h - h, h }, 'caption', {
      anchor: 'middle',
      floor: FLOOR.small,
      name: 'Source line',
      field: 'caption',
    }),
  ]
}

/** `area` is what the frame leaves for the matter; `around` puts the frame on each page of it. */
export type SlideFrame = { area: Box; clear(box: Box): Box; around(pages: Element[][]): Element[][] }

export function frameOf(stage: Stage, { titleSize }: { titleSize?: number } = {}): SlideFrame {
  const { slide, layout } = stage
  const slot = slide.title.trim() ? titleSlot(stage) : null
  const titles = slot
    ? [slide.title, continued(slide.title)].map((text) => (): ShapeElement => titleIn(stage, slot, text, titleSize))
    : []
  let title = titles[0]?.()
  const head: Element[] = []
  const under = slide.subtitle
    ? stage.words(slide.subtitle, stage.style.sizes.subheading, { colour: stage.muted() })
    : []
  const isAbove =
    title &&
    title.box.x + title.box.w > layout.contentArea.x &&
    title.box.y < layout.contentArea.y + layout.contentArea.h / 2
  let top =
    isAbove && title && (title.box.h > (slot?.box.h ?? 0) || slot?.own === false) ? title.box.y + title.box.h + 0.12 : 0
  const own = layout.placeholders.find((each) => each.type === 'subTitle' && isFree(stage, each))
  if (own && slide.subtitle && slide.bullets.length === 0)
    head.push(inSlot(stage, own, [slotText(stage, own, slide.subtitle)], 'subtitle', FLOOR.body))
  else if (under.length > 0) {
    // A title that hangs from the top of its box gives up the lines that it does not use.
    if (isAbove && title?.text?.anchor === 'top')
      title = {
        ...title,
        box: { ...title.box, h: Math.min(title.box.h, title.text.ink.h + title.text.inset.top + 0.04) },
      }
    // A template may draw a band or a rule under its title, and then the line belongs to the content area.
    const gap = title && {
      ...title.box,
      y: title.box.y + title.box.h - 0.15,
      h: Math.max(0, layout.contentArea.y - title.box.y - title.box.h) + 0.15,
    }
    const isParted =
      gap &&
      layout.ground &&
      leavesOf(layout.artwork).some(
        ({ box }) => [box.y, box.y + box.h].some((edge) => edge > gap.y && edge < gap.y + gap.h) && box.w > gap.w / 2,
      )
    const over = isAbove && !isParted ? title : undefined
    const column = over ? inset(over.box, { ...slot?.inset }) : layout.contentArea
    const y = over ? over.box.y + over.box.h + 0.02 : Math.max(top, layout.contentArea.y)
    const box = { ...column, y, h: Math.min(heightOf(under, column.w), 3 * lineHeight(largestSize(under))) }
    head.push(
      stage.text(
        under.map((each) => ({ ...each, align: (isAbove && slot?.levels[0].align) || 'left' })),
        box,
        'subtitle',
        { name: 'Subtitle', field: 'subtitle' },
      ),
    )
    top = y + box.h + 0.2
  }
  const caption = captionOf(stage, slide.caption, layout.contentArea)
  const bottom = caption[0] ? caption[0].box.y - 0.1 : Infinity
  const clear = (box: Box): Box =>
    inset(box, { top: Math.max(0, top - box.y), bottom: Math.max(0, box.y + box.h - bottom) })
  const later = (): Element[] => {
    const longer = titles[1]?.()
    if (!title?.text || !slot || !longer?.text) return []
    // The matter was placed under the first title, so the longer one has to keep to the same box.
    const again = inSlot(stage, slot, longer.text.paragraphs, 'title', FLOOR.body, title.box)
    return [again.text?.overflows ? title : again]
  }
  return {
    area: clear(layout.contentArea),
    clear,
    around: (pages) =>
      (pages.length > 0 ? pages : [[]]).map((page, at) => [
        ...(at > 0 ? later() : title ? [title] : []),
        ...head,
        ...page,
        ...caption,
      ]),
  }
}
