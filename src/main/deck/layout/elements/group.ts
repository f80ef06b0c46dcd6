import { around } from '../../geometry/boxes'
import { type Placers, placeElement } from '../free-element'

export const placers: Placers = {
  group({ elements }, stage, field) {
    const children = elements.map((child, at) => placeElement(child, stage, `${field}.elements[${at}]`))
    return { kind: 'group', role: 'free', name: 'Group', children, box: around(children.map(({ box }) => box)) }
  },
}
