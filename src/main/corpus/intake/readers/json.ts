import { parseJson } from '../../../workspace/files'
import { type Reader, unreadable } from '../reader'
import { type Row, readRows } from '../table/rows'
import { textOf } from './text'

const MAX_DEPTH = 4

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** Nested fields become columns named by their path, such as `data.attributes.comment`. */
function flatten(value: unknown, path = '', depth = 0, row: Row = new Map()): Row {
  if (isObject(value)) {
    if (depth < MAX_DEPTH)
      for (const [key, inner] of Object.entries(value)) flatten(inner, path ? `${path}.${key}` : key, depth + 1, row)
  } else if (Array.isArray(value)) {
    if (value.every((part) => typeof part === 'string')) row.set(path || 'text', value.join('\n'))
  } else row.set(path || 'text', value === null ? '' : String(value))
  return row
}

/** The records of a document: itself if it is a list, else the list inside it that holds most of its content. */
function recordsIn(document: unknown, depth = 0): unknown[] {
  if (Array.isArray(document)) return document
  if (!isObject(document) || depth > 1) return [document]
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

function readLines(text: string): { records: unknown[]; broken: number[] } {
  const records: unknown[] = []
  const broken: number[] = []
  text.split(/\r\n?|\n/).forEach((line, at) => {
    try {
      if (line.trim() !== '') records.push(JSON.parse(line))
    } catch {
      broken.push(at + 1)
    }
  })
  return { records, broken }
}

function parseRecords(text: string, name: string): { records: unknown[]; broken: number[] } {
  try {
    return { records: recordsIn(parseJson(text, name)), broken: [] }
  } catch (error) {
    // JSON Lines is often saved as .json, and the other way round, so the content decides.
    const lines = readLines(text)
    if (lines.records.filter(isObject).length >= Math.max(1, lines.broken.length) && !text.trimStart().startsWith('['))
      return lines
    throw error
  }
}

export const reader: Reader = {
  extensions: ['json', 'jsonl', 'ndjson'],
  read(file, columns) {
    const { text } = textOf(file)
    if (text.trim() === '')
      throw unreadable('empty', 'This file is empty.', 'Check that the download finished, then add it again.')
    const { records, broken } = parseRecords(text, file.name)
    const reading = readRows(
      records.map((record) => flatten(record)),
      columns,
    )
    if (broken.length > 0)
      reading.notes.push(
        `These lines are not valid JSON and were left out: ${broken.slice(0, 10).join(', ')}${broken.length > 10 ? ` and ${broken.length - 10} more` : ''}.`,
      )
    return reading
  },
}
