import { PRESET_OF, roundedBy } from '../../geometry/presets'
import { groundOf, solid } from '../../style/colours'
import type { Placers } from '../free-element'
import { boxOf, framed, linesOf, richText, strokeOf } from '../free-text'
import type { TextOptions } from '../stage'

export const placers: Placers = {
  shape(element, stage) {
    const { shape, corner_radius, text_color } = element
    const isBrace = shape.endsWith('_brace')
    const own = strokeOf(stage, element)
    const fill = element.fill ? stage.fill(element.fill) : own || isBrace ? undefined : solid(stage.theme('accent1'))
    const stroke = own ?? (isBrace ? { colour: fill ? groundOf(fill) : stage.muted(), width: 1.5 } : undefined)
    const geometry =
      corner_radius !== undefined && (shape === 'rounded_rectangle' || shape === 'rectangle')
        ? roundedBy(corner_radius, boxOf(element))
        : { preset: PRESET_OF[shape] }
    const colour = text_color
      ? stage.colour(text_color)
      : fill && !isBrace && shape !== 'donut'
        ? stage.inkOn(groundOf(fill))
        : stage.ink()
    const base = (): TextOptions => ({
      font: stage.font(element.text_font),
      size: element.text_size ?? Math.min(16, stage.style.sizes.body),
      bold: element.text_bold ?? false,
      colour,
      align: 'center',
    })
    const paragraphs = element.paragraphs
      ? richText(stage, element.paragraphs, base, element)
      : linesOf(stage, element.text, base, element)
    return {
      kind: 'shape',
      role: 'free',
      name: shape.replaceAll('_', ' '),
      geometry,
      fill: isBrace ? undefined : fill,
      stroke,
      ...framed(element, paragraphs, geometry, 'middle'),
    }
  },
}
