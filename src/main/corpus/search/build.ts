import { statSync } from 'node:fs'
import type Database from 'better-sqlite3'
import { wholeScore } from '../../../shared/corpus'
import type { TaskContext } from '../../jobs/protocol'
import { withDatabase } from '../../workspace/database'
import { orIfMissing } from '../../workspace/files'
import { type CorpusRef, corpusPaths } from '../../workspace/paths'
import { readItemText, readManifest } from '../files/items'
import { ranked, readDetails } from '../files/scores'
import { ROWS, rowsPath, spaced, TEXTS, textsPath } from './schema'

function rebuildIfChanged(database: Database.Database, sources: string[], rebuild: () => void): void {
  const stamp = sources
    .map((path) => statSync(path, { throwIfNoEntry: false }))
    .map((stats) => `${stats?.size}:${stats?.ctimeMs}`)
    .join()
  if (database.prepare('SELECT stamp FROM built').pluck().get() === stamp) return
  database
    .transaction(() => {
      rebuild()
      database.exec('DELETE FROM built')
      database.prepare('INSERT INTO built VALUES (?)').run(stamp)
    })
    .immediate()
}

export function indexRows(corpus: CorpusRef): void {
  const paths = corpusPaths(corpus)
  withDatabase(rowsPath(corpus), ROWS, (database) =>
    rebuildIfChanged(database, [paths.details, paths.manifest], () => {
      const details = readDetails(paths)
      const items = new Map(readManifest(paths).items.map((item) => [item.filename, item]))
      const letters = Map.groupBy(details, ({ group }) => group)
      database.exec('DELETE FROM items; DELETE FROM records; DELETE FROM raised')
      const addItem = database.prepare('INSERT OR IGNORE INTO items VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)')
      const addRecord = database.prepare('INSERT INTO records VALUES (?, ?, ?, ?)')
      const addTheme = database.prepare('INSERT OR IGNORE INTO raised VALUES (?, ?)')
      for (const [rank, detail] of [
        ...ranked(details),
        ...details.filter(({ status }) => status !== 'scored'),
      ].entries()) {
        const { filename, status, novelty, substance, theme, stance, group } = detail
        const item = items.get(filename)
        if (!item) continue
        const wholes = [novelty, substance].map((score) => (score === null ? null : wholeScore(score)))
        const copies = group === filename ? (letters.get(group)?.length ?? 1) : 1
        addItem.run(
          rank,
          filename,
          item.title ?? null,
          status,
          novelty,
          substance,
          ...wholes,
          theme,
          stance,
          group,
          detail.copyOf ? 1 : 0,
          copies,
        )
        addRecord.run(rank, detail.justification ?? detail.reason ?? '', JSON.stringify(detail), JSON.stringify(item))
        for (const name of detail.themes) addTheme.run(name, rank)
      }
    }),
  )
}

/** Reads only the items that are new or changed. */
export function indexTexts(corpus: CorpusRef, { progress }: TaskContext): void {
  const paths = corpusPaths(corpus)
  withDatabase(textsPath(corpus), TEXTS, (database) =>
    rebuildIfChanged(database, [paths.manifest], () => {
      const wanted = new Map(readManifest(paths).items.map((item) => [item.filename, item]))
      const [dropEntry, dropWords] = [
        database.prepare('DELETE FROM indexed WHERE id = ?'),
        database.prepare('DELETE FROM words WHERE rowid = ?'),
      ]
      for (const { id, filename, hash } of database
        .prepare<[], { id: number; filename: string; hash: string }>('SELECT * FROM indexed')
        .all()) {
        const item = wanted.get(filename)
        if ((item?.textSha256 ?? item?.sha256) === hash) wanted.delete(filename)
        else for (const drop of [dropEntry, dropWords]) drop.run(id)
      }
      const addEntry = database.prepare('INSERT INTO indexed (filename, hash) VALUES (?, ?)')
      const addWords = database.prepare('INSERT INTO words (rowid, text) VALUES (?, ?)')
      for (const [done, item] of [...wanted.values()].entries()) {
        progress({ done, total: wanted.size })
        const text = [item.filename, item.title, item.author, orIfMissing(() => readItemText(paths, item), '')].join(
          '\n',
        )
        addWords.run(addEntry.run(item.filename, item.textSha256 ?? item.sha256).lastInsertRowid, spaced(text))
      }
    }),
  )
}
