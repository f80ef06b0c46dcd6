import { inset } from '../../geometry/boxes'
import { isTitle, type Placeholder, takesText } from '../../master'
import type { Box, Element } from '../../scene'
import { drawBlocks } from '../blocks/draw'
import { assign, isText, placesOf } from '../blocks/places'
import { zip } from '../compose'
import { frameOf, inSlot, type SlideFrame, slotText } from '../frame'
import type { SlideType } from '../slide-type'
import { Stage } from '../stage'

/** What is left of the area under those of the boxes that reach into its upper part. */
function under(area: Box, boxes: Box[]): Box {
  const inTheWay = boxes.filter(
    ({ x, y, w, h }) => x < area.x + area.w && x + w > area.x && y + h < area.y + area.h * 0.8,
  )
  return inset(area, { top: Math.max(0, ...inTheWay.map(({ y, h }) => y + h + 0.1 - area.y)) })
}

export const slideType: SlideType = {
  names: ['outline'],
  shows: () => ['blocks'],
  layouts({ blocks }) {
    const matter = blocks.filter(({ message }) => message === undefined)
    return [
      matter.length === 0 ? 'title_only' : matter.length === 1 || matter.every(isText) ? 'content' : 'two_content',
    ]
  },
  layOut(stage) {
    const { slide, facts, style, layout, warn } = stage
    const blocks = slide.blocks.filter(({ message }) => message === undefined)
    const message = slide.blocks.flatMap((block) => block.message ?? []).join('\n')
    const { places, strips } = placesOf(stage)
    const unused = blocks.length > 0 ? assign(blocks, places, layout.contentArea).spare : places
    const free = [...strips, ...unused.flatMap(({ slot }) => (slot && takesText(slot) ? slot : []))]
    const take = (wanted: (slot: Placeholder) => boolean): Placeholder | undefined =>
      free.some(wanted) ? free.splice(free.findIndex(wanted), 1)[0] : undefined
    // Beside a list or a figure, a strip at the foot of the slide is for a source line, and a narrow one for a label.
    const isProminent = ({ box }: Placeholder): boolean =>
      blocks.length === 0 || (box.y < style.master.height * 0.6 && box.w > style.master.width / 4)
    const forSubtitle = slide.subtitle ? take(({ type }) => type === 'subTitle') : undefined
    const forMessage = message ? (take(({ name }) => /message|メッセージ/i.test(name)) ?? take(isProminent)) : undefined
    const lines = [
      { text: slide.subtitle, slot: forSubtitle ?? (slide.subtitle ? take(isProminent) : undefined) },
      { text: message, slot: forMessage },
    ]
    const head = lines.flatMap(({ text, slot }) =>
      text && slot ? [inSlot(stage, slot, [slotText(stage, slot, text)], 'subtitle', 12)] : [],
    )
    // What has no placeholder goes under the title, as any slide's subtitle does.
    const subtitle = lines.flatMap(({ text, slot }) => (text && !slot ? text : [])).join('\n')
    const taken = Object.fromEntries(lines.flatMap(({ slot }) => (slot ? [[slot.idx, '']] : [])))
    const placeholders = { ...slide.placeholders, ...(layout.placeholders.some(isTitle) && taken) }
    const framed = (line?: string): SlideFrame =>
      frameOf(new Stage({ ...slide, subtitle: line, placeholders }, facts, style, layout, stage, warn))
    let frame = framed(subtitle)
    // Under a title that runs down the side or stands low, it would leave no room, so it leads the text instead.
    if (subtitle && blocks.length > 0 && frame.area.h < layout.contentArea.h / 3) {
      frame = framed()
      blocks.unshift({ text: '', heading: subtitle })
    }
    const area = under(frame.area, [
      ...head.map(({ text, box }) => text?.ink ?? box),
      ...layout.placeholders.filter(isTitle).map(({ box }) => box),
    ])
    const open = places
      .filter(({ slot }) => !lines.some((line) => line.slot === slot))
      .map(({ box, slot, header }) => ({
        slot,
        box: frame.clear(box),
        header: header && frame.clear(header.box).y === header.box.y ? header : undefined,
      }))
    const pages: Element[][] = []
    for (let waiting = blocks; waiting.length > 0; ) {
      const { placed, rest } = assign(waiting, open, area)
      pages.push(...zip(...placed.map((each) => drawBlocks(stage, each))))
      waiting = rest
    }
    return frame.around((pages.length > 0 ? pages : [[]]).map((page) => [...head, ...page]))
  },
}
