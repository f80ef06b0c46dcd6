import type { ReactNode } from 'react'
import { CHART_KINDS, ChartKind, type ChartKind as Kind } from '../../../shared/slide-data'
import { Select } from '../../ui/field'
import { CheckField, Group, type Slot, TextField } from './fields'
import { type Cells, Grid } from './grid'

const CHART_NAMES: Record<Kind, string> = {
  column_clustered: 'Columns',
  column_stacked: 'Stacked columns',
  bar_clustered: 'Bars',
  bar_stacked: 'Stacked bars',
  line: 'Line',
  line_markers: 'Line with markers',
  pie: 'Pie',
  doughnut: 'Doughnut',
  area: 'Area',
  radar: 'Radar',
  scatter: 'Scatter',
  bubble: 'Bubbles',
}

/** Anything but a plain number is kept as typed, so that the error names it rather than a guess being drawn. */
function figureOf(typed: string): unknown {
  return typed.trim() === '' ? null : /^\s*-?(?:\d+\.?\d*|\.\d+)\s*$/.test(typed) ? Number(typed) : typed
}

const fieldsOf = (slot: Slot): object => (slot.isObject ? (slot.value as object) : {})

function SeriesGrid({ chart }: { chart: Slot }): ReactNode {
  const [series, categories] = [chart.at('series').items, chart.at('categories').list]
  const length = series.reduce((most, each) => Math.max(most, each.at('values').list.length), categories.length)
  const cells = [
    ['', ...series.map((each) => each.at('name').text)],
    ...Array.from({ length }, (_, row) => [categories[row], ...series.map((each) => each.at('values', row).value)]),
  ]
  function save([head = [], ...rows]: Cells, typing: boolean): void {
    const next = head.slice(1).map((name, at, names) => {
      // When a column has gone, those after it have moved, and their colours go with their names.
      const old = names.length < series.length ? series.find((each) => each.at('name').text === name) : series[at]
      return { ...(old && fieldsOf(old)), name, values: rows.map((row) => row[at + 1] ?? null) }
    })
    chart.assign({ categories: rows.map(([category]) => category ?? ''), series: next }, typing)
  }
  return (
    <Grid
      label="Chart data"
      cells={cells}
      parse={(typed, row, column) => (row > 0 && column > 0 ? figureOf(typed) : typed)}
      onChange={save}
    />
  )
}

function PointsGrid({ series, names }: { series: Slot; names: string[] }): ReactNode {
  const points = series.at('data_points')
  const cells = [names, ...points.items.map((point) => names.map((name) => point.at(name).value))]
  const save = ([, ...rows]: Cells): void =>
    points.type(rows.map((row) => Object.fromEntries(names.map((name, at) => [name, row[at] ?? undefined]))))
  return (
    <>
      <TextField label="Series" slot={series.at('name')} />
      <Grid
        label={`Points of ${series.at('name').text || 'the series'}`}
        hasFixedColumns
        cells={cells}
        parse={figureOf}
        onChange={save}
      />
    </>
  )
}

export function ChartField({ chart }: { chart: Slot }): ReactNode {
  const kind = ChartKind.safeParse(chart.at('chart_kind').value).data ?? 'column_clustered'
  const series = chart.at('series').items.filter(({ isObject }) => isObject)
  const isPlotted = (each: Kind): boolean => each === 'scatter' || each === 'bubble'
  function changeKind(next: Kind): void {
    // A plot needs an x for each value. Categories that are numbers give it; else the order does.
    const plotted = series.map((each) => ({
      data_points: each
        .at('values')
        .list.map((y, at) => ({ x: Number(chart.at('categories', at).text) || at + 1, y: y ?? 0 })),
      ...fieldsOf(each),
    }))
    chart.assign({ chart_kind: next, ...(isPlotted(next) && { series: plotted }) })
  }
  return (
    <>
      <Select
        label="Kind of chart"
        value={kind}
        options={CHART_KINDS.map((each) => [each, CHART_NAMES[each]])}
        onChange={changeKind}
      />
      {isPlotted(kind) && series.some((each) => each.at('data_points').isFilled) ? (
        series.map((each) => (
          <PointsGrid
            key={each.path.join()}
            series={each}
            names={kind === 'bubble' ? ['x', 'y', 'size'] : ['x', 'y']}
          />
        ))
      ) : (
        <SeriesGrid chart={chart} />
      )}
      {chart.path.at(-1) === 'chart' && (
        <div className="form-pair">
          <TextField label="Value axis" slot={chart.at('y_title')} />
          <TextField label="Number format" slot={chart.at('number_format')} placeholder="0% or $#,##0" />
        </div>
      )}
    </>
  )
}

export function TableField({ slide }: { slide: Slot }): ReactNode {
  const table = slide.at('data').isFilled ? slide : slide.at('table')
  const data = table.at('data')
  return (
    <Group label="Table">
      <Grid
        label="Table"
        cells={data.items.map(({ list }) => list)}
        onChange={(cells, typing) => (typing ? data.type(cells) : data.set(cells))}
      />
      <CheckField label="The first row is a heading" slot={table.at('header_row')} byDefault />
      {table !== slide && <CheckField label="The last row is a total" slot={table.at('total_row')} />}
    </Group>
  )
}
