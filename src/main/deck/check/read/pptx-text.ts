import { scriptOf } from '../../fonts/faces'
import { measure } from '../../fonts/measure'
import type { Box } from '../../scene'
import type { Lettering } from '../subject'
import { allOf, at, attribute, childrenOf, type Element, numberOf } from './pptx-parts'

export const EMU = 914_400

/** What a shape inherits from, nearest first, and how its theme reads. */
export type Inherited = {
  bodies: Element[]
  lists: Element[]
  colour(fill: Element | undefined): string | undefined
  font(name: string): string
  ownColour?: string
}

export function plainText(body: Element | undefined): string {
  return childrenOf(body, 'p')
    .map((paragraph) =>
      childrenOf(paragraph)
        .map((run) => (run.localName === 'br' ? '\n' : (at(run, 't')?.textContent ?? '')))
        .join(''),
    )
    .join('\n')
}

/** A word's width, and its lines' height, are estimated. So text overflows only when it is well past its box. */
const SLACK = 1.2

function linesOf(text: string, ems: number[], width: number): { count: number; widest: number } {
  const lines = { count: 1, widest: 0 }
  let used = 0
  for (const { 0: word, index } of text.matchAll(
    /\n|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[^\s\-\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]*[- ]?/gu,
  )) {
    const length = word === '\n' ? 0 : ems.slice(index, index + word.length).reduce((sum, em) => sum + em, 0)
    const space = word.endsWith(' ') ? (ems[index + word.length - 1] ?? 0) : 0
    if (word === '\n' || (used > 0 && used + length - space > width)) [lines.count, used] = [lines.count + 1, 0]
    used += length
    lines.widest = Math.max(lines.widest, Math.min(width, used - space))
  }
  return lines
}

export function readText(
  body: Element,
  box: Box,
  from: Inherited,
): { lettering: Lettering[]; ink: Box; overflows: boolean } {
  const frames = [at(body, 'bodyPr'), ...from.bodies].filter((frame) => frame !== undefined)
  const setting = (name: string): string | undefined => frames.map((frame) => attribute(frame, name)).find(Boolean)
  const [left = 0, right = 0, top = 0, bottom = 0] = ['lIns', 'rIns', 'tIns', 'bIns'].map(
    (side, place) => Number(setting(side) ?? (place < 2 ? 91_440 : 45_720)) / EMU,
  )
  const fit = frames.flatMap((frame) =>
    childrenOf(frame).filter(({ localName }) => /AutoFit$/i.test(localName ?? '')),
  )[0]
  const scale = (numberOf(at(frames[0], 'normAutofit'), 'fontScale') ?? 100_000) / 100_000
  const [inner, room] = [Math.max(0.05, box.w - left - right), box.h - top - bottom]
  const lettering: Lettering[] = []
  const spread = { from: inner, to: 0 }
  let height = 0
  const paragraphs = childrenOf(body, 'p')
  for (const paragraph of paragraphs.slice(
    0,
    paragraphs.findLastIndex((each) => allOf(each, 't').some((text) => text.textContent?.trim())) + 1,
  )) {
    const own = at(paragraph, 'pPr')
    const levels = [
      own,
      ...[at(body, 'lstStyle'), ...from.lists].map((list) => at(list, `lvl${(numberOf(own, 'lvl') ?? 0) + 1}pPr`)),
    ]
    const first = <T>(
      places: (Element | undefined)[],
      get: (element: Element | undefined) => T | undefined,
    ): T | undefined => places.map(get).find((value) => value !== undefined)
    let [text, largest, ems] = ['', 0, [] as number[]]
    for (const run of childrenOf(paragraph).filter(({ localName }) =>
      /^(?:r|fld|br|endParaRPr)$/.test(localName ?? ''),
    )) {
      const looks = [
        run.localName === 'endParaRPr' ? run : at(run, 'rPr'),
        ...levels.slice(1).map((level) => at(level, 'defRPr')),
      ]
      const words = run.localName === 'br' ? '\n' : (at(run, 't')?.textContent ?? '')
      const [size, bold] = [
        ((first(looks, (look) => numberOf(look, 'sz')) ?? 1800) / 100) * scale,
        /1|true/.test(first(looks, (look) => attribute(look, 'b')) ?? ''),
      ]
      const family = from.font(first(looks, (look) => attribute(at(look, 'latin'), 'typeface')) ?? '+mn-lt')
      const fill =
        at(looks[0], 'solidFill') ?? (from.ownColour ? undefined : first(looks, (look) => at(look, 'solidFill')))
      if (words !== '' || text === '') largest = Math.max(largest, size)
      lettering.push({
        text: words,
        size,
        bold,
        colour:
          at(looks[0], 'hlinkClick') || at(looks[0], 'gradFill')
            ? undefined
            : fill
              ? from.colour(fill)
              : from.ownColour,
      })
      text += words
      ems = ems.concat(
        measure(words.replace(/\s/g, ' '), { font: { family }, bold, italic: false }, scriptOf(words)).ems.map(
          (em) => (em * size) / 72,
        ),
      )
    }
    const margin = (first(levels, (level) => numberOf(level, 'marL')) ?? 0) / EMU
    const { count, widest } = linesOf(text, ems, setting('wrap') === 'none' ? Number.POSITIVE_INFINITY : inner - margin)
    const spacing = first(levels, (level) => at(level, 'lnSpc'))
    const line =
      (numberOf(at(spacing, 'spcPts'), 'val') ?? 0) / 100 ||
      ((largest || 18) * 1.15 * (numberOf(at(spacing, 'spcPct'), 'val') ?? 100_000)) / 100_000
    const before =
      height > 0
        ? (numberOf(
            at(
              first(levels, (level) => at(level, 'spcBef')),
              'spcPts',
            ),
            'val',
          ) ?? 0) / 100
        : 0
    height += (count * line + before) / 72
    const x =
      margin +
      (inner - margin - widest) * ({ ctr: 0.5, r: 1 }[first(levels, (level) => attribute(level, 'algn')) ?? ''] ?? 0)
    if (widest > 0) Object.assign(spread, { from: Math.min(spread.from, x), to: Math.max(spread.to, x + widest) })
  }
  const isPlain = (setting('vert') ?? 'horz') === 'horz' && Number(setting('numCol') ?? 1) === 1
  // PowerPoint fits a growing box, or shrinking text, only when it is next edited. So what is stored is what is shown.
  const shrinks = fit?.localName === 'normAutofit'
  const tallest = Math.max(...lettering.map(({ size = 0 }) => size)) / 72
  const shown = shrinks && height < room * 2 ? Math.min(height, room) : height
  const y = box.y + top + (room - shown) * ({ ctr: 0.5, b: 1 }[setting('anchor') ?? ''] ?? 0)
  return {
    lettering,
    ink: isPlain ? { x: box.x + left + spread.from, y, w: Math.max(0, spread.to - spread.from), h: shown } : box,
    overflows: isPlain && fit?.localName !== 'spAutoFit' && shown > box.h * SLACK && shown > box.h + tallest,
  }
}
