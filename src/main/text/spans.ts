import type { Range, Span } from '../../shared/span'

export function spanAt(file: string, text: string, { start, end }: Range): Span {
  return { file, start, end, quote: text.slice(start, end) }
}

const LOOK_ALIKES: Record<string, string> = { '‘': "'", '’': "'", '“': '"', '”': '"', '–': '-', '—': '-', '‑': '-' }

/** The text without spaces, case or typographic marks, and where each of its characters came from. */
function folded(text: string): { letters: string; origins: number[] } {
  let letters = ''
  const origins: number[] = []
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at)
    if (/\s/.test(character)) continue
    letters += LOOK_ALIKES[character] ?? character.toLowerCase().charAt(0)
    origins.push(at)
  }
  return { letters, origins }
}

/** Finds a quotation, forgiving only white space, letter case and the shape of quotes and dashes. */
export function locateQuote(text: string, quote: string): Range | null {
  const wanted = quote.trim()
  if (wanted === '') return null
  const exact = text.indexOf(wanted)
  if (exact >= 0) return { start: exact, end: exact + wanted.length }
  const { letters, origins } = folded(text)
  const needle = folded(wanted).letters
  const at = letters.indexOf(needle)
  const start = origins[at]
  const last = origins[at + needle.length - 1]
  return start === undefined || last === undefined ? null : { start, end: last + 1 }
}

/** Where a span is now: at its offsets, else the nearest place that its quote has moved to. Null means that it is stale. */
export function relocate(text: string, span: Span): Range | null {
  if (text.slice(span.start, span.end) === span.quote) return { start: span.start, end: span.end }
  const [before, after] = [text.lastIndexOf(span.quote, span.start), text.indexOf(span.quote, span.start)]
  const start = before >= 0 && (after < 0 || span.start - before <= after - span.start) ? before : after
  return start >= 0 ? { start, end: start + span.quote.length } : locateQuote(text, span.quote)
}

export function overlaps(a: Range, b: Range): boolean {
  return a.start < b.end && b.start < a.end
}
