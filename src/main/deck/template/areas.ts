import { around, centred, inset, sides } from '../geometry/boxes'
import { mapPath, radians } from '../geometry/paths'
import { pathOf } from '../geometry/presets'
import { isTitle, type Layout, type Placeholder } from '../master'
import { familyOf } from '../ooxml/sheet'
import type { Box, Colour, Element } from '../scene'
import { contrast, groundOf, mix, themed } from '../style/colours'

// Where on a layout there is room for a figure, and what colour lies behind it.

export type Size = { width: number; height: number }
export type BareLayout = Omit<Layout, 'contentArea'>

const MOST_OBSTACLES = 24

export const areaOf = ({ w, h }: Box): number => w * h

export function overlapOf(one: Box, other: Box): Box {
  const [x, y] = [Math.max(one.x, other.x), Math.max(one.y, other.y)]
  const [right, bottom] = [Math.min(one.x + one.w, other.x + other.w), Math.min(one.y + one.h, other.y + other.h)]
  return { x, y, w: Math.max(0, right - x), h: Math.max(0, bottom - y) }
}

/** The share of `box` that `by` lies over. */
export const covered = (box: Box, by: Box): number => areaOf(overlapOf(box, by)) / (areaOf(box) || 1)

export const holdsMatter = (each: Placeholder): boolean => familyOf(each.type) === 'body' && !isTitle(each)

/** The placeholders that are large enough for a slide's matter, as against a strap line or a label. */
export const mainPlaces = ({ placeholders }: BareLayout, { width, height }: Size): Placeholder[] =>
  placeholders.filter(
    (each) => holdsMatter(each) && each.box.h > height * 0.2 && areaOf(each.box) > width * height * 0.06,
  )

function boundsOf({ box, rotation = 0 }: Pick<Element, 'box' | 'rotation'>): Box {
  const [cos, sin] = [Math.abs(Math.cos(radians(rotation))), Math.abs(Math.sin(radians(rotation)))]
  return centred(box.x + box.w / 2, box.y + box.h / 2, box.w * cos + box.h * sin, box.w * sin + box.h * cos)
}

function piecesOf(artwork: Element[]): Element[] {
  return artwork.flatMap((each) =>
    each.kind === 'group' && !each.rotation && !each.flipH && !each.flipV ? piecesOf(each.children) : each,
  )
}

/** A wave or a wedge may span the slide and yet leave its middle bare. */
function fillsMiddleOf(element: Element, area: Box): boolean {
  if (element.kind !== 'shape') return element.kind === 'picture'
  const { box, geometry, flipH, flipV } = element
  const [x, y] = [area.x + area.w / 2, area.y + area.h / 2]
  const corners = mapPath(pathOf(geometry, box), (a, b) => [
    flipH ? 2 * box.x + box.w - a : a,
    flipV ? 2 * box.y + box.h - b : b,
  ]).flatMap((step) => (step[0] === 'Z' ? [] : [step.slice(-2) as [number, number]]))
  const crossings = corners.filter(([a, b], at) => {
    const [c, d] = corners.at(at - 1) ?? [a, b]
    return b > y !== d > y && x < a + ((y - b) * (c - a)) / (d - b)
  })
  return crossings.length % 2 === 1
}

const liesBehind = (element: Element, area: Box): boolean => covered(area, boundsOf(element)) > 0.85

/** A picture's colours are not known, but the template's own text was chosen to be read on it. */
export function groundUnder(layout: BareLayout, area: Box): Colour {
  const { theme, artwork, background, placeholders } = layout
  const [text, paper] = [themed(theme, 'tx1'), themed(theme, 'bg1')]
  const ink = placeholders.find((each) => holdsMatter(each) && !each.fill)?.levels[0].colour ?? text
  return piecesOf(artwork)
    .filter((each) => liesBehind(each, area) && fillsMiddleOf(each, area))
    .reduce((under: Colour, each) => {
      if (each.kind !== 'shape') return [under, paper].find(({ hex }) => contrast(hex, ink.hex) >= 3) ?? text
      const { alpha, ...colour } = each.fill ? groundOf(each.fill) : under
      return alpha === undefined ? colour : { hex: mix(under.hex, colour.hex, alpha) }
    }, groundOf(background))
}

function obstaclesIn(layout: BareLayout, area: Box): Box[] {
  const ground = groundUnder(layout, area)
  const isFaint = ({ hex, alpha = 1 }: Colour): boolean => contrast(mix(ground.hex, hex, alpha), ground.hex) < 1.15
  const pieces = piecesOf(layout.artwork)
  const panel = pieces.findLastIndex(
    (each) =>
      each.kind === 'shape' &&
      each.fill?.kind === 'solid' &&
      !each.fill.colour.alpha &&
      covered(area, each.box) > 0.99 &&
      fillsMiddleOf(each, area),
  )
  return pieces.slice(panel + 1).flatMap((each) => {
    if (liesBehind(each, area)) return []
    const isUnseen = each.kind === 'shape' && !each.stroke && (!each.fill || isFaint(groundOf(each.fill)))
    return isUnseen
      ? each.text
        ? [boundsOf({ ...each, box: each.rotation ? each.box : each.text.ink })]
        : []
      : [boundsOf(each)]
  })
}

/** The largest part of the area that none of the obstacles touches. */
export function largestClear(area: Box, obstacles: Box[]): Box {
  const near = obstacles
    .map((each) => overlapOf(each, area))
    .filter((each) => areaOf(each) > 1e-9)
    .sort((a, b) => areaOf(b) - areaOf(a))
  const kept =
    near.length > MOST_OBSTACLES ? [...near.slice(0, MOST_OBSTACLES), around(near.slice(MOST_OBSTACLES))] : near
  const foot = { ...area, y: area.y + area.h, h: 0 }
  let best = { ...area, w: 0, h: 0 }
  for (const left of [area.x, ...kept.map(({ x, w }) => x + w)])
    for (const right of [area.x + area.w, ...kept.map(({ x }) => x)].filter((each) => each > left)) {
      let top = area.y
      const inTheWay = kept.filter(({ x, w }) => x < right - 1e-9 && x + w > left + 1e-9).sort((a, b) => a.y - b.y)
      for (const { y, h } of [...inTheWay, foot]) {
        if ((right - left) * (y - top) > areaOf(best)) best = { x: left, y: top, w: right - left, h: y - top }
        top = Math.max(top, y + h)
      }
    }
  return best
}

/** `usual` is where the other layouts of its master put their matter. */
export function contentAreaOf(layout: BareLayout, usual: Box | undefined, size: Size): Box {
  const whole = { x: 0, y: 0, w: size.width, h: size.height }
  const [gap, margin] = [size.height / 100, Math.min(size.width, size.height) * 0.07]
  const own = mainPlaces(layout, size).map(({ box }) => box)
  const frame = layout.placeholders.filter((each) => !holdsMatter(each)).map(boundsOf)
  const apart = (box: Box): Box => inset(box, sides(-gap))
  const clearOf = (wanted: Box): Box => {
    const area = overlapOf(wanted, inset(whole, sides(gap)))
    const fixed = frame.filter((box) => covered(area, box) < 0.8).map(apart)
    const clear = largestClear(area, [...fixed, ...obstaclesIn(layout, area).map(apart)])
    // Artwork that leaves next to nothing free is a pattern or a watermark, made to lie behind the matter.
    return areaOf(clear) > areaOf(area) * 0.35 ? clear : largestClear(area, fixed)
  }
  const [meant, open] = [own.length > 0 ? around(own) : usual, clearOf(inset(whole, sides(margin)))]
  const found = meant && clearOf(meant)
  return found && areaOf(found) > areaOf(own.length > 0 ? meant : open) * 0.35
    ? found
    : areaOf(open) > 0
      ? open
      : inset(whole, sides(margin))
}
