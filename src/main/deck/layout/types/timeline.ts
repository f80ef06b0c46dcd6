import { centred, columnsOf, evenGroups, inset, most, settled } from '../../geometry/boxes'
import type { Element } from '../../scene'
import { frameOf } from '../frame'
import type { SlideType } from '../slide-type'
import { heightOf, scaleToFit, shrunk } from '../text'

const DOT = 0.26
// From the line to the dates above it and the cards below.
const CLEAR = 0.36

export const slideType: SlideType = {
  names: ['timeline'],
  shows: () => ['events'],
  layouts: () => ['title_only'],
  layOut(stage) {
    const frame = frameOf(stage)
    const { area } = frame
    const floor = stage.size(12)
    return frame.around(
      evenGroups([...stage.slide.events.entries()], area.w > 10 ? 6 : 4).map((events) => {
        const columns = columnsOf(area, events.length, 0.2)
        const width = columns[0]?.w ?? area.w
        const fills = events.map(([, { highlight }]) =>
          highlight ? { kind: 'solid' as const, colour: stage.theme('accent1') } : undefined,
        )
        const dates = events.map(([, { date }]) =>
          stage.words(date, 22, { bold: true, heading: true, colour: stage.ink('accent1') }),
        )
        const texts = events.map(([, { title, description }], at) => {
          const { ground } = stage.card(area, fills[at])
          return [
            ...stage.words(title, events.length > 4 ? 18 : 20, { bold: true, colour: stage.inkOn(ground) }),
            ...stage.words(description, events.length > 4 ? 16 : 18, { colour: stage.inkOn(ground), spaceBefore: 6 }),
          ]
        })
        const dateScale = scaleToFit(
          dates.map((text) => [text, { w: width - 0.2, h: 0.6 }]),
          floor,
        )
        const above = most(dates.map((text) => heightOf(shrunk(text, dateScale, floor), width - 0.2))) + CLEAR - 0.1
        const room = { w: width - 0.6, h: area.h - above - CLEAR - 0.65 }
        const scale = scaleToFit(
          texts.map((text) => [text, room]),
          floor,
        )
        const band = settled(
          area,
          above + CLEAR + 0.65 + Math.max(1.6, most(texts.map((text) => heightOf(shrunk(text, scale, floor), room.w)))),
        )
        const y = band.y + above
        return [
          stage.shape({ x: area.x, y: y - 0.015, w: area.w, h: 0.03 }, stage.rule),
          ...events.flatMap(([index, { highlight }], at): Element[] => {
            const column = { ...band, x: columns[at]?.x ?? area.x, w: width }
            const box = inset(column, { top: above + CLEAR })
            const { ground: _, ...card } = stage.card(box, fills[at])
            return [
              stage.text(
                shrunk(dates[at] ?? [], dateScale, floor),
                { ...inset(column, { left: 0.2 }), h: above - CLEAR + 0.1 },
                'label',
                { anchor: 'bottom', name: 'Date', field: `events[${index}].date` },
              ),
              {
                ...stage.shape(
                  centred(column.x + 0.2 + DOT / 2, y, DOT),
                  stage.theme(highlight ? 'accent2' : 'accent1'),
                  { preset: 'ellipse' },
                ),
                stroke: { colour: stage.ground, width: 2.5 },
              },
              stage.text(shrunk(texts[at] ?? [], scale, floor), box, 'label', {
                ...card,
                inset: { left: 0.19, right: 0.15, top: 0.22, bottom: 0.15 },
                name: 'Event',
                field: `events[${index}]`,
              }),
            ]
          }),
        ]
      }),
    )
  },
}
