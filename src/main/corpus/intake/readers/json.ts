import { parseJson } from '../../../workspace/files'
import { type Reader, type ReadOptions, type RecordsReading, unreadable } from '../reader'
import { type Row, readRows } from '../table/rows'
import { reader as textReader, utf8Of } from './text'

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
    // An id of 16 digits or more would lose its last ones as a number.
    return JSON.parse(json.replace(/([iI][dD]": ?)(\d{16,})(?=\s*[,}])/g, '$1"$2"'))
  } catch {
    return undefined
  }
}

/** Where each line starts, and last where the file ends. */
function lineStarts(bytes: Buffer): number[] {
  const end = bytes.includes(0x0a) ? 0x0a : 0x0d
  const starts = [0]
  for (let at = bytes.indexOf(end); at >= 0 && at + 1 < bytes.length; at = bytes.indexOf(end, at + 1))
    starts.push(at + 1)
  starts.push(bytes.length)
  return starts
}

/** JSON Lines is often saved as .json, and the other way round, so the content decides. */
function isLines(firstLines: string[]): boolean {
  const filled = firstLines.filter((line) => line !== '')
  const [first = ''] = filled
  const isWhole = (line: string): boolean => /^(?:\{|\[\s*\{|")/.test(line) && parsed(line) !== undefined
  // A document's first line opens something that it does not close.
  const opensDocument = first === '{' || (first.startsWith('[') && !isWhole(first))
  return filled.length > 1 && !opensDocument && filled.filter(isWhole).length >= filled.length / 2
}

function readLines(count: number, lineAt: (at: number) => string, options: ReadOptions): RecordsReading {
  const broken = new Set<number>()
  const rowsOf = (at: number): Row[] => {
    const line = lineAt(at)
    const value = line === '' ? [] : parsed(line.endsWith(',') ? line.slice(0, -1) : line)
    if (value === undefined) broken.add(at + 1)
    // A line may be a whole page of an API's answer.
    const records = value === undefined ? [] : isPage(value) ? value.data : Array.isArray(value) ? value : [value]
    return records.map((record) => flatten(record))
  }
  const nameBroken = (): string[] => {
    const first = [...broken].sort((a, b) => a - b).slice(0, 10)
    const more = broken.size > 10 ? ` and ${broken.size - 10} more` : ''
    return broken.size === 0 ? [] : [`These lines are not valid JSON and were left out: ${first.join(', ')}${more}.`]
  }
  return readRows([...Array(count).keys()], rowsOf, options, nameBroken)
}

export const reader: Reader = {
  extensions: ['json', 'jsonl', 'ndjson'],
  label: 'JSON file',
  read(file, options) {
    if (options.whole) return textReader.read(file, options)
    const { bytes, guessedEncoding } = utf8Of(file)
    const starts = lineStarts(bytes)
    const lineAt = (at: number): string => bytes.toString('utf8', starts[at], starts[at + 1]).trim()
    const count = starts.length - 1
    if (count > 1 && isLines(Array.from({ length: Math.min(count, 200) }, (_, at) => lineAt(at))))
      return { ...readLines(count, lineAt, options), guessedEncoding }
    const text = bytes.toString()
    if (!/\S/.test(text))
      throw unreadable('empty', 'This file is empty.', 'Check that the download finished, then add it again.')
    // Tools that page through an API write one array straight after another.
    const document =
      parsed(text) ?? parsed(text.replace(/\}\s*\]\s*\[\s*\{(?=\s*")/g, '},{')) ?? parseJson(text, file.name)
    return { ...readRows(recordsIn(document), (record) => [flatten(record)], options), guessedEncoding }
  },
}
