import type { ThemeColour } from '../../../shared/slide-values'
import type { Theme } from '../master'
import type { Colour, Fill } from '../scene'

export const READABLE = 4.5

const channelsOf = (hex: string): number[] => [0, 2, 4].map((at) => Number.parseInt(hex.slice(at, at + 2), 16) / 255)
const toHex = (channels: number[]): string =>
  channels
    .map((value) =>
      Math.round(255 * Math.min(1, Math.max(0, value)))
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')
    .toUpperCase()

export function luminance(hex: string): number {
  const [red = 0, green = 0, blue = 0] = channelsOf(hex).map((value) =>
    value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4,
  )
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue
}

/** The WCAG ratio, from 1 to 21. */
export function contrast(one: string, other: string): number {
  const [a, b] = [luminance(one) + 0.05, luminance(other) + 0.05]
  return Math.max(a, b) / Math.min(a, b)
}

export const isDark = (hex: string): boolean => luminance(hex) < 0.18

export function mix(from: string, to: string, share: number): string {
  const target = channelsOf(to)
  return toHex(channelsOf(from).map((value, at) => value + ((target[at] ?? 0) - value) * share))
}

export function distance(one: string, other: string): number {
  const target = channelsOf(other)
  return Math.hypot(...channelsOf(one).map((value, at) => value - (target[at] ?? 0)))
}

/** PowerPoint's "lighter" and "darker": lightness moves towards white or black, and hue and saturation stay. */
export function brightened(hex: string, brightness: number): string {
  const channels = channelsOf(hex)
  const before = (Math.max(...channels) + Math.min(...channels)) / 2
  const after = brightness < 0 ? before * (1 + brightness) : before + (1 - before) * brightness
  const room = (lightness: number): number => 1 - Math.abs(2 * lightness - 1)
  const spread = room(before) === 0 ? 0 : room(after) / room(before)
  return toHex(channels.map((value) => after + (value - before) * spread))
}

export function themed({ colours }: Theme, theme: ThemeColour, brightness = 0): Colour {
  return brightness === 0
    ? { hex: colours[theme], theme }
    : { hex: brightened(colours[theme], brightness), theme, brightness }
}

/** The colour itself if it can be read on `ground`, else its nearest shade that can. */
export function readable(colour: Colour, ground: Colour, least = READABLE): Colour {
  if (contrast(colour.hex, ground.hex) >= least) return colour
  const direction = isDark(ground.hex) ? 1 : -1
  for (let step = 1; ; step++) {
    const brightness = (direction * step) / 20
    const hex = brightened(colour.hex, brightness)
    if (step === 20 || contrast(hex, ground.hex) >= least)
      return colour.theme && !colour.brightness ? { hex, theme: colour.theme, brightness } : { hex }
  }
}

/** The theme's text or background colour, whichever reads better on `ground`. */
export function inkOn(theme: Theme, ground: Colour): Colour {
  const [text, paper] = [themed(theme, 'tx1'), themed(theme, 'bg1')]
  return readable(contrast(text.hex, ground.hex) >= contrast(paper.hex, ground.hex) ? text : paper, ground)
}

export const solid = (colour: Colour): Fill => ({ kind: 'solid', colour })

/** The one colour that stands for a fill when text lies on it. */
export function groundOf(fill: Fill): Colour {
  if (fill.kind === 'solid') return fill.colour
  if (fill.kind === 'pattern') return fill.background
  return { hex: mix(fill.stops[0]?.colour.hex ?? 'FFFFFF', fill.stops.at(-1)?.colour.hex ?? 'FFFFFF', 0.5) }
}
