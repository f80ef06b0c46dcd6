import type { Block } from '../../../shared/slide-blocks'
import type { Range } from '../../../shared/span'
import type { Words } from '../narrative/parts'
import { chartKindOf, chartOfRows, rowsOfData } from './chart'
import { type Entry, type FieldName, fieldNamed, type Item } from './entries'

export type Warn = (place: Range, message: string) => void
type PlacedItem = Item & { place: Range }

/** A heading that only says what kind of thing follows, or where it goes, is not for the audience. */
const ONLY_A_LABEL =
  /^(?:(?:left|right)(?: column| side| content)?|contents?|body|text|bullets?|table|chart|graph|diagram|flowchart|mermaid|image|picture|本文|内容|コンテンツ|箇条書き|テキスト|表|テーブル|グラフ|図|フローチャート|画像|[左右]側?)\s*\d?[:：]?$/i

export const isField = (entry: Entry, name: FieldName): entry is PlacedItem =>
  entry.kind === 'item' && entry.label !== undefined && fieldNamed(entry.label) === name

/** The items that are indented under this one. */
export function itemsUnder(entries: Entry[], item: PlacedItem): PlacedItem[] {
  const under: PlacedItem[] = []
  for (const entry of entries.slice(entries.indexOf(item) + 1)) {
    if (
      entry.kind !== 'item' ||
      (entry.level <= item.level && (item.mark !== '' || item.value.plain !== '' || entry.mark === ''))
    )
      break
    under.push(entry)
  }
  return under
}

/** The chart that these entries ask for, and the entries that it is made of. */
function chartIn(
  entries: Entry[],
  heading: Words | undefined,
  warn: Warn,
): { block: Block; used: Entry[] } | undefined {
  const asked = entries.find((entry) => isField(entry, 'chart'))
  const data = entries.find((entry) => isField(entry, 'data'))
  const table = entries.find((entry) => entry.kind === 'table')
  const title = entries.find((entry) => isField(entry, 'title'))
  const byHeading = /\b(?:chart|graph)\b|グラフ/i.test(heading?.plain ?? '') ? (data ?? table) : undefined
  const cue = asked ?? byHeading
  if (!cue) return
  const described = asked?.value.plain || (heading?.plain ?? '')
  const kind = chartKindOf(described)
  const name = title?.value.plain ?? (heading && !ONLY_A_LABEL.test(heading.plain) ? heading.plain : '')
  const holder = data ?? asked
  const nested = holder ? itemsUnder(entries, holder).filter((item) => item !== title && item !== asked) : []
  const lines = [data?.value.plain ?? '', ...nested.map(({ plain }) => plain)].filter(Boolean)
  const inLines = lines.length > 0 ? rowsOfData(lines, name || 'Value') : undefined
  const rows = inLines ?? table?.rows.map((row) => row.map(({ plain }) => plain))
  const made = rows
    ? chartOfRows(rows, kind ?? 'column_clustered')
    : { why: 'it is only described in words. Give its figures as a table, or as in “Data: North 120, South 95”' }
  if ('why' in made)
    return void warn(cue.place, `the chart’s ${table ? 'table' : 'text'} is shown in its place, because ${made.why}`)
  if (!kind && asked?.value.plain)
    warn(
      cue.place,
      `“${described.slice(0, 60)}” names no kind of chart, so columns were drawn. Name column, bar, line, pie, doughnut, area, radar, scatter or bubble`,
    )
  for (const part of made.leftOut) warn((table ?? cue).place, `the chart leaves out ${part}`)
  const figures = inLines ? [data, ...nested] : [table, lines.length === 0 || nested.length === 0 ? data : undefined]
  return {
    block: { chart: { ...made.chart, title: name || undefined } },
    used: [asked, title, ...figures].filter((each) => each !== undefined),
  }
}

function tableOf(rows: Words[][]): Block {
  const filled = rows.filter((row, at) => at === 0 || row.some(({ plain }) => plain !== ''))
  const width = filled.reduce((most, { length }) => Math.max(most, length), 0)
  const data = filled.map((row) => Array.from({ length: width }, (_, at) => row[at]?.marked ?? ''))
  const hasHeader = data.length === 1 || Boolean(data[0]?.some(Boolean))
  const isTotal = /^(?:total\b|合計|総計)/i.test(filled.at(-1)?.[0]?.plain ?? '')
  return { table: { data: data.slice(hasHeader ? 0 : 1), header_row: hasHeader, total_row: isTotal } }
}

/** What stands under one `###` heading, or before the first. */
export function blocksOf(entries: Entry[], heading: Words | undefined, warn: Warn): Block[] {
  const second = entries.filter((entry) => isField(entry, 'chart'))[1]
  const own = second ? entries.slice(0, entries.indexOf(second)) : entries
  const chart = chartIn(own, heading, warn)
  const used = new Set(chart?.used)
  const blocks: Block[] = []
  for (const entry of own) {
    const last = blocks.at(-1)
    if (chart && used.has(entry)) {
      if (!blocks.includes(chart.block)) blocks.push(chart.block)
    } else if (entry.kind === 'table') blocks.push(tableOf(entry.rows))
    else if (entry.kind === 'mermaid') blocks.push({ mermaid: entry.source })
    else if (entry.kind === 'image') blocks.push({ image: entry.path, alt: entry.alt || undefined })
    else if (entry.kind === 'item') {
      const line = `${'  '.repeat(entry.level)}${entry.mark}${entry.marked}`
      if (last?.text === undefined) blocks.push({ text: line })
      else last.text += `\n${line}`
    }
  }
  if (heading?.plain && !ONLY_A_LABEL.test(heading.plain) && chart?.block.chart?.title !== heading.plain)
    blocks[0] = { ...(blocks[0] ?? { text: '' }), heading: heading.marked }
  return second ? [...blocks, ...blocksOf(entries.slice(own.length), undefined, warn)] : blocks
}
