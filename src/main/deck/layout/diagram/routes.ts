import { inset, sides } from '../../geometry/boxes'
import { cornersOf } from '../../geometry/paths'
import type { Box, ConnectorElement, Point, ShapeElement, Sides } from '../../scene'

type Side = keyof Sides
export type Route = Pick<ConnectorElement, 'route' | 'vertical' | 'turn'> & {
  from: Point & { site?: Side }
  to: Point & { site?: Side }
}

const CLEARANCE = 0.24

function siteOf({ box: { x, y, w, h }, geometry }: ShapeElement, site: Side): Point & { site: Side } {
  const slant = 'preset' in geometry && geometry.preset === 'flowChartInputOutput' ? w / 10 : 0
  return {
    site,
    x: site === 'left' ? x + slant : site === 'right' ? x + w - slant : x + w / 2,
    y: site === 'top' ? y : site === 'bottom' ? y + h : y + h / 2,
  }
}

function crossings(route: Route, boxes: Box[]): number {
  const corners = cornersOf({
    ...route,
    route: 'elbow',
    from: { ...route.from, end: 'none' },
    to: { ...route.to, end: 'none' },
  })
  const crosses = ({ x, y, w, h }: Box): boolean =>
    corners.slice(1).some((to, at) => {
      const from = corners[at] ?? to
      return (
        Math.max(from.x, to.x) > x &&
        Math.min(from.x, to.x) < x + w &&
        Math.max(from.y, to.y) > y &&
        Math.min(from.y, to.y) < y + h
      )
    })
  return boxes
    .map((box) => inset(box, sides(0.02)))
    .filter((box, at) => crosses(at < 2 ? inset(box, sides(box.w * 0.12, 0)) : box)).length
}

/**
 * The way from one box to another that crosses fewest others: straight on with the flow if that is clear, else
 * round the side. `lane` keeps the ways round apart.
 */
export function routeBetween(
  from: ShapeElement,
  to: ShapeElement,
  others: Box[],
  direction: string,
  lane: number,
): Route & { isDetour?: boolean } {
  const isUpright = direction === 'TB' || direction === 'BT'
  const reach = CLEARANCE + 0.1 * (lane % 3)
  if (from === to) {
    const { x, y, w, h } = from.box
    return isUpright
      ? { route: 'elbow', from: { x: x + w, y: y + h * 0.3 }, to: { x: x + w, y: y + h * 0.7 }, turn: x + w + reach }
      : {
          route: 'elbow',
          vertical: true,
          from: { x: x + w * 0.35, y: y + h },
          to: { x: x + w * 0.65, y: y + h },
          turn: y + h + reach,
        }
  }
  const [out, into] = (
    { TB: ['bottom', 'top'], BT: ['top', 'bottom'], LR: ['right', 'left'], RL: ['left', 'right'] } as Record<
      string,
      [Side, Side]
    >
  )[direction] ?? ['bottom', 'top']
  const [start, end] = [siteOf(from, out), siteOf(to, into)]
  const [along, sign] = [isUpright ? 'y' : 'x', out === 'bottom' || out === 'right' ? 1 : -1] as const
  const distance = (end[along] - start[along]) * sign
  const isLevel = Math.abs(isUpright ? start.x - end.x : start.y - end.y) < 0.01
  const onward = [
    start[along] + sign * Math.min(distance / 2, 0.2),
    end[along] - sign * Math.min(distance / 2, 0.25),
  ].map((turn): Route => ({ route: isLevel ? 'straight' : 'elbow', vertical: isUpright, from: start, to: end, turn }))
  const [low, high] = [Math.min(from.box[along], to.box[along]), Math.max(from.box[along], to.box[along])]
  const passed = [
    from.box,
    to.box,
    ...others.filter((box) => box[along] + (isUpright ? box.h : box.w) > low && box[along] <= high),
  ]
  const round = (isUpright ? (['right', 'left'] as const) : (['bottom', 'top'] as const)).map((side, at) => {
    const edges = passed.map(({ x, y, w, h }) => ({ right: x + w, left: x, bottom: y + h, top: y })[side])
    return {
      route: 'elbow' as const,
      isDetour: true,
      vertical: !isUpright,
      from: siteOf(from, side),
      to: siteOf(to, side),
      turn: at === 0 ? Math.max(...edges) + reach : Math.min(...edges) - reach,
    }
  })
  const candidates = [...(distance > 0 ? onward : []), ...round]
  const counts = candidates.map((route) => crossings(route, [from.box, to.box, ...others]))
  return candidates[counts.indexOf(Math.min(...counts))] as Route
}
