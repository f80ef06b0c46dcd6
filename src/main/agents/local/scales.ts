/** Points that a score is interpolated between, in rising order. */
export type Scale = [input: number, score: number][]

export function onScale(scale: Scale, input: number): number {
  const upper = scale.findIndex((point) => point[0] >= input)
  const [from, to] = [scale[upper - 1], scale[upper]]
  if (!from || !to) return upper === 0 ? 1 : 5
  return from[1] + ((input - from[0]) / (to[0] - from[0])) * (to[1] - from[1])
}

/** Each value's place from 0 to 1. Equal values share one. */
export function ranksOf(values: number[]): number[] {
  const order = [...values.keys()].sort((a, b) => (values[a] as number) - (values[b] as number))
  const ranks = new Array<number>(values.length)
  for (let first = 0, end = 0; first < order.length; first = end) {
    while (end < order.length && values[order[end] as number] === values[order[first] as number]) end++
    for (let at = first; at < end; at++) ranks[order[at] as number] = (first + end) / 2 / values.length
  }
  return ranks
}
