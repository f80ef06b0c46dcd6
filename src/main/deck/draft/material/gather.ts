import { existsSync, statSync } from 'node:fs'
import { basename, dirname, extname, join, parse, resolve } from 'node:path'
import { parse as parseCsv } from 'csv-parse/sync'
import { Citations } from '../../../../shared/api/memo'
import { type Problem, ProblemError } from '../../../../shared/problem'
import { formatCount, titleOf } from '../../../../shared/wording'
import { loadFile, readInput } from '../../../corpus/intake/read-file'
import type { InputFile } from '../../../corpus/intake/reader'
import { decodeText } from '../../../text/decode'
import { sha256 } from '../../../text/hash'
import { escapeMarkdown } from '../../../text/markdown'
import { listFolder, readDerivedJson, readText, writeIfChanged } from '../../../workspace/files'
import { hasIntactSeal } from '../../../workspace/guarded'
import { type CorpusRef, corpusPaths, isInside, resolveInside, workspacePath } from '../../../workspace/paths'
import { toProblem } from '../../../workspace/problems'
import { wordingKey } from '../evidence'
import { markdownTable, plainAsMarkdown } from './as-markdown'
import { readMemo } from './memo'
import { hasContent, type Material, newTopic } from './model'
import { readReport } from './report'
import { withReportForms } from './retold-report'
import { nameAsTitle } from './title'

const IMAGE = /\.(?:png|jpe?g|svg)$/i
const MOST_CHARACTERS = 1_000_000
const MOST_FILES = 50
const TABLE_ROWS = 60

/** `folder` is the deck's. What cannot be cited where it lies is kept there, so that every span can be opened. */
export type Desk = { root: string; folder: string; warn(problem: Problem): void }

/** The corpus that a path stands for: its folder, or its report. */
export function corpusAt(path: string): CorpusRef | null {
  const folder = /^corpus-report\.(?:md|json)$/.test(basename(path)) ? dirname(path) : path
  const ref = { root: dirname(dirname(folder)), slug: basename(folder) }
  const paths = corpusPaths(ref)
  return paths.folder === folder && (existsSync(paths.reportData) || (folder === path && existsSync(paths.raw)))
    ? ref
    : null
}

function keep({ folder }: Desk, name: string, content: string | Uint8Array): string {
  const { name: stem, ext } = parse(name)
  const path = join(folder, 'sources', `${stem.slice(0, 80)}-${sha256(content).slice(0, 8)}${ext}`)
  writeIfChanged(path, content)
  return path
}

function figureAt(desk: Desk, path: string): string {
  return isInside(desk.root, path) ? path : keep(desk, basename(path), loadFile(path, basename(path)).bytes)
}

function findImage(desk: Desk, memo: string, url: string): string | null {
  try {
    const wanted = resolve(/\.docx$/i.test(memo) ? join(desk.folder, 'sources') : dirname(memo), decodeURI(url))
    // A memo may name figures in the workspace, or near itself, and nothing else.
    const path = resolveInside(isInside(desk.root, wanted) ? desk.root : dirname(dirname(memo)), wanted)
    if (IMAGE.test(path) && existsSync(path)) return figureAt(desk, path)
  } catch (error) {
    if (!(error instanceof ProblemError || error instanceof URIError)) throw error
  }
  desk.warn({
    code: 'draft.figure',
    file: memo,
    cause: `The figure ${url} was left out: it is missing, or is not a PNG, JPEG or SVG file near the memo.`,
    next: 'Put the file beside the memo, then draft again.',
  })
  return null
}

function smallTable(text: string): string[][] | null {
  const body = text.replace(/^sep=.\r?\n/i, '')
  const grids = [',', ';', '\t', '|'].map((delimiter) =>
    parseCsv(body, {
      delimiter,
      relax_quotes: true,
      relax_column_count: true,
      trim: true,
      record_delimiter: ['\r\n', '\n', '\r'],
      to: 4 * TABLE_ROWS,
      skip_records_with_error: true,
    }).filter((row) => row.filter(Boolean).length > 1),
  )
  const [rows = []] = grids.sort((a, b) => b.length - a.length || (b[0]?.length ?? 0) - (a[0]?.length ?? 0))
  const filled = (column: number): boolean => rows.some((row) => row[column])
  return rows.length > 1 && rows.length <= TABLE_ROWS && rows.flat().every((cell) => cell.length < 200)
    ? rows.map((row) => row.filter((_, column) => filled(column)))
    : null
}

async function markdownOf(desk: Desk, file: InputFile): Promise<string> {
  const extension = extname(file.name).toLowerCase()
  const decoded = /^\.(?:md|markdown|csv|tsv)$/.test(extension) ? decodeText(file.bytes)?.text : undefined
  if (decoded !== undefined && extension.startsWith('.m')) return decoded.replace(/\r(?!\n)/g, '\n')
  const table = decoded && smallTable(decoded)
  if (table) return `${markdownTable(table)}\n`
  // Intake's reader goes first, for a Word file too: it is the one that says why a file cannot be read.
  const reading = await readInput(file)
  if (/^\.html?$/.test(extension))
    return (await import('../../../memos/from-word')).htmlToMarkdown(decodeText(file.bytes)?.text ?? '')
  if (extension === '.docx' && file.bytes.subarray(0, 2).toString() === 'PK') {
    const { markdown, pictures } = await (await import('../../../memos/from-word')).wordToMarkdown(file.bytes)
    return Object.entries(pictures).reduce(
      (text, [name, bytes]) => text.replace(`](${name})`, `](${basename(keep(desk, basename(name), bytes))})`),
      markdown,
    )
  }
  if (reading.kind === 'document') return plainAsMarkdown(reading.text)
  if (reading.kind === 'records' && reading.records.length <= TABLE_ROWS)
    return reading.records
      .map(({ title, text }) => `${title ? `## ${escapeMarkdown(title)}\n\n` : ''}${plainAsMarkdown(text)}`)
      .join('\n')
  throw new ProblemError({
    code: 'source.too-many',
    cause: 'This file holds a collection of items, not one memo.',
    next: 'Make a report of it first (winnow run), then draft the deck from the report.',
  })
}

export async function readDocument(desk: Desk, path: string): Promise<Material> {
  const name = basename(path)
  const file = loadFile(path, name)
  const text = await markdownOf(desk, file)
  if (text.length > MOST_CHARACTERS)
    throw new ProblemError({
      code: 'source.too-large',
      cause: `This is longer than the ${formatCount(MOST_CHARACTERS)} characters that a deck is drafted from.`,
      next: 'Name the part that matters, or make a report of it first (winnow run).',
    })
  const encoding = /\.(?:md|markdown|txt|csv|tsv)$/i.test(name) ? decodeText(file.bytes)?.encoding : undefined
  if (encoding && !/^utf/i.test(encoding))
    desk.warn({
      code: 'draft.encoding',
      file: path,
      cause: `This file does not say its encoding, and was read as ${encoding}.`,
      next: 'If letters look wrong, save it as UTF-8 and draft again.',
    })
  const cited =
    isInside(desk.root, path) && file.bytes.toString() === text
      ? path
      : keep(desk, `${name.replace(/\.md$/i, '')}.md`, text)
  const memo = readMemo({ file: workspacePath(desk.root, cited), text }, name, (url) => findImage(desk, path, url))
  // A memo that began as a report still knows the items behind its sentences.
  const behind = new Map(
    (basename(dirname(path)) === 'drafts'
      ? (readDerivedJson(join(path, '..', '..', 'citations.json'), Citations)?.claims ?? [])
      : []
    ).map(({ text, spans }) => [wordingKey(text), spans]),
  )
  for (const point of memo.topics.flatMap(({ points }) => points))
    point.spans.push(...(behind.get(wordingKey(point.text)) ?? []))
  // A file that is only a table is named for what it shows.
  for (const topic of memo.topics)
    if (memo.topics.length === 1 && topic.points.length === 0 && !topic.headline) topic.name = titleOf(parse(name).name)
  const title = memo.title && memo.title.length <= 120 ? memo.title : nameAsTitle(path)
  const retold = withReportForms(memo)
  return { ...retold, title, topics: retold.topics.filter(hasContent).map((topic) => ({ ...topic, origin: title })) }
}

async function readOne(desk: Desk, path: string): Promise<Material> {
  const corpus = corpusAt(path)
  if (corpus) {
    const report = readText(corpusPaths(corpus).report)
    const material = readReport(corpus)
    if (report !== null && !hasIntactSeal(report)) {
      desk.warn({
        code: 'draft.edited-report',
        file: path,
        cause: 'You edited this report, so the deck follows your text and cites it.',
        next: 'Draft from corpus-report.json to cite the items themselves.',
      })
      if (!path.endsWith('.json')) return readDocument(desk, corpusPaths(corpus).report)
    }
    // A report of another workspace keeps its spans, which are then counted from this one.
    const moved = (key: string, value: unknown): unknown =>
      key === 'file' && typeof value === 'string' ? workspacePath(desk.root, join(corpus.root, value)) : value
    return corpus.root === desk.root ? material : JSON.parse(JSON.stringify(material), moved)
  }
  if (!IMAGE.test(path)) return readDocument(desk, path)
  statSync(path)
  const name = titleOf(parse(path).name)
  return {
    title: '',
    caveats: [],
    topics: [
      newTopic(name, basename(path), null, {
        exhibits: [{ kind: 'image', path: figureAt(desk, path), alt: name, spans: [] }],
      }),
    ],
  }
}

function filesAt(path: string): string[] {
  if (corpusAt(path) || !statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path]
  const files = listFolder(path).filter((entry) => entry.isFile() && !/^[.~]/.test(entry.name))
  if (files.length <= MOST_FILES) return files.map(({ name }) => join(path, name)).sort()
  throw new ProblemError({
    code: 'source.too-many',
    file: path,
    cause: `This folder holds more than the ${MOST_FILES} files that a deck is drafted from.`,
    next: 'Make a report of it first (winnow run), then draft the deck from the report.',
  })
}

export async function gatherMaterial(desk: Desk, sources: string[]): Promise<Material> {
  const parts: Material[] = []
  for (const path of new Set(sources.flatMap(filesAt))) {
    try {
      parts.push(await readOne(desk, path))
    } catch (error) {
      throw new ProblemError(toProblem(error, path))
    }
  }
  const placed = new Set<string>()
  const names = new Map<string, number>()
  const topics = parts
    .flatMap((part) => part.topics)
    .flatMap((topic) => {
      // A figure that the memo places, and the spec lists again, is one figure.
      const exhibits = topic.exhibits.filter(
        (each) => each.kind !== 'image' || (!placed.has(each.path) && placed.add(each.path)),
      )
      if (topic.points.length + topic.quotes.length + exhibits.length === 0) return []
      const count = (names.get(topic.name) ?? 0) + 1
      names.set(topic.name, count)
      return [{ ...topic, exhibits, name: count > 1 ? `${topic.name} ${count}` : topic.name }]
    })
  if (topics.length === 0)
    throw new ProblemError({
      code: 'source.empty',
      file: sources[0],
      cause: 'There is no text here to draft a deck from.',
      next: 'Name a report, a memo or notes.',
    })
  const merged = Object.fromEntries(
    parts.toReversed().flatMap((part) => Object.entries(part).filter(([, value]) => value)),
  )
  return { title: '', ...merged, topics, caveats: parts.flatMap(({ caveats }) => caveats) }
}
