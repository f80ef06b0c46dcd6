import { decodeHTMLStrict } from 'entities'
import { clipped } from '../../../text/sentences'
import { type ColumnChoice, type Reading, unreadable } from '../reader'
import { findColumns } from './columns'

export type Row = Map<string, string>

const BREAKS = /<\/?(?:br|p|div|li|tr|h[1-6]|blockquote)(?:\s[^<>]*)?\/?>/gi
// Only tags that forms and editors really write: `<foo>` in a comment or a traceback is its author's text.
const INLINE = /<\/?(?:span|b|i|u|em|strong|a|ul|ol|font|sup|sub|table|tbody|td|th)(?:\s+[\w-]+=[^<>]*)?>/gi

/** A cell's text as its author meant it. APIs send HTML, sometimes escaped twice. */
export function cellText(cell: string): string {
  let text = cell.replace(/\r\n?/g, '\n')
  if (text.includes('<'))
    text = text
      .replace(BREAKS, '\n')
      .replace(INLINE, '')
      .replace(/\n{3,}/g, '\n\n')
  if (text.includes('&')) text = decodeHTMLStrict(decodeHTMLStrict(text))
  return text.trim().toWellFormed()
}

export function readRows(rows: Row[], choice: ColumnChoice): Extract<Reading, { kind: 'records' }> {
  if (rows.length === 0)
    throw unreadable('empty', 'This file has no rows.', 'Check that the export finished, then add it again.')
  const columns = findColumns(rows, choice)
  const records = rows.map((row) => {
    const fact = (column: string | undefined): string | undefined => {
      const value = clipped(cellText((column && row.get(column)) ?? ''), 300)
      return /^(?:n\/?a|null|none|-*)$/i.test(value) ? undefined : value
    }
    return {
      id: (columns.id && row.get(columns.id)?.trim()) || null,
      text: cellText(row.get(columns.text) ?? ''),
      title: fact(columns.title),
      author: fact(columns.author),
      date: fact(columns.date),
      url: fact(columns.url),
    }
  })
  return { kind: 'records', records, notes: [] }
}
