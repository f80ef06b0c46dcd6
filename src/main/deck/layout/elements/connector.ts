import { around } from '../../geometry/boxes'
import type { Placers } from '../free-element'
import { strokeOf } from '../free-text'

export const placers: Placers = {
  connector(element, stage) {
    const from = { x: element.begin_x, y: element.begin_y, end: element.head_end }
    const to = { x: element.end_x, y: element.end_y, end: element.tail_end }
    const stroke = strokeOf(stage, { ...element, line_width: element.line_width || 1.5 }) ?? {
      colour: stage.muted(),
      width: 1.5,
    }
    return {
      kind: 'connector',
      role: 'free',
      name: 'Connector',
      route: element.connector_type,
      vertical: element.vertical,
      from,
      to,
      stroke,
      box: around([from, to].map(({ x, y }) => ({ x, y, w: 0, h: 0 }))),
    }
  },
}
