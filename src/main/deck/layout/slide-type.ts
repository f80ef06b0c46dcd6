import type { Slide } from '../../../shared/slides'
import type { Master } from '../master'
import type { Element } from '../scene'
import type { Stage } from './stage'

/** The fields that hold a slide's matter. */
export const MATTER = [
  'bullets',
  'metrics',
  'image',
  'images',
  'chart',
  'table',
  'mermaid',
  'value',
  'quote',
  'columns',
  'events',
  'gap',
  'blocks',
] as const
export type Matter = (typeof MATTER)[number]

export function has(slide: Slide, field: Matter): boolean {
  const value = slide[field]
  return Array.isArray(value) ? value.length > 0 : Boolean(value)
}

/** Each kind of slide is a file in `types/` that exports one of these as `slideType`. */
export type SlideType = {
  names: string[]
  /** The matter that it shows. Whatever else the slide holds goes on a further slide, so nothing is lost. */
  shows(slide: Slide): Matter[]
  /** The layouts that it may use, best first. The first on which it fits one slide is taken, else the last. */
  layouts(slide: Slide): (keyof Master['roles'])[]
  /** The elements of each slide that it fills. */
  layOut(stage: Stage): Element[][]
}
