import type Database from 'better-sqlite3'
import type { Extreme, ItemView, Plot, Row, RowFilter, RowPage, RowQuery, RowSort } from '../../../shared/api/scores'
import { ItemDetail, ManifestItem } from '../../../shared/corpus'
import { clipped } from '../../text/sentences'
import { withDatabase } from '../../workspace/database'
import { orIfMissing } from '../../workspace/files'
import { type CorpusRef, corpusPaths } from '../../workspace/paths'
import { readItemText, spanFile } from '../files/items'
import { judgedText } from '../files/scores'
import { ROWS, rowsPath, spaced, textsPath } from './schema'

const PLOTTED = 1500
const ROW =
  'filename, title, status, novelty, substance, theme, stance, copies, (SELECT reason FROM records WHERE rank = items.rank) AS reason'
const ORDERS: Record<RowSort['by'], [column: string, descending: boolean]> = {
  rank: ['rank', false],
  filename: ['filename', false],
  novelty: ['novelty', true],
  substance: ['substance', true],
  theme: ['theme', false],
  copies: ['copies', true],
}

/** Every word or "quoted phrase" becomes an FTS5 string, so nothing that the user types is taken for syntax. */
function matchQuery(search: string): string {
  const terms = [...search.matchAll(/["“]([^"”]+)["”]|[^\s"“”\0]+/g)].filter(([term]) => /[\p{L}\p{N}]/u.test(term))
  return terms
    .map(([word, phrase]) =>
      phrase ? `"${spaced(phrase.replaceAll('\0', ' '))}"` : `("${spaced(word)}" OR "${spaced(word)}"*)`,
    )
    .join(' AND ')
}

function withMatching<T>(
  root: string,
  filter: RowFilter,
  work: (database: Database.Database, where: string, values: object) => T,
): T {
  const corpus = { root, slug: filter.corpus }
  const match = matchQuery(filter.search)
  const conditions = [
    filter.group === undefined ? 'NOT is_copy' : 'letter = :group',
    filter.status && 'status = :status',
    filter.atLeast && 'whole_novelty + whole_substance >= :atLeast',
    filter.stance && 'stance = :stance',
    filter.theme !== undefined && 'rank IN (SELECT rank FROM raised WHERE theme = :theme)',
    filter.cell && 'whole_novelty = :novelty AND whole_substance = :substance',
    // A name that is only in one copy of a letter finds that letter.
    match &&
      `(filename IN matched${filter.group === undefined ? ' OR filename IN (SELECT letter FROM items WHERE is_copy AND filename IN matched)' : ''})`,
  ]
  return withDatabase(rowsPath(corpus), ROWS, (database) => {
    if (match) {
      database.prepare('ATTACH ? AS texts').run(textsPath(corpus))
      database.exec('PRAGMA temp_store = MEMORY; CREATE TEMP TABLE matched (filename TEXT PRIMARY KEY) WITHOUT ROWID')
      database
        .prepare(
          'INSERT INTO matched SELECT filename FROM indexed WHERE id IN (SELECT rowid FROM words WHERE words MATCH ?)',
        )
        .run(match)
    }
    const { cell, ...values } = filter
    return work(database, conditions.filter(Boolean).join(' AND '), { ...values, ...cell })
  })
}

export function queryRows({
  root,
  query: { sort, offset, limit, ...filter },
}: {
  root: string
  query: RowQuery
}): RowPage {
  const [column, descending] = ORDERS[sort.by]
  const order = `${column} ${descending === sort.reversed ? 'ASC' : 'DESC'} NULLS LAST, rank`
  return withMatching(root, filter, (database, where, values) => ({
    offset,
    total: Number(database.prepare(`SELECT count(*) FROM items WHERE ${where}`).pluck().get(values)),
    rows: database
      .prepare<object, Row>(
        `SELECT ${ROW} FROM items WHERE rank IN (SELECT rank FROM items WHERE ${where} ORDER BY ${order} LIMIT :limit OFFSET :offset) ORDER BY ${order}`,
      )
      .all({ ...values, offset, limit }),
  }))
}

export function queryPlot({ root, filter }: { root: string; filter: RowFilter }): Plot {
  return withMatching(root, { ...filter, status: 'scored', cell: undefined }, (database, where, values) => {
    const cells = database
      .prepare<object, Plot['cells'][number]>(
        `SELECT whole_novelty AS novelty, whole_substance AS substance, count(*) AS count FROM items WHERE ${where} GROUP BY 1, 2`,
      )
      .all(values)
    const step = Math.max(1, Math.ceil(cells.reduce((sum, { count }) => sum + count, 0) / PLOTTED))
    const points = database
      .prepare<object, Plot['points'][number]>(
        `SELECT filename, novelty, substance FROM items WHERE ${where} AND rank % ${step} = 0`,
      )
      .all(values)
    return { cells, points }
  })
}

function itemView(database: Database.Database, corpus: CorpusRef, filename: string): ItemView | null {
  const row = database
    .prepare<[string], { detail: string; item: string; copies: number | null }>(
      'SELECT detail, item, (SELECT copies FROM items AS letter WHERE letter.filename = items.letter) AS copies FROM items JOIN records USING (rank) WHERE filename = ?',
    )
    .get(filename)
  if (!row) return null
  const paths = corpusPaths(corpus)
  const item = ManifestItem.parse(JSON.parse(row.item))
  const text = orIfMissing(() => readItemText(paths, item), '')
  return {
    detail: ItemDetail.parse(JSON.parse(row.detail)),
    item,
    text,
    file: spanFile(corpus.root, paths, item),
    copies: row.copies ?? 1,
  }
}

export function queryItem({ corpus, filename }: { corpus: CorpusRef; filename: string }): ItemView | null {
  return withDatabase(rowsPath(corpus), ROWS, (database) => itemView(database, corpus, filename))
}

export function queryExtremes(corpus: CorpusRef): { top: Extreme[]; bottom: Extreme[] } {
  return withDatabase(rowsPath(corpus), ROWS, (database) => {
    const ten = (direction: string): Extreme[] =>
      database
        .prepare<[], Row>(
          `SELECT ${ROW} FROM items WHERE status = 'scored' AND NOT is_copy ORDER BY rank ${direction} LIMIT 10`,
        )
        .all()
        .map((row) => {
          const view = itemView(database, corpus, row.filename)
          return { ...row, opening: view ? clipped(judgedText(view.text, view.detail).slice(0, 2000), 220) : '' }
        })
    const top = ten('ASC')
    return {
      top,
      bottom: ten('DESC')
        .filter(({ filename }) => !top.some((row) => row.filename === filename))
        .reverse(),
    }
  })
}
