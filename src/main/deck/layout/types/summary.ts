import { composed } from '../compose'
import { has, MATTER, type SlideType } from '../slide-type'

const plain = composed(['executive_summary', 'summary', 'next'])

/** A deck's opening and closing points stand beside their title, which sets them apart from the evidence between. */
export const slideType: SlideType = {
  ...plain,
  layouts(slide) {
    const isBulletsAlone =
      MATTER.every((field) => has(slide, field) === (field === 'bullets')) &&
      !slide.subtitle &&
      slide.elements.length === 0
    return [
      ...(isBulletsAlone && slide.title.length > 0 && slide.title.length <= 110 ? (['side_title'] as const) : []),
      ...plain.layouts(slide),
    ]
  },
}
