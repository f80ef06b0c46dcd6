export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0)
}

export function mean(values: number[]): number {
  return values.length === 0 ? 0 : sum(values) / values.length
}

export function spread(values: number[]): number {
  const middle = mean(values)
  return Math.sqrt(mean(values.map((value) => (value - middle) ** 2)))
}

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))] ?? 0
}

export function tally(members: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>()
  for (const member of members) counts.set(member, (counts.get(member) ?? 0) + 1)
  return counts
}

export function commonest(counts: Map<string, number>, most: number): [string, number][] {
  return [...counts].sort((a, b) => b[1] - a[1]).slice(0, most)
}

/** "4 in 100", or "0.4 in 100" for something rare, so that it never reads as none. */
export function inHundred(count: number, whole: number): number {
  const rate = whole === 0 ? 0 : (100 * count) / whole
  return rate >= 1 ? Math.round(rate) : Number(rate.toPrecision(1))
}

const MOST_FOLDS = 20

/** Each sample by itself; past twenty, samples are dealt into twenty groups so that leaving one out stays quick. */
export function folds<T>(samples: T[]): T[][] {
  return Array.from({ length: Math.min(samples.length, MOST_FOLDS) }, (_, fold) =>
    samples.filter((_sample, at) => at % MOST_FOLDS === fold),
  )
}

/** The highest that a quantile reaches with any one sample left out. `values` holds a list for each sample. */
export function leftOutQuantile(values: number[][], share: number): number {
  const groups = folds(values).map((fold) => fold.flat())
  return Math.max(...groups.map((_, out) => quantile(groups.toSpliced(out, 1).flat(), share)))
}

/** The highest value, plus the distance by which it passes the rest when it is left out: the next may do the same. */
export function leftOutCeiling(values: number[]): number {
  const [highest = 0, second = 0] = values.toSorted((a, b) => b - a)
  return highest + Math.min(highest - second, highest / 2)
}
