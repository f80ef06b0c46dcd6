import { Chart, type ChartKind } from '../../../shared/slide-data'
import { listed } from '../../../shared/wording'
import { columnOf, numberFormatOf } from '../narrative/table-chart'

const KINDS: [RegExp, ChartKind][] = [
  [/^(?=.*(?:stacked|積み?上げ))(?=.*(?:\bbars?\b|横棒))/, 'bar_stacked'],
  [/stacked|積み?上げ/, 'column_stacked'],
  [/\bcolumns?\b|vertical bar|縦棒/, 'column_clustered'],
  [/\bbars?\b|横棒/, 'bar_clustered'],
  [/markers?\b|マーカー/, 'line_markers'],
  [/\blines?\b|折れ?線|線グラフ/, 'line'],
  [/\bdo(?:ugh)?nut|ドーナツ/, 'doughnut'],
  [/\bpie\b|^円$|円グラフ|パイ/, 'pie'],
  [/\bradar\b|レーダー/, 'radar'],
  [/\bscatter|散布/, 'scatter'],
  [/\bbubbles?\b|バブル/, 'bubble'],
  [/棒/, 'column_clustered'],
  [/\barea\b|^面$|面グラフ/, 'area'],
]

export function chartKindOf(words: string): ChartKind | undefined {
  const tidy = words.normalize('NFKC').toLowerCase().replaceAll('_', ' ').trim()
  return KINDS.find(([cue]) => cue.test(tidy.slice(0, 300)))?.[1]
}

/** A comma that groups thousands separates nothing, and nor does any comma where semicolons do the separating. */
function listIn(text: string): string[] {
  const separator = /[;、]/.test(text) ? /[;、]/ : /(?<!\d),|,(?!\d{3}(?!\d))|\s\/\s/
  return text
    .split(separator)
    .map((part) => part.trim())
    .filter(Boolean)
}

const NUMBER = String.raw`[-−+]?[$€£¥]?[-−]?\d[\d,.]*(?: ?(?:[%$€£]|\p{L}{1,12}))?`
const PAIRS = [
  String.raw`^(.+?)\s*[:=]\s*(${NUMBER})$`,
  String.raw`^(.+?)\s*\((${NUMBER})\)$`,
  String.raw`^(.+)\s(${NUMBER})$`,
  String.raw`^(.*[^\x00-\x7f−€£¥])(${NUMBER})$`,
].map((source) => new RegExp(source, 'u'))

/** "7 pm 190, 8 pm 120" as labels with their figures. Undefined unless every part is one. */
function pairsIn(text: string): string[][] | undefined {
  const pairs = listIn(text).map((part) =>
    part.length > 200 ? undefined : PAIRS.map((pair) => pair.exec(part)?.slice(1, 3)).find(Boolean),
  )
  return pairs.length > 0 && pairs.every((pair) => pair !== undefined) ? pairs : undefined
}

/** The lines of a `Data` field as a table with a header. Each line is some pairs, or else one named series. */
export function rowsOfData(given: string[], name: string): string[][] | undefined {
  const lines = given.map((line) => line.normalize('NFKC').replace(/[.。]$/, ''))
  const named = lines.map((line) => /^([^:]{1,80}):(?!\d\d\b)\s*(.+)$/.exec(line)?.slice(1, 3) ?? ['', line])
  const axis = named.find(([label]) => /^(?:categor(?:y|ies)|labels?|カテゴリー?|項目|ラベル)$/i.test(label ?? ''))
  if (axis) {
    const columns = [axis, ...named.filter((each) => each !== axis)].map(([label = '', rest = '']) => [
      label,
      ...listIn(rest),
    ])
    const isEven = columns.every(({ length }) => length === columns[0]?.length)
    return isEven ? columns[0]?.map((_, at) => columns.map((column) => column[at] ?? '')) : undefined
  }
  const series = named.map(([label, rest = '']) => (label ? pairsIn(rest) : undefined))
  if (
    series.every(
      (pairs) => pairs && pairs.length > 1 && new Map(pairs.map(([key, value]) => [key, value])).size === pairs.length,
    )
  ) {
    const byLabel = series.map((pairs = []) => new Map(pairs.map(([label = '', value = '']) => [label, value])))
    const labels = [...new Set(byLabel.flatMap((pairs) => [...pairs.keys()]))]
    return [
      ['', ...named.map(([label = '']) => label)],
      ...labels.map((label) => [label, ...byLabel.map((pairs) => pairs.get(label) ?? '')]),
    ]
  }
  const pairs = lines.map(pairsIn)
  return pairs.every((each) => each !== undefined) ? [['', name], ...pairs.flat()] : undefined
}

const IS_GAP = /^(?:|[-–—]|n\/a)$/i
const IS_TOTAL = /^(?:(?:grand |sub)?total|合計|総計|計)$/i

/** A chart of a table's figures, with what it leaves out; or why there can be none. */
export function chartOfRows(
  [header = [], ...all]: string[][],
  kind: ChartKind,
): { chart: Chart; leftOut: string[] } | { why: string } {
  const filled = all.filter((row) => row.some(Boolean))
  const rows = filled.filter(([label = '']) => !IS_TOTAL.test(label))
  const columns = header.map((name, at) => {
    const cells = rows.map((row) => (row[at] ?? '').normalize('NFKC'))
    const figures = cells.filter((cell) => !IS_GAP.test(cell))
    const column = figures.length > 0 ? columnOf(name, figures, { takesYears: true }) : null
    let next = 0
    return column
      ? { column, name, values: cells.map((cell) => (IS_GAP.test(cell) ? null : (column.values[next++] ?? null))) }
      : undefined
  })
  const [x, ...others] = columns
  const series = others.filter((each) => each !== undefined)
  const unread = header.filter((_, at) => at > 0 && !columns[at]).map((name) => `“${name}”`)
  const [first, second] = series
  if (!first) return { why: 'its figures cannot be read one way, as numbers in one unit' }
  const isPlotted = kind === 'scatter' || kind === 'bubble'
  if (isPlotted && !x) return { why: `a ${kind} chart needs numbers in its first column` }
  const drawn = kind === 'pie' || kind === 'bubble' ? [first] : series
  const points = ({ values }: typeof first): { x: number; y: number; size?: number }[] =>
    values.flatMap((y, at) => {
      const across = x?.values[at] ?? null
      return y === null || across === null
        ? []
        : [{ x: across, y, size: (kind === 'bubble' && second?.values[at]) || undefined }]
    })
  const isOneUnit = drawn.every(({ column }) => column.unit === first.column.unit)
  const parsed = Chart.safeParse({
    chart_kind: kind,
    categories: isPlotted ? [] : rows.map(([label = '']) => label),
    series: drawn.map((each) => ({
      name: each.name,
      ...(isPlotted ? { data_points: points(each) } : { values: each.values }),
    })),
    number_format: isOneUnit ? numberFormatOf(drawn.map(({ column }) => column)) : undefined,
  })
  if (!parsed.success) return { why: parsed.error.issues[0]?.message ?? 'its figures cannot be drawn' }
  const spare = series.slice(kind === 'bubble' ? 2 : drawn.length).map(({ name }) => `“${name}”`)
  return {
    chart: parsed.data,
    leftOut: [
      ...(unread.length > 0 ? [`${listed(unread)}, which cannot be read as numbers in one unit`] : []),
      ...(spare.length > 0 ? [`${listed(spare)}, since a ${kind} chart shows one series`] : []),
      ...(rows.length < filled.length ? ['the total, which would dwarf its parts'] : []),
    ],
  }
}
