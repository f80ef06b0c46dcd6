import { arcTo, mapPath, radians } from '../geometry/paths'
import type { Box, Geometry, PathStep } from '../scene'
import { attribute, child, children, type Maybe, numeric, type XmlNode } from './xml'

const DEGREE = 60_000
const turn = (angle: number): number => radians(angle / DEGREE)

const FORMULAS: Record<string, (x: number, y: number, z: number) => number> = {
  val: (x) => x,
  '*/': (x, y, z) => (x * y) / z,
  '+-': (x, y, z) => x + y - z,
  '+/': (x, y, z) => (x + y) / z,
  '?:': (x, y, z) => (x > 0 ? y : z),
  abs: (x) => Math.abs(x),
  at2: (x, y) => (Math.atan2(y, x) * 180 * DEGREE) / Math.PI,
  cat2: (x, y, z) => x * Math.cos(Math.atan2(z, y)),
  sat2: (x, y, z) => x * Math.sin(Math.atan2(z, y)),
  cos: (x, y) => x * Math.cos(turn(y)),
  sin: (x, y) => x * Math.sin(turn(y)),
  tan: (x, y) => x * Math.tan(turn(y)),
  max: (x, y) => Math.max(x, y),
  min: (x, y) => Math.min(x, y),
  mod: (x, y, z) => Math.hypot(x, y, z),
  pin: (x, y, z) => Math.min(z, Math.max(x, y)),
  sqrt: (x) => Math.sqrt(x),
}

/** The value of a number or a guide's name, in a freeform of this size. */
function guidesOf(geometry: XmlNode, w: number, h: number): (name?: string) => number {
  const [ss, ls] = [Math.min(w, h), Math.max(w, h)]
  const known = new Map(Object.entries({ w, h, ss, ls, l: 0, t: 0, r: w, b: h, hc: w / 2, vc: h / 2, c: 360 * DEGREE }))
  const value = (name = '0'): number => {
    const [, times, whole = '', parts] = /^(\d*)(w|h|ss|c)d(\d+)$/.exec(name) ?? []
    return known.get(name) ?? (parts ? (Number(times || 1) * value(whole)) / Number(parts) : Number(name) || 0)
  }
  for (const guide of children(geometry, 'avLst', 'gdLst').flatMap((list) => children(list, 'gd'))) {
    const [operator = '', x, y, z] = (attribute(guide, 'fmla') ?? '').trim().split(/\s+/)
    const result = Object.hasOwn(FORMULAS, operator) ? FORMULAS[operator]?.(value(x), value(y), value(z)) : 0
    known.set(attribute(guide, 'name') ?? '', Number.isFinite(result) ? (result ?? 0) : 0)
  }
  return value
}

function stepsOf(path: XmlNode, value: (name?: string) => number): PathStep[] {
  const steps: PathStep[] = []
  for (const node of children(path)) {
    const of = (from: XmlNode, ...names: string[]): number[] => names.map((name) => value(attribute(from, name)))
    const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = children(node, 'pt').flatMap((point) => of(point, 'x', 'y'))
    const [x = 0, y = 0] =
      steps
        .at(-1)
        ?.slice(-2)
        .map(Number)
        .map((each) => each || 0) ?? []
    const kind = node.localName
    if (kind === 'moveTo' || kind === 'lnTo') steps.push([kind === 'moveTo' || steps.length === 0 ? 'M' : 'L', a, b])
    else if (kind === 'cubicBezTo') steps.push(['C', a, b, c, d, e, f])
    else if (kind === 'quadBezTo')
      steps.push(['C', (x + 2 * a) / 3, (y + 2 * b) / 3, (c + 2 * a) / 3, (d + 2 * b) / 3, c, d])
    else if (kind === 'close') steps.push(['Z'])
    else if (kind === 'arcTo') {
      const [across = 0, down = 0, from = 0, sweep = 0] = of(node, 'wR', 'hR', 'stAng', 'swAng')
      steps.push(
        ...arcTo([['M', x, y]], across, down, from / DEGREE, Math.max(-360, Math.min(360, sweep / DEGREE))).slice(1),
      )
    }
  }
  return steps
}

/** The outline that a shape's properties give it, if they give one. */
export function geometryIn(properties: Maybe, box: Box): Geometry | undefined {
  const [preset, own] = [child(properties, 'prstGeom'), child(properties, 'custGeom')]
  if (preset) {
    const adjust = children(child(preset, 'avLst'), 'gd').map((guide) => [
      attribute(guide, 'name') ?? '',
      Number(/-?\d+/.exec(attribute(guide, 'fmla') ?? '')?.[0] ?? 0),
    ])
    return {
      preset: attribute(preset, 'prst') ?? 'rect',
      ...(adjust.length > 0 && { adjust: Object.fromEntries(adjust) }),
    }
  }
  if (!own) return undefined
  const [w, h] = [Math.max(1, box.w * 914_400), Math.max(1, box.h * 914_400)]
  const value = guidesOf(own, w, h)
  return {
    path: children(child(own, 'pathLst'), 'path').flatMap((path) => {
      const [across, down] = [numeric(path, 'w') || w, numeric(path, 'h') || h]
      return mapPath(stepsOf(path, value), (x, y) => [x / across, y / down])
    }),
  }
}
