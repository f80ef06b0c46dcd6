import { columnsOf, inset, sides } from '../../geometry/boxes'
import { textAreaOf } from '../../geometry/presets'
import type { Box, Element } from '../../scene'
import { solid } from '../../style/colours'
import type { Placers } from '../free-element'
import { boxOf } from '../free-text'
import { scaleToFit, shrunk } from '../text'

// Elements made of several shapes. Each is one group, so that it moves as one in PowerPoint.

const grouped = (name: string, box: Box, children: Element[]): Element => ({
  kind: 'group',
  role: 'free',
  name,
  box,
  children,
})
const FLOOR = 10

export const placers: Placers = {
  card(element, stage) {
    const box = boxOf(element)
    const { ground, ...card } = stage.card(box, stage.fill(element.fill))
    const accent = element.accent_color ? stage.colour(element.accent_color) : stage.theme('accent1')
    const size = Math.min(16, stage.style.sizes.body)
    const text = [
      ...stage.words(element.title, 18, {
        ...(element.title_size && { size: element.title_size }),
        bold: element.title_bold ?? true,
        heading: true,
        colour: element.title_color ? stage.colour(element.title_color) : stage.ink('accent1', ground),
      }),
      ...element.content.flatMap((entry) => {
        const item = typeof entry === 'string' ? { bullet: entry } : entry
        const list =
          item.bullet === undefined ? {} : { bullet: { character: '•', colour: accent }, margin: 0.22, indent: -0.22 }
        return stage.words(item.bullet ?? item.text, size, {
          ...list,
          size: item.size ?? size,
          spaceBefore: 6,
          colour: item.color ? stage.colour(item.color) : stage.inkOn(ground),
        })
      }),
    ]
    const body = stage.text(text, box, 'label', {
      ...card,
      floor: FLOOR,
      inset: { ...sides(0.2, 0.1), top: element.accent_bar ? 0.3 : 0.16 },
      name: 'Card',
    })
    const left = textAreaOf(card.geometry, box).x + 0.2
    return element.accent_bar
      ? grouped('Card', box, [
          body,
          stage.shape({ x: left, y: box.y + 0.17, w: Math.min(0.6, box.w / 2), h: 0.05 }, accent),
        ])
      : body
  },

  arrow_flow(element, stage) {
    const box = boxOf(element)
    const tip = Math.min(box.h * 0.3, box.w / element.items.length / 6)
    // Each point reaches into the notch of the next.
    const boxes = columnsOf(box, element.items.length, 0.07 - tip)
    const adjust = { adj: Math.round((100_000 * tip) / Math.max(0.01, Math.min(box.h, boxes[0]?.w ?? 1))) }
    const steps = element.items.map((entry, at) => {
      const { label, color } = typeof entry === 'string' ? { label: entry, color: undefined } : entry
      const colour = color ? stage.colour(color) : stage.theme('accent1')
      return {
        colour,
        box: boxes[at] ?? box,
        geometry: { preset: at === 0 ? 'homePlate' : 'chevron', adjust },
        text: stage.words(label, 16, { bold: true, align: 'center', colour: stage.inkOn(colour) }),
      }
    })
    const scale = scaleToFit(
      steps.map((step) => [step.text, inset(textAreaOf(step.geometry, step.box), sides(0.04))]),
      FLOOR,
    )
    return grouped(
      'Steps',
      box,
      steps.map(({ text, colour, geometry, box: own }) =>
        stage.text(shrunk(text, scale, FLOOR), own, 'label', {
          geometry,
          fill: solid(colour),
          floor: FLOOR,
          inset: sides(0.04),
          anchor: 'middle',
          name: 'Step',
        }),
      ),
    )
  },

  numbered_step(element, stage) {
    const box = boxOf(element)
    const accent = element.accent_color ? stage.colour(element.accent_color) : stage.theme('accent1')
    const side = Math.min(0.6, box.h, box.w / 2)
    const text = [
      ...stage.words(element.label, 18, { bold: true }),
      ...stage.words(element.description, 14, { colour: stage.muted(), spaceBefore: 2 }),
    ]
    return grouped('Step', box, [
      stage.text(
        stage.words(element.number, 18, { bold: true, align: 'center', colour: stage.inkOn(accent) }),
        { x: box.x, y: box.y + (box.h - side) / 2, w: side, h: side },
        'label',
        { geometry: { preset: 'ellipse' }, fill: solid(accent), anchor: 'middle', floor: FLOOR, name: 'Number' },
      ),
      stage.text(text, inset(box, { left: side + 0.18 }), 'label', { anchor: 'middle', floor: FLOOR, name: 'Text' }),
    ])
  },
}
