import { capitalised } from '../../../../shared/wording'
import { chartOfTable, isTimeLabel } from '../../narrative/table-chart'

export type ChartKind = 'bar' | 'column' | 'line' | 'pie'

/** How a table is best drawn; null where a chart would mix units or hide its words. */
export function chartKindOf(rows: string[][]): ChartKind | null {
  const chart = chartOfTable(rows)
  if (!chart?.whole || chart.series.length > 4 || chart.categories.length < 2) return null
  const { categories } = chart
  if (categories.every(isTimeLabel)) return categories.length > 8 ? 'line' : 'column'
  return categories.length <= 12 ? 'bar' : null
}

/** What a table shows at a glance, in its own figures. */
export function tableFinding(rows: string[][]): string | null {
  const chart = chartOfTable(rows)
  const series = chart?.series.at(chart.series.every(({ name }) => isTimeLabel(name)) ? -1 : 0)
  if (!chart || !series || chart.categories.length < 2) return null
  const { categories } = chart
  const { name, values, cells } = series
  const top = values.indexOf(Math.max(...values))
  const last = values.length - 1
  if (categories.every(isTimeLabel)) {
    const peaks = top > 0 && top < last && values[top] !== values[last] && values[top] !== values[0]
    return peaks
      ? `${capitalised(name)} peaked at ${cells[top]} (${categories[top]})`
      : `${capitalised(name)} went from ${cells[0]} (${categories[0]}) to ${cells[last]} (${categories[last]})`
  }
  const shares = values.filter((value) => value === values[top]).length > 1
  return `${categories[top]} ${shares ? 'is joint' : 'is'} highest ${isTimeLabel(name) ? `in ${name}` : `on ${name.replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase())}`}, at ${cells[top]}`
}
