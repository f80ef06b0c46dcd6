import { DIMENSIONS, type Dimension } from '../../../shared/voice'
import { capitalised } from '../../../shared/wording'
import { codeSpan, escapeMarkdown, unescapeMarkdown } from '../../text/markdown'
import { oneLine } from '../../text/sentences'
import type { Quote } from '../rule'

/** A piece of voice-profile.md. The pieces' `raw` lines, joined, are the file, so nothing that a person wrote is lost. */
export type Entry = {
  /** Only a `line` says something about the voice. `intro` is what stands before the first section. */
  kind: 'heading' | 'line' | 'intro' | 'other'
  dimension: Dimension | null
  text: string
  /** What follows the text in a block quotation. */
  quoted: string
  raw: string[]
}

const BULLET = /^\s*(?:[-*+•]|\d{1,2}[.)])\s+(?:\[[ xX]\]\s+)?(?=\S)/

function dimensionOf(heading: string): Dimension | null {
  const name = heading.toLowerCase()
  return DIMENSIONS.find((dimension) => name.includes(dimension.slice(0, 4))) ?? null
}

export function parseProfile(markdown: string): Entry[] {
  const entries: Entry[] = []
  const visible = markdown.replace(/<!--[\s\S]*?-->/g, (comment) => comment.replace(/.+/g, '')).split('\n')
  let dimension: Dimension | null = null
  let inSections = false
  for (const [at, raw] of markdown.trimEnd().split('\n').entries()) {
    const line = visible[at] ?? ''
    const last = entries.at(-1)
    const heading = /^(#{1,6})\s+(.*)/.exec(line)
    const quotation = /^\s*>\s?(.*)/.exec(line)
    const add = (kind: Entry['kind'], text = ''): void =>
      void entries.push({ kind, dimension, text: oneLine(text), quoted: '', raw: [raw] })
    if (heading && (heading[1] === '##' || dimensionOf(heading[2] ?? ''))) {
      dimension = dimensionOf(heading[2] ?? '')
      inSections = true
      add('heading')
    } else if (BULLET.test(line)) add('line', line.replace(BULLET, ''))
    else if (last?.kind === 'line' && (quotation || /^\s+\S/.test(line))) {
      if (quotation) last.quoted = oneLine(`${last.quoted} ${quotation[1]}`)
      else last.text = oneLine(`${last.text} ${line}`)
      last.raw.push(raw)
    } else if (heading || quotation || !/[\p{L}\p{N}]/u.test(line)) add('other')
    else add(inSections ? 'line' : 'intro', line)
  }
  return entries
}

export function writeProfile(entries: Entry[]): string {
  return `${entries
    .flatMap(({ raw }) => raw)
    .join('\n')
    .trimEnd()}\n`
}

export function lineEntry({
  dimension,
  text,
  quote,
}: {
  dimension: Dimension | null
  text: string
  quote: Quote | null
}): Entry {
  const quoted = quote ? `“${escapeMarkdown(quote.text)}” (${codeSpan(quote.file)})` : ''
  return { kind: 'line', dimension, text, quoted, raw: [`- ${text}`, ...(quoted ? [`  > ${quoted}`] : [])] }
}

export function quoteIn({ quoted }: Entry): Quote | null {
  if (quoted === '') return null
  const [, text = quoted, file = ''] = /^“(.*)” \(`+ ?(.*?) ?`+\)$/.exec(quoted) ?? []
  return { text: unescapeMarkdown(text), file }
}

/** Puts a line at the end of its section, and makes the section if the file has lost it. */
export function withLine(entries: Entry[], line: Entry): Entry[] {
  const { dimension } = line
  const last = entries.findLastIndex((entry) => entry.dimension === dimension && entry.raw.join('').trim() !== '')
  const blank: Entry = { kind: 'other', dimension, text: '', quoted: '', raw: [''] }
  if (last >= 0) return entries.toSpliced(last + 1, 0, ...(entries[last]?.kind === 'line' ? [] : [blank]), line)
  return [
    ...entries,
    blank,
    { ...blank, kind: 'heading', raw: [`## ${capitalised(dimension ?? 'other')}`] },
    blank,
    line,
  ]
}
