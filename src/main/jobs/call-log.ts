import { existsSync } from 'node:fs'
import type Database from 'better-sqlite3'
import type { RunUsage } from '../../shared/api/usage'
import { openDatabase, type Schema, withDatabase } from '../workspace/database'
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

const SUMS = `count(*) AS calls, sum(outcome NOT IN ('end_turn', 'stop_sequence', 'tool_use', 'pause_turn')) AS failed,
  sum(input_tokens + cache_write_tokens) AS input, sum(cache_read_tokens) AS cached, sum(output_tokens) AS output, sum(cost) AS cost`

export function readUsage(root: string): RunUsage[] {
  const path = scratchPath(root, 'calls.db')
  if (!existsSync(path)) return []
  return withDatabase(path, SCHEMA, (database) => {
    const parts = database
      .prepare<[], RunUsage['parts'][number] & { run: string }>(
        `SELECT run, role, model, ${SUMS} FROM calls GROUP BY run, role, model ORDER BY min(rowid)`,
      )
      .all()
    const byRun = Map.groupBy(parts, ({ run }) => run)
    const runs = database
      .prepare<[], Omit<RunUsage, 'parts'>>(
        `SELECT run, min(at) AS at, subject, ${SUMS} FROM calls GROUP BY run ORDER BY at DESC`,
      )
      .all()
    return runs.map((run) => ({ ...run, parts: byRun.get(run.run) ?? [] }))
  })
}
