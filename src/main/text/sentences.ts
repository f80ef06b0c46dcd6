import type { Range } from '../../shared/span'

export type Sentence = Range & { text: string; paragraph: number }

const set = (words: string): Set<string> => new Set(words.split(' '))
const NEVER_ENDS = set(
  'mr mrs ms dr prof sen rep gov gen lt col sgt capt rev hon st mt vs v e.g i.e cf viz approx pub exec',
)
const BEFORE_NUMBER = set(
  'no nos p pp fig figs sec art vol ch para reg stat ed est jan feb mar apr jun jul aug sep sept oct nov dec al',
)
const MAY_END = set('inc corp co ltd jr sr etc al dept univ assn fed cir ct supp ph.d')
const OPENERS = set(
  'the this that these those it its we i they he she in but however a an as if for there our my their yet so when while what such at on by to you then now most many some all after since still thus',
)
const BOUNDARY = /[.!?…]+["'”’)\]*_]*(?:\[\d{1,3}\])*(?=\s)|[。！？]+[」』）]*|\n/g
const LIST_MARK = /^(?:[-*+•·▪◦●–]|\(?(?:\d{1,2}|[a-z])[.)]|#{1,6}|>)[ \t]+/

function endsAtStop(text: string, from: number, at: number, after: number): boolean {
  const next = /^\s+["'“‘([*_]*(\p{L}+|\S)/u.exec(text.slice(after, after + 60))?.[1]
  if (next === undefined) return true
  const lowerNext = /^\p{Ll}+$/u.test(next)
  if (text[at] !== '.') return !lowerNext
  const word = /[\p{L}\p{N}.]*$/u.exec(text.slice(Math.max(from, at - 20), at))?.[0] ?? ''
  const lower = word.toLowerCase()
  if (NEVER_ENDS.has(lower)) return false
  if (BEFORE_NUMBER.has(lower) && /^[\d§]/.test(next)) return false
  if (/^\d{1,2}$/.test(word) && at - from < 8 && text.slice(from, at).trim() === word) return false
  if (MAY_END.has(lower) || /^(?:\p{L}\.)+\p{L}$|^\p{Lu}$/u.test(word)) {
    return !lowerNext && OPENERS.has(next.toLowerCase())
  }
  // People who type without capitals still end their sentences; a short word before a lower-case one is an abbreviation.
  return !lowerNext || (after - at === 1 && word.length > 3)
}

/** A line break ends a sentence unless the text is hard-wrapped there. */
function endsAtBreak(text: string, lineStart: number, at: number): boolean {
  const line = text.slice(lineStart, at).trim()
  const next = text.slice(at + 1, at + 80).replace(/^[ \t\r]+/, '')
  if (line === '' || next === '' || next[0] === '\n' || line[0] === '#' || line[0] === '|' || LIST_MARK.test(next))
    return true
  if (/^\p{Ll}/u.test(next)) return false
  return line.length < 50 || line.length > 160 || line.endsWith(':')
}

export function splitSentences(text: string): Sentence[] {
  const sentences: Sentence[] = []
  let from = 0
  let lineStart = 0
  let paragraph = 0
  const close = (to: number): void => {
    const raw = text.slice(from, to)
    const trimmed = raw.trim()
    const mark = LIST_MARK.exec(trimmed)?.[0].length ?? 0
    const start = from + raw.length - raw.trimStart().length + mark
    const body = trimmed.slice(mark)
    if (/[\p{L}\p{N}]/u.test(body)) sentences.push({ start, end: start + body.length, text: body, paragraph })
    from = to
  }
  for (const match of text.matchAll(BOUNDARY)) {
    const after = match.index + match[0].length
    if (match[0] === '\n') {
      if (endsAtBreak(text, lineStart, match.index)) {
        close(match.index)
        if (sentences.at(-1)?.paragraph === paragraph) paragraph++
      }
      lineStart = after
    } else if (match[0].charCodeAt(0) > 0x3000 || endsAtStop(text, from, match.index, after)) close(after)
  }
  close(text.length)
  return sentences
}

/** Cuts a text into parts of at most `limit` characters, at sentence ends where it can. Nothing is left out. */
export function splitIntoParts(text: string, limit: number): Range[] {
  if (text.length <= limit) return [{ start: 0, end: text.length }]
  const parts: Range[] = []
  let start = 0
  let lastEnd = 0
  for (const { end } of [...splitSentences(text), { end: text.length }]) {
    while (end - start > limit) {
      const splitsPair = limit > 1 && /[\ud800-\udbff]/.test(text.charAt(start + limit - 1))
      const cut = lastEnd > start ? lastEnd : start + limit - Number(splitsPair)
      parts.push({ start, end: cut })
      start = cut
    }
    lastEnd = end
  }
  return [...parts, { start, end: text.length }]
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim()
}

/** Shortens at a word, and shows that it did. */
export function clipped(text: string, limit: number): string {
  const line = oneLine(text)
  if (line.length <= limit) return line
  const space = line.lastIndexOf(' ', limit - 1)
  return `${line.slice(0, space > limit / 2 ? space : limit - 1).replace(/[,;:.]$|[\ud800-\udbff]$/, '')}…`
}
