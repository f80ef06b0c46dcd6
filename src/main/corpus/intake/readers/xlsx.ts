import { checkUnpackedSize } from '../office'
import { extracted, type Reader, type RecordsReading, tidy } from '../reader'
import { readGrid } from '../table/grid'
import { noRows } from '../table/rows'

const cellString = (cell: unknown): string =>
  cell instanceof Date ? cell.toISOString().replace(/T00:00:00\.000Z$|\.000Z$/, '') : String(cell ?? '')

export const reader: Reader = {
  extensions: ['xlsx'],
  label: 'workbook',
  async read({ bytes }, options) {
    checkUnpackedSize(bytes)
    const { default: readWorkbook } = await import('read-excel-file/node')
    // Numbers stay as they are written, so that a long id keeps its last digits.
    const sheets = (await readWorkbook(bytes, { parseNumber: (digits) => digits }))
      .map(({ sheet, data }) => ({ sheet, cells: data.map((row) => row.map(cellString)) }))
      .filter(({ cells }) => cells.length > 0)
    if (options.whole)
      return extracted(
        tidy(sheets.map(({ sheet, cells }) => [sheet, ...cells.map((row) => row.join('\t'))].join('\n')).join('\n\n')),
      )

    const readings: (RecordsReading & { sheet: string })[] = []
    const failures: unknown[] = []
    for (const { sheet, cells } of sheets) {
      try {
        readings.push({ ...readGrid(cells, { ...options, streamed: false }), sheet })
      } catch (error) {
        failures.push(error)
      }
    }
    // Workbooks often open with a cover sheet. The sheet with the most text is the table; those like it continue it.
    const amount = ({ records }: RecordsReading): number => records.reduce((sum, { text }) => sum + text.length, 0)
    const [main] = readings.toSorted((a, b) => amount(b) - amount(a))
    if (!main) throw failures[0] ?? noRows()
    const textColumn = ({ tables }: RecordsReading): unknown => tables?.[0]?.textColumn
    const kept = readings.filter((reading) => textColumn(reading) === textColumn(main))
    const passedOver = sheets.filter(({ sheet }) => !kept.some((reading) => reading.sheet === sheet))
    return {
      ...main,
      records: kept.flatMap(({ records }) => records),
      leftOut: kept.flatMap(({ leftOut }) => leftOut ?? []),
      tables: kept.flatMap(({ tables = [], sheet }) => tables.map((table) => ({ ...table, sheet }))),
      notes: [
        ...new Set(kept.flatMap(({ notes }) => notes)),
        ...passedOver.map(
          ({ sheet }) =>
            `The sheet "${sheet}" was not read, because it has no column "${textColumn(main) ?? 'of text'}".`,
        ),
      ],
    }
  },
}
