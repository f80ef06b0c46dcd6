import { z } from 'zod'

// The small values that slides, elements and styles are made of. Lengths are inches, type sizes are points.

/** YAML and JSON turn a bare 2026 into a number, which is still text on a slide. */
export const Text = z.union([z.string(), z.number().transform(String), z.boolean().transform(String)], 'expected text')

/** A name as people type it: `Long-Dash` is `long_dash`. */
export function tidyName(value: unknown): unknown {
  return typeof value === 'string'
    ? value
        .trim()
        .toLowerCase()
        .replace(/[\s-]+/g, '_')
    : value
}

export function oneOf<const T extends readonly [string, ...string[]]>(
  names: T,
  aliases: Record<string, T[number]> = {},
): z.ZodType<T[number], T[number]> {
  const canonical = (value: unknown): unknown => {
    const name = tidyName(value)
    return typeof name === 'string' && Object.hasOwn(aliases, name) ? aliases[name] : name
  }
  return z.preprocess(canonical, z.enum(names)) as unknown as z.ZodType<T[number], T[number]>
}

export const THEME_COLOURS = [
  'tx1',
  'tx2',
  'bg1',
  'bg2',
  'dk1',
  'dk2',
  'lt1',
  'lt2',
  'accent1',
  'accent2',
  'accent3',
  'accent4',
  'accent5',
  'accent6',
  'hlink',
  'folHlink',
] as const
export type ThemeColour = (typeof THEME_COLOURS)[number]

const LONG_NAMES: Record<string, string> = {
  text: 'tx',
  background: 'bg',
  dark: 'dk',
  light: 'lt',
  hyperlink: 'hlink',
  followedhyperlink: 'folhlink',
}

/** `@accent_1`, `text_2` and `bg1` as the theme names them. */
export function themeColourOf(name: string): ThemeColour | undefined {
  const short = name
    .toLowerCase()
    .replace(/[@_\s]/g, '')
    .replace(/^[a-z]+/, (word) => LONG_NAMES[word] ?? word)
  return THEME_COLOURS.find((colour) => colour.toLowerCase() === short)
}

/** `#0366d6`, `0366D6` and `#06d` as six capital digits. */
export function hexOf(value: string): string | undefined {
  const digits = /^(?:#?([\da-f]{6})|#([\da-f]{3}))$/i.exec(value.trim())
  return (digits?.[1] ?? digits?.[2]?.replace(/./g, '$&$&'))?.toUpperCase()
}

const COLOUR_HELP = 'expected a colour such as "#0366D6", "@accent_1" or "$primary"'
export const Brightness = z.number().min(-1).max(1)
export const ColourName = z
  .string(COLOUR_HELP)
  .refine((value) => /^\$./.test(value) || hexOf(value) || themeColourOf(value), COLOUR_HELP)
export const ColourValue = z.union(
  [ColourName, z.object({ theme: ColourName, brightness: Brightness.optional() })],
  COLOUR_HELP,
)
export type ColourValue = z.infer<typeof ColourValue>

export const FillValue = z.union(
  [
    z.literal('none'),
    ColourName,
    z.object({ theme: ColourName, brightness: Brightness.optional() }),
    z.object({ type: z.literal('solid'), color: ColourValue, alpha: z.number().min(0).max(100).optional() }),
    z.object({
      type: z.literal('gradient'),
      angle: z.number().default(90).describe('Degrees clockwise: 0 runs left to right, 90 top to bottom.'),
      stops: z.array(z.object({ position: z.number().min(0).max(100), color: ColourValue })).min(2),
    }),
    z.object({
      type: z.literal('pattern'),
      pattern: z.string().default('cross'),
      foreground: ColourValue.default('@text_1'),
      background: ColourValue.default('@background_1'),
    }),
  ],
  `${COLOUR_HELP}, a gradient with two stops or more, or a pattern`,
)
export type FillValue = z.infer<typeof FillValue>

export const DASHES = [
  'solid',
  'dash',
  'dash_dot',
  'dash_dot_dot',
  'long_dash',
  'long_dash_dot',
  'round_dot',
  'square_dot',
] as const
export type Dash = (typeof DASHES)[number]

export const LINE_ENDS = ['none', 'arrow', 'triangle', 'stealth', 'diamond', 'oval'] as const
export type LineEnd = (typeof LINE_ENDS)[number]

export const ROUTES = ['straight', 'elbow', 'curve'] as const
export const ConnectorType = oneOf(ROUTES, { curved: 'curve' })

export const Alignment = oneOf(['left', 'center', 'right', 'justify'], { centre: 'center' })
export const Anchor = oneOf(['top', 'middle', 'bottom'], { center: 'middle', centre: 'middle' })
export const FontSize = z.number().min(1).max(1000)
export const Position = z.number().min(-1000).max(1000)
export const Length = z.number().min(0).max(1000)

export const CORNERS = ['sharp', 'soft', 'rounded', 'pill'] as const
export const BADGES = ['circle', 'pill', 'none'] as const

const Hex = Text.refine((value) => hexOf(value), 'expected a colour such as "#0366D6"')
export const Palette = z.object({ primary: Hex, secondary: Hex, accent: Hex, light: Hex, bg: Hex })
export type Palette = z.infer<typeof Palette>

/** A look. A palette or font pair is one of Winnow's by name, or the user's own. */
export const ThemeChoice = z.object({
  palette: z.union([z.string(), Palette.partial()]).optional(),
  fonts: z.union([z.string(), z.object({ heading: z.string().optional(), body: z.string().optional() })]).optional(),
  corners: oneOf(CORNERS).optional(),
  badge: oneOf(BADGES).optional(),
})
export type ThemeChoice = z.infer<typeof ThemeChoice>
