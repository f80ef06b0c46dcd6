import { captionOf, FLOOR, inSlot, slotText, textSlots, titleSlot } from '../frame'
import type { SlideType } from '../slide-type'

export const slideType: SlideType = {
  names: ['section'],
  shows: () => [],
  layouts: () => ['section'],
  layOut(stage) {
    const { slide, facts, layout } = stage
    const [head, [under]] = [titleSlot(stage), textSlots(stage)]
    const title = head && inSlot(stage, head, [slotText(stage, head, slide.title)], 'title', FLOOR.title)
    const hangs = title?.text?.anchor === 'top' && !stage.style.master.package
    const room = title ? title.box.y - layout.contentArea.y : 0
    const number =
      hangs && title && room > 0.9 && facts.sections.length > 1 && !slide.appendix
        ? [
            stage.text(
              stage.words(String(facts.sectionNumber).padStart(2, '0'), 60, {
                heading: true,
                colour: head?.levels[0].colour,
              }),
              { ...title.box, y: layout.contentArea.y, h: room - 0.1 },
              'decoration',
              { anchor: 'bottom', name: 'Section number' },
            ),
          ]
        : []
    // The line under a one-line title moves up to it.
    const lift = hangs && title?.text && slide.subtitle ? Math.max(0, title.box.h - title.text.ink.h - 0.1) : 0
    const loose = under ? [] : stage.words(slide.subtitle, 22)
    return [
      [
        ...(title && slide.title ? [{ ...title, box: { ...title.box, h: title.box.h - lift } }] : []),
        ...(under && slide.subtitle
          ? [
              inSlot(stage, under, [slotText(stage, under, slide.subtitle)], 'subtitle', 12, {
                ...under.box,
                y: under.box.y - lift,
              }),
            ]
          : []),
        ...(loose.length > 0
          ? [
              stage.text(
                loose,
                {
                  ...(title?.box ?? layout.contentArea),
                  y: title ? title.box.y + title.box.h - lift : layout.contentArea.y,
                  h: 0.9,
                },
                'subtitle',
              ),
            ]
          : []),
        ...number,
        ...captionOf(stage, slide.caption, layout.contentArea),
      ],
    ]
  },
}
