export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0)
export const mean = (values: number[]) => sum(values) / values.length
export const pairsOf = (count: number) => (count * (count - 1)) / 2

export function spearman(a: number[], b: number[]) {
  const centredRanks = (values: number[]) => {
    const sorted = values.toSorted((x, y) => x - y)
    return values.map((value) => (sorted.indexOf(value) + sorted.lastIndexOf(value) - values.length + 1) / 2)
  }
  const dot = (x: number[], y: number[]) => sum(x.map((value, at) => value * y[at]))
  const [x, y] = [centredRanks(a), centredRanks(b)]
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y))
}

export function adjustedRand(a: unknown[], b: unknown[]) {
  const together = (labels: unknown[]) =>
    sum([...Map.groupBy(labels, (label) => label).values()].map(({ length }) => pairsOf(length)))
  const expected = (together(a) * together(b)) / pairsOf(a.length)
  return (
    (together(a.map((label, at) => `${label}\n${b[at]}`)) - expected) / ((together(a) + together(b)) / 2 - expected)
  )
}
