import type { ChartKind } from '../../../shared/slide-data'
import type { SlideSource } from '../../../shared/slides'
import type { Span } from '../../../shared/span'
import { escapeMarkdown } from '../../text/markdown'
import { figuresOf } from '../../text/numbers'
import type { Item, Parts, Words } from './parts'
import { chartOfTable, isTimeLabel, numberFormatOf } from './table-chart'

/** The passages that a piece of text rests on. */
export type SourcesOf = (plain: string) => Span[]

const CHARTS: [RegExp, ChartKind][] = [
  [/stacked bars?/, 'bar_stacked'],
  [/stacked/, 'column_stacked'],
  [/\bbars?\b/, 'bar_clustered'],
  [/\bcolumn (?:chart|graph)|^columns?\b/, 'column_clustered'],
  [/\bline (?:chart|graph)|^line\b|\btrend/, 'line_markers'],
  [/\bpie\b/, 'pie'],
  [/dou?g?h?nut/, 'doughnut'],
  [/\barea (?:chart|graph)/, 'area'],
  [/\bradar\b/, 'radar'],
  [/\b(?:chart|graph)\b/, 'column_clustered'],
]
const LIST_TYPES: [RegExp, string][] = [
  [/beside the headline/, 'summary'],
  [/summary/, 'executive_summary'],
  [/next steps|questions/, 'next'],
  [/findings/, 'findings'],
]

function chartOf(rows: string[][], kind: ChartKind, headline: string): SlideSource['chart'] {
  const chart = chartOfTable(rows)
  const [first] = chart?.series ?? []
  if (!chart || !first) return undefined
  const isShare = kind === 'pie' || kind === 'doughnut'
  if (isShare && first.values.some((value) => value < 0)) return undefined
  const named = chart.categories.filter(
    (category) => category.length > 3 && headline.toLowerCase().includes(category.toLowerCase()),
  )
  return {
    chart_kind: kind,
    categories: chart.categories,
    series: chart.series.slice(0, isShare ? 1 : undefined).map(({ name, values }) => ({ name, values })),
    number_format: numberFormatOf(chart.series),
    ...(named.length === 1 && chart.series.length === 1 && /^(?:bar|column)/.test(kind) && { highlight: named }),
  }
}

/** "Two bars" over "Saves $210,000" and "Risks $260,000": bullets of one figure each, in one unit, are a chart's data. */
function rowsOfItems(items: Item[]): string[][] | undefined {
  const rows = items.map(({ plain }) => {
    const [figure, ...others] = figuresOf(plain).filter(({ unit, spelled }) => unit !== 'year' && !spelled)
    return figure && others.length === 0
      ? [
          `${plain.slice(0, figure.start)}${plain.slice(figure.end).replace(/^ of\b/, '')}`
            .replace(/\s+/g, ' ')
            .replace(/^[\s:]+|[\s:]+$/g, ''),
          figure.text,
        ]
      : []
  })
  return rows.length >= 2 && rows.every((row) => row.length === 2) ? [['', 'Amount'], ...rows] : undefined
}

/** The slide that a section asks for. What could not be done as it asks goes into `compromises`. */
export function toSlide(
  headline: Words,
  parts: Parts,
  sourcesOf: SourcesOf,
): { slide: SlideSource; compromises: string[] } {
  const { items, fields, rows, images, mermaid, quote } = parts
  const visual = (fields.visual ?? '').toLowerCase()
  const compromises = parts.dropped.map((what) => `${what} was left out; give it a slide of its own`)
  const sourced = (plain: string): { sources?: Span[] } => {
    const sources = sourcesOf(plain)
    return sources.length > 0 ? { sources } : {}
  }
  const bulletsOf = (some: Item[]): Pick<SlideSource, 'bullets'> =>
    some.length > 0
      ? {
          bullets: some.map(({ marked, plain, level }) => ({
            text: marked,
            ...(level > 0 && { level }),
            ...sourced(plain),
          })),
        }
      : {}
  const led = items.flatMap(({ lead, plain }) => (lead ? [{ ...lead, plain }] : []))
  const others = items.filter(({ lead }) => !lead)
  const metrics = led.map(({ value, rest, plain }) => ({
    value: escapeMarkdown(value),
    label: rest.marked,
    ...sourced(plain),
  }))
  const sides = [...new Set(items.flatMap(({ side }) => side ?? []))]
  const chartKind = /^table/.test(visual) ? undefined : CHARTS.find(([cue]) => cue.test(visual))?.[1]
  const chart =
    chartKind && images.length === 0 ? chartOf(rows ?? rowsOfItems(items) ?? [], chartKind, headline.plain) : undefined
  const [image] = images
  const [hero] = led
  const rests: string[] = [...(rows ? [rows.flat().join(' ')] : [])]

  function body(): SlideSource {
    const type = LIST_TYPES.find(([cue]) => cue.test(visual))?.[1] ?? 'content'
    if (/^(?:title|cover)\b/.test(visual))
      return { type: 'title', ...(items[0] && { subtitle: items.map(({ marked }) => marked).join(' · ') }) }
    if (/^(?:section|divider)\b/.test(visual) && items.length === 0) return { type: 'section' }
    if (mermaid) return { type: 'diagram', mermaid, ...bulletsOf(items) }
    if (image && images.length > 1) return { type: 'chart', images, ...bulletsOf(items) }
    if (image)
      return {
        type: /full.?bleed/.test(visual) ? 'full_bleed' : items.length > 0 ? 'split' : 'chart',
        image: image.path,
        alt: image.alt || headline.plain,
        ...bulletsOf(items),
      }
    if (chart) return { type: items.length > 0 ? 'split' : 'chart', chart, ...bulletsOf(items) }
    if (chartKind)
      compromises.push(
        `“${fields.visual}” has no table of figures to draw, so the slide shows its ${rows ? 'table' : 'text'}`,
      )
    if (rows) {
      const width = Math.max(...rows.map((row) => row.length))
      const data = rows.map((row) =>
        Array.from({ length: width }, (_, at) => escapeMarkdown(`x${row[at] ?? ''}`).slice(1)),
      )
      return {
        type: 'table',
        table: { data, header_row: true, ...(/^total\b/i.test(rows.at(-1)?.[0] ?? '') && { total_row: true }) },
        ...bulletsOf(items),
      }
    }
    if (quote) {
      rests.push(quote.words.plain)
      return {
        type: 'quote',
        quote: quote.words.marked,
        attribution: quote.attribution && escapeMarkdown(quote.attribution),
        ...bulletsOf(items),
      }
    }
    if (
      led.length >= 2 &&
      others.length === 0 &&
      (/timeline/.test(visual) || led.every(({ value }) => isTimeLabel(value)))
    )
      return {
        type: 'timeline',
        events: metrics.map(({ value, label, ...rest }) => ({ date: value, title: label, ...rest })),
      }
    if (sides.length >= 2 && items.every(({ side }) => side))
      return {
        type: 'comparison',
        columns: sides.map((side) => ({
          title: escapeMarkdown(side),
          ...bulletsOf(items.filter((item) => item.side === side)),
        })),
      }
    if (hero && /hero|(?:big|large|single) (?:number|figure)/.test(visual)) {
      rests.push(hero.plain)
      return {
        type: 'hero_number',
        value: metrics[0]?.value,
        label: metrics[0]?.label,
        ...bulletsOf(items.filter(({ plain }) => plain !== hero.plain)),
      }
    }
    if (led.length > 0 && /metrics|kpis?\b|key figures/.test(visual))
      return { type: others.length > 0 || type !== 'content' ? type : 'metrics', metrics, ...bulletsOf(others) }
    if (visual !== '' && type === 'content' && !chartKind && !/^(?:text|bullets?|list|none|gap|no visual)/.test(visual))
      compromises.push(`“${fields.visual}” is only described, so the slide shows its text`)
    // A label that heads a list, and is no side of a comparison, stays above its items.
    const labelled = items.flatMap((item, at) =>
      item.side && item.side !== items[at - 1]?.side
        ? [
            { marked: `**${escapeMarkdown(item.side)}**`, plain: item.side, level: 0 },
            { ...item, level: item.level + 1 },
          ]
        : [item.side ? { ...item, level: item.level + 1 } : item],
    )
    return { type, ...bulletsOf(labelled) }
  }

  const { type, ...content } = body()
  const caption = [fields.caption, fields.source && `Source: ${fields.source}`].filter(Boolean).join(' ')
  const spans = [headline.plain, ...rests].flatMap(sourcesOf)
  const sources = [...new Map(spans.map((span) => [`${span.file}:${span.start}`, span])).values()]
  const slide = {
    type,
    title: headline.marked,
    ...(fields.subtitle && { subtitle: escapeMarkdown(fields.subtitle) }),
    ...content,
    ...(fields.gap && { gap: escapeMarkdown(fields.gap) }),
    ...(caption && { caption: escapeMarkdown(caption) }),
    notes: fields.notes ?? '',
    ...(sources.length > 0 && { sources }),
  }
  return { slide, compromises }
}
