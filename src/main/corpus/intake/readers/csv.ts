import { type Reader, unreadable } from '../reader'
import { readGrid } from '../table/grid'
import { reader as textReader, utf8Of } from './text'

type Parse = typeof import('csv-parse/sync').parse

const GLANCE_ROWS = 2000
const SEPARATORS = [',', ';', '\t', '|']
const OPTIONS = { relax_quotes: true, relax_column_count: true, record_delimiter: ['\r\n', '\n', '\r'] }

/** The right separator gives most rows the same number of cells, and more than one. */
function fit(parse: Parse, sample: string, delimiter: string): number {
  const rows: string[][] = parse(sample, {
    ...OPTIONS,
    delimiter,
    skip_empty_lines: true,
    skip_records_with_error: true,
    to: 60,
  })
  const widths = Map.groupBy(rows, (row) => row.length)
  const [width = 0, alike = []] = [...widths].sort((a, b) => b[1].length - a[1].length || b[0] - a[0])[0] ?? []
  const headed = rows.slice(0, 10).some((row) => row.length === width && row.every((cell) => cell.length < 80))
  return width < 2 || !headed ? 0 : alike.length / rows.length + Math.min(width, 20) / 1000
}

async function splitCells(bytes: Buffer, name: string, to?: number): Promise<string[][]> {
  const { parse } = await import('csv-parse/sync')
  const text = bytes.toString('utf8', 0, 300_000)
  const declared = /^"?sep=(.)"?\r?\n/i.exec(text)
  const body = text.slice(declared?.[0].length ?? 0)
  const fits = SEPARATORS.map((separator) => ({ separator, fit: fit(parse, body, separator) }))
  const best = fits.sort((a, b) => b.fit - a.fit)[0]
  // A table of one column has no separator, and the commas in its text are just commas.
  const found =
    best && best.fit > 0.5 ? best.separator : /\.tsv$/i.test(name) ? '\t' : /^[^\n]*,/.test(body) ? ',' : '\0'
  try {
    return parse(bytes.subarray(Buffer.byteLength(declared?.[0] ?? '')), {
      ...OPTIONS,
      delimiter: declared?.[1] ?? found,
      to,
    })
  } catch (error) {
    const records = error instanceof Error && 'records' in error ? Number(error.records) : 0
    throw unreadable(
      'csv',
      `A quotation mark opens in row ${records + 1} and never closes, so the file may have been cut short.`,
      'Download it again, or open it in a spreadsheet and save it as CSV.',
    )
  }
}

export const reader: Reader = {
  extensions: ['csv', 'tsv'],
  label: 'table',
  async read(file, options) {
    if (options.whole) return textReader.read(file, options)
    const { bytes, guessedEncoding } = utf8Of(file)
    const cells = await splitCells(bytes, file.name, options.glance ? GLANCE_ROWS : undefined)
    return { ...readGrid(cells, options), guessedEncoding }
  },
}
