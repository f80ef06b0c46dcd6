import { around, inset, sides } from '../geometry/boxes'
import { type Box, type Element, leavesOf } from '../scene'
import { areaOf, covered, largestClear, overlapOf } from '../template/areas'
import type { Stage } from './stage'

// Elements that were placed by their numbers for Winnow's own look may not suit a template. They keep those places
// wherever they can, and otherwise move and shrink together.

const LENGTHS = new Set([
  'w',
  'h',
  'width',
  'height',
  'size',
  'margin',
  'indent',
  'spaceBefore',
  'spaceAfter',
  'columns',
  'left',
  'top',
  'right',
  'bottom',
])
const AS_THEY_ARE = new Set([
  'chart',
  'picture',
  'crop',
  'geometry',
  'face',
  'placeholder',
  'scale',
  'xScale',
  'fill',
  'colour',
  'dips',
])
const TOUCH = 0.01

function moved(elements: Element[], scale: number, across: number, down: number): Element[] {
  function copy(value: unknown, key: string, isVertical: boolean): unknown {
    if (typeof value === 'number') {
      if (key === 'x' || (key === 'turn' && !isVertical)) return value * scale + across
      if (key === 'y' || key === 'baseline' || key === 'turn') return value * scale + down
      return LENGTHS.has(key) ? (key === 'size' ? Math.floor(value * scale * 10) / 10 : value * scale) : value
    }
    if (typeof value !== 'object' || value === null || AS_THEY_ARE.has(key)) return value
    if (Array.isArray(value)) return value.map((each) => copy(each, key, false))
    return Object.fromEntries(
      Object.entries(value).map(([name, each]) => [
        name,
        copy(each, name, 'vertical' in value && value.vertical === true),
      ]),
    )
  }
  return copy(elements, '', false) as Element[]
}

function into(elements: Element[], from: Box, to: Box, slack: number): Element[] {
  const scale = Math.min(1, to.w / from.w, to.h / from.h)
  return moved(
    elements,
    scale,
    to.x + (to.w - from.w * scale) / 2 - from.x * scale,
    to.y + (to.h - from.h * scale) * slack - from.y * scale,
  )
}

/** `rest` is what the slide's type put on it. */
export function refit({ style, slide, layout }: Stage, elements: Element[], rest: Element[]): Element[] {
  const { madeFor, master } = style
  if (!madeFor || elements.length === 0 || elements.some(({ placeholder }) => placeholder)) return elements
  const boxes = leavesOf(elements).map(({ box }) => box)
  const [all, page] = [around(boxes), { x: 0, y: 0, w: master.width, h: master.height }]
  const liesIn = (area: Box, by: number): boolean => covered(inset(all, sides(-TOUCH)), inset(area, sides(-by))) > 0.999
  const isCutOff = !liesIn(page, 0.03) && liesIn(madeFor.page, 0.03)
  const isChosen = slide.layout !== undefined || Object.keys(slide.placeholders).length > 0
  const isFramed = rest.every(({ role }) => role === 'title' || role === 'subtitle' || role === 'caption')
  if (isFramed && liesIn(madeFor.contentArea, 0.35) && (isCutOff || !isChosen)) {
    const words = rest.map((each) => (each.kind === 'shape' && each.text ? each.text.ink : each.box))
    const artwork = leavesOf(layout.artwork)
      .map(({ box }) => box)
      .filter((box) => covered(layout.contentArea, box) < 0.85)
    const footers = layout.placeholders.filter(({ type, text }) => type === 'sldNum' || text).map(({ box }) => box)
    const collides = boxes.some((box) =>
      [...words, ...artwork, ...footers].some((other) => areaOf(overlapOf(box, other)) > TOUCH),
    )
    const bands = words.map(({ y, h }) => ({ ...page, y: y - 0.1, h: h + 0.2 }))
    const room = largestClear(layout.contentArea, bands)
    if ((collides || isCutOff) && areaOf(room) > 1) return into(elements, all, room, 0)
  }
  return isCutOff ? into(elements, madeFor.page, page, 0.5) : elements
}
