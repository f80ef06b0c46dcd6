import { inset } from '../../geometry/boxes'
import { bulletPages, zip } from '../compose'
import { frameOf } from '../frame'
import { numberSize } from '../metrics'
import { has, type SlideType } from '../slide-type'

export const slideType: SlideType = {
  names: ['hero_number'],
  shows: (slide) => ['value', 'bullets', ...(!slide.value && slide.metrics.length === 1 ? (['metrics'] as const) : [])],
  layouts: (slide) => [has(slide, 'bullets') ? 'content' : 'title_only'],
  layOut(stage) {
    const { slide } = stage
    const frame = frameOf(stage)
    const {
      value = '',
      label,
      change,
    } = slide.value ? { ...slide, change: undefined } : slide.metrics.length === 1 ? { ...slide.metrics[0] } : {}
    const hasText = has(slide, 'bullets')
    if (!value) return frame.around(bulletPages(stage, frame.area))
    const box = { ...frame.area, w: frame.area.w * (hasText ? 0.48 : 1) }
    const { ground, ...card } = stage.card(box)
    const text = [
      ...stage.words(value, numberSize(stage, [value], box.w - 1, hasText ? 110 : 140), {
        bold: true,
        heading: true,
        align: 'center',
        colour: stage.ink('accent1', ground),
      }),
      ...stage.words(label, hasText ? 20 : 24, { align: 'center', colour: stage.ink('tx1', ground) }),
      ...stage.words(change, 16, { align: 'center', bold: true, colour: stage.muted(ground), spaceBefore: 10 }),
    ]
    const hero = stage.text(text, box, 'label', {
      ...card,
      floor: stage.size(16),
      anchor: 'middle',
      inset: { left: 0.4, right: 0.4, top: 0.1, bottom: 0.45 },
      name: 'Number',
      field: 'value',
    })
    return frame.around(zip([[hero]], bulletPages(stage, inset(frame.area, { left: box.w + 0.55 }), 'middle')))
  },
}
