import { inset, most, NO_INSET } from '../geometry/boxes'
import type { Box, Fragment, Line, Paragraph, TextBody } from '../scene'
import { numberLabel } from './numbering'
import { firstIndent, fragmentsOf, lineWidth, prepare, resized, slice, wordWidth, wrap } from './wrap'

// Office sets single-spaced lines 1.2 times the type size apart, whatever the font.
export const LINE_HEIGHT = 1.2
const DESCENT = 0.23
const SLACK = 0.01

export type Frame = Partial<Pick<TextBody, 'inset' | 'anchor' | 'wrap' | 'autofit'>>

export const lineHeight = (size: number): number => (size * LINE_HEIGHT) / 72

function heightsOf(paragraphs: Paragraph[], width: number): number[] {
  return paragraphs.map((paragraph) =>
    wrap(paragraph, width).reduce((total, { size }) => total + lineHeight(size) * paragraph.lineSpacing, 0),
  )
}

export function heightOf(paragraphs: Paragraph[], width: number): number {
  return heightsOf(paragraphs, width).reduce(
    (total, height, at) =>
      total + height + (at > 0 ? ((paragraphs[at]?.spaceBefore ?? 0) + (paragraphs[at - 1]?.spaceAfter ?? 0)) / 72 : 0),
    0,
  )
}

export const naturalWidth = (paragraphs: Paragraph[]): number => most(paragraphs.map(lineWidth))
export const longestWord = (paragraphs: Paragraph[]): number => most(paragraphs.map(wordWidth))
export const largestSize = (paragraphs: Paragraph[]): number =>
  most(paragraphs.flatMap(({ runs }) => runs.map(({ size }) => size)))

function bulletOf(paragraph: Paragraph, left: number): Fragment[] {
  const { bullet, runs } = paragraph
  if (!bullet || !runs[0] || prepare(paragraph).text === '') return []
  const text = 'number' in bullet ? numberLabel(bullet.number, bullet.scheme) : bullet.character
  const mark = {
    ...paragraph,
    runs: [
      {
        ...runs[0],
        text,
        colour: bullet.colour ?? runs[0].colour,
        bold: 'number' in bullet && runs[0].bold,
        italic: false,
        underline: false,
        link: undefined,
      },
    ],
  }
  return fragmentsOf(mark, { start: 0, end: text.length, width: 0, size: 0, isLast: true }, left).map((fragment) => ({
    ...fragment,
    isBullet: true,
  }))
}

export function setText(paragraphs: Paragraph[], box: Box, frame: Frame = {}): TextBody {
  const { inset: padding = NO_INSET, anchor = 'top', wrap: wraps = true, autofit = 'none' } = frame
  const area = inset(box, padding)
  const lines: Line[] = []
  let [height, left, right, uncovered] = [0, Infinity, -Infinity, '']
  paragraphs.forEach((paragraph, index) => {
    const { align, margin, indent, spaceBefore, lineSpacing } = paragraph
    const { text, uncovered: lacking } = prepare(paragraph)
    uncovered += lacking
    if (index > 0) height += (spaceBefore + (paragraphs[index - 1]?.spaceAfter ?? 0)) / 72
    wrap(paragraph, wraps ? area.w : Infinity).forEach((line, at) => {
      const start = margin + (at === 0 ? firstIndent(paragraph) : 0)
      const free = area.w - start - line.width
      const x = area.x + start + (align === 'center' ? free / 2 : align === 'right' ? free : 0)
      const gaps = align === 'justify' && !line.isLast ? text.slice(line.start, line.end).split(' ').length - 1 : 0
      const fragments = [
        ...(at === 0 ? bulletOf(paragraph, x + Math.min(0, indent)) : []),
        ...fragmentsOf(paragraph, line, x, gaps ? free / gaps : 0),
      ]
      height += lineHeight(line.size) * lineSpacing
      lines.push({ paragraph: index, baseline: height - (DESCENT * line.size) / 72, fragments })
      left = Math.min(left, fragments[0]?.x ?? x)
      right = Math.max(right, x + line.width + (gaps ? free : 0))
    })
  })
  const top = area.y + (area.h - height) * { top: 0, middle: 0.5, bottom: 1 }[anchor]
  for (const line of lines) line.baseline += top
  const ink = lines.length > 0 ? { x: left, y: top, w: right - left, h: height } : { ...area, w: 0, h: 0 }
  // Text that reaches into its box's padding still looks as if it fits.
  const overflows =
    lines.some(({ fragments }) => fragments.length > 0) &&
    height >
      area.h +
        (anchor === 'middle' ? padding.top + padding.bottom : anchor === 'top' ? padding.bottom : padding.top) +
        SLACK
  return {
    paragraphs,
    lines,
    inset: padding,
    anchor,
    wrap: wraps,
    autofit,
    ink,
    overflows,
    ...(uncovered && { uncovered }),
  }
}

/** Type and spacing made smaller together, with no run going under the floor that was not there already. */
export function shrunk(paragraphs: Paragraph[], scale: number, floor: number): Paragraph[] {
  if (scale === 1) return paragraphs
  return paragraphs.map((paragraph) => ({
    ...paragraph,
    spaceBefore: Math.round(paragraph.spaceBefore * scale),
    spaceAfter: Math.round(paragraph.spaceAfter * scale),
    runs: resized(paragraph, (size) => Math.max(Math.min(size, floor), Math.round(size * scale))),
  }))
}

export function fits(paragraphs: Paragraph[], { w, h }: Pick<Box, 'w' | 'h'>): boolean {
  return heightOf(paragraphs, w) <= h + SLACK
}

/** The scale at which every text fits its box with no word cut, or else the floor's. Texts that stand together shrink together. */
export function scaleToFit(texts: [Paragraph[], Pick<Box, 'w' | 'h'>][], floor: number): number {
  const largest = most(texts.map(([paragraphs]) => largestSize(paragraphs)))
  // A long address is cut at any size, and is no reason to shrink all the rest.
  const isCutAnyway = (paragraphs: Paragraph[], width: number): boolean =>
    longestWord(shrunk(paragraphs, floor / largest, floor)) > width + 1e-6
  for (let size = largest; size > floor; size -= size > 44 ? 4 : size > 24 ? 2 : 1) {
    const fitsAll = texts.every(([paragraphs, box]) => {
      const smaller = shrunk(paragraphs, size / largest, floor)
      return fits(smaller, box) && (longestWord(smaller) <= box.w + 1e-6 || isCutAnyway(paragraphs, box.w))
    })
    if (fitsAll) return size / largest
  }
  return Math.min(1, floor / largest)
}

export function fitText(paragraphs: Paragraph[], box: Box, floor: number, frame: Frame = {}): TextBody {
  return setText(shrunk(paragraphs, scaleToFit([[paragraphs, inset(box, frame.inset ?? {})]], floor), floor), box, {
    autofit: 'shrink',
    ...frame,
  })
}

/** A paragraph taller than a page, in parts that each fit one, cut after a sentence where one ends near the foot. */
function partsOf(paragraph: Paragraph, { w, h }: Box): Paragraph[] {
  const lines = wrap(paragraph, w)
  const each = Math.max(1, Math.floor((h + SLACK) / (lineHeight(largestSize([paragraph])) * paragraph.lineSpacing)))
  if (lines.length <= each) return [paragraph]
  const { text } = prepare(paragraph)
  // A part that starts inside a line may need one more line than it had.
  const step = Math.max(1, each - 2)
  const cuts = [0]
  for (let at = step; at < lines.length; at += step) {
    const [from, to] = [lines[at - 1]?.start ?? 0, lines[at]?.start ?? 0]
    const sentence = each > 3 ? /^.*(?:[.!?] |。)/s.exec(text.slice(from, to))?.[0] : undefined
    cuts.push(sentence ? from + sentence.length : to)
  }
  return cuts.map((cut, at) => ({ ...slice(paragraph, cut, cuts[at + 1]), ...(at > 0 && { bullet: null, indent: 0 }) }))
}

function fill(paragraphs: Paragraph[], heights: number[], room: number, limit: number): Paragraph[][] {
  const pages: Paragraph[][] = []
  let used = Infinity
  paragraphs.forEach((paragraph, at) => {
    const need = (index: number): number =>
      (heights[index] ?? 0) + ((paragraphs[index]?.spaceBefore ?? 0) + (paragraphs[index - 1]?.spaceAfter ?? 0)) / 72
    // A point stays with the first of the points under it.
    const together =
      need(at) +
      ((paragraphs[at + 1]?.level ?? 0) > paragraph.level && need(at) + need(at + 1) <= room ? need(at + 1) : 0)
    if (used + together > limit + SLACK) {
      pages.push([])
      used = heights[at] ?? 0
    } else used += need(at)
    pages.at(-1)?.push(paragraph)
  })
  return pages
}

/** Shrinks to the floor, and past that runs on: in as few pages as will do, evenly filled, at one size. */
export function paginate(paragraphs: Paragraph[], box: Box, floor: number): Paragraph[][] {
  const fitted = shrunk(paragraphs, scaleToFit([[paragraphs, box]], floor), floor)
  if (fits(fitted, box)) return [fitted]
  const pagesOf = (whole: Paragraph[]): Paragraph[][] => {
    const parts = whole.flatMap((paragraph) => partsOf(paragraph, box))
    const heights = heightsOf(parts, box.w)
    const full = fill(parts, heights, box.h, box.h)
    return (
      [0.55, 0.65, 0.75, 0.85, 0.93]
        .map((share) => fill(parts, heights, box.h, box.h * share))
        .find(({ length }) => length === full.length) ?? full
    )
  }
  const smallest = pagesOf(fitted)
  const larger = [1, 0.9]
    .map((scale) => shrunk(paragraphs, scale, floor))
    .filter((each) => each.every((paragraph) => fits([paragraph], box)))
  return larger.map(pagesOf).find(({ length }) => length === smallest.length) ?? smallest
}
