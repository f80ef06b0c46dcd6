/** A printed line. `y` is its baseline, down from the top of the page; `size` is that of its type. */
export type Line = { text: string; left: number; right: number; y: number; size: number }

/** A page's lines in reading order. */
export type PageLines = { lines: Line[]; height: number }

/** The value that has the most weight behind it. */
export function commonest(values: [value: number, weight: number][]): number | undefined {
  const weights = new Map<number, number>()
  for (const [value, weight] of values) weights.set(value, (weights.get(value) ?? 0) + weight)
  return [...weights].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0]?.[0]
}

export function usualSize(lines: Line[]): number {
  return commonest(lines.map(({ size, text }) => [Math.round(size * 2) / 2, text.length])) ?? 0
}
