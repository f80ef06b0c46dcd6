import { z } from 'zod'
import { ColourValue, oneOf, Text } from './slide-values'
import { counted } from './wording'

export const CHART_KINDS = [
  'column_clustered',
  'column_stacked',
  'bar_clustered',
  'bar_stacked',
  'line',
  'line_markers',
  'pie',
  'doughnut',
  'area',
  'radar',
  'scatter',
  'bubble',
] as const
export type ChartKind = (typeof CHART_KINDS)[number]
export const ChartKind = oneOf([...CHART_KINDS, 'column', 'bar'], {
  donut: 'doughnut',
  xy_scatter: 'scatter',
}).transform((kind): ChartKind => (kind === 'column' || kind === 'bar' ? `${kind}_clustered` : kind))

/** A number in quotes is taken only where it can be read one way: "12.5", but not "1,250". */
const Figure = z.union(
  [
    z.number(),
    z
      .string()
      .regex(/^\s*-?\d+(?:\.\d+)?\s*$/, 'expected a plain number')
      .transform(Number),
  ],
  'expected a plain number',
)

const Series = z.object({
  name: Text.default(''),
  values: z.array(Figure.nullable()).max(5000).default([]).describe('One for each category. null leaves a gap.'),
  data_points: z
    .array(z.object({ x: Figure, y: Figure, size: Figure.optional() }))
    .max(5000)
    .default([]),
  color: ColourValue.optional(),
})
export type Series = z.infer<typeof Series>

export const CHART_FIELDS = {
  categories: z.array(Text).default([]),
  series: z.array(Series).min(1, 'the chart has no series').max(24),
  title: Text.optional(),
  has_legend: z.boolean().optional(),
  highlight: z.array(Text).default([]).describe('Categories that keep their colour while the others turn grey.'),
  number_format: z.string().optional().describe('As in a spreadsheet: 0%, $#,##0, 0.0" km".'),
  x_title: Text.optional(),
  y_title: Text.optional(),
  alt: Text.optional(),
}

/** What is wrong with a chart's figures, each with the path of its cell. */
export function checkSeries(
  kind: ChartKind,
  { categories, series }: { categories: string[]; series: Series[] },
  context: z.RefinementCtx,
): void {
  const fault = (message: string, ...path: (string | number)[]): void =>
    context.addIssue({ code: 'custom', message, path })
  const isPlotted = kind === 'scatter' || kind === 'bubble'
  if (!isPlotted && categories.length === 0) fault('the chart has no categories', 'categories')
  else
    series.forEach(({ values, data_points }, at) => {
      if (isPlotted && data_points.length > 0) {
        const bad = data_points.findIndex(({ size }) => size !== undefined && size < 0)
        if (bad >= 0) fault('a size cannot be negative', 'series', at, 'data_points', bad, 'size')
      } else if (values.every((value) => value === null))
        fault('this series has no values', 'series', at, isPlotted ? 'data_points' : 'values')
      else if (isPlotted && (categories.length === 0 || categories.some((x) => !Number.isFinite(Number(x)))))
        fault(`a ${kind} chart needs data_points with x and y`, 'series', at, 'data_points')
      else if (values.length !== categories.length)
        fault(`there are ${values.length} values for ${categories.length} categories`, 'series', at, 'values')
      else if (kind === 'pie' || kind === 'doughnut') {
        const bad = values.findIndex((value) => value !== null && value < 0)
        if (bad >= 0) fault('a share of a whole cannot be negative', 'series', at, 'values', bad)
        if (at > 0 && kind === 'pie')
          fault('a pie chart shows one series; use a stacked chart for several', 'series', at)
      }
    })
}

export const Chart = z
  .object({ chart_kind: ChartKind, ...CHART_FIELDS })
  .superRefine((chart, context) => checkSeries(chart.chart_kind, chart, context))
export type Chart = z.infer<typeof Chart>

export const Table = z
  .object({
    data: z
      .array(
        z
          .array(z.union([Text, z.null().transform(() => '')], 'expected text'))
          .min(1, 'this row is empty')
          .max(50),
      )
      .min(1, 'the table has no rows')
      .max(5000),
    header_row: z.boolean().default(true),
    total_row: z.boolean().default(false),
  })
  .superRefine(({ data }, context) => {
    const width = data[0]?.length
    data.forEach((row, at) => {
      if (row.length !== width)
        context.addIssue({
          code: 'custom',
          path: ['data', at],
          message: `row ${at + 1} has ${counted(row.length, 'cell')}, but the first row has ${width}`,
        })
    })
  })
export type Table = z.infer<typeof Table>
