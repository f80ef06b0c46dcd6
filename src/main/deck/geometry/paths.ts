import type { ConnectorElement, PathStep, Point } from '../scene'

export const radians = (degrees: number): number => (degrees * Math.PI) / 180

/** From x, y, x, y, … */
export function polyline(...numbers: number[]): PathStep[] {
  return Array.from(
    { length: numbers.length / 2 },
    (_, at): PathStep => [at === 0 ? 'M' : 'L', numbers[2 * at] ?? 0, numbers[2 * at + 1] ?? 0],
  )
}
export const polygon = (...numbers: number[]): PathStep[] => [...polyline(...numbers), ['Z']]

export function mapPath(steps: PathStep[], move: (x: number, y: number) => [number, number]): PathStep[] {
  return steps.map(
    (step): PathStep =>
      step[0] === 'Z'
        ? step
        : step[0] === 'C'
          ? ['C', ...move(step[1], step[2]), ...move(step[3], step[4]), ...move(step[5], step[6])]
          : [step[0], ...move(step[1], step[2])],
  )
}

/** Curves along an ellipse, from a point that the path has already reached. Degrees run clockwise from three o'clock. */
export function arc(x: number, y: number, across: number, down: number, from: number, sweep: number): PathStep[] {
  const count = Math.max(1, Math.ceil(Math.abs(sweep) / 90))
  const step = radians(sweep) / count
  const reach = (4 / 3) * Math.tan(step / 4)
  return Array.from({ length: count }, (_, at): PathStep => {
    const [a, b] = [radians(from) + at * step, radians(from) + (at + 1) * step]
    return [
      'C',
      x + across * (Math.cos(a) - reach * Math.sin(a)),
      y + down * (Math.sin(a) + reach * Math.cos(a)),
      x + across * (Math.cos(b) + reach * Math.sin(b)),
      y + down * (Math.sin(b) - reach * Math.cos(b)),
      x + across * Math.cos(b),
      y + down * Math.sin(b),
    ]
  })
}

export function ellipse(x: number, y: number, across: number, down: number, sweep = 360): PathStep[] {
  return [['M', x + across, y], ...arc(x, y, across, down, 0, sweep), ['Z']]
}

/** DrawingML's `arcTo`, whose angles are those seen from the ellipse's middle, added to a path. */
export function arcTo(steps: PathStep[], across: number, down: number, from: number, sweep: number): PathStep[] {
  const [x = 0, y = 0] = (steps.at(-1)?.slice(-2) ?? []) as number[]
  const onCircle = (degrees: number): number => {
    const turned = (Math.atan2(across * Math.sin(radians(degrees)), down * Math.cos(radians(degrees))) * 180) / Math.PI
    return turned + 360 * Math.round((degrees - turned) / 360)
  }
  const start = onCircle(from)
  return [
    ...steps,
    ...arc(
      x - across * Math.cos(radians(start)),
      y - down * Math.sin(radians(start)),
      across,
      down,
      start,
      onCircle(from + sweep) - start,
    ),
  ]
}

/** The ends of a connector, with the two corners of an elbow or a curve between them. */
export function cornersOf({
  route,
  from,
  to,
  vertical,
  turn,
}: Pick<ConnectorElement, 'route' | 'from' | 'to' | 'vertical' | 'turn'>): Point[] {
  if (route === 'straight') return [from, to]
  const middle = turn ?? (vertical ? from.y + to.y : from.x + to.x) / 2
  return vertical
    ? [from, { x: from.x, y: middle }, { x: to.x, y: middle }, to]
    : [from, { x: middle, y: from.y }, { x: middle, y: to.y }, to]
}
