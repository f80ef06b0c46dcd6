import type { ElementOf, FreeElement } from '../../../shared/slide-elements'
import type { Element } from '../scene'
import { defined } from '../style/look'
import { movedPlaceholder } from './moved-placeholder'
import type { Stage } from './stage'

type Type = FreeElement['type']
/** Each file in `elements/` exports some of these as `placers`. */
export type Placers = { [T in Type]?: (element: ElementOf<T>, stage: Stage, field: string) => Element }

let placers: Placers | undefined
const FILES = import.meta.glob<{ placers: Placers }>('./elements/*.ts', { eager: true })

export function placeElement(element: FreeElement, stage: Stage, field: string): Element {
  placers ??= Object.assign({}, ...Object.values(FILES).map((file) => file.placers)) as Placers
  const place = placers[element.type] as (element: FreeElement, stage: Stage, field: string) => Element
  const slot =
    'placeholder' in element ? stage.layout.placeholders.find(({ idx }) => idx === element.placeholder) : undefined
  const placed =
    slot && element.type === 'textbox' ? movedPlaceholder(stage, slot, element) : place(element, stage, field)
  const { name, alt, rotation } = element
  const flips = 'flip_h' in element || 'flip_v' in element ? { flipH: element.flip_h, flipV: element.flip_v } : {}
  // Office turns neither tables nor charts, and a connector's ends say where it points.
  const turns = placed.kind === 'shape' || placed.kind === 'picture' || placed.kind === 'group'
  return {
    ...placed,
    role: slot && element.type === 'textbox' ? placed.role : 'free',
    ...(slot && { placeholder: slot }),
    field,
    ...defined({ name, alt, ...(turns && { rotation: rotation && ((rotation % 360) + 360) % 360, ...flips }) }),
  }
}
