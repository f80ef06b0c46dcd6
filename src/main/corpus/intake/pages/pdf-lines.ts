import type { getDocumentProxy } from 'unpdf'
import { commonest, type Line, type PageLines } from './line'

export type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>
export type PdfPage = Awaited<ReturnType<Pdf['getPage']>>

type Run = Line & { turns: number }

// Symbol fonts put their bullets at private code points.
const PRIVATE_BULLET = /^[\ue000-\uf8ff](?=\s|$)/

/** The page's runs of text, each measured along its own direction of writing. */
async function runsOf(page: PdfPage): Promise<Run[]> {
  const { items } = await page.getTextContent()
  const views = [0, 90, 180, 270].map((rotation) => page.getViewport({ scale: 1, rotation }))
  return items.flatMap((item) => {
    if (!('str' in item) || item.str === '') return []
    const [a = 0, b = 0, c = 0, d = 0, x = 0, y = 0]: number[] = item.transform
    const turns = (Math.round(Math.atan2(b, a) / (Math.PI / 2)) + 4) % 4
    const isSlanted = Math.min(Math.abs(a), Math.abs(b)) > 0.3 * Math.hypot(a, b)
    const [left = 0, down = 0]: number[] = views[turns]?.convertToViewportPoint(x, y) ?? []
    return {
      text: item.str,
      left,
      right: left + item.width,
      y: down,
      size: Math.hypot(c, d),
      turns: isSlanted ? -1 : turns,
    }
  })
}

/** Some programs draw a footnote's number after the rest of its line. It goes to the space nearest to where it stands. */
function insertMark(line: Line, run: Run): void {
  const mark = `[${run.text.trim()}]`
  const estimate = (line.text.length * (run.left - line.left)) / (line.right - line.left)
  const distance = (at: number): number => Math.abs(at - estimate) / (/\p{P}/u.test(line.text[at - 1] ?? '') ? 4 : 1)
  const [at = line.text.length] = [...line.text.matchAll(/ /g)]
    .map(({ index }) => index)
    .sort((a, b) => distance(a) - distance(b))
  line.text = run.left <= line.left ? `${mark} ${line.text}` : line.text.slice(0, at) + mark + line.text.slice(at)
  line.left = Math.min(line.left, run.left)
}

/** A footnote's number that came as part of the sentence before it, as in `the rule.6`. */
function bracketMarks(lines: Line[]): void {
  const notes = new Set(lines.map(({ text }) => /^\[(\d+)\] /.exec(text)?.[1]))
  for (const line of lines)
    line.text = line.text.replace(/(?<=[\p{Ll})][.,;][”’"]?)\d{1,3}(?= |$)/gu, (number) =>
      notes.has(number) ? `[${number}]` : number,
    )
}

function extend(line: Line, run: Run): void {
  if (run.text.trim() === '') {
    if (!line.text.endsWith(' ')) line.text += ' '
    return
  }
  const isRaised = run.size < line.size * 0.85 && line.y - run.y > line.size * 0.15
  const gap = run.left - line.right
  if (isRaised && gap < -line.size && /^\d{1,3}$/.test(run.text.trim())) return void insertMark(line, run)
  // A footnote's number must not run into the figure or word before it. After a unit it is a power.
  if (isRaised && /^\d{1,3}$/.test(run.text.trim()) && !/(?:\b(?:[ck]?m|ft)|\b10)$/.test(line.text))
    line.text = `${line.text.trimEnd()}[${run.text.trim()}]`
  else if (isRaised && /^\d$/.test(run.text)) line.text += `^${run.text}`
  else if (/^\d{1,3} ?$/.test(line.text) && line.size < run.size * 0.85) line.text = `[${line.text.trim()}] ${run.text}`
  else line.text += gap > run.size * 0.2 && !line.text.endsWith(' ') ? ` ${run.text}` : run.text
  line.right = Math.max(line.right, run.right)
  if (run.size > line.size && run.text.length * 3 > line.text.length) Object.assign(line, { size: run.size, y: run.y })
}

/** Lines in the order that the file draws them, which is the reading order even of columns in nearly every PDF. */
export async function readLines(page: PdfPage): Promise<PageLines> {
  const runs = await runsOf(page)
  const turns = commonest(runs.map((run) => [run.turns, run.text.length])) ?? 0
  const across = runs.filter((run) => run.turns !== turns)
  // A few words across the grain are a watermark or a printer's mark in the margin. More are a table on its side.
  const kept =
    across.reduce((sum, { text }) => sum + text.length, 0) > 200 ? runs : runs.filter((run) => run.turns === turns)
  const lines: Line[] = []
  for (const run of kept) {
    const line = lines.at(-1)
    if (line && Math.abs(run.y - line.y) < Math.max(line.size, run.size) * 0.6) extend(line, run)
    else if (run.text.trim() !== '') lines.push({ ...run, text: run.text.replace(PRIVATE_BULLET, '•') })
  }
  for (const line of lines)
    line.text = line.text
      .replace(/\u00ad\s*$/, '-')
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .replaceAll('\u00ad', '')
      .replace(/\.{5,}/g, ' … ')
      .trim()
      .toWellFormed()
  bracketMarks(lines)
  const { height } = page.getViewport({ scale: 1, rotation: Math.max(0, turns) * 90 })
  return { lines: lines.filter(({ text }) => text !== ''), height }
}
