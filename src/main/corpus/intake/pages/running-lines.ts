import type { Line, PageLines } from './line'

const MARGIN = 0.14
const LINES_IN_MARGIN = 4
const PAGE_NUMBER =
  /^[-–—\s[(]*(?:(?:page|p\.) ?)?(?:\d{1,5}|[ivx]{1,5})(?: ?(?:of|\/) ?\d{1,5})?[-–—\s\])]*$|^\d{1,4} ?\| ?p ?a ?g ?e$/i

/** The same on every page, though the number changes, or changes sides. */
const wording = ({ text }: Line): string => text.toLowerCase().replace(/[^\p{L}]+/gu, '')

function inMargins({ lines, height }: PageLines): Line[] {
  const down = lines.toSorted((a, b) => a.y - b.y)
  return [
    ...down.slice(0, LINES_IN_MARGIN).filter(({ y }) => y < height * MARGIN),
    // Footnotes such as "Ibid." repeat too, and are not the page's furniture.
    ...down.slice(-LINES_IN_MARGIN).filter(({ y, text }) => y > height * (1 - MARGIN) && !/^\[\d+\] /.test(text)),
  ]
}

/** Drops headers, footers and page numbers, which would otherwise stand in the middle of sentences. */
export function withoutRunningLines(pages: PageLines[]): PageLines[] {
  const margins = pages.map((page) => inMargins(page).map((line) => ({ line, page, place: line.y / page.height })))
  const byWording = Map.groupBy(margins.flat(), ({ line }) => wording(line))
  const enough = Math.max(2, Math.min(4, Math.ceil(pages.length * 0.4)))
  return pages.map((page, at) => {
    const margin = margins[at] ?? []
    const repeats = margin.filter(({ line, place }) => {
      const alike = wording(line) === '' ? [] : (byWording.get(wording(line)) ?? [])
      return (
        new Set(alike.filter((other) => Math.abs(other.place - place) < 0.015).map((other) => other.page)).size >=
        enough
      )
    })
    const own = page.lines.filter((line) => !repeats.some((each) => each.line === line))
    // A bare number with text beyond it is a table's cell.
    const numbers = margin.filter(
      ({ line, place }) =>
        PAGE_NUMBER.test(line.text) &&
        (/p/i.test(line.text) ||
          own.every(({ y }) => (place < 0.5 ? y >= line.y - line.size : y <= line.y + line.size))),
    )
    const lines = own.filter((line) => !numbers.some((each) => each.line === line))
    // With nothing else on the page, what repeats is its text.
    return { ...page, lines: lines.length > 0 ? lines : page.lines.filter(({ text }) => !PAGE_NUMBER.test(text)) }
  })
}
