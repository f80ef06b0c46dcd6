import type Database from 'better-sqlite3'
import { openDatabase, type Schema } from '../workspace/database'
import { scratchPath } from '../workspace/paths'
import type { FinishedCall } from './gate'

const SCHEMA: Schema = {
  version: 1,
  sql: `CREATE TABLE calls (
    at TEXT, run TEXT, subject TEXT, role TEXT, model TEXT, outcome TEXT, request_id TEXT, milliseconds INTEGER,
    input_tokens INTEGER, output_tokens INTEGER, cache_write_tokens INTEGER, cache_read_tokens INTEGER, cost REAL)`,
}

export type CallLog = { add(call: FinishedCall): void; close(): void }

/** Every model call, failed ones too. Prompts, replies and keys are never stored. */
export function openCallLog(root: string, run: string, subject: string): CallLog {
  let database: Database.Database | undefined
  return {
    add({ role, model, outcome, requestId, milliseconds, usage, cost }) {
      database ??= openDatabase(scratchPath(root, 'calls.db'), SCHEMA)
      const tokens = [usage.input, usage.output, usage.cacheWrite, usage.cacheRead]
      database
        .prepare('INSERT INTO calls VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)')
        .run(
          new Date().toISOString(),
          run,
          subject,
          role,
          model,
          outcome,
          requestId ?? null,
          milliseconds,
          ...tokens,
          cost,
        )
    },
    close: () => database?.close(),
  }
}
