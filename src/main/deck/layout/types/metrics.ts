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
      const down = metrics.length > 4 ? 2 : 1
      const across = Math.ceil(metrics.length / down)
      const [column = area] = columnsOf(area, across, GAP)
      const largest = down > 1 || hasText ? 48 : 64
      const need =
        most(metricText(stage, metrics, column, largest).map((text) => heightOf(text, column.w - 0.72))) + 0.7
      const band = hasText
        ? { ...area, h: Math.min(area.h * 0.55, need) }
        : settled(area, need * down + GAP * (down - 1))
      used = band.h + 0.35
      return metricCards(
        stage,
        metrics,
        rowsOf(band, down, GAP).flatMap((row) => columnsOf(row, across, GAP)),
        largest,
        'top',
      )
    })
    return frame.around(zip(pages, hasText ? bulletPages(stage, inset(area, { top: used })) : []))
  },
}
