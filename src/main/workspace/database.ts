import { mkdirSync, rmSync } from 'node:fs'
import { dirname } from 'node:path'
import Database from 'better-sqlite3'
import { errorCode } from './problems'

export type Schema = { version: number; sql: string }

export function isCorrupt(error: unknown): boolean {
  return /^SQLITE_(?:CORRUPT|NOTADB)/.test(errorCode(error) ?? '')
}

export function removeDatabase(path: string): void {
  for (const suffix of ['', '-wal', '-shm']) rmSync(path + suffix, { force: true })
}

/** No database holds work, so one that is damaged, or has another version's schema, is simply started again. */
export function openDatabase(path: string, schema: Schema): Database.Database {
  mkdirSync(dirname(path), { recursive: true })
  const database = new Database(path, { timeout: 20_000 })
  try {
    const version = (): unknown => database.pragma('user_version', { simple: true })
    if (version() === 0) {
      database.pragma('journal_mode = WAL')
      database
        .transaction(() => version() === 0 && database.exec(`${schema.sql}; PRAGMA user_version = ${schema.version}`))
        .immediate()
    }
    database.pragma('synchronous = NORMAL')
    if (version() === schema.version) return database
  } catch (error) {
    if (!isCorrupt(error)) {
      database.close()
      throw error
    }
  }
  database.close()
  removeDatabase(path)
  return openDatabase(path, schema)
}

/** Opens, works and closes. Damage that shows only part of the way in gets one more try on a fresh database. */
export function withDatabase<T>(path: string, schema: Schema, work: (database: Database.Database) => T): T {
  for (let attempt = 0; ; attempt++) {
    const database = openDatabase(path, schema)
    try {
      return work(database)
    } catch (error) {
      if (!isCorrupt(error) || attempt > 0) throw error
    } finally {
      database.close()
    }
    removeDatabase(path)
  }
}
