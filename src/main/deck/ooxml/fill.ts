import type { Dash } from '../../../shared/slide-values'
import type { Theme } from '../master'
import type { Colour, Fill, Stroke } from '../scene'
import { solid } from '../style/colours'
import { colourIn } from './colour'
import type { Sheet } from './sheet'
import { attribute, child, children, inches, inherited, type Maybe, numeric, share, type XmlNode } from './xml'

/** A fill's element, the part whose links it uses, and the colour that stands for `phClr` in it. */
export type FillSource = { node: XmlNode; part: string; given?: Colour }

const DASHES: Record<string, Dash> = {
  dash: 'dash',
  sysDash: 'dash',
  dot: 'square_dot',
  sysDot: 'square_dot',
  dashDot: 'dash_dot',
  sysDashDot: 'dash_dot',
  lgDash: 'long_dash',
  lgDashDot: 'long_dash_dot',
  lgDashDotDot: 'dash_dot_dot',
  sysDashDotDot: 'dash_dot_dot',
}

export const fillNodeIn = (properties: Maybe): Maybe =>
  children(properties, 'noFill', 'solidFill', 'gradFill', 'pattFill', 'blipFill', 'grpFill')[0]

/** Nothing for `noFill`, and for a picture. */
export function fillOf(node: Maybe, theme: Theme, given?: Colour): Fill | undefined {
  const colour = (parent: Maybe, usual: string): Colour => colourIn(parent, theme, given) ?? { hex: usual }
  if (node?.localName === 'solidFill') return solid(colour(node, '000000'))
  if (node?.localName === 'pattFill')
    return {
      kind: 'pattern',
      pattern: attribute(node, 'prst') ?? 'pct50',
      foreground: colour(child(node, 'fgClr'), '000000'),
      background: colour(child(node, 'bgClr'), 'FFFFFF'),
    }
  const stops = children(child(node, 'gsLst'), 'gs')
    .map((stop) => ({ position: 100 * (share(stop, 'pos') ?? 0), colour: colour(stop, '000000') }))
    .sort((a, b) => a.position - b.position)
  if (stops.length < 2) return stops[0] && solid(stops[0].colour)
  return { kind: 'gradient', angle: numeric(child(node, 'lin'), 'ang', 60_000) ?? 90, stops }
}

/** The one colour of the text or line that these properties fill. */
export function inkIn(properties: Maybe, theme: Theme, given?: Colour): Colour | undefined {
  const fill = fillOf(fillNodeIn(properties), theme, given)
  if (fill?.kind !== 'gradient') return fill && (fill.kind === 'pattern' ? fill.foreground : fill.colour)
  // Letters lie in the middle of their gradient, and its ends are hardly seen.
  return fill.stops.toSorted((a, b) => Math.abs(a.position - 50) - Math.abs(b.position - 50))[0]?.colour
}

/** A `fillRef` or a `bgRef`, which names one of the theme's fills. */
export function themeFill(sheet: Sheet, reference: Maybe): FillSource | undefined {
  const index = numeric(reference, 'idx') ?? 0
  const node = children(child(sheet.formats, index > 1000 ? 'bgFillStyleLst' : 'fillStyleLst'))[(index % 1000) - 1]
  return node && { node, part: sheet.themePart, given: colourIn(reference, sheet.theme) }
}

/** `lines` are `ln` elements or the like, the nearest first; `reference` is the `lnRef` of the shape's style. */
export function strokeOf(
  sheet: Pick<Sheet, 'theme' | 'formats'>,
  lines: Maybe[],
  reference?: Maybe,
): Stroke | undefined {
  const all = [...lines, children(child(sheet.formats, 'lnStyleLst'))[(numeric(reference, 'idx') ?? 0) - 1]]
  const colour = inkIn(all.find(fillNodeIn), sheet.theme, colourIn(reference, sheet.theme))
  if (!colour) return undefined
  const dash = DASHES[inherited(all, (line) => attribute(child(line, 'prstDash'), 'val')) ?? '']
  const isRound = dash === 'square_dot' && inherited(all, (line) => attribute(line, 'cap')) === 'rnd'
  const width = Math.max(0.25, 72 * (inherited(all, (line) => inches(line, 'w')) ?? 0.75 / 72))
  return { colour, width: Math.round(width * 100) / 100, ...(dash && { dash: isRound ? 'round_dot' : dash }) }
}
