import { onFirstUse } from '../../text/lazy'
import { scriptOf } from '../fonts/faces'
import { measure } from '../fonts/measure'
import type { Face, Fragment, Paragraph, Run } from '../scene'

/** A paragraph measured in ems, so that it can be wrapped at any size. `owners` has each character's run, and `reach` the inches before it. */
type Prepared = {
  text: string
  ems: number[]
  faces: Face[]
  owners: number[]
  breaks: number[]
  spare: number
  uncovered: string
  reach: Float64Array
}

/** `start` and `end` are offsets into the paragraph's text, `width` is in inches and `size` is that of its largest type. */
export type Wrapped = { start: number; end: number; width: number; size: number; isLast: boolean }

const unicodeBreaks = onFirstUse<typeof import('linebreak')>('linebreak')
const prepared = new WeakMap<Run[], Prepared>()
const shown = ({ text, capitals }: Run): string =>
  capitals && text.toUpperCase().length === text.length ? text.toUpperCase() : text

function breaksIn(text: string): number[] {
  // Plain words break only after spaces, and after a hyphen between letters.
  if (/^[\w ,.;:'-]*$/.test(text) && !/ [,.;:]|[,;:.][^ \d]|(?<![a-z])-|-(?![a-z])|[,;:]\d/i.test(text)) {
    const breaks: number[] = []
    for (let at = 1; at < text.length; at++)
      if (text[at - 1] === '-' || (text[at - 1] === ' ' && text[at] !== ' ')) breaks.push(at)
    return [...breaks, text.length]
  }
  const breaker = new (unicodeBreaks().LineBreaker)(text)
  const breaks: number[] = []
  // Unlike Unicode's rules, LibreOffice keeps "and/or" whole, and breaks inside "2018-2019".
  for (let next = breaker.nextBreak(); next; next = breaker.nextBreak())
    if (text[next.position - 1] !== '/' || next.position === text.length) breaks.push(next.position)
  return [...new Set([...breaks, ...[...text.matchAll(/(?<=\d-)\d/g)].map(({ index }) => index)])].sort((a, b) => a - b)
}

function inEms(runs: Run[]): Omit<Prepared, 'reach'> {
  const text = runs.map(shown).join('')
  const script = scriptOf(text)
  const parts = runs.map((run) => measure(shown(run), run, script))
  const joined = <T>(lists: T[][]): T[] => (lists.length === 1 && lists[0]) || lists.flat()
  return {
    text,
    ems: joined(parts.map(({ ems }) => ems)),
    faces: joined(parts.map(({ faces }) => faces)),
    owners: joined(parts.map(({ ems }, at) => new Array<number>(ems.length).fill(at))),
    breaks: breaksIn(text),
    spare: parts.reduce((found, { spare }) => Math.max(found, spare), 1),
    uncovered: parts.map(({ uncovered }) => uncovered).join(''),
  }
}

function remember(runs: Run[], measured: Omit<Prepared, 'reach'>): Prepared {
  const { ems, owners } = measured
  const reach = new Float64Array(ems.length + 1)
  for (let at = 0; at < ems.length; at++)
    reach[at + 1] = (reach[at] ?? 0) + ((ems[at] ?? 0) * (runs[owners[at] ?? 0]?.size ?? 0)) / 72
  const sized = { ...measured, reach }
  prepared.set(runs, sized)
  return sized
}

export function prepare({ runs }: Paragraph): Prepared {
  return prepared.get(runs) ?? remember(runs, inEms(runs))
}

/** The paragraph's runs in other sizes, without measuring them again. */
export function resized(paragraph: Paragraph, sizeOf: (size: number) => number): Run[] {
  const runs = paragraph.runs.map((run) => ({ ...run, size: sizeOf(run.size) }))
  remember(runs, prepare(paragraph))
  return runs
}

const widthBetween = ({ reach }: Prepared, start: number, end: number): number =>
  (reach[end] ?? 0) - (reach[start] ?? 0)

function inkEnd(text: string, start: number, end: number): number {
  let at = end
  while (at > start && (text[at - 1] === ' ' || text[at - 1] === '\n')) at--
  return at
}

/** The room that the longest word needs. */
export function wordWidth(paragraph: Paragraph): number {
  const measured = prepare(paragraph)
  const { breaks, text, spare } = measured
  return (
    breaks.reduce(
      (found, end, at) => Math.max(found, widthBetween(measured, breaks[at - 1] ?? 0, inkEnd(text, 0, end))),
      0,
    ) *
      spare +
    paragraph.margin
  )
}

/** The room that the paragraph needs so as not to wrap. */
export function lineWidth(paragraph: Paragraph): number {
  return (
    wrap(paragraph, Infinity).reduce((found, { width }) => Math.max(found, width), 0) * prepare(paragraph).spare +
    paragraph.margin
  )
}

export const firstIndent = ({ bullet, indent }: Paragraph): number => (bullet ? Math.max(0, indent) : indent)

/** Fills each line in turn, as PowerPoint does. A word that is wider than a line is cut. */
export function wrap(paragraph: Paragraph, width: number): Wrapped[] {
  const measured = prepare(paragraph)
  const { text, breaks, owners, spare } = measured
  const lines: Wrapped[] = []
  const room = (): number =>
    (width - paragraph.margin - (lines.length === 0 ? firstIndent(paragraph) : 0)) / spare + 1e-6
  let start = 0
  let end = 0
  const close = (isLast: boolean): void => {
    const inked = inkEnd(text, start, end)
    const sizes = paragraph.runs
      .slice(owners[start] ?? -1, (owners[Math.max(start, inked - 1)] ?? Infinity) + 1)
      .map(({ size }) => size)
    lines.push({
      start,
      end: inked,
      width: widthBetween(measured, start, inked),
      size: Math.max(...sizes),
      isLast,
    })
    start = end
  }
  for (const next of breaks) {
    const inked = inkEnd(text, end, next)
    if (end > start && inked > end && widthBetween(measured, start, inked) > room()) close(false)
    if (widthBetween(measured, end, inked) > room())
      for (; end < inked; end++)
        if (end > start && widthBetween(measured, end, end + 1) > 0 && widthBetween(measured, start, end + 1) > room())
          close(false)
    end = next
    if (text[next - 1] === '\n' && end > start) close(true)
  }
  if (end > start || lines.length === 0 || text.endsWith('\n')) close(true)
  return lines
}

/** A line in pieces of one style and one face. `stretch` is added to each space, to justify it. */
export function fragmentsOf(paragraph: Paragraph, { start, end }: Wrapped, left: number, stretch = 0): Fragment[] {
  const measured = prepare(paragraph)
  const { text, faces, owners } = measured
  const fragments: Fragment[] = []
  let [from, x] = [start, left]
  for (let at = start + 1; at <= end; at++) {
    const isGap = stretch > 0 && text[at - 1] === ' '
    if (at < end && !isGap && owners[at] === owners[from] && faces[at] === faces[from]) continue
    const [style, face, width] = [paragraph.runs[owners[from] ?? 0], faces[from], widthBetween(measured, from, at)]
    if (style && face) fragments.push({ text: text.slice(from, at), x, width, style, face })
    x += width + (isGap ? stretch : 0)
    from = at
  }
  return fragments
}

/** The paragraph's text from one offset to another, in its own styles. */
export function slice(paragraph: Paragraph, start: number, end = Infinity): Paragraph {
  let offset = 0
  const runs = paragraph.runs.flatMap((run) => {
    const text = run.text.slice(Math.max(0, start - offset), Math.max(0, end - offset))
    offset += run.text.length
    return text === '' ? [] : [{ ...run, text }]
  })
  return {
    ...paragraph,
    runs: runs.length > 0 ? runs : paragraph.runs.slice(0, 1).map((run) => ({ ...run, text: '' })),
  }
}
