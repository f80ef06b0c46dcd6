import type { Font } from 'fontkit'
import type { Face, RunStyle } from '../scene'
import { chooseFace, fallbackFor, type Script } from './faces'

// PowerPoint kerns, but sets no ligatures.
export const FEATURES = { liga: false, clig: false, dlig: false }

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

/** Shaping each pair once is far quicker than shaping each word, and comes to the same for scripts that do not join. */
function kerningOf(font: Font, known: Metrics, left: number, right: number): number {
  if (left >= FIRST_EAST_ASIAN || right >= FIRST_EAST_ASIAN || (left >= 0x590 && left < 0x1e00)) return 0
  const pair = left * FIRST_EAST_ASIAN + right
  let kerning = known.kerning.get(pair)
  if (kerning === undefined) {
    const apart = [advanceOf(font, known, left), advanceOf(font, known, right)] as const
    kerning = apart.includes(0)
      ? 0
      : font.layout(String.fromCharCode(left, right), { ...FEATURES }).advanceWidth / font.unitsPerEm -
        apart[0] -
        apart[1]
    known.kerning.set(pair, kerning)
  }
  return kerning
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
      if (previous) ems[ems.length - 1] = (ems.at(-1) ?? 0) + kerningOf(choice.font, known, previous, point)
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
