import type { Box, PathStep } from '../scene'
import { polyline } from './paths'

// DrawingML's patterns, drawn as families of lines.

export const PATTERNS =
  'pct5 pct10 pct20 pct25 pct30 pct40 pct50 pct60 pct70 pct75 pct80 pct90 horz vert ltHorz ltVert dkHorz dkVert narHorz narVert dashHorz dashVert cross dnDiag upDiag ltDnDiag ltUpDiag dkDnDiag dkUpDiag wdDnDiag wdUpDiag dashDnDiag dashUpDiag diagCross smCheck lgCheck smGrid lgGrid dotGrid smConfetti lgConfetti horzBrick diagBrick solidDmnd openDmnd dotDmnd plaid sphere weave divot shingle wave trellis zigZag'.split(
    ' ',
  )

const SHORT: Record<string, string> = {
  percent: 'pct',
  horizontal: 'horz',
  vertical: 'vert',
  light: 'lt',
  dark: 'dk',
  narrow: 'nar',
  wide: 'wd',
  dashed: 'dash',
  dotted: 'dot',
  downward: 'dn',
  down: 'dn',
  upward: 'up',
  diagonal: 'diag',
  small: 'sm',
  large: 'lg',
  checker: 'check',
  board: '',
  diamond: 'dmnd',
  outlined: 'open',
  stripe: '',
  stripes: '',
}

/** `light_downward_diagonal` and `ltDnDiag` are the same pattern. */
export function patternNamed(name: string): string | undefined {
  const short = name
    .toLowerCase()
    .split(/[\s_-]+/)
    .map((word) => (Object.hasOwn(SHORT, word) ? SHORT[word] : word))
    .join('')
  return (
    PATTERNS.find((each) => each.toLowerCase() === short) ??
    new Map([
      ['diag', 'upDiag'],
      ['grid', 'lgGrid'],
      ['dots', 'pct10'],
    ]).get(short)
  )
}

/** Lines that cover the box, with their width and dashes in points. */
export function hatching(
  pattern: string,
  { x, y, w, h }: Box,
): { steps: PathStep[]; width: number; dashes?: number[] } {
  const share =
    Number(/^pct(\d+)/.exec(pattern)?.[1] ?? (/Confetti|sphere|divot|Check|solid/.test(pattern) ? 40 : 0)) / 100
  const gap =
    Math.max(share ? 3 : /^(?:lt|dk|sm)/.test(pattern) ? 3 : /^nar/.test(pattern) ? 1.5 : 6, (w + h) / 20) / 72
  const family = (length: number, line: (at: number) => number[]): PathStep[] =>
    Array.from({ length: Math.ceil(length / gap) + 1 }, (_, at) => polyline(...line(at * gap))).flat()
  const across = (): PathStep[] => family(h, (at) => [x, y + at, x + w, y + at])
  if (share)
    return {
      steps: across(),
      width: 72 * gap * Math.sqrt(share),
      dashes: [72 * gap * Math.sqrt(share), 72 * gap * (1 - Math.sqrt(share))],
    }
  const [isGrid, isLattice] = [
    /^cross|Grid|plaid|horzBrick/.test(pattern),
    /diagCross|Dmnd|trellis|weave|diagBrick/.test(pattern),
  ]
  const steps = [
    ...(isGrid || /horz|wave|zig|shingle/i.test(pattern) ? across() : []),
    ...(isGrid || /vert/i.test(pattern) ? family(w, (at) => [x + at, y, x + at, y + h]) : []),
    ...(isLattice || /dnDiag/i.test(pattern) ? family(w + h, (at) => [x + at - h, y, x + at, y + h]) : []),
    ...(isLattice || /upDiag/i.test(pattern) ? family(w + h, (at) => [x + at, y, x + at - h, y + h]) : []),
  ]
  return {
    steps,
    width: /^(?:dk|wd)/.test(pattern) ? 1.4 : 0.7,
    dashes: /^dash/.test(pattern) ? [3, 3] : /^dot/.test(pattern) ? [0.75, 0.75] : undefined,
  }
}
