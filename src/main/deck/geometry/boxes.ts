import type { Box, Sides } from '../scene'

export const NO_INSET: Sides = { left: 0, top: 0, right: 0, bottom: 0 }

export const sides = (across: number, down = across): Sides => ({
  left: across,
  right: across,
  top: down,
  bottom: down,
})
export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0)
export const most = (values: number[], least = 0): number =>
  values.reduce((found, value) => Math.max(found, value), least)
export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value))

export function inset({ x, y, w, h }: Box, { left = 0, top = 0, right = 0, bottom = 0 }: Partial<Sides>): Box {
  return { x: x + left, y: y + top, w: Math.max(0, w - left - right), h: Math.max(0, h - top - bottom) }
}

export function centred(x: number, y: number, w: number, h = w): Box {
  return { x: x - w / 2, y: y - h / 2, w, h }
}

export function columnsOf(box: Box, count: number, gap: number): Box[] {
  const w = Math.max(0, (box.w - gap * (count - 1)) / count)
  return Array.from({ length: count }, (_, at) => ({ ...box, x: box.x + at * (w + gap), w }))
}

export function rowsOf(box: Box, count: number, gap: number): Box[] {
  const h = Math.max(0, (box.h - gap * (count - 1)) / count)
  return Array.from({ length: count }, (_, at) => ({ ...box, y: box.y + at * (h + gap), h }))
}

/** A band of this height, a little above the middle of the area, where the eye takes it to be centred. */
export function settled(area: Box, height: number): Box {
  const h = Math.min(area.h, height)
  return { ...area, y: area.y + (area.h - h) * 0.35, h }
}

/** The largest box of a picture's shape in the middle of the area. */
export function fitInside({ width, height }: { width: number; height: number }, area: Box): Box {
  const scale = Math.min(area.w / width, area.h / height)
  return centred(area.x + area.w / 2, area.y + area.h / 2, width * scale, height * scale)
}

export function around(boxes: Box[]): Box {
  const [x, y] = [
    -most(
      boxes.map((box) => -box.x),
      -Infinity,
    ),
    -most(
      boxes.map((box) => -box.y),
      -Infinity,
    ),
  ]
  return boxes.length === 0
    ? { x: 0, y: 0, w: 0, h: 0 }
    : { x, y, w: most(boxes.map((box) => box.x + box.w - x)), h: most(boxes.map((box) => box.y + box.h - y)) }
}

/** In as few groups as hold them, all of nearly one size. */
export function evenGroups<T>(members: T[], size: number): T[][] {
  const each = Math.ceil(members.length / Math.ceil(members.length / size))
  return Array.from({ length: Math.ceil(members.length / each) || 0 }, (_, at) =>
    members.slice(at * each, (at + 1) * each),
  )
}
