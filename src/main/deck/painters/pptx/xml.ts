import type { Dash } from '../../../../shared/slide-values'
import { cleanText } from '../../layout/inline'
import type { Box, Colour, Element, Fill, FontRef, Geometry, Stroke } from '../../scene'

// The small pieces of DrawingML.

export const OPEN_XML = 'http://schemas.openxmlformats.org'
export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
export const NAMESPACES = `xmlns:a="${OPEN_XML}/drawingml/2006/main" xmlns:r="${OPEN_XML}/officeDocument/2006/relationships" xmlns:p="${OPEN_XML}/presentationml/2006/main"`
export const officeType = (name: string): string => `application/vnd.openxmlformats-officedocument.${name}+xml`

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }
export const xmlText = (text: string): string =>
  /^[ !#-%'-;=?-~]*$/.test(text) ? text : cleanText(text).replace(/[&<>"]/g, (character) => ESCAPES[character] ?? '')

export const emu = (inches: number): number => Math.round(inches * 914_400)
export const thousandths = (share: number): number => Math.round(share * 100_000)

/** Attributes, less those that have no value. */
export function attributes(values: Record<string, string | number | boolean | undefined>): string {
  let xml = ''
  for (const name in values) {
    const value = values[name]
    if (value !== undefined) xml += ` ${name}="${typeof value === 'string' ? xmlText(value) : Number(value)}"`
  }
  return xml
}

export function colourXml({ hex, theme, brightness, alpha }: Colour): string {
  const shade =
    theme && brightness
      ? `<a:lumMod val="${thousandths(1 - Math.abs(brightness))}"/>${brightness > 0 ? `<a:lumOff val="${thousandths(brightness)}"/>` : ''}`
      : ''
  const changes = shade + (alpha === undefined ? '' : `<a:alpha val="${thousandths(alpha)}"/>`)
  const tag = theme ? 'a:schemeClr' : 'a:srgbClr'
  return `<${tag} val="${theme ?? hex}"${changes ? `>${changes}</${tag}>` : '/>'}`
}

export const solidXml = (colour: Colour): string => `<a:solidFill>${colourXml(colour)}</a:solidFill>`

export function fillXml(fill: Fill | undefined): string {
  if (!fill) return '<a:noFill/>'
  if (fill.kind === 'solid') return solidXml(fill.colour)
  if (fill.kind === 'pattern')
    return `<a:pattFill prst="${fill.pattern}"><a:fgClr>${colourXml(fill.foreground)}</a:fgClr><a:bgClr>${colourXml(fill.background)}</a:bgClr></a:pattFill>`
  const stops = fill.stops.map(
    ({ position, colour }) => `<a:gs pos="${thousandths(position / 100)}">${colourXml(colour)}</a:gs>`,
  )
  return `<a:gradFill rotWithShape="1"><a:gsLst>${stops.join('')}</a:gsLst><a:lin ang="${angle(fill.angle)}" scaled="0"/></a:gradFill>`
}

export const backgroundXml = (fill: Fill): string => `<p:bg><p:bgPr>${fillXml(fill)}<a:effectLst/></p:bgPr></p:bg>`

const DASHES: Record<Dash, string> = {
  solid: 'solid',
  dash: 'dash',
  dash_dot: 'dashDot',
  dash_dot_dot: 'lgDashDotDot',
  long_dash: 'lgDash',
  long_dash_dot: 'lgDashDot',
  round_dot: 'sysDot',
  square_dot: 'sysDot',
}

export function strokeXml(stroke: Stroke | undefined, tag = 'a:ln', ends = ''): string {
  if (!stroke) return `<${tag}><a:noFill/></${tag}>`
  const { width, colour, dash = 'solid' } = stroke
  return `<${tag} w="${emu(width / 72)}"${dash === 'round_dot' ? ' cap="rnd"' : ''}>${solidXml(colour)}<a:prstDash val="${DASHES[dash]}"/><a:round/>${ends}</${tag}>`
}

export const angle = (degrees: number): number =>
  ((Math.round(degrees * 60_000) % 21_600_000) + 21_600_000) % 21_600_000
export const extentXml = ({ x, y, w, h }: Box, off = 'a:off', ext = 'a:ext'): string =>
  `<${off} x="${emu(x)}" y="${emu(y)}"/><${ext} cx="${emu(Math.max(0, w))}" cy="${emu(Math.max(0, h))}"/>`

export function transformXml(
  { box, rotation, flipH, flipV }: Pick<Element, 'box' | 'rotation' | 'flipH' | 'flipV'>,
  more = '',
): string {
  return `<a:xfrm${attributes({ rot: rotation ? angle(rotation) : undefined, flipH: flipH || undefined, flipV: flipV || undefined })}>${extentXml(box)}${more}</a:xfrm>`
}

const PATH_TAGS = { M: 'moveTo', L: 'lnTo', C: 'cubicBezTo', Z: 'close' }

export function geometryXml(geometry: Geometry): string {
  if ('preset' in geometry)
    return `<a:prstGeom prst="${geometry.preset}"><a:avLst>${Object.entries(geometry.adjust ?? {})
      .map(([name, value]) => `<a:gd name="${name}" fmla="val ${Math.round(value)}"/>`)
      .join('')}</a:avLst></a:prstGeom>`
  const steps = geometry.path.map(
    ([letter, ...numbers]) =>
      `<a:${PATH_TAGS[letter]}>${numbers.map((value, at) => (at % 2 ? ` y="${thousandths(value)}"/>` : `<a:pt x="${thousandths(value)}"`)).join('')}</a:${PATH_TAGS[letter]}>`,
  )
  return `<a:custGeom><a:avLst/><a:gdLst/><a:ahLst/><a:cxnLst/><a:rect l="0" t="0" r="r" b="b"/><a:pathLst><a:path w="100000" h="100000">${steps.join('')}</a:path></a:pathLst></a:custGeom>`
}

export function fontXml({ family, theme }: FontRef): string {
  return ['latin', 'ea', 'cs']
    .map(
      (script) =>
        `<a:${script} typeface="${theme ? `+${theme === 'heading' ? 'mj' : 'mn'}-${script === 'latin' ? 'lt' : script}` : xmlText(family)}"/>`,
    )
    .join('')
}
