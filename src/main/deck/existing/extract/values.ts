import type { ColourValue, Dash, FillValue } from '../../../../shared/slide-values'
import { clamp } from '../../geometry/boxes'
import type { Box, Colour, Fill, Stroke } from '../../scene'

// A scene's small values as a source writes them.

const NAMES: Record<string, string> = {
  tx: 'text_',
  bg: 'background_',
  dk: 'dark_',
  lt: 'light_',
  accent: 'accent_',
  hlink: 'hyperlink',
  folHlink: 'followed_hyperlink',
}

export const rounded = (value: number, places = 3): number => Number(value.toFixed(places)) || 0
export const position = (inches: number): number => rounded(clamp(inches, -1000, 1000))
export const length = (inches: number): number => rounded(clamp(inches, 0, 1000))

export const placeOf = ({ x, y, w, h }: Box): Record<'left' | 'top' | 'width' | 'height', number> => ({
  left: position(x),
  top: position(y),
  width: length(w),
  height: length(h),
})

export function colourValue({ hex, theme, brightness }: Colour): ColourValue {
  if (!theme) return `#${hex}`
  const name = `@${theme.replace(/^[a-z]+/i, (word) => NAMES[word] ?? word)}`
  return brightness ? { theme: name, brightness: rounded(clamp(brightness, -1, 1)) } : name
}

export function fillValue(fill: Fill | undefined): FillValue {
  if (!fill) return 'none'
  if (fill.kind === 'pattern')
    return {
      type: 'pattern',
      pattern: fill.pattern,
      foreground: colourValue(fill.foreground),
      background: colourValue(fill.background),
    }
  if (fill.kind === 'gradient')
    return {
      type: 'gradient',
      angle: rounded(fill.angle, 1),
      stops: fill.stops.map((stop) => ({
        position: rounded(clamp(stop.position, 0, 100), 1),
        color: colourValue(stop.colour),
      })),
    }
  const { alpha } = fill.colour
  return alpha === undefined
    ? colourValue(fill.colour)
    : { type: 'solid', color: colourValue(fill.colour), alpha: rounded(alpha * 100, 1) }
}

export function lineOf(stroke: Stroke | undefined): {
  line_color?: ColourValue
  line_width?: number
  dash_style?: Dash
} {
  return stroke
    ? {
        line_color: colourValue(stroke.colour),
        line_width: rounded(Math.min(1500, stroke.width), 2),
        dash_style: stroke.dash,
      }
    : {}
}

/** The same once rounded, whatever the order of their keys. */
export function alike(a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) < 0.005
  if (!a || !b || typeof a !== 'object' || typeof b !== 'object') return a === b || (!a && !b)
  return Object.keys({ ...a, ...b }).every((key) => alike(Reflect.get(a, key), Reflect.get(b, key)))
}

export const unless = <T>(value: T, usual: unknown): T | undefined => (alike(value, usual) ? undefined : value)
