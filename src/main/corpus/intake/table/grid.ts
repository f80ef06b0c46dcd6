import type { ColumnChoice, ReadOptions, RecordsReading } from '../reader'
import { isKnownColumn, sameColumn } from './columns'
import { readRows } from './rows'

const HEADER_SEARCH_ROWS = 25

const filled = (row: string[]): string[] => row.filter((cell) => cell.trim() !== '')
const isLabel = (cell: string): boolean => cell.length < 200 && !/^[\d\s.,:/-]+$/.test(cell)

/** Titles and notes often stand above the header: it is the first row of labels that is as wide as the data. */
function findHeader(grid: string[][], { textColumn }: ColumnChoice): number {
  const top = grid.slice(0, HEADER_SEARCH_ROWS)
  const chosen = textColumn ? top.findIndex((row) => row.some((cell) => sameColumn(cell, textColumn))) : -1
  if (chosen >= 0) return chosen
  const widest = Math.max(...grid.slice(0, 200).map((row) => filled(row).length))
  const candidates = top
    .map((row, at) => ({ at, cells: filled(row) }))
    .filter(({ cells }) => cells.length > widest / 2 && cells.every(isLabel))
  const named = candidates.find(({ cells }) => cells.some(isKnownColumn))
  const first = candidates[0]
  const readsAsProse = (cell: string): boolean => /\s.*\s.*[.!]$/.test(cell.trim())
  return (
    named?.at ??
    (first && first.at <= top.findIndex((row) => filled(row).length > widest / 2) && !first.cells.some(readsAsProse)
      ? first.at
      : -1)
  )
}

/** Rows under the header that describe the columns, and a sum at the foot, are nobody's answer. */
function withoutFrame(rows: string[][]): string[][] {
  // Qualtrics repeats each question under the header, and then its internal name.
  const preamble = rows.slice(0, 2).findIndex((row) => row[0]?.startsWith('{"ImportId"')) + 1
  const [first = [], last = []] = [rows[0], rows.at(-1)]
  const isUnits =
    first.length > 2 &&
    first[0] === '' &&
    filled(first).every((cell) => /^(?:[-%]|\(.{1,15}\)|\[.{1,15}\])$/.test(cell))
  const [label = '', ...sums] = filled(last)
  const isTotal =
    rows.length > 1 &&
    last.length > 1 &&
    /^(?:grand )?totals?:?$/i.test(label.trim()) &&
    sums.every((cell) => !/\p{L}/u.test(cell))
  return rows.slice(preamble || Number(isUnits), isTotal ? -1 : undefined)
}

export function readGrid(cells: string[][], options: ReadOptions): RecordsReading {
  const grid = cells.filter(
    (row) => row.some((cell) => cell.trim() !== '') && !(row.length === 1 && /^```\w*$/.test(row[0] ?? '')),
  )
  const headerAt = grid.length === 0 ? -1 : findHeader(grid, options)
  const header = grid[headerAt] ?? []
  const body = grid
    .slice(headerAt + 1)
    .filter((row) => row.length !== header.length || row.some((cell, at) => cell !== header[at]))
  const names: string[] = []
  const nameOf = (at: number): string => {
    const label = header[at]?.trim() || `Column ${at + 1}`
    names[at] ??= names.includes(label) ? `${label} ${at + 1}` : label
    return names[at]
  }
  return readRows(withoutFrame(body), (row) => [new Map(row.map((cell, at) => [nameOf(at), cell]))], options)
}
