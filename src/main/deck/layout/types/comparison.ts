import { clamp, columnsOf, evenGroups, inset, most, sides } from '../../geometry/boxes'
import type { Element } from '../../scene'
import { solid } from '../../style/colours'
import { frameOf } from '../frame'
import { numberSize } from '../metrics'
import type { SlideType } from '../slide-type'
import { heightOf, paginate, scaleToFit, shrunk } from '../text'

const PAD = sides(0.28, 0.26)

export const slideType: SlideType = {
  names: ['comparison'],
  shows: () => ['columns'],
  layouts: () => ['title_only'],
  layOut(stage) {
    const frame = frameOf(stage)
    const anyChosen = stage.slide.columns.some(({ highlight }) => highlight)
    const floor = stage.size(14)
    return frame.around(
      evenGroups(stage.slide.columns, 4).flatMap((columns) => {
        const boxes = columnsOf(frame.area, columns.length, 0.28)
        const width = (boxes[0]?.w ?? 0) - 0.76
        const { ground } = stage.card(frame.area)
        const fills = columns.map(({ highlight }) =>
          highlight || !anyChosen ? stage.theme('accent1') : stage.muted(stage.theme('bg1')),
        )
        const heads = columns.map(({ title }, at) =>
          stage.words(title, 20, { bold: true, heading: true, colour: stage.inkOn(fills[at] ?? ground) }),
        )
        const head = clamp(most(heads.map((text) => heightOf(text, width))) + 0.3, 0.66, frame.area.h * 0.25)
        const headScale = scaleToFit(
          heads.map((text) => [text, { w: width, h: head - 0.1 }]),
          floor,
        )
        const size = numberSize(
          stage,
          columns.map(({ value }) => value ?? ''),
          width,
          40,
        )
        const texts = columns.map(({ value, bullets, highlight }) => [
          ...stage.words(value, size, {
            bold: true,
            heading: true,
            colour: stage.ink(highlight || !anyChosen ? 'accent1' : 'tx1', ground),
          }),
          ...bullets.flatMap(({ text, level }) =>
            stage.words(text, level ? 18 : 20, {
              level,
              colour: stage.ink('tx1', ground),
              bullet: { character: level % 2 ? '–' : '•', colour: stage.theme('accent1') },
              margin: 0.24 * (level + 1),
              indent: -0.24,
              spaceBefore: level ? 6 : 14,
            }),
          ),
        ])
        const room = { ...frame.area, w: width, h: frame.area.h - head - 0.08 - 0.72 }
        const scale = scaleToFit(
          texts.map((text) => [text, room]),
          floor,
        )
        const pages = texts.map((text) => paginate(shrunk(text, scale, floor), room, floor))
        const h = clamp(most(pages.flat().map((page) => heightOf(page, width))) + 0.9, room.h * 0.95, room.h + 0.72)
        return Array.from({ length: most(pages.map(({ length }) => length)) }, (_, page) =>
          boxes.flatMap((column, at): Element[] => {
            const [top, body] = [
              { ...column, h: head },
              { ...inset(column, { top: head + 0.08 }), h },
            ]
            const { ground: _ground, ...card } = stage.card(body)
            const stroke = columns[at]?.highlight ? { colour: stage.theme('accent1'), width: 1.5 } : card.stroke
            return [
              stage.text(shrunk(heads[at] ?? [], headScale, floor), top, 'label', {
                geometry: stage.corners(top),
                fill: solid(fills[at] ?? ground),
                inset: sides(PAD.left, 0.03),
                anchor: 'middle',
                name: 'Option',
                field: `columns[${at}].title`,
              }),
              stage.text(pages[at]?.[page] ?? [], body, 'body', {
                ...card,
                stroke,
                inset: PAD,
                name: 'Points',
                field: `columns[${at}].bullets`,
              }),
            ]
          }),
        )
      }),
    )
  },
}
