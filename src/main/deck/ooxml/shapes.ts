import { LINE_ENDS } from '../../../shared/slide-values'
import { centred } from '../geometry/boxes'
import { radians } from '../geometry/paths'
import { canDraw, textAreaOf } from '../geometry/presets'
import { setText } from '../layout/text'
import type { Placeholder } from '../master'
import type { Box, ConnectorEnd, Element, Fill, Geometry, Paragraph, Role, ShapeElement, Stroke } from '../scene'
import { solid, themed } from '../style/colours'
import { type FillSource, fillNodeIn, fillOf, strokeOf, themeFill } from './fill'
import { geometryIn } from './geometry'
import { filledPicture, spreadGradient } from './picture'
import { familyOf, lineageOf, namingOf, placeholderKey, type Sheet, shapeTreeOf } from './sheet'
import { bodyFrameOf, levelsOf, paragraphsOf, stylesOf } from './text'
import {
  attribute,
  child,
  children,
  descendants,
  flag,
  inches,
  inherited,
  type Maybe,
  numeric,
  type XmlNode,
} from './xml'

// The shapes of a slide, a layout or a master as scene elements, at their places on the slide.

export type Placement = Pick<ShapeElement, 'role' | 'box' | 'name' | 'alt' | 'rotation' | 'flipH' | 'flipV'>

export type ShapeOptions = {
  /** Draws a table, a chart or a diagram. Where it gives nothing, the frame's stand-in picture is drawn, if it has one. */
  frame?(node: XmlNode, placement: Placement, sheet: Sheet): Element[] | undefined
  /** Is told which shape each element was read from. */
  onRead?(element: Element, node: XmlNode): void
  slideNumber?: number
}

/** What a group does to its members. */
type Within = { place(box: Box, rotation: number): Box; fill?: FillSource }

const RECTANGLE: Geometry = { preset: 'rect' }
const NOWHERE: Box = { x: 0, y: 0, w: 0, h: 0 }
const ON_SLIDE: Within = { place: (box) => box }
const DEEPEST_GROUP = 40

const propertiesOf = (shape: XmlNode): Maybe => child(shape, 'spPr') ?? child(shape, 'grpSpPr')
const transformOf = (lineage: XmlNode[]): Maybe =>
  lineage.map((shape) => child(propertiesOf(shape), 'xfrm') ?? child(shape, 'xfrm')).find((each) => child(each, 'ext'))

export function boxOf(transform: Maybe, offset = 'off', extent = 'ext'): Box {
  const [from, size] = [child(transform, offset), child(transform, extent)]
  return {
    x: inches(from, 'x') ?? 0,
    y: inches(from, 'y') ?? 0,
    w: Math.abs(inches(size, 'cx') ?? 0),
    h: Math.abs(inches(size, 'cy') ?? 0),
  }
}

const isSideways = (rotation: number): boolean => Math.abs(Math.round(rotation / 90)) % 2 === 1
export const quarterTurned = ({ x, y, w, h }: Box): Box => centred(x + w / 2, y + h / 2, h, w)

function roleOf(sheet: Sheet, shape: XmlNode): Role {
  const type = placeholderKey(shape)?.type
  if (!type) return sheet.root?.localName === 'sld' ? 'free' : 'decoration'
  const family = familyOf(type)
  return type === 'subTitle' ? 'subtitle' : family === 'title' || family === 'body' ? family : 'footer'
}

function placementOf(sheet: Sheet, lineage: XmlNode[], shape: XmlNode, within: Within): Placement {
  const [transform, naming] = [transformOf(lineage), child(namingOf(shape), 'cNvPr')]
  const [rotation = 0, alt] = [numeric(transform, 'rot', 60_000), attribute(naming, 'descr')]
  return {
    role: roleOf(sheet, shape),
    box: transform ? within.place(boxOf(transform), rotation) : NOWHERE,
    name: attribute(naming, 'name'),
    ...(alt && { alt }),
    ...(rotation !== 0 && { rotation }),
    ...(flag(transform, 'flipH') && { flipH: true }),
    ...(flag(transform, 'flipV') && { flipV: true }),
  }
}

export function backgroundSource(sheet: Sheet | undefined): FillSource | undefined {
  if (!sheet) return undefined
  const background = child(sheet.root, 'cSld', 'bg')
  const node = fillNodeIn(child(background, 'bgPr'))
  return node
    ? { node, part: sheet.part }
    : (themeFill(sheet, child(background, 'bgRef')) ?? backgroundSource(sheet.parent))
}

function partHolding(sheet: Sheet, node: XmlNode): string {
  return sheet.root?.ownerDocument === node.ownerDocument || !sheet.parent
    ? sheet.part
    : partHolding(sheet.parent, node)
}

function fillSource(sheet: Sheet, lineage: XmlNode[], within: Within): FillSource | undefined {
  if (flag(lineage[0], 'useBgFill')) return backgroundSource(sheet)
  return inherited(lineage, (shape) => {
    const node = fillNodeIn(propertiesOf(shape))
    if (node?.localName === 'grpFill') return within.fill
    return node ? { node, part: partHolding(sheet, node) } : themeFill(sheet, child(shape, 'style', 'fillRef'))
  })
}

const outlineOf = (sheet: Sheet, lineage: XmlNode[]): Stroke | undefined =>
  strokeOf(
    sheet,
    lineage.map((shape) => child(shape, 'spPr', 'ln')),
    inherited(lineage, (shape) => child(shape, 'style', 'lnRef')),
  )

/** A fill that only a picture can show. */
function pictured(sheet: Sheet, source: FillSource | undefined, placement: Placement, geometry: Geometry): Element[] {
  const draw = source?.node.localName === 'blipFill' ? filledPicture : spreadGradient
  const drawn = source && draw(sheet, source, placement.box, geometry)
  return drawn?.picture
    ? [{ kind: 'picture', ...placement, ...drawn, ...(placement.role === 'decoration' && { decorative: true }) }]
    : []
}

/** A placeholder of a slide or a layout, with all that it inherits. */
export function placeholderOf(sheet: Sheet, shape: XmlNode): Placeholder | undefined {
  const key = placeholderKey(shape)
  if (!key) return undefined
  const lineage = lineageOf(sheet, shape)
  const { box, name = '', rotation } = placementOf(sheet, lineage, shape, ON_SLIDE)
  const { inset, anchor, turn } = bodyFrameOf(lineage.map((each) => child(each, 'txBody', 'bodyPr')))
  const source = fillSource(sheet, lineage, ON_SLIDE)
  return {
    ...key,
    name,
    box,
    inset,
    anchor,
    rotation,
    levels: levelsOf(sheet, stylesOf(sheet, lineage)),
    geometry: inherited(lineage, (each) => geometryIn(propertiesOf(each), box)),
    fill: fillOf(source?.node, sheet.theme, source?.given),
    stroke: outlineOf(sheet, lineage),
    ...(turn !== 0 && { vertical: true }),
  }
}

function connectorOf(shape: XmlNode, placement: Placement, preset: string, adjust: number, stroke: Stroke): Element {
  const { box, rotation = 0, flipH, flipV, ...naming } = placement
  const [cos, sin] = [Math.cos(radians(rotation)), Math.sin(radians(rotation))]
  const end = (sign: number, head: string, glue: string): ConnectorEnd => {
    const [x, y] = [(sign * (flipH ? -box.w : box.w)) / 2, (sign * (flipV ? -box.h : box.h)) / 2]
    const [type, glued] = [
      attribute(child(shape, 'spPr', 'ln', head), 'type'),
      attribute(child(namingOf(shape), 'cNvCxnSpPr', glue), 'id'),
    ]
    return {
      x: box.x + box.w / 2 + x * cos - y * sin,
      y: box.y + box.h / 2 + x * sin + y * cos,
      end: LINE_ENDS.find((name) => name === type) ?? 'none',
      ...(glued && { shape: glued }),
    }
  }
  const [from, to, vertical] = [end(-1, 'headEnd', 'stCxn'), end(1, 'tailEnd', 'endCxn'), isSideways(rotation)]
  const route = preset.startsWith('bent') ? 'elbow' : preset.startsWith('curved') ? 'curve' : 'straight'
  const along = vertical ? 'y' : 'x'
  return {
    kind: 'connector',
    ...naming,
    box: {
      x: Math.min(from.x, to.x),
      y: Math.min(from.y, to.y),
      w: Math.abs(to.x - from.x),
      h: Math.abs(to.y - from.y),
    },
    route,
    from,
    to,
    stroke,
    ...(route !== 'straight' && {
      vertical,
      turn: from[along] + (to[along] - from[along]) * (preset.endsWith('2') ? 1 : adjust),
    }),
  }
}

/** The shape with its text. Text that is turned in its shape, or has a place of its own, is a second element. */
function withText(
  sheet: Sheet,
  lineage: XmlNode[],
  shape: ShapeElement,
  within: Within,
  slideNumber?: number,
): Element[] {
  const body = child(lineage[0], 'txBody')
  const isSeen = Boolean(shape.fill || shape.stroke)
  if (!descendants(body, 't').some(({ textContent }) => textContent?.trim())) return isSeen ? [shape] : []
  const { turn, scale, tightening, ...frame } = bodyFrameOf(lineage.map((each) => child(each, 'txBody', 'bodyPr')))
  const paragraphs = paragraphsOf(sheet, body, stylesOf(sheet, lineage), slideNumber).map(
    (paragraph): Paragraph => ({
      ...paragraph,
      lineSpacing: Math.max(0.1, paragraph.lineSpacing - tightening),
      runs: paragraph.runs.map((run) =>
        scale === 1 ? run : { ...run, size: Math.max(1, Math.round(run.size * scale)) },
      ),
    }),
  )
  const own = child(lineage[0], 'txXfrm')
  const area = own ? within.place(boxOf(own), 0) : textAreaOf(shape.geometry, shape.box)
  if (turn === 0 && !own) return [{ ...shape, text: setText(paragraphs, area, frame) }]
  const box = turn === 0 ? area : quarterTurned(area)
  const rotation = (shape.rotation ?? 0) + turn + (numeric(own, 'rot', 60_000) ?? 0)
  const { role, name } = shape
  const words: Element = {
    kind: 'shape',
    role,
    name,
    box,
    rotation,
    geometry: RECTANGLE,
    text: setText(paragraphs, box, frame),
  }
  return isSeen ? [shape, words] : [words]
}

function shapeOf(
  sheet: Sheet,
  node: XmlNode,
  lineage: XmlNode[],
  placement: Placement,
  within: Within,
  options: ShapeOptions,
): Element[] {
  const geometry = inherited(lineage, (each) => geometryIn(propertiesOf(each), placement.box)) ?? RECTANGLE
  const [preset, stroke] = ['preset' in geometry ? geometry.preset : '', outlineOf(sheet, lineage)]
  if (/^line$|Connector\d$/.test(preset) || (node.localName === 'cxnSp' && preset)) {
    const adjust = ('preset' in geometry ? geometry.adjust?.adj1 : undefined) ?? 50_000
    return stroke ? [connectorOf(node, placement, preset, adjust / 100_000, stroke)] : []
  }
  const own = node.localName === 'pic' ? child(node, 'blipFill') : undefined
  const source = own ? { node: own, part: sheet.part } : fillSource(sheet, lineage, within)
  const picture = pictured(sheet, source, placement, geometry)
  const fill = picture.length > 0 ? undefined : fillOf(source?.node, sheet.theme, source?.given)
  if (preset && !canDraw(preset) && (fill || stroke)) sheet.note(`the outline of a "${preset}" shape`)
  const shape: ShapeElement = {
    kind: 'shape',
    ...placement,
    id: attribute(child(namingOf(node), 'cNvPr'), 'id'),
    geometry,
    ...(fill && { fill }),
    ...(stroke && { stroke }),
    ...(fill && child(propertiesOf(node), 'effectLst', 'outerShdw') && { shadow: true }),
  }
  return [...picture, ...withText(sheet, lineage, shape, within, options.slideNumber)]
}

function inside(sheet: Sheet, group: XmlNode, outer: Box, within: Within): Within {
  const inner = boxOf(transformOf([group]), 'chOff', 'chExt')
  const [across, down] = [inner.w ? outer.w / inner.w : 1, inner.h ? outer.h / inner.h : 1]
  return {
    fill: fillSource(sheet, [group], within),
    place({ x, y, w, h }, rotation) {
      const [wider, higher] = isSideways(rotation) ? [down, across] : [across, down]
      return centred(
        outer.x + (x + w / 2 - inner.x) * across,
        outer.y + (y + h / 2 - inner.y) * down,
        w * wider,
        h * higher,
      )
    },
  }
}

function elementsIn(sheet: Sheet, tree: Maybe, within: Within, options: ShapeOptions, depth: number): Element[] {
  // A layout's or a master's placeholders only prompt; they are never drawn.
  const isPattern = /^sld(?:Layout|Master)$/.test(sheet.root?.localName ?? '')
  const read = (node: XmlNode): Element[] => {
    if (flag(child(namingOf(node), 'cNvPr'), 'hidden') || (isPattern && placeholderKey(node))) return []
    const lineage = lineageOf(sheet, node)
    const placement = placementOf(sheet, lineage, node, within)
    if (node.localName === 'grpSp') {
      const members =
        depth < DEEPEST_GROUP
          ? elementsIn(sheet, node, inside(sheet, node, placement.box, within), options, depth + 1)
          : []
      return members.length > 0 ? [{ kind: 'group', ...placement, children: members }] : []
    }
    if (node.localName !== 'graphicFrame') return shapeOf(sheet, node, lineage, placement, within, options)
    const drawn = options.frame?.(node, placement, sheet)
    const [standIn] = drawn ? [] : descendants(child(node, 'graphic'), 'blipFill')
    if (!drawn && !standIn) sheet.note(`the object "${placement.name}"`)
    return drawn ?? pictured(sheet, standIn && { node: standIn, part: sheet.part }, placement, RECTANGLE)
  }
  return children(tree, 'sp', 'pic', 'cxnSp', 'grpSp', 'graphicFrame').flatMap((node) => {
    const elements = read(node)
    for (const element of elements) options.onRead?.(element, node)
    return elements
  })
}

/** The sheet's own shapes. For another tree, such as SmartArt's drawing, pass it with the point where its corner lies. */
export function elementsOf(
  sheet: Sheet,
  options: ShapeOptions = {},
  tree: Maybe = shapeTreeOf(sheet),
  corner: Pick<Box, 'x' | 'y'> = NOWHERE,
): Element[] {
  return elementsIn(sheet, tree, { place: (box) => ({ ...box, x: box.x + corner.x, y: box.y + corner.y }) }, options, 0)
}

/** All that lies under a slide's own shapes, or under the slides of a layout. A background picture comes first in `artwork`. */
export function backdropOf(sheet: Sheet, options: ShapeOptions = {}): { background: Fill; artwork: Element[] } {
  const [source, { width, height }] = [backgroundSource(sheet), sheet.deck.size]
  const whole: Placement = { role: 'decoration', name: 'Background', box: { x: 0, y: 0, w: width, h: height } }
  const shown = (each: Sheet): Element[] => [
    ...(each.parent && flag(each.root, 'showMasterSp') !== false ? shown(each.parent) : []),
    ...(each.root?.localName === 'sld' ? [] : elementsOf(each, options)),
  ]
  return {
    background: fillOf(source?.node, sheet.theme, source?.given) ?? solid(themed(sheet.theme, 'bg1')),
    artwork: [...pictured(sheet, source, whole, RECTANGLE), ...shown(sheet)],
  }
}
