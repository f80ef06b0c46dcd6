import { commonest, type Line, type PageLines, usualSize } from './line'
import { withoutRunningLines } from './running-lines'

const ENDS_SENTENCE = /[.!?:;…。！？]["'”’)]*(?:\[\d+\])*$/
const STARTS_LOWER = /^[("“‘]?\p{Ll}/u
const BULLET = /^(?:[•·▪◦●■□➢*–-] ?|o |\[\d+\] )/
const NUMBERED = /^\(?(?:\d{1,2}|[a-z]|[ivx]{1,4})[.)] /i
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}、。]$/u

/** Whether a line ends though the next one's first word had room on it, which only the writer can have done. */
function stopsShort(line: Line, next: Line, near: Line[]): boolean {
  const edge = Math.max(
    ...near.filter((other) => other.left < line.right && other.right > line.left).map(({ right }) => right),
  )
  const firstWord = ((next.right - next.left) / next.text.length) * (next.text.search(/ |$/) + 1)
  return edge - line.right > firstWord + line.size * 3
}

function runsOn(before: string, after: string): boolean {
  if (BULLET.test(after) || NUMBERED.test(after)) return false
  return STARTS_LOWER.test(after) || /(?:,|(?:^| )\p{Ll}+)$/u.test(before)
}

function paragraphsOf(lines: Line[]): Line[][] {
  const steps = lines.slice(1).map((line, at) => (line.y - (lines[at]?.y ?? 0)) / line.size)
  // Steps into a line that starts in lower case are inside a paragraph, so they give the line spacing.
  const spacing =
    commonest(
      steps.flatMap((step, at) =>
        step > 0.6 && step < 3 && STARTS_LOWER.test(lines[at + 1]?.text ?? '') ? [[Math.round(step * 10) / 10, 1]] : [],
      ),
    ) ?? 1.25
  const paragraphs: Line[][] = []
  lines.forEach((next, at) => {
    const line = lines[at - 1]
    const step = steps[at - 1] ?? 0
    const starts = (): boolean => {
      if (!line || BULLET.test(next.text)) return true
      const ended = ENDS_SENTENCE.test(line.text)
      if (NUMBERED.test(next.text) && (ended || /\b(?:and|or)$/.test(line.text))) return true
      if (!ended && STARTS_LOWER.test(next.text) && step < 3.2) return false
      if (Math.abs(next.size - line.size) > line.size * 0.14) return true
      if (step < 0) return !runsOn(line.text, next.text)
      if (
        step > spacing * 1.25 ||
        stopsShort(
          line,
          next,
          lines.slice(Math.max(0, at - 6), at + 5).filter(({ y }) => Math.abs(y - line.y) < line.size * 12),
        )
      )
        return true
      return ended && next.left - line.left > line.size * 0.7 && !BULLET.test(line.text) && !NUMBERED.test(line.text)
    }
    if (starts()) paragraphs.push([next])
    else paragraphs.at(-1)?.push(next)
  })
  return paragraphs
}

/** Joins lines. The document's own words tell a hyphen that broke a word from one that belongs to it. */
function joiner(pages: PageLines[]): (before: string, after: string) => string {
  const words = new Set(
    pages.flatMap(({ lines }) =>
      lines.flatMap(({ text }, at) => {
        const own: string[] = text.toLowerCase().match(/\p{L}+(?:-\p{L}+)*/gu) ?? []
        return own.slice(lines[at - 1]?.text.endsWith('-') ? 1 : 0, text.endsWith('-') ? -1 : undefined)
      }),
    ),
  )
  // Word processors seldom break words, typesetters often do, and a long document shows which made it.
  const keepsWordsWhole =
    words.size > 500 &&
    !pages.some(({ lines }) =>
      lines.some(({ text }, at) =>
        words.has(
          `${/(\p{L}+)-$/u.exec(text.slice(-40))?.[1]}${/^\p{Ll}+/u.exec(lines[at + 1]?.text ?? '')?.[0]}`.toLowerCase(),
        ),
      ),
    )
  return (before, after) => {
    const tail = before.slice(-200)
    if (before === '' || UNSPACED.test(tail) || /\S[/–—]$/.test(tail)) return before
    if (!/\S-$/.test(tail)) return `${before} `
    const first = /(\p{L}+)-$/u.exec(tail)?.[1]?.toLowerCase()
    const second = /^\p{Ll}+/u.exec(after)?.[0]
    if (!first || !second || words.has(`${first}-${second}`) || tail.slice(tail.lastIndexOf(' ') + 1).includes('/'))
      return before
    if (words.has(first + second)) return before.slice(0, -1)
    if (second === 'and' || second === 'or') return `${before} `
    const isCompound =
      keepsWordsWhole ||
      /^(?:non|self|anti|cross|well)$/.test(first) ||
      (first.length > 2 && second.length > 3 && (words.has(first) || words.has(second)))
    return isCompound ? before : before.slice(0, -1)
  }
}

/** Where the small type at the foot of a page begins. */
function footnotesAt({ lines, height }: PageLines, bodySize: number): number {
  const at = lines.findLastIndex(({ size }) => size > bodySize * 0.93) + 1
  return at > 0 && (lines[at]?.y ?? 0) > height * 0.35 ? at : lines.length
}

/** Printed pages as running text, a paragraph to a line, with the offset at which each page starts. */
export function reflow(printed: PageLines[]): { text: string; pages: number[] } {
  const pages = withoutRunningLines(printed)
  const join = joiner(pages)
  const bodySize = usualSize(pages.flatMap(({ lines }) => lines))
  const done: string[] = []
  const starts: number[] = []
  let length = 0
  let open = ''
  const close = (): void => {
    if (open !== '') length += (done[done.push(open) - 1]?.length ?? 0) + 2
    open = ''
  }
  pages.forEach((page, at) => {
    const split = footnotesAt(page, bodySize)
    const body = paragraphsOf(page.lines.slice(0, split))
    const notes = paragraphsOf(page.lines.slice(split))
    const first = page.lines[0]?.text
    const continues = first !== undefined && open !== '' && runsOn(open.slice(-40), first)
    if (continues) open = join(open, first)
    else close()
    starts.push(length + open.length)
    // Footnotes go before a paragraph that runs on to the next page: they stay on their page, and cut no sentence.
    const isCut = body.length > 1 && runsOn(body.at(-1)?.at(-1)?.text ?? '', pages[at + 1]?.lines[0]?.text ?? '• ')
    const paragraphs = isCut ? [...body.slice(0, -1), ...notes, ...body.slice(-1)] : [...body, ...notes]
    paragraphs.forEach((lines, index) => {
      if (index > 0) close()
      for (const [place, { text }] of lines.entries()) open = (place === 0 ? open : join(open, text)) + text
    })
  })
  close()
  const text = done.join('\n\n')
  return { text, pages: starts.map((start) => Math.min(start, text.length)) }
}
