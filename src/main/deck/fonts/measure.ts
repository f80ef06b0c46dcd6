import type { Font } from 'fontkit'
import type { Face, RunStyle } from '../scene'
import { chooseFace, fallbackFor, type Script } from './faces'

// PowerPoint kerns, but sets no ligatures.
export const FEATURES = { liga: false, clig: false, dlig: false }

// Whatever else the shaper would do by default costs time, and moves no letter here.
const KERNING_ONLY = {
  ...FEATURES,
  ...Object.fromEntries(
    'ccmp locl rlig mark mkmk calt rclt curs rvrn frac numr dnom ltra ltrm'.split(' ').map((tag) => [tag, false]),
  ),
}

type Metrics = { advances: Map<number, number>; kerning: Map<number, number> }
const metrics = new Map<Font, Metrics>()
const FIRST_EAST_ASIAN = 0x2e80
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\n]/u
const JOINING = /[\p{sc=Arabic}\p{sc=Devanagari}\p{sc=Bengali}\p{sc=Tamil}\p{sc=Thai}][\p{L}\p{M}]*/gu

function metricsOf(font: Font): Metrics {
  const found = metrics.get(font) ?? { advances: new Map(), kerning: new Map() }
  metrics.set(font, found)
  return found
}

/** NaN where the font lacks the character. */
function advanceOf(font: Font, { advances }: Metrics, point: number): number {
  let advance = advances.get(point)
  if (advance === undefined) {
    advance = INVISIBLE.test(String.fromCodePoint(point))
      ? 0
      : font.hasGlyphForCodePoint(point)
        ? font.glyphForCodePoint(point).advanceWidth / font.unitsPerEm
        : Number.NaN
    advances.set(point, advance)
  }
  return advance
}

const kerns = (point: number): boolean =>
  point < 0x300 || (point >= 0x370 && point < 0x590) || (point >= 0x1e00 && point < FIRST_EAST_ASIAN)
const pairOf = (left: number, right: number): number => left * FIRST_EAST_ASIAN + right

/**
 * Kerning is kept by pair, which comes to the same as shaping for scripts that do not join. Each call to the shaper
 * is slow, so all the new pairs of a text are set in one line, and each pair's kerning is read from its first glyph.
 */
function learnKerning(font: Font, known: Metrics, text: string): void {
  const fresh: string[] = []
  for (let at = 1; at < text.length; at++) {
    const [left, right] = [text.charCodeAt(at - 1), text.charCodeAt(at)]
    if (!kerns(left) || !kerns(right) || known.kerning.has(pairOf(left, right))) continue
    known.kerning.set(pairOf(left, right), 0)
    if (advanceOf(font, known, left) > 0 && advanceOf(font, known, right) > 0) fresh.push(text.slice(at - 1, at + 1))
  }
  // The shaper takes a whole line to be in the script of its first letter.
  for (const pairs of Map.groupBy(
    fresh,
    (pair) => /\p{sc=Cyrillic}/u.test(pair) || (/\p{sc=Greek}/u.test(pair) && 'greek'),
  ).values()) {
    const { positions } = font.layout(pairs.join(''), { ...KERNING_ONLY })
    pairs.forEach((pair, at) => {
      const first = positions.length === 2 * pairs.length ? positions[2 * at] : undefined
      const kerning = first
        ? first.xAdvance / font.unitsPerEm - advanceOf(font, known, pair.charCodeAt(0))
        : font.layout(pair, { ...KERNING_ONLY }).advanceWidth / font.unitsPerEm -
          advanceOf(font, known, pair.charCodeAt(0)) -
          advanceOf(font, known, pair.charCodeAt(1))
      known.kerning.set(pairOf(pair.charCodeAt(0), pair.charCodeAt(1)), kerning)
    })
  }
}

/** For each code unit of the text, its advance in ems and its face. `uncovered` are the characters that no font has. */
export type Measured = { ems: number[]; faces: Face[]; spare: number; uncovered: string }

export function measure(
  text: string,
  { font: { family }, bold, italic }: Pick<RunStyle, 'font' | 'bold' | 'italic'>,
  script: Script,
): Measured {
  const choice = chooseFace(family, bold, italic)
  const known = metricsOf(choice.font)
  const measured: Measured = { ems: [], faces: [], spare: choice.spare, uncovered: '' }
  const { ems, faces } = measured
  learnKerning(choice.font, known, text)
  let previous = 0
  for (const character of text) {
    const point = character.codePointAt(0) ?? 0
    let [advance, face] = [advanceOf(choice.font, known, point), choice.face]
    if (Number.isNaN(advance)) {
      const other = fallbackFor(point, script, bold)
      advance = other ? advanceOf(other.font, metricsOf(other.font), point) : 1
      face = other?.face ?? face
      if (!other) measured.uncovered += character
      previous = 0
    } else {
      if (previous && point < FIRST_EAST_ASIAN)
        ems[ems.length - 1] = (ems.at(-1) ?? 0) + (known.kerning.get(pairOf(previous, point)) ?? 0)
      previous = point
    }
    ems.push(advance)
    faces.push(face)
    if (character.length > 1) {
      ems.push(0)
      faces.push(face)
    }
  }
  if (/[\u0600-\u0e7f]/.test(text))
    for (const { 0: word, index } of text.matchAll(JOINING)) {
      const font = fallbackFor(word.codePointAt(0) ?? 0, script, bold)?.font
      if (font) ems.fill(font.layout(word).advanceWidth / font.unitsPerEm / word.length, index, index + word.length)
    }
  return measured
}
