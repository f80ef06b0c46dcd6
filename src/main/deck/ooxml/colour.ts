import { hexOf, THEME_COLOURS, type ThemeColour } from '../../../shared/slide-values'
import { clamp } from '../geometry/boxes'
import type { Theme } from '../master'
import type { Colour } from '../scene'
import { attribute, children, type Maybe, numeric, share, type XmlNode } from './xml'

type Triple = [number, number, number]

const KINDS = ['srgbClr', 'schemeClr', 'sysClr', 'prstClr', 'scrgbClr', 'hslClr']
const NAMED: Record<string, string> = {
  white: 'FFFFFF',
  window: 'FFFFFF',
  highlightText: 'FFFFFF',
  btnFace: 'F0F0F0',
  red: 'FF0000',
  green: '008000',
  blue: '0000FF',
  yellow: 'FFFF00',
  orange: 'FFA500',
  purple: '800080',
  navy: '000080',
  cyan: '00FFFF',
  magenta: 'FF00FF',
  silver: 'C0C0C0',
  gray: '808080',
  grey: '808080',
  ltGray: 'D3D3D3',
  dkGray: 'A9A9A9',
}

const each = (values: Triple, change: (value: number) => number): Triple => values.map(change) as Triple
const channelsOf = (hex: string): Triple => each([0, 2, 4], (at) => Number.parseInt(hex.slice(at, at + 2), 16) / 255)
const toLinear = (value: number): number => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4)
const toScreen = (value: number): number => (value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055)

function toHsl([red, green, blue]: Triple): Triple {
  const [high, low] = [Math.max(red, green, blue), Math.min(red, green, blue)]
  const [range, lightness] = [high - low, (high + low) / 2]
  if (range < 1e-9) return [0, 0, lightness]
  const sixth =
    high === red ? (green - blue) / range : high === green ? 2 + (blue - red) / range : 4 + (red - green) / range
  return [(sixth * 60 + 360) % 360, range / (1 - Math.abs(2 * lightness - 1)), lightness]
}

function fromHsl([hue, saturation, light]: Triple): Triple {
  const lightness = clamp(light, 0, 1)
  const reach = clamp(saturation, 0, 1) * Math.min(lightness, 1 - lightness)
  return each([0, 8, 4], (offset) => {
    const twelfth = (((offset + hue / 30) % 12) + 12) % 12
    return lightness - reach * clamp(Math.min(twelfth - 3, 9 - twelfth), -1, 1)
  })
}

function changed(channels: Triple, change: XmlNode): Triple {
  const [name, amount] = [change.localName ?? '', share(change) ?? 1]
  // Office tints and shades the light itself, not the numbers that a screen is given.
  if (name === 'tint') return each(channels, (value) => toScreen(1 - (1 - toLinear(value)) * amount))
  if (name === 'shade') return each(channels, (value) => toScreen(toLinear(value) * amount))
  if (name === 'inv') return each(channels, (value) => 1 - value)
  if (name === 'gray') return each(channels, () => 0.3 * channels[0] + 0.59 * channels[1] + 0.11 * channels[2])
  const [, part, how] = /^(hue|sat|lum)(Mod|Off)?$/.exec(name) ?? []
  if (!part) return channels
  const [hsl, at] = [toHsl(channels), part === 'hue' ? 0 : part === 'sat' ? 1 : 2] as const
  const value = part === 'hue' ? (numeric(change, 'val', 60_000) ?? 0) : amount
  hsl[at] = how === 'Mod' ? hsl[at] * amount : how === 'Off' ? hsl[at] + value : value
  return fromHsl(hsl)
}

/** PowerPoint's "lighter" and "darker", where the changes are just that. */
function brightnessOf(changes: XmlNode[]): number | undefined {
  const amount = (name: string): number | undefined => share(changes.find(({ localName }) => localName === name))
  const [times = 1, plus] = [amount('lumMod'), amount('lumOff')]
  if (changes.some(({ localName }) => localName !== 'lumMod' && localName !== 'lumOff') || times > 1) return undefined
  if (!plus) return Math.round((times - 1) * 1e5) / 1e5
  return Math.abs(times + plus - 1) < 0.001 ? plus : undefined
}

/** One of the colour elements themselves. `given` stands for `phClr` in the theme's styles. */
export function colourOf(node: XmlNode, colours: Partial<Theme['colours']>, given?: Colour): Colour {
  const value = attribute(node, 'val') ?? ''
  const slot: ThemeColour | undefined = THEME_COLOURS.find((name) => name === value)
  const base: Colour =
    value === 'phClr' && given
      ? given
      : slot
        ? { hex: colours[slot] ?? '000000', theme: slot }
        : {
            hex:
              hexOf(attribute(node, 'lastClr') ?? value) ??
              (Object.hasOwn(NAMED, value) ? NAMED[value] : undefined) ??
              '000000',
          }
  const start: Triple =
    node.localName === 'scrgbClr'
      ? (['r', 'g', 'b'].map((name) => toScreen(share(node, name) ?? 0)) as Triple)
      : node.localName === 'hslClr'
        ? fromHsl([numeric(node, 'hue', 60_000) ?? 0, share(node, 'sat') ?? 0, share(node, 'lum') ?? 0])
        : channelsOf(base.hex)
  const changes = children(node).filter(({ localName }) => !localName?.startsWith('alpha'))
  const hex = changes
    .reduce(changed, start)
    .map((channel) =>
      Math.round(255 * clamp(channel, 0, 1))
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')
    .toUpperCase()
  const alpha = children(node, 'alpha', 'alphaMod').reduce(
    (found, change) => found * (share(change) ?? 1),
    base.alpha ?? 1,
  )
  const brightness = changes.length === 0 ? (base.brightness ?? 0) : base.brightness ? undefined : brightnessOf(changes)
  return {
    hex,
    ...(base.theme && brightness !== undefined && { theme: base.theme, ...(brightness !== 0 && { brightness }) }),
    ...(alpha < 1 && { alpha: Math.max(0, alpha) }),
  }
}

/** The colours that an element such as `solidFill` or `duotone` holds. */
export function coloursIn(
  parent: Maybe,
  { colours }: { colours: Partial<Theme['colours']> },
  given?: Colour,
): Colour[] {
  return children(parent, ...KINDS).map((node) => colourOf(node, colours, given))
}

export const colourIn = (
  parent: Maybe,
  theme: { colours: Partial<Theme['colours']> },
  given?: Colour,
): Colour | undefined => coloursIn(parent, theme, given)[0]
