import { type Outline, stepsOf } from '../../../../shared/slide-geometry'
import { PRESET_OF, roundedBy } from '../../geometry/presets'
import type { Geometry, PathStep } from '../../scene'
import { groundOf, solid } from '../../style/colours'
import type { Placers } from '../free-element'
import { boxOf, framed, linesOf, richText, strokeOf } from '../free-text'
import type { TextOptions } from '../stage'

function geometryOf({ preset = 'rect', adjust, path }: Outline): Geometry {
  if (!path) return { preset, adjust }
  return {
    path: stepsOf(path).map((step) => step.split(' ').map((word, at) => (at ? Number(word) : word)) as PathStep),
  }
}

export const placers: Placers = {
  shape(element, stage) {
    const { shape, corner_radius, text_color } = element
    const isBrace = shape.endsWith('_brace')
    const own = strokeOf(stage, element)
    const fill = element.fill ? stage.fill(element.fill) : own || isBrace ? undefined : solid(stage.theme('accent1'))
    const stroke = own ?? (isBrace ? { colour: fill ? groundOf(fill) : stage.muted(), width: 1.5 } : undefined)
    const geometry = element.outline
      ? geometryOf(element.outline)
      : corner_radius !== undefined && (shape === 'rounded_rectangle' || shape === 'rectangle')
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
