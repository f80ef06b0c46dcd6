import { captionOf, FLOOR, inSlot, slotText, textSlots, titleSlot } from '../frame'
import type { SlideType } from '../slide-type'

export const slideType: SlideType = {
  names: ['title'],
  shows: () => [],
  layouts: () => ['title'],
  layOut(stage) {
    const { slide, facts, layout } = stage
    const [title, subtitle] = [slide.title || facts.title, slide.subtitle ?? facts.subtitle]
    const [head, slots] = [titleSlot(stage), textSlots(stage)]
    const under = slots.find(({ type }) => type === 'subTitle') ?? slots[0]
    const byline = [facts.byline, slide.caption].filter(Boolean).join('\n')
    // Where the layout keeps no place at the foot, author and date follow the subtitle.
    const foot = layout.captionArea || !under ? captionOf(stage, byline, layout.contentArea, 14) : []
    const lines = under
      ? [
          ...(subtitle ? [slotText(stage, under, subtitle)] : []),
          ...(byline && foot.length === 0
            ? [slotText(stage, under, byline, { size: Math.min(under.levels[0].size, stage.size(14)) })]
            : []),
        ]
      : []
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
