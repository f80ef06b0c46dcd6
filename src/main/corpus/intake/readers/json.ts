import { parseJson } from '../../../workspace/files'
import { type Reader, type ReadOptions, type RecordsReading, unreadable } from '../reader'
import { type Row, readRows } from '../table/rows'
import { textOf, reader as textReader } from './text'

const MAX_DEPTH = 4

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** The addresses of the files in a list of attachment objects, as regulations.gov sends under `included`. */
function fileUrls(value: unknown, depth = 0): string[] {
  if (typeof value !== 'object' || value === null || depth > 6) return []
  return Object.entries(value).flatMap(([key, inner]) =>
    typeof inner === 'string' && /^(?:file_?|download_?)?url$/i.test(key) ? inner : fileUrls(inner, depth + 1),
  )
}

/** Nested fields become columns named by their path, such as `data.attributes.comment`. */
function flatten(value: unknown, path = '', depth = 0, row: Row = new Map()): Row {
  if (isObject(value)) {
    if (path === 'pull_request') row.set(path, 'true')
    else if (depth < MAX_DEPTH)
      for (const key in value) flatten(value[key], path ? `${path}.${key}` : key, depth + 1, row)
  } else if (Array.isArray(value)) {
    if (value.every((part) => typeof part === 'string')) row.set(path || 'text', value.join('\n'))
    else if (/(?:^|\.)(?:included|attachments|files)$/.test(path)) row.set('attachmentUrls', fileUrls(value).join('\n'))
  } else row.set(path || 'text', value === null ? '' : String(value))
  return row
}

const isPage = (value: unknown): value is { data: unknown[] } =>
  isObject(value) && Array.isArray(value.data) && isObject(value.data[0]) && 'attributes' in value.data[0]

/** The records of a document: itself if it is a list, else the list inside it that holds most of its content. */
function recordsIn(document: unknown, depth = 0): unknown[] {
  if (Array.isArray(document)) return document
  if (!isObject(document) || depth > 1) return [document]
  // JSON:API, as regulations.gov speaks it: `included` holds attachments, however many there are.
  if (isObject(document.data) && 'attributes' in document.data) return [document]
  if (isPage(document)) return document.data
  const ownText = [...flatten(document)].some(
    ([key, value]) => /(?:^|\.)(?:comment|body|text|abstract)$/i.test(key) && value !== '',
  )
  const values = Object.values(document)
  const keyedById =
    values.length > 2 &&
    values.every((value) => isObject(value) && Object.keys(value).join() === Object.keys(values[0] ?? {}).join())
  if (keyedById) return Object.entries(document).map(([id, record]) => ({ id, ...(record as object) }))
  if (ownText) return [document]
  const lists = values.map((value) =>
    Array.isArray(value) ? value : recordsIn(value, depth + 1).filter((record) => record !== value),
  )
  const longest = lists.filter((list) => list.length > 0).sort((a, b) => b.length - a.length)[0]
  return longest ?? [document]
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json)
  } catch {
    return undefined
  }
}

/** JSON Lines is often saved as .json, and the other way round, so the content decides. */
function isLines(lines: string[]): boolean {
  const filled = lines.slice(0, 200).filter((line) => line.trim() !== '')
  // A record of an indented array may stand on a line of its own too, but then with a comma after it.
  const whole = filled.filter((line) => /^\s*(?:\{|\[\s*\{|")/.test(line) && parsed(line) !== undefined)
  return (
    filled.length > 1 &&
    whole.length >= filled.length / 2 &&
    !/^\s*[[{]\s*$/.test(filled[0] ?? '') &&
    !(/^\s*\[/.test(filled[0] ?? '') && whole[0] !== filled[0])
  )
}

function readLines(lines: string[], options: ReadOptions): RecordsReading {
  const broken = new Set<number>()
  const filled = [...lines.keys()].filter((at) => /\S/.test(lines[at] ?? ''))
  const rowsOf = (at: number): Row[] => {
    const value = parsed(lines[at] ?? '')
    if (value === undefined) broken.add(at + 1)
    // A line may be a whole page of an API's answer.
    const records = value === undefined ? [] : isPage(value) ? value.data : Array.isArray(value) ? value : [value]
    return records.map((record) => flatten(record))
  }
  const reading = readRows(filled, rowsOf, options)
  const numbers = [...broken].sort((a, b) => a - b)
  if (numbers.length > 0)
    reading.notes.push(
      `These lines are not valid JSON and were left out: ${numbers.slice(0, 10).join(', ')}${numbers.length > 10 ? ` and ${numbers.length - 10} more` : ''}.`,
    )
  return reading
}

export const reader: Reader = {
  extensions: ['json', 'jsonl', 'ndjson'],
  label: 'JSON file',
  read(file, options) {
    if (options.whole) return textReader.read(file, options)
    const { text, guessedEncoding } = textOf(file)
    if (!/\S/.test(text))
      throw unreadable('empty', 'This file is empty.', 'Check that the download finished, then add it again.')
    const lines = text.split(text.includes('\n') ? '\n' : '\r')
    if (isLines(lines)) return { ...readLines(lines, options), guessedEncoding }
    // Tools that page through an API write one array straight after another.
    const document =
      parsed(text) ?? parsed(text.replace(/\}\s*\]\s*\[\s*\{(?=\s*")/g, '},{')) ?? parseJson(text, file.name)
    return { ...readRows(recordsIn(document), (record) => [flatten(record)], options), guessedEncoding }
  },
}
