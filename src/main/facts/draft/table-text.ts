import { parse } from 'csv-parse/sync'
import { oneLine } from '../../text/sentences'

const OPTIONS = {
  relax_quotes: true,
  relax_column_count: true,
  record_delimiter: ['\r\n', '\n', '\r'],
  skip_records_with_error: true,
}

function cellsOf(text: string, separators: string[]): string[][] {
  const split = (delimiter: string, to?: number): string[][] => parse(text, { ...OPTIONS, delimiter, to })
  const fit = (delimiter: string): number => {
    const widths = Map.groupBy(split(delimiter, 50), (row) => row.length)
    return Math.max(0, ...[...widths].map(([width, rows]) => (width > 1 ? rows.length + width / 100 : 0)))
  }
  const [separator = ','] = separators.toSorted((a, b) => fit(b) - fit(a))
  // Where the semicolon separates, the comma is the decimal mark.
  const figure = (cell: string): string =>
    separator === ';' ? cell.replace(/^(-?\d+),(\d\d?)(?= ?\W?$)/, '$1.$2') : cell
  return split(separator).map((row) => row.map((cell) => figure(oneLine(cell))))
}

/**
 * A table with each row as a paragraph in which every value follows its column's name. As it stands in the file,
 * a figure is far from its heading, and "410,950" may be two cells.
 */
export function tableAsText(text: string, isWorkbook: boolean): string {
  // In a workbook's text an empty line ends a sheet.
  const sheets = isWorkbook ? text.split('\n\n') : [text.replace(/^"?sep=."?\r?\n/i, '')]
  return sheets
    .flatMap((sheet) => {
      const rows = cellsOf(sheet, isWorkbook ? ['\t'] : [',', ';', '\t', '|']).filter((row) => row.some(Boolean))
      const filled = rows.slice(0, 20).map((row) => row.filter(Boolean).length)
      const headerAt = filled.findIndex((count) => count > 0.6 * Math.max(...filled))
      return rows.flatMap((row, at) => {
        if (at === headerAt && rows.length > at + 1) return []
        const names = at > headerAt ? (rows[headerAt] ?? []) : []
        return row
          .flatMap((cell, column) => (cell === '' ? [] : [names[column], cell].filter(Boolean).join(': ')))
          .join('; ')
      })
    })
    .join('\n\n')
}
