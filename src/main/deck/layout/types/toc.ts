import { columnsOf, evenGroups, inset, rowsOf } from '../../geometry/boxes'
import type { Element } from '../../scene'
import { frameOf } from '../frame'
import type { SlideType } from '../slide-type'
import { scaleToFit, shrunk } from '../text'

export const slideType: SlideType = {
  names: ['toc'],
  shows: () => ['bullets'],
  layouts: () => ['title_only'],
  layOut(stage) {
    const frame = frameOf(stage)
    const entries =
      stage.slide.bullets.length > 0
        ? stage.slide.bullets.map(({ text }) => ({ title: text, subtitle: undefined }))
        : stage.facts.sections
    const pages = evenGroups([...entries.entries()], 12).map((page) => {
      const across = page.length > 5 ? 2 : 1
      const down = Math.ceil(page.length / across)
      const cells = columnsOf({ ...frame.area, h: Math.min(frame.area.h, down * 1.5) }, across, 0.6).flatMap((column) =>
        rowsOf(column, down, 0),
      )
      const texts = page.map(([, { title, subtitle }]) => [
        ...stage.words(title, 22, { bold: true, heading: true }),
        ...stage.words(subtitle, 16, { colour: stage.muted(), spaceBefore: 2 }),
      ])
      const scale = scaleToFit(
        texts.map((text) => [text, inset(cells[0] ?? frame.area, { left: 0.95, top: 0.12 })]),
        stage.size(12),
      )
      return page.flatMap(([index], at): Element[] => {
        const cell = cells[at] ?? frame.area
        return [
          stage.text(
            stage.words(String(index + 1).padStart(2, '0'), 28, {
              bold: true,
              heading: true,
              colour: stage.ink('accent1'),
            }),
            { ...cell, w: 0.9 },
            'decoration',
            { anchor: 'middle', name: 'Number' },
          ),
          stage.text(shrunk(texts[at] ?? [], scale, stage.size(12)), inset(cell, { left: 0.95 }), 'label', {
            anchor: 'middle',
            name: 'Entry',
          }),
          ...((at + 1) % down === 0 || at === page.length - 1
            ? []
            : [stage.shape({ ...cell, y: cell.y + cell.h, h: 0.012 }, stage.rule)]),
        ]
      })
    })
    return frame.around(pages)
  },
}
