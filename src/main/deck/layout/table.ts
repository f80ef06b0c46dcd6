import type { Cell } from '../../../shared/slide-elements'
import type { Table } from '../../../shared/slides'
import { clamp, most, sides, sum } from '../geometry/boxes'
import type { Box, Fill, Paragraph, Sides, TableCell, TableElement, TableFlags } from '../scene'
import { groundOf, solid } from '../style/colours'
import { defined } from '../style/look'
import { richText, strokeOf } from './free-text'
import { cleanText, piecesOf, safeLink } from './inline'
import type { Stage } from './stage'
import { heightOf, longestWord, naturalWidth, setText } from './text'

export type Grid = { rows: { height?: number; cells: (Partial<Cell> & { text: string })[] }[]; flags: TableFlags }
type Styled = {
  paragraphs: Paragraph[]
  fill?: Fill
  columnSpan: number
  rowSpan: number
  anchor: TableCell['text']['anchor']
  covered?: TableCell['covered']
  pad: Sides
  borders?: TableCell['borders']
}

const PAD = sides(0.12, 0.06)
const ACROSS = PAD.left + PAD.right
const NUMERIC = /^[*_]*[-+−(~≈<>]?\s?\p{Sc}?\s?[-−]?\d[\d.,\s]*(?:%|\p{Sc}|[kKmM]|bn|pp|x|×)?\)?[*_]*$/u

function styled(stage: Stage, { rows, flags }: Grid, size: number): Styled[][] {
  const { headerFill, headerText = {}, bodyText = {}, columnFills } = stage.style.table
  const body = rows.slice(flags.firstRow ? 1 : 0)
  const isNumeric = (rows[0]?.cells ?? []).map((_, column) => {
    const filled = body
      .map(({ cells }) => cells[column]?.text.trim() ?? '')
      .filter((text) => !/^(?:[-–—]|n\/a)?$/i.test(text))
    return column > 0 && filled.length > 0 && filled.every((text) => NUMERIC.test(text))
  })
  const covered = new Map<string, TableCell['covered']>()
  return rows.map(({ cells }, row) =>
    cells.map((cell, column) => {
      const hidden = covered.get(`${row},${column}`)
      const [right, down] = hidden ? [0, 0] : [cell.merge_right ?? 0, cell.merge_down ?? 0]
      for (let y = 0; y <= down; y++)
        for (let x = y === 0 ? 1 : 0; x <= right; x++)
          covered.set(`${row + y},${column + x}`, { across: x > 0, down: y > 0 })
      const [isHead, isTotal] = [flags.firstRow && row === 0, flags.lastRow && row === rows.length - 1]
      const isBand =
        (flags.bandRow && (row - Number(flags.firstRow ?? 0)) % 2 === 1) || (flags.bandCol && column % 2 === 1)
      const byColumn = columnFills?.[Math.min(column, columnFills.length - 1)]
      const usual = isHead
        ? headerFill
          ? stage.colour(headerFill)
          : stage.theme('accent1')
        : byColumn
          ? stage.colour(byColumn)
          : isBand || isTotal
            ? stage.panel
            : undefined
      const fill = cell.fill ? stage.fill(cell.fill) : usual && solid(usual)
      const choice = isHead ? headerText : bodyText
      const colour = cell.font_color ?? choice.colour
      const options = {
        font: stage.font(cell.font),
        size: cell.font_size ?? (isHead ? (headerText.size ?? size) : size),
        colour: colour ? stage.colour(colour) : fill ? stage.inkOn(groundOf(fill)) : stage.ink(),
        bold:
          cell.font_bold ??
          cell.bold ??
          choice.bold ??
          Boolean(
            isHead || isTotal || (flags.firstCol && column === 0) || (flags.lastCol && column === cells.length - 1),
          ),
        align: cell.alignment ?? (right > 0 && column > 0 ? 'center' : isNumeric[column] ? 'right' : 'left'),
        ...defined({ italic: cell.italic, underline: cell.underline, link: safeLink(cell.hyperlink) }),
      }
      if (hidden && cell.text.trim())
        stage.warn({
          code: 'deck.merged',
          cause: `The cell "${cell.text.slice(0, 40)}" lies under a merged cell, so it is not shown.`,
          next: 'Move its text, or shorten the merge.',
        })
      const paragraphs =
        cell.paragraphs?.length && !hidden
          ? richText(stage, cell.paragraphs, () => options)
          : (hidden ? [''] : cleanText(cell.text).split('\n')).map((line) => stage.paragraph(piecesOf(line), options))
      return {
        paragraphs,
        fill,
        columnSpan: right + 1,
        rowSpan: down + 1,
        anchor: cell.vertical_anchor ?? 'middle',
        covered: hidden,
        pad: cell.cell_margins ?? PAD,
        borders:
          cell.borders &&
          Object.fromEntries(Object.entries(cell.borders).map(([side, line]) => [side, line && strokeOf(stage, line)])),
      }
    }),
  )
}

/** As a browser does it: each column gets its longest word, and the rest is shared by need. */
function columnWidths(cells: Styled[][], width: number): { widths: number[]; cutsWords: boolean } {
  const each = (measure: (paragraphs: Paragraph[]) => number): number[] =>
    (cells[0] ?? []).map(
      (_, at) =>
        ACROSS +
        0.02 +
        most(
          cells.map((row) => (row[at]?.columnSpan === 1 ? measure(row[at].paragraphs) : 0)),
          0.2,
        ),
    )
  const [least, ideal] = [each(longestWord).map((word) => Math.min(word, width / 2)), each(naturalWidth)]
  if (sum(ideal) <= width)
    return {
      widths: ideal.map((own) => own + ((width - sum(ideal)) * (own / sum(ideal) + 1 / ideal.length)) / 2),
      cutsWords: false,
    }
  if (sum(least) >= width) return { widths: least.map((own) => (own * width) / sum(least)), cutsWords: true }
  const needs = ideal
    .map((own, at) => Math.min(own, width) - (least[at] ?? 0))
    .map((need) => Math.sqrt(Math.max(0, need)) + 1e-9)
  return {
    widths: least.map((own, at) => own + ((width - sum(least)) * (needs[at] ?? 0)) / sum(needs)),
    cutsWords: false,
  }
}

function rowHeights(cells: Styled[][], widths: number[]): number[] {
  const need = ({ paragraphs, columnSpan, pad }: Styled, column: number): number =>
    heightOf(paragraphs, sum(widths.slice(column, column + columnSpan)) - pad.left - pad.right) + pad.top + pad.bottom
  const heights = cells.map((row) => most(row.map((cell, column) => (cell.rowSpan === 1 ? need(cell, column) : 0))))
  cells.forEach((row, at) => {
    for (const [column, cell] of row.entries()) {
      const last = at + cell.rowSpan - 1
      if (last > at)
        heights[last] = (heights[last] ?? 0) + Math.max(0, need(cell, column) - sum(heights.slice(at, last + 1)))
    }
  })
  return heights
}

function place(
  stage: Stage,
  cells: Styled[][],
  flags: TableFlags,
  area: Box,
  columns: number[],
  heights: number[],
): TableElement {
  const [hairline, strong] = [
    { colour: stage.rule, width: 0.75 },
    { colour: stage.theme('accent1'), width: 1.25 },
  ]
  const lineUnder = (row: number): typeof hairline | undefined =>
    row < 0 || (row === 0 && flags.firstRow) ? undefined : flags.lastRow && row === cells.length - 2 ? strong : hairline
  const rows = cells.map((row, at) => ({
    height: heights[at] ?? 0,
    cells: row.map(({ paragraphs, anchor, pad, borders, ...cell }, column): TableCell => {
      const box = {
        x: area.x + sum(columns.slice(0, column)),
        y: area.y + sum(heights.slice(0, at)),
        w: sum(columns.slice(column, column + cell.columnSpan)),
        h: sum(heights.slice(at, at + cell.rowSpan)),
      }
      return {
        ...cell,
        box,
        text: setText(paragraphs, box, { inset: pad, anchor }),
        borders: borders ?? { top: lineUnder(at - 1), bottom: lineUnder(at + cell.rowSpan - 1) },
      }
    }),
  }))
  const heads =
    rows[0]?.cells.map(({ text }) => text.paragraphs[0]?.runs.map((run) => run.text).join('')).filter(Boolean) ?? []
  const alt = `Table of ${rows.length} rows and ${columns.length} columns: ${heads.join(', ')}`.slice(0, 300)
  return {
    kind: 'table',
    role: 'figure',
    name: 'Table',
    field: 'table',
    alt,
    box: { ...area, w: sum(columns), h: sum(heights) },
    columns,
    rows,
    flags,
    overflows: sum(heights) > area.h + 0.05,
  }
}

/** The largest type at which the grid fits, or else the floor. */
function fitted(
  stage: Stage,
  grid: Grid,
  area: Box,
  start: number,
  given?: number[],
): { cells: Styled[][]; widths: number[]; heights: number[] } {
  const floor = Math.min(start, stage.size(12))
  for (let size = grid.rows.length > 30 ? floor : start; ; size = Math.max(floor, size - 2)) {
    const cells = styled(stage, grid, size)
    const { widths, cutsWords } = given ? { widths: given, cutsWords: false } : columnWidths(cells, area.w)
    const heights = rowHeights(cells, widths)
    if (size <= floor || (!cutsWords && sum(heights) <= area.h)) return { cells, widths, heights }
  }
}

/** A table that the user placed: it keeps its box and its column widths. */
export function placeGrid(stage: Stage, grid: Grid, box: Box, columns: number[]): TableElement {
  const { cells, widths, heights } = fitted(
    stage,
    grid,
    box,
    stage.style.table.bodyText?.size ?? stage.size(14),
    columns.length > 0 ? columns : undefined,
  )
  const fixed = heights.map((height, at) => Math.max(height, grid.rows[at]?.height ?? 0))
  const spare = Math.max(0, box.h - sum(fixed)) / Math.max(1, grid.rows.filter(({ height }) => !height).length)
  const table = place(
    stage,
    cells,
    grid.flags,
    box,
    widths,
    fixed.map((height, at) => height + (grid.rows[at]?.height ? 0 : spare)),
  )
  // Rows grow to hold their text, in PowerPoint too, so only running off the slide is a fault.
  return { ...table, overflows: table.box.y + table.box.h > stage.style.master.height }
}

/** A slide's table. Past the floor it runs on, with its header on every slide. */
export function layOutTable(stage: Stage, { data, header_row, total_row }: Table, whole: Box): TableElement[] {
  const flags = { firstRow: header_row, lastRow: total_row }
  const grid = { flags, rows: data.map((row) => ({ cells: row.map((text) => ({ text })) })) }
  const start = stage.style.table.bodyText?.size ?? stage.size(data.length <= 6 ? 18 : 16)
  // A few short columns across a whole slide lie too far apart to be read across.
  const natural =
    sum((data[0] ?? []).map((_, at) => most(data.map((row) => row[at]?.length ?? 0)))) * (start / 72) * 0.55 +
    ACROSS * (data[0]?.length ?? 0)
  const area = {
    ...whole,
    w: (data[0]?.length ?? 0) <= 2 ? clamp(natural * 1.8, Math.min(whole.w, 8), whole.w) : whole.w,
  }
  const { cells, widths, heights } = fitted(stage, grid, area, start)
  const head = header_row && data.length > 1 ? [0] : []
  const pagesWithin = (room: number): number[][] => {
    const pages: number[][] = []
    for (let row = head.length; row < data.length; row++) {
      const page = pages.at(-1)
      if (page && sum([...page, row].map((at) => heights[at] ?? 0)) <= room) page.push(row)
      else pages.push([...head, row])
    }
    return pages
  }
  const full = pagesWithin(area.h)
  const pages =
    [0.6, 0.7, 0.8, 0.9].map((share) => pagesWithin(area.h * share)).find(({ length }) => length === full.length) ??
    full
  const own = (page: number[]): number[] => page.map((at) => heights[at] ?? 0)
  const air = clamp(
    Math.min(...pages.map((page) => (area.h - sum(own(page))) / page.length)),
    0,
    data.length <= 6 ? 0.42 : 0.28,
  )
  return pages.map((page, at) =>
    place(
      stage,
      page.map((row) => cells[row] ?? []),
      { ...flags, lastRow: total_row && at === pages.length - 1 },
      area,
      widths,
      own(page).map((height) => height + air),
    ),
  )
}
