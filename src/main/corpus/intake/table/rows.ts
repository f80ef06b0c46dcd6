import type { TableGuess } from '../../../../shared/api/intake'
import type { ProblemError } from '../../../../shared/problem'
import { counted, listed } from '../../../../shared/wording'
import { keyOf } from '../../../text/hash'
import { spreadSample } from '../../../text/random'
import { clipped } from '../../../text/sentences'
import { LIMITS, pastLimit } from '../limits'
import { type ItemFacts, type ReadOptions, type RecordItem, type RecordsReading, unreadable } from '../reader'
import { cellText, markdownText } from './cell-text'
import { type Columns, columnNames, findColumns, isPlaceholder, SUBMISSION } from './columns'

export type Row = Map<string, string>

const SAMPLE_ROWS = 500
const SHOWN_ROWS = 4
const AGENCY_DOCUMENT = /^(?:notices?|(?:proposed |final )?rules?|supporting (?:&|and) related materials?|other)$/i
/** Most titles and dates, which need no cleaning. */
const PLAIN_FACT = /^[!-%'-;=-~]*(?: [!-%'-;=-~]+)*$/
const YES = /^(?:true|yes|y|1)$/i

export function noRows(): ProblemError {
  return unreadable('empty', 'This file has no rows.', 'Check that the export finished, then add it again.')
}

export function noTextColumn(columns: string[]): ProblemError {
  return unreadable(
    'no-text',
    `No column holds text to read. The columns are: ${columns.slice(0, 40).join(', ') || 'none'}.`,
    'Add it together with the file that has the text, or name the right column with --text-column.',
  )
}

const cellOf = (row: Row, column: string | undefined): string =>
  column === undefined ? '' : (row.get(column)?.trim() ?? '')

function attachmentFacts(row: Row, columns: Columns): ItemFacts | undefined {
  const listing = cellOf(row, columns.attachments) || cellOf(row, 'attachmentUrls')
  const given = cellOf(row, columns.attachmentCount)
  if (listing === '' && given === '') return undefined
  const entries = listing.split(/[\n;|,]\s*|\s+(?=https?:)/).map((entry) => entry.trim())
  const urls = entries.filter((entry) => /^https?:\/\//i.test(entry))
  const names = entries.filter((entry) => !urls.includes(entry) && /.\.[a-z]{3,4}$/i.test(entry))
  return {
    attachmentUrls: urls.length > 0 ? urls : undefined,
    attachmentNames: names.length > 0 ? names : undefined,
    attachmentCount: YES.test(given) ? 1 : /^\d{1,4}$/.test(given) ? Number(given) || undefined : undefined,
  }
}

function recordOf(row: Row, columns: Columns): RecordItem {
  const fact = (column: string | undefined): string | undefined => {
    const value = cellOf(row, column)
    if (value.length < 300 && PLAIN_FACT.test(value)) return isPlaceholder(value) ? undefined : value
    return isPlaceholder(value)
      ? undefined
      : clipped(cellText(value.replaceAll('\n', column === columns.author ? ', ' : ' ')), 300) || undefined
  }
  const state = cellOf(row, columns.withdrawn)
  const withdrawn =
    state !== '' && (/^withdrawn$/i.test(state) || (YES.test(state) && /withdrawn/i.test(columns.withdrawn ?? '')))
  // Records of one file may name their text differently. One that lacks the column is not empty for that.
  const own =
    columns.text === undefined || row.has(columns.text)
      ? columns.text
      : [...row.keys()].find((name) => /(?:^|\.)(?:comment|body|text|abstract)$/i.test(name))
  return {
    id: cellOf(row, columns.id) || null,
    text: withdrawn ? '' : (columns.isMarkdown ? markdownText : cellText)(cellOf(row, own)),
    title: fact(columns.title),
    author: fact(columns.author),
    date: fact(columns.date),
    url: fact(columns.url),
    ...(withdrawn ? { withdrawn } : attachmentFacts(row, columns)),
  }
}

function whyLeftOut(row: Row, columns: Columns, hasSubmissions: boolean): string | null {
  if (columns.isMarkdown && /^(?!false$)./i.test(row.get('pull_request') ?? '')) return 'a pull request, not an issue'
  return hasSubmissions && AGENCY_DOCUMENT.test(cellOf(row, columns.type))
    ? "the agency's own document, not a comment"
    : null
}

/** `rowsOf` makes rows of one entry when they are needed, so that a large file is never held as rows all at once. */
export function readRows<Entry>(
  entries: Entry[],
  rowsOf: (entry: Entry) => Row[],
  options: ReadOptions,
  closingNotes: () => string[] = () => [],
): RecordsReading {
  if (entries.length > LIMITS.rows)
    throw pastLimit(`This table has more than the limit of ${counted(LIMITS.rows, 'row')}.`)
  const sample = spreadSample(spreadSample(entries, SAMPLE_ROWS).flatMap(rowsOf), SAMPLE_ROWS)
  if (sample.length === 0) throw noRows()
  const names = columnNames(sample)
  const shape = keyOf(names.toSorted()).slice(0, 12)
  const columns = findColumns(sample, { ...options, ...options.tables?.[shape] })
  const hasSubmissions = sample.some((row) => SUBMISSION.test(cellOf(row, columns.type)))
  const shown = (options.glance ? entries.slice(0, 100).flatMap(rowsOf) : [])
    .filter((row) => !whyLeftOut(row, columns, hasSubmissions))
    .slice(0, SHOWN_ROWS)
  const table: TableGuess = {
    shape,
    columns: names,
    textColumn: columns.text ?? null,
    idColumn: columns.id ?? null,
    rows: shown.map((row) => names.map((name) => clipped(cellText(cellOf(row, name).slice(0, 1000)), 240))),
  }
  const notes =
    columns.alsoText.length > 0
      ? [
          `The text was taken from "${columns.text}". There is more in ${listed(columns.alsoText.map((name) => `"${name}"`))}, which was not read.`,
        ]
      : []
  const leftOut: NonNullable<RecordsReading['leftOut']> = []
  function* stream(): Generator<RecordItem> {
    for (const [done, entry] of (options.glance ? [] : entries).entries()) {
      if (done % 100 === 0) options.onStep?.(done, entries.length)
      for (const row of rowsOf(entry)) {
        const reason = whyLeftOut(row, columns, hasSubmissions)
        if (reason) leftOut.push({ id: cellOf(row, columns.id) || `row ${done + 1}`, reason })
        else yield recordOf(row, columns)
      }
    }
    notes.push(...closingNotes())
  }
  const rows = options.streamed && !columns.isIndex ? { records: [], stream: stream() } : { records: [...stream()] }
  return { kind: 'records', ...rows, notes, leftOut, tables: [table], isIndex: columns.isIndex }
}
