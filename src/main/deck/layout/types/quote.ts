import { inset, settled } from '../../geometry/boxes'
import { frameOf } from '../frame'
import type { SlideType } from '../slide-type'
import { heightOf, paginate } from '../text'

const MARK = 1.15

export const slideType: SlideType = {
  names: ['quote'],
  shows: () => ['quote'],
  layouts: (slide) => [slide.title.trim() ? 'title_only' : 'blank'],
  layOut(stage) {
    const { quote = '', attribution } = stage.slide
    const frame = frameOf(stage)
    if (!quote.trim()) return frame.around([])
    const { ground, ...card } = stage.card(frame.area)
    const column = inset(frame.area, { left: 0.55 + MARK, right: 0.9, top: 0.4, bottom: 0.4 })
    const words = stage.words(quote.trim().replace(/^["“]([^"“”]*)["”]$/, '$1'), quote.length > 180 ? 26 : 32, {
      heading: true,
      lineSpacing: 1.05,
      colour: stage.ink('tx1', ground),
    })
    const who = stage.words(attribution, 18, { bold: true, colour: stage.ink('accent1', ground) })
    const foot = who.length > 0 ? Math.min(column.h * 0.3, heightOf(who, column.w)) + 0.3 : 0
    return frame.around(
      paginate(words, inset(column, { bottom: foot }), stage.size(18)).map((page) => {
        const h = Math.min(column.h - foot, heightOf(page, column.w))
        const band = settled(inset(column, { top: 0.15 * (column.h - h - foot) }), h + foot)
        const mark = stage.words('“', 110, { heading: true, bold: true, colour: stage.ink('accent1', ground) })
        return [
          { kind: 'shape', role: 'decoration', name: 'Panel', box: frame.area, ...card },
          stage.text(mark, { x: column.x - MARK + 0.1, y: band.y - 0.3, w: MARK - 0.1, h: 1.9 }, 'decoration', {
            name: 'Quotation mark',
          }),
          // Where a wider font stands in, the extra line goes up into the panel, not down over the attribution.
          stage.text(page, { ...band, h }, 'body', { name: 'Quotation', field: 'quote', anchor: 'bottom' }),
          ...(who.length > 0
            ? [stage.text(who, inset(band, { top: h + 0.3 }), 'label', { name: 'Attribution', field: 'attribution' })]
            : []),
        ]
      }),
    )
  },
}
