import { columnsOf, evenGroups, inset, most, rowsOf, settled } from '../../geometry/boxes'
import { bulletPages, zip } from '../compose'
import { frameOf } from '../frame'
import { metricCards, metricText } from '../metrics'
import { has, type SlideType } from '../slide-type'
import { heightOf } from '../text'

const GAP = 0.25

export const slideType: SlideType = {
  names: ['metrics'],
  shows: (slide) => (slide.metrics.length <= 4 ? ['metrics', 'bullets'] : ['metrics']),
  layouts: (slide) => [has(slide, 'bullets') && slide.metrics.length <= 4 ? 'content' : 'title_only'],
  layOut(stage) {
    const { slide } = stage
    const frame = frameOf(stage)
    const { area } = frame
    const hasText = has(slide, 'bullets') && slide.metrics.length <= 4
    let used = 0
    const pages = evenGroups(slide.metrics, 8).map((metrics) => {
      const down = metrics.length > 3 && !hasText ? 2 : 1
      const across = Math.ceil(metrics.length / down)
      const [column = area] = columnsOf(area, across, GAP)
      const largest = hasText ? 44 : down > 1 ? 54 : 72
      const need = most(metricText(stage, metrics, column, largest).map((text) => heightOf(text, column.w - 0.72)))
      const band = hasText
        ? { ...area, h: Math.min(area.h * 0.55, need + 0.7) }
        : down > 1
          ? area
          : settled(area, Math.max(need + 0.7, area.h * 0.72))
      const top = Math.max(0.12, ((band.h - GAP * (down - 1)) / down - need) * 0.42)
      used = band.h + 0.35
      return metricCards(
        stage,
        metrics,
        rowsOf(band, down, GAP).flatMap((row) => columnsOf(row, across, GAP)),
        largest,
        top,
      )
    })
    return frame.around(zip(pages, hasText ? bulletPages(stage, inset(area, { top: used })) : []))
  },
}
