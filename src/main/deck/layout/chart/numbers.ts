import type { Scale } from '../../scene'

const decimalsOf = (value: number): number =>
  [0, 1, 2, 3, 4, 5, 6].find((count) => Math.abs(Number(value.toFixed(count)) - value) <= Math.abs(value) * 1e-9) ?? 6

/** The spreadsheet format that shows these numbers alike, to about four figures. */
export function formatFor(values: number[]): string {
  const largest = values.reduce((found, value) => Math.max(found, Math.abs(value)), 0)
  if (largest >= 1e15 || (largest > 0 && largest < 1e-4)) return '0.0E+00'
  const decimals = Math.min(
    values.reduce((found, value) => Math.max(found, decimalsOf(value)), 0),
    Math.max(1, 3 - Math.floor(Math.log10(largest || 1))),
  )
  return `#,##0${decimals > 0 ? `.${'0'.repeat(decimals)}` : ''}`
}

/** A number in a spreadsheet format: digits, thousands, decimals, per cent, and text on either side. */
export function formatNumber(value: number, format: string): string {
  const [positive = '', negative] = format.split(';')
  const section = value < 0 && negative ? negative : positive
  const [, before = '', digits, after = ''] =
    /^((?:"[^"]*"|\\.|[^#0"])*)([#0][#0,.]*(?:E\+0+)?)(.*)$/.exec(section.replace(/\[[^\]]*\]|_./g, '')) ?? []
  if (!digits) return String(Number(value.toPrecision(10)))
  if (digits.includes('E'))
    return value
      .toExponential(1)
      .toUpperCase()
      .replace(/E([+-])(\d)$/, 'E$10$2')
  const isShare = (before + after).replace(/"[^"]*"|\\./g, '').includes('%')
  const decimals = digits.split('.')[1]?.replaceAll(',', '').slice(0, 15) ?? ''
  const shown = (Math.abs(value) * (isShare ? 100 : 1)) / 1000 ** (/,*$/.exec(digits)?.[0].length ?? 0)
  const text = shown.toLocaleString('en-US', {
    useGrouping: /,[#0]/.test(digits),
    minimumFractionDigits: decimals.replaceAll('#', '').length,
    maximumFractionDigits: decimals.length,
  })
  const literal = (part: string): string => part.replace(/"([^"]*)"|\\(.)/g, '$1$2')
  return `${value < 0 && !negative ? '-' : ''}${literal(before)}${text}${literal(after)}`
}

/** Round steps that hold the values. `headroom` leaves a share free for labels beyond the longest bar. */
export function scaleFor(
  values: number[],
  { fromZero = true, headroom = 0, format }: { fromZero?: boolean; headroom?: number; format?: string } = {},
): Scale {
  let [low, high] = values.reduce(
    ([least, greatest], value) => [Math.min(least, value), Math.max(greatest, value)],
    fromZero ? [0, 0] : [Infinity, -Infinity],
  ) as [number, number]
  if (!(high > low))
    [low, high] = Number.isFinite(low) && low !== 0 ? [low - Math.abs(low) / 2, high + Math.abs(high) / 2] : [0, 1]
  const room = (high - low) * headroom
  const [from, to] = [low >= 0 && low - room < 0 ? 0 : low - room, high <= 0 && high + room > 0 ? 0 : high + room]
  const power = 10 ** Math.floor(Math.log10((to - from) / 5))
  const tidy = (value: number): number => Number(value.toPrecision(12))
  const step = tidy(([1, 2, 5, 10].find((each) => (to - from) / (each * power) <= 6.5) ?? 10) * power)
  const [min, max] = [tidy(Math.floor(tidy(from / step)) * step), tidy(Math.ceil(tidy(to / step)) * step)]
  return { min, max: max > min ? max : min + Math.abs(min || 1), step, format: format ?? formatFor([min, step, max]) }
}

export function ticksOf({ min, max, step }: Scale): number[] {
  return Array.from({ length: Math.min(20, Math.floor((max - min) / step + 1e-6) + 1) }, (_, at) =>
    Number((min + at * step).toFixed(12)),
  )
}

export const shareOf = (value: number, { min, max }: Scale): number => (value - min) / (max - min)
