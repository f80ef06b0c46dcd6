import { mkdirSync, truncateSync } from 'node:fs'
import { dirname } from 'node:path'
import Database from 'better-sqlite3'
import { type Problem, ProblemError } from '../../shared/problem'
import { type CorpusRef, scratchPath } from './paths'
import { errorCode, toProblem } from './problems'

export function corpusBusy(slug: string): Problem {
  return {
    code: 'run.busy',
    file: `corpus/${slug}`,
    cause: 'Another run is already working on this corpus.',
    next: 'Wait for it to finish, or stop it, then try again.',
  }
}

/**
 * Makes this the only writer of a corpus until the returned function is called. SQLite's file lock is the
 * operating system's own, so it goes with a process that dies and no process id has to be trusted.
 */
export function lockCorpus({ root, slug }: CorpusRef): () => void {
  const path = scratchPath(root, 'locks', `${slug.toLowerCase()}.lock`)
  mkdirSync(dirname(path), { recursive: true })
  let database: Database.Database | undefined
  try {
    const held = new Database(path, { timeout: 0 })
    database = held
    held.pragma('journal_mode = MEMORY')
    held.exec('BEGIN EXCLUSIVE')
    return () => held.close()
  } catch (error) {
    database?.close()
    if (errorCode(error) === 'SQLITE_NOTADB') {
      truncateSync(path)
      return lockCorpus({ root, slug })
    }
    if (errorCode(error) !== 'SQLITE_BUSY') throw new ProblemError(toProblem(error, path))
    throw new ProblemError(corpusBusy(slug))
  }
}
