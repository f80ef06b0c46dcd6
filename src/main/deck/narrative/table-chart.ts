const MONTH =
  '(?:Jan(?:uary)?|Feb(?:ruary)?|Mar(?:ch)?|Apr(?:il)?|May|June?|July?|Aug(?:ust)?|Sep(?:t(?:ember)?)?|Oct(?:ober)?|Nov(?:ember)?|Dec(?:ember)?)'
const YEAR = '(?:1[89]|20)\\d\\d'

/** A date, a time or a period, as people write them. */
export const WHEN = [
  `${YEAR}-\\d\\d(?:-\\d\\d)?(?: \\d\\d:\\d\\d)?`,
  `\\d{1,2}[/.]\\d{1,2}[/.](?:${YEAR}|\\d\\d)`,
  `\\d{1,2}(?:st|nd|rd|th)? ${MONTH}(?: ${YEAR})?`,
  `${MONTH}(?: \\d{1,2}(?:st|nd|rd|th)?(?!\\d))?(?:,? ${YEAR})?`,
  `(?:${YEAR} )?[QH][1-4](?: (?:FY ?)?(?:${YEAR}|\\d\\d\\b))?`,
  '\\d{1,2}(?:[:.]\\d\\d)? ?[ap]m',
  '\\d{1,2}:\\d\\d(?: (?:UTC|GMT|[A-Z]{1,2}[SD]?T))?',
  '(?:Week|Day|Month|Year|Phase) \\d+',
  '(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day',
  `(?:FY ?)?${YEAR}(?:[-–/]\\d\\d)?`,
].join('|')

const TIME_LABEL = new RegExp(`^(?:${WHEN})$`, 'i')
export const isTimeLabel = (label: string): boolean => TIME_LABEL.test(label.trim())

const CELL =
  /^(?<open>\()?(?<sign>[-−+])?(?<money>[$€£¥]?)\s?(?<inner>[-−])?(?<digits>\d[\d,. \u00a0\u202f]*)\s?(?<unit>%|[$€£]|\p{L}[\p{L} ]{0,11})?\)?$/u

/** A column is read one way throughout. One that could be read two ways, such as 1.200 beside 950, is not read. */
function numbersOf(digits: string[]): number[] | null {
  const bare = digits.map((each) => each.replace(/[ \u00a0\u202f]/g, ''))
  const pointed = bare.filter((each) => /[.,]/.test(each))
  if (pointed.length > 0 && pointed.every((each) => /^[1-9]\d{0,2}\.\d{3}$/.test(each))) return null
  if (bare.every((each) => /^(?:\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d+)?$/.test(each)))
    return bare.map((each) => Number(each.replaceAll(',', '')))
  if (
    bare.every((each) => /^(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?$/.test(each)) &&
    !bare.some((each) => /^[1-9]\d{0,2},\d{3}$/.test(each))
  )
    return bare.map((each) => Number(each.replaceAll('.', '').replace(',', '.')))
  return null
}

type Column = { name: string; values: number[]; cells: string[]; unit: string }

/** A column such as 1990, 2020 is taken for years, and so not read, unless `takesYears`. */
export function columnOf(name: string, cells: string[], { takesYears = false } = {}): Column | null {
  const parts = cells.map((cell) => CELL.exec(cell.normalize('NFKC').trim())?.groups)
  const units = new Set(parts.map((part) => `${part?.money}${part?.unit ?? ''}`.replace(/(?<=\p{L}{2})s$/u, '')))
  const numbers =
    parts.every(Boolean) && units.size === 1 && (takesYears || !cells.every(isTimeLabel))
      ? numbersOf(parts.map((part) => part?.digits ?? ''))
      : null
  if (!numbers) return null
  const isNegative = (at: number): boolean =>
    Boolean(parts[at]?.open || parts[at]?.inner || /[-−]/.test(parts[at]?.sign ?? ''))
  return {
    name,
    cells,
    unit: [...units].join(''),
    values: numbers.map((value, at) => (isNegative(at) ? -value : value)),
  }
}

/** The format that shows these columns' figures as they were written. */
export function numberFormatOf(series: Column[]): string {
  const [first] = series
  const places = Math.min(
    4,
    Math.max(...series.flatMap(({ values }) => values.map((value) => String(value).split('.')[1]?.length ?? 0))),
  )
  const [, money = '', unit = ''] = /^([$€£¥]?)(.*)$/.exec(first?.unit ?? '') ?? []
  const suffix = /^\p{L}{3}/u.test(unit) ? ` ${first?.cells.at(-1)?.replace(/^\P{L}+/u, '')}` : unit
  return `${money}#,##0${places > 0 ? `.${'0'.repeat(places)}` : ''}${suffix ? `"${suffix}"` : ''}`
}

export type TableChart = {
  categories: string[]
  series: Column[]
  /** Every column is drawn, and on one axis each can still be seen. */
  whole: boolean
}

/** The column that names the rows need not be the first. */
function withNamesFirst(table: string[][]): string[][] {
  const names =
    table[0]?.findIndex(
      (name, at) =>
        !columnOf(
          name,
          table.slice(1).map((row) => row[at] ?? ''),
        ),
    ) ?? 0
  return names > 0 ? table.map((row) => [row[names] ?? '', ...row.toSpliced(names, 1)]) : table
}

/** The numeric columns of a table that share the first one's unit. A total is left out: it would dwarf its parts. */
export function chartOfTable(table: string[][]): TableChart | null {
  const [header = [], ...all] = withNamesFirst(table)
  const rows = all.filter((row) => row.some(Boolean) && !/^(?:grand |sub)?total\b/i.test(row[0] ?? ''))
  if (rows.length === 0) return null
  const columns = header.slice(1).flatMap(
    (name, at) =>
      columnOf(
        name,
        rows.map((row) => row[at + 1] ?? ''),
      ) ?? [],
  )
  const series = columns.filter(({ unit }) => unit === columns[0]?.unit)
  if (series.length === 0) return null
  const sizes = series.map(({ values }) => Math.max(...values.map(Math.abs)))
  // Rows headed "Metric" are unlike things, whatever their units.
  const alike = !/^(?:metric|measure|kpi|indicator)s?$/i.test(header[0] ?? '')
  if (!alike) return null
  return {
    categories: rows.map((row) => row[0] ?? ''),
    series,
    whole: series.length === header.length - 1 && Math.max(...sizes) <= 12 * Math.min(...sizes),
  }
}
