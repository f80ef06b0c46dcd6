import { createRequire } from 'node:module'
import { type Font, openSync } from 'fontkit'
import type { Box, Line, Paragraph, TextElement } from './scene'

export const BULLET_INDENT = 0.3
export const LINE_HEIGHT = 1.2

// Arimo has the widths of Helvetica and Arial. Helvetica Neue is a little wider, and the margin covers that.
const SPARE = 1.05
const fonts = new Map<boolean, Font>()

function fontOf(bold: boolean): Font {
  const face = bold ? '700Bold' : '400Regular'
  const font =
    fonts.get(bold) ??
    (openSync(createRequire(import.meta.url).resolve(`@expo-google-fonts/arimo/${face}/Arimo_${face}.ttf`)) as Font)
  fonts.set(bold, font)
  return font
}

export function widthOf(text: string, { size, bold }: Pick<Paragraph, 'size' | 'bold'>): number {
  const font = fontOf(bold)
  let ems = 0
  for (const character of text) {
    const point = character.codePointAt(0) ?? 0
    ems += font.hasGlyphForCodePoint(point) ? font.glyphForCodePoint(point).advanceWidth / font.unitsPerEm : 1
  }
  return (ems * size * SPARE) / 72
}

function wrap(paragraph: Paragraph, width: number): string[] {
  const fits = (text: string): boolean => widthOf(text.trimEnd(), paragraph) <= width
  const pieces = paragraph.text
    .split(/(?<=[ -])|(?=[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])/u)
    .flatMap((piece) => (fits(piece) ? [piece] : [...piece]))
  const lines = ['']
  for (const piece of pieces) {
    if (fits(lines.at(-1) + piece) || lines.at(-1) === '') lines[lines.length - 1] += piece
    else lines.push(piece)
  }
  return lines.map((line) => line.trimEnd())
}

export function setText(
  paragraphs: Paragraph[],
  box: Box,
  anchor: TextElement['anchor'] = 'top',
): TextElement & { overflows: boolean } {
  const lines: Line[] = []
  let height = 0
  for (const paragraph of paragraphs) {
    const indent = paragraph.level === null ? 0 : BULLET_INDENT * (paragraph.level + 1)
    if (lines.length > 0) height += paragraph.spaceBefore / 72
    for (const [at, text] of wrap(paragraph, box.w - indent).entries()) {
      lines.push({
        text,
        paragraph,
        isFirst: at === 0,
        x: box.x + indent,
        baseline: box.y + height + (paragraph.size * 0.96) / 72,
      })
      height += (paragraph.size * LINE_HEIGHT) / 72
    }
  }
  if (anchor === 'bottom') for (const line of lines) line.baseline += box.h - height
  return { kind: 'text', box, anchor, paragraphs, lines, overflows: height > box.h + 0.01 }
}

/** Shrinks the type a point at a time until the text fits, but not below the floor. */
export function fitText(
  paragraphs: Paragraph[],
  box: Box,
  floor: number,
  anchor?: TextElement['anchor'],
): ReturnType<typeof setText> {
  const text = setText(paragraphs, box, anchor)
  if (!text.overflows || paragraphs.every(({ size }) => size <= floor)) return text
  return fitText(
    paragraphs.map((paragraph) => ({
      ...paragraph,
      size: paragraph.size > floor ? paragraph.size - 1 : paragraph.size,
    })),
    box,
    floor,
    anchor,
  )
}

export function plain(text: string, size: number, options: Partial<Paragraph> = {}): Paragraph {
  return {
    text: text
      .replace(/[\p{Cc}\s\ufffe\uffff]+/gu, ' ')
      .trim()
      .toWellFormed(),
    size,
    bold: false,
    colour: 'tx1',
    level: null,
    spaceBefore: 0,
    ...options,
  }
}
