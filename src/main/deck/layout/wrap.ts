import { LineBreaker } from 'linebreak'
import { scriptOf } from '../fonts/faces'
import { measure } from '../fonts/measure'
import { Recent } from '../recent'
import type { Face, Fragment, Paragraph, Run } from '../scene'

/** A paragraph measured in ems, so that it can be wrapped at any size. `owners` has each character's run. */
type Prepared = {
  text: string
  ems: number[]
  faces: Face[]
  owners: number[]
  breaks: number[]
  spare: number
  uncovered: string
}

/** `start` and `end` are offsets into the paragraph's text, `width` is in inches and `size` is that of its largest type. */
export type Wrapped = { start: number; end: number; width: number; size: number; isLast: boolean }

const prepared = new Recent<Prepared>(3000)
const shown = ({ text, capitals }: Run): string =>
  capitals && text.toUpperCase().length === text.length ? text.toUpperCase() : text

function breaksIn(text: string): number[] {
  if (/^[\w ,.;:']*$/.test(text) && !/ [,.;:]|[,;:]\S/.test(text))
    return [...text.matchAll(/ +(?! )|$/g)].map((match) => match.index + match[0].length)
  const breaker = new LineBreaker(text)
  const breaks: number[] = []
  // Office keeps "and/or" whole, where Unicode's rules would break after the slash.
  for (let next = breaker.nextBreak(); next; next = breaker.nextBreak())
    if (text[next.position - 1] !== '/' || next.position === text.length) breaks.push(next.position)
  return breaks
}

export function prepare({ runs }: Paragraph): Prepared {
  const key = runs.map((run) => `${run.font.family}\0${+run.bold}${+run.italic}${shown(run)}`).join('\0')
  return prepared.get(key, () => {
    const text = runs.map(shown).join('')
    const script = scriptOf(text)
    const parts = runs.map((run) => measure(shown(run), run, script))
    return {
      text,
      ems: ([] as number[]).concat(...parts.map(({ ems }) => ems)),
      faces: ([] as Face[]).concat(...parts.map(({ faces }) => faces)),
      owners: ([] as number[]).concat(...parts.map(({ ems }, at) => new Array<number>(ems.length).fill(at))),
      breaks: breaksIn(text),
      spare: parts.reduce((found, { spare }) => Math.max(found, spare), 1),
      uncovered: parts.map(({ uncovered }) => uncovered).join(''),
    }
  })
}

function widthBetween({ ems, owners }: Prepared, { runs }: Paragraph, start: number, end: number): number {
  let points = 0
  for (let at = start; at < end; at++) points += (ems[at] ?? 0) * (runs[owners[at] ?? 0]?.size ?? 0)
  return points / 72
}

function inkEnd(text: string, start: number, end: number): number {
  let at = end
  while (at > start && (text[at - 1] === ' ' || text[at - 1] === '\n')) at--
  return at
}

/** The room that the longest word needs, and that the paragraph needs to stay on one line. */
export function widthsOf(paragraph: Paragraph): { word: number; line: number } {
  const measured = prepare(paragraph)
  const { breaks, text, spare } = measured
  const word = breaks.reduce(
    (found, end, at) => Math.max(found, widthBetween(measured, paragraph, breaks[at - 1] ?? 0, inkEnd(text, 0, end))),
    0,
  )
  const line = wrap(paragraph, Infinity).reduce((found, { width }) => Math.max(found, width), 0)
  return { word: word * spare + paragraph.margin, line: line * spare + paragraph.margin }
}

export const firstIndent = ({ bullet, indent }: Paragraph): number => (bullet ? Math.max(0, indent) : indent)

/** Fills each line in turn, as PowerPoint does. A word that is wider than a line is cut. */
export function wrap(paragraph: Paragraph, width: number): Wrapped[] {
  const measured = prepare(paragraph)
  const { text, breaks, owners, spare } = measured
  const lines: Wrapped[] = []
  const room = (): number =>
    (width - paragraph.margin - (lines.length === 0 ? firstIndent(paragraph) : 0)) / spare + 1e-6
  let [start, end, used] = [0, 0, 0]
  const close = (isLast: boolean): void => {
    const inked = inkEnd(text, start, end)
    const sizes = paragraph.runs
      .slice(owners[start] ?? -1, (owners[Math.max(start, inked - 1)] ?? Infinity) + 1)
      .map(({ size }) => size)
    lines.push({
      start,
      end: inked,
      width: widthBetween(measured, paragraph, start, inked),
      size: Math.max(...sizes),
      isLast,
    })
    start = end
    used = 0
  }
  for (const next of breaks) {
    const inked = inkEnd(text, end, next)
    const word = widthBetween(measured, paragraph, end, inked)
    if (end > start && inked > end && used + word > room()) close(false)
    for (const isCut = word > room(); end < next; end++) {
      const step = widthBetween(measured, paragraph, end, end + 1)
      if (isCut && end > start && end < inked && step > 0 && used + step > room()) close(false)
      used += step
    }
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
    const [style, face, width] = [
      paragraph.runs[owners[from] ?? 0],
      faces[from],
      widthBetween(measured, paragraph, from, at),
    ]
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
