import type { Blob } from 'node:buffer'
import { existsSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import type { Stream } from 'node:stream'
import writeExcelFile, { type Cell, type Feature, type Sheet } from 'write-excel-file/node'
import {
  getCellAddress,
  getOrderOfSiblings,
  insertElementMarkupAccordingToOrderOfSiblings,
} from 'write-excel-file/utility'
import type { SavedWorkbook } from '../../shared/api/workbook'
import { type ItemDetail, type ManifestItem, type Overview, type Theme, wholeScore } from '../../shared/corpus'
import { ProblemError } from '../../shared/problem'
import { titleOf } from '../../shared/wording'
import { readDecisions } from '../corpus/files/decisions'
import { readManifest } from '../corpus/files/items'
import { ranked, readDetails, readOverview, scoreSum } from '../corpus/files/scores'
import { fetchCaveats } from '../corpus/sources/saved'
import { keyOf } from '../text/hash'
import { clipped } from '../text/sentences'
import { readBytes, writeSafely } from '../workspace/files'
import { besidePath, sealOf, writeGuarded } from '../workspace/guarded'
import { type CorpusRef, corpusPaths, scratchPath } from '../workspace/paths'

/** What the library would take as a picture. There are none here. */
type Picture = Stream | Buffer | Blob
type Value = string | number | null | undefined
type Column<Row> = [heading: string, width: number, value: (row: Row) => Value]
type ScoreRow = ItemDetail & { item?: ManifestItem; copies?: number; isOverridden: boolean }

const MAX_CELL_LENGTH = 32_000

const whole = (score: number | null): number | null => (score === null ? null : wholeScore(score))

// The first four are those of scores.csv.
const SCORE_COLUMNS: Column<ScoreRow>[] = [
  ['filename', 30, (row) => row.filename],
  ['novelty', 10, (row) => whole(row.novelty)],
  ['substance', 12, (row) => whole(row.substance)],
  ['justification', 80, (row) => row.justification ?? row.reason],
  ['sum', 8, (row) => scoreSum(row) || null],
  ['status', 11, (row) => row.status],
  ['theme', 30, (row) => row.theme],
  ['stance', 10, (row) => (row.status === 'scored' ? row.stance : null)],
  ['form letter', 24, (row) => row.group],
  ['copies', 9, (row) => row.copies],
  ['words', 9, (row) => row.words],
  ['scored by', 14, (row) => (row.isOverridden ? 'you' : row.engine)],
  ['id', 26, (row) => row.id],
  ['title', 40, (row) => row.item?.title],
  ['author', 26, (row) => row.item?.author],
  ['date', 22, (row) => row.item?.date],
  ['url', 40, (row) => row.item?.url],
]

const THEME_COLUMNS: Column<Theme>[] = [
  ['theme', 44, (theme) => theme.name],
  ['items', 10, (theme) => theme.items],
  ['with copies merged', 20, (theme) => theme.distinct],
  ...(['for', 'against', 'mixed', 'unclear'] as const).map(
    (stance): Column<Theme> => [stance, 10, (theme) => theme.stances[stance]],
  ),
]

/** Text is stored as text and formatted as text, so that `=1+1` is no formula even after the cell is edited. */
function cell(value: Value): Cell {
  if (typeof value !== 'string') return value ?? null
  const text = value.length > MAX_CELL_LENGTH ? clipped(value, MAX_CELL_LENGTH) : value
  return /^\s*[=+\-@]/.test(text) ? { value: text, type: String, format: '@' } : text
}

function table<Row>(name: string, columns: Column<Row>[], rows: Row[]): Sheet<Picture> {
  return {
    sheet: name,
    stickyRowsCount: 1,
    columns: columns.map(([, width]) => ({ width })),
    data: [
      columns.map(([value]): Cell => ({ value, fontWeight: 'bold', backgroundColor: '#eaedf1' })),
      ...rows.map((row) => columns.map(([, , value]) => cell(value(row)))),
    ],
  }
}

function filterButtons(rows: number): Feature<Picture> {
  const filter = `<autoFilter ref="A1:${getCellAddress(rows, SCORE_COLUMNS.length - 1)}"/>`
  const file = 'xl/worksheets/sheet{id}.xml'
  const transform = (xml: string, _options: unknown, { sheetIndex }: { sheetIndex: number }): string =>
    sheetIndex > 0
      ? xml
      : insertElementMarkupAccordingToOrderOfSiblings(
          xml,
          filter,
          getOrderOfSiblings(file, 'worksheet') ?? [],
          'worksheet',
        )
  return { files: { transform: { [file]: { transform } } } }
}

function about(corpus: CorpusRef, { engine, question, counts }: Overview): [string, Value][] {
  return [
    ['Corpus', titleOf(corpus.slug)],
    ['Question', question],
    ['Engine', engine],
    ['Items', counts.items],
    ['Scored', counts.scored],
    ['Novelty', 'From 1 to 5: what an item says that the others do not.'],
    ['Substance', 'From 1 to 5: how far it backs its points with specifics.'],
    ...fetchCaveats(corpus).map((caveat): [string, Value] => ['Caveat', caveat]),
  ]
}

function targetOf(out: string | undefined, usual: string): string {
  if (!out) return usual
  if (existsSync(out) && statSync(out).isDirectory()) return join(out, basename(usual))
  if (/\.xlsx$/i.test(out)) return out
  throw new ProblemError({
    code: 'usage.out',
    file: out,
    cause: 'A workbook’s name must end in .xlsx.',
    next: 'Give such a name, or a folder.',
  })
}

/** Every item, the best first and the unread last, with the themes and what a reader should know on further sheets. */
export async function exportScores({
  corpus,
  out,
  force,
}: {
  corpus: CorpusRef
  out?: string
  force: boolean
}): Promise<SavedWorkbook> {
  const paths = corpusPaths(corpus)
  const file = targetOf(out, paths.workbook)
  const overview = readOverview(paths)
  if (!overview)
    throw new ProblemError({
      code: 'input.no-scores',
      file: `corpus/${corpus.slug}`,
      cause: 'This corpus has not been scored yet.',
      next: 'Run it, then export again.',
    })
  const details = readDetails(paths)
  const items = new Map(readManifest(paths).items.map((item) => [item.filename, item]))
  const sizes = new Map(overview.groups.map(({ id, size }) => [id, size]))
  const { overrides } = readDecisions(paths)
  const rows = [...ranked(details), ...details.filter(({ status }) => status !== 'scored')].map(
    (detail): ScoreRow => ({
      ...detail,
      item: items.get(detail.filename),
      copies: sizes.get(detail.group ?? ''),
      isOverridden: Object.hasOwn(overrides, detail.filename),
    }),
  )
  const sheets = [
    table('Scores', SCORE_COLUMNS, rows),
    table('Themes', THEME_COLUMNS, overview.themes),
    table<[string, Value]>(
      'About',
      [
        ['about', 14, ([name]) => name],
        ['value', 110, ([, value]) => String(value ?? '')],
      ],
      about(corpus, overview),
    ),
  ]
  const bytes = await writeExcelFile(sheets, { features: [filterButtons(rows.length)] }).toBuffer()

  // A workbook cannot carry its own hash. Where our note of it is lost, the file counts as edited and is kept.
  const note = (path: string): string => scratchPath(corpus.root, 'workbooks', keyOf(path))
  const ours = [file, besidePath(file)].map((path) => readBytes(note(path))?.toString())
  const warning = writeGuarded(file, bytes, { force, isUntouched: (existing) => ours.includes(sealOf(existing)) })
  const written = warning?.file ? besidePath(warning.file) : file
  writeSafely(note(written), sealOf(bytes))
  return { file: written, rows: rows.length, warnings: warning ? [warning] : [] }
}
