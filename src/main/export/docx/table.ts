import { Paragraph, Table, TableCell, TableRow } from 'docx'
import type { Table as MarkdownTable } from 'mdast'
import { type InlineContext, inline, plainText } from './inline'
import { RULE, SHADE } from './styles'

const FIGURE = /^[-+−–(]?[$€£¥]?[\d.,\s]*%?\)?$/

export function table({ children: rows, align }: MarkdownTable, context: InlineContext, width: number): Table {
  // A row with more cells than the header widens the table, so that no cell is dropped.
  const count = rows.reduce((most, row) => Math.max(most, row.children.length), 1)
  const columns = Array.from({ length: count }, (_, at) => {
    const texts = rows.map(({ children: { [at]: cell } }) => (cell ? plainText(cell) : ''))
    const longest = texts.reduce((most, text) => Math.max(most, text.length), 0)
    const isFigures = texts.length > 1 && texts.slice(1).every((text) => FIGURE.test(text))
    return { weight: Math.min(48, longest + 6), alignment: align?.[at] ?? (isFigures ? ('right' as const) : undefined) }
  })
  const total = columns.reduce((sum, { weight }) => sum + weight, 0)
  const columnWidths = columns.map(({ weight }) => Math.floor((width * weight) / total))
  const [line, none] = [{ style: 'single', size: 4, color: RULE }, { style: 'nil' }] as const
  return new Table({
    width: { size: width, type: 'dxa' },
    columnWidths,
    margins: { top: 60, bottom: 60, left: 100, right: 100 },
    borders: { top: line, bottom: line, insideHorizontal: line, left: none, right: none, insideVertical: none },
    rows: rows.map(({ children: cells }, row) => {
      const children = columns.map(({ alignment }, at) => {
        const runs = inline(cells[at]?.children ?? [], context)
        return new TableCell({
          width: { size: columnWidths[at] ?? 0, type: 'dxa' },
          shading: row === 0 ? { type: 'clear', fill: SHADE } : undefined,
          children: [new Paragraph({ style: row === 0 ? 'TableHeading' : 'TableText', alignment, children: runs })],
        })
      })
      return new TableRow({ tableHeader: row === 0 || undefined, cantSplit: true, children })
    }),
  })
}
