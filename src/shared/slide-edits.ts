import { applyEdits, findNodeAtLocation, modify, type ParseError, parse, parseTree } from 'jsonc-parser'
import type { Range } from './span'

// Edits to the text of slides.json. They leave the rest of the file as its author wrote it.

export type Path = (string | number)[]

/** As much of a source as can be read. Only a sound one may be edited by the functions below. */
export type Outline = { isSound: boolean; value: unknown; slides: Range[] }

export function outlineOf(text: string): Outline {
  const errors: ParseError[] = []
  try {
    const tree = parseTree(text, errors)
    const list = tree && findNodeAtLocation(tree, ['slides'])
    const nodes = list?.type === 'array' ? (list.children ?? []) : []
    return {
      isSound: errors.length === 0 && nodes.length > 0,
      value: parse(text),
      slides: nodes.map(({ offset, length }) => ({ start: offset, end: offset + length })),
    }
  } catch {
    return { isSound: false, value: undefined, slides: [] }
  }
}

export function valueAt(value: unknown, path: Path): unknown {
  return path.reduce<unknown>(
    (inner, key) =>
      typeof inner === 'object' && inner !== null ? (inner as Record<string | number, unknown>)[key] : undefined,
    value,
  )
}

/** `undefined` removes the field. */
export function setValue(text: string, path: Path, value: unknown): string {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  '
  const formattingOptions = { insertSpaces: !indent.includes('\t'), tabSize: indent.length, eol: '\n' }
  const tree = parseTree(text)
  const old = tree && findNodeAtLocation(tree, path)
  if (!old && value === undefined) return text
  // Formatting a changed word would also rearrange the line that it is on.
  const isWord = old !== undefined && value !== undefined && typeof value !== 'object'
  return applyEdits(text, modify(text, path, value, isWord ? {} : { formattingOptions }))
}

/** Rewrites the list of slides from their own texts. */
function rearrange(text: string, change: (slides: string[], indent: string) => string[]): string {
  const { slides } = outlineOf(text)
  const [first, last] = [slides[0], slides.at(-1)]
  if (!first || !last) return text
  const indent = /\n[ \t]*$/.exec(text.slice(Math.max(0, first.start - 80), first.start))?.[0] ?? ''
  const texts = change(
    slides.map(({ start, end }) => text.slice(start, end)),
    indent,
  )
  const gapAfter = (at: number): string => {
    const [slide, next] = [slides[at], slides[at + 1]]
    return slide && next ? text.slice(slide.end, next.start) : `,${indent || ' '}`
  }
  return (
    text.slice(0, first.start) +
    texts.map((slide, at) => (at > 0 ? gapAfter(at - 1) : '') + slide).join('') +
    text.slice(last.end)
  )
}

export function moved<T>(list: T[], from: number, to: number): T[] {
  return list.toSpliced(from, 1).toSpliced(to, 0, ...list.slice(from, from + 1))
}

export const moveSlide = (text: string, from: number, to: number): string =>
  rearrange(text, (slides) => moved(slides, from, to))

export const copySlide = (text: string, at: number): string =>
  rearrange(text, (slides) => slides.toSpliced(at, 0, ...slides.slice(at, at + 1)))

export const removeSlide = (text: string, at: number): string => rearrange(text, (slides) => slides.toSpliced(at, 1))

export function insertSlide(text: string, at: number, slide: object): string {
  return rearrange(text, (slides, indent) =>
    slides.toSpliced(at, 0, JSON.stringify(slide, null, indent ? 2 : 0).replaceAll('\n', indent)),
  )
}
