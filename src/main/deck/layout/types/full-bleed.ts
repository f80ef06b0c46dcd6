import { inset, NO_INSET } from '../../geometry/boxes'
import type { Element } from '../../scene'
import { isDark } from '../../style/colours'
import { FLOOR, frameOf, inSlot, slotText, titleSlot } from '../frame'
import { withoutMarkdown } from '../inline'
import { placePicture } from '../picture'
import type { SlideType } from '../slide-type'
import { heightOf } from '../text'

/** The picture fills the slide, and the words lie on a dark band, so that they can be read on any picture. */
export const slideType: SlideType = {
  names: ['full_bleed'],
  shows: () => ['image'],
  layouts: () => ['title_only'],
  layOut(stage) {
    const { image, alt, title, subtitle, caption } = stage.slide
    if (!image) return frameOf(stage).around([])
    const {
      master: { width, height },
      margin,
    } = stage.style
    const whole = { x: 0, y: 0, w: width, h: height }
    const picture = placePicture(
      stage,
      { path: image, alt: alt ?? withoutMarkdown(title), field: 'image', fit: 'cover' },
      whole,
    )
    const dark = stage.theme(isDark(stage.theme('bg1').hex) ? 'bg1' : 'tx1')
    const colour = stage.inkOn(dark)
    const slot = title.trim() ? titleSlot(stage) : null
    const column = inset(whole, { left: margin, right: margin + 0.8 })
    const head = slot ? [slotText(stage, slot, title, { size: stage.size(32), colour, align: 'left' })] : []
    const under = [...stage.words(subtitle, 18, { colour }), ...stage.words(caption, 12, { colour, spaceBefore: 8 })]
    const padding = slot?.inset ?? NO_INSET
    const [high, low] = [
      slot ? Math.min(height * 0.22, heightOf(head, inset(column, padding).w) + padding.top + padding.bottom) : 0,
      Math.min(height * 0.2, heightOf(under, column.w)),
    ]
    const top = height - margin - high - low - (low ? 0.08 : 0)
    const words: Element[] = [
      ...(slot
        ? [inSlot(stage, slot, head, 'title', FLOOR.title, { ...column, x: column.x - padding.left, y: top, h: high })]
        : []),
      ...(low
        ? [
            stage.text(under, { ...column, y: height - margin - low, h: low }, 'subtitle', {
              name: 'Subtitle',
              field: 'subtitle',
              floor: FLOOR.small,
            }),
          ]
        : []),
    ]
    return [
      [
        picture,
        ...(words.length > 0 ? [stage.shape(inset(whole, { top: top - 0.4 }), { ...dark, alpha: 0.8 })] : []),
        ...words,
      ],
    ]
  },
}
