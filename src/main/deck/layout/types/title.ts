import { inset } from '../../geometry/boxes'
import type { Placeholder } from '../../master'
import type { Element, Paragraph } from '../../scene'
import { covered } from '../../template/areas'
import { captionOf, FLOOR, inSlot, slotText, textSlots, titleSlot } from '../frame'
import type { SlideType } from '../slide-type'
import { fits } from '../text'

export const slideType: SlideType = {
  names: ['title'],
  shows: () => [],
  layouts: () => ['title'],
  layOut(stage) {
    const { slide, facts, layout } = stage
    const [title, subtitle] = [slide.title || facts.title, slide.subtitle ?? facts.subtitle]
    const [head, slots] = [titleSlot(stage), textSlots(stage)]
    const below = slots.filter(({ box }) => !head || box.y > head.box.y).sort((a, b) => a.box.y - b.box.y)
    // The subtitle takes the place nearest to the title, and one under it counts as nearer.
    const distanceOf = ({ box }: Placeholder): number =>
      !head ? 0 : box.y > head.box.y ? box.y - head.box.y - head.box.h : 0.6 + 2 * (head.box.y - box.y - box.h)
    const under =
      slots.find(({ type }) => type === 'subTitle') ?? slots.toSorted((a, b) => distanceOf(a) - distanceOf(b))[0]
    const byline = [facts.byline, slide.caption].filter(Boolean).join('\n')
    const small = (slot: Placeholder): Paragraph =>
      slotText(stage, slot, byline, { size: Math.min(slot.levels[0].size, stage.size(14)) })
    const lines = under && subtitle ? [slotText(stage, under, subtitle)] : []
    const foot: Element[] = []
    // Where the layout keeps no place at the foot, author and date follow the subtitle, in its box if that has room.
    if (layout.captionArea || !under) foot.push(...captionOf(stage, byline, layout.contentArea, 14))
    else if (byline && (lines.length === 0 || fits([...lines, small(under)], inset(under.box, under.inset))))
      lines.push(small(under))
    else if (byline) {
      const spare = below.find((each) => each !== under && each.box.y > under.box.y)
      const box = spare?.box ?? { ...under.box, y: under.box.y + under.box.h, h: 0.6 }
      if (box.y + box.h > stage.style.master.height || (head && covered(box, head.box) > 0.1)) lines.push(small(under))
      else
        foot.push({
          ...inSlot(
            stage,
            spare ?? { ...under, own: false, box, room: undefined, fill: undefined, stroke: undefined, anchor: 'top' },
            [small(spare ?? under)],
            'caption',
            FLOOR.small,
          ),
          name: 'Author and date',
        })
    }
    const loose = under ? [] : stage.words(subtitle, 22, { colour: stage.muted() })
    const top = Math.max(layout.contentArea.y, head ? head.box.y + head.box.h + 0.1 : 0)
    return [
      [
        ...(head && title ? [inSlot(stage, head, [slotText(stage, head, title)], 'title', FLOOR.title)] : []),
        ...(under && lines.length > 0 ? [inSlot(stage, under, lines, 'subtitle', 12)] : []),
        ...(loose.length > 0 ? [stage.text(loose, { ...layout.contentArea, y: top, h: 1 }, 'subtitle')] : []),
        ...foot,
      ],
    ]
  },
}
