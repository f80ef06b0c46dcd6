import { join } from 'node:path'
import { loadDeck } from '../../../src/main/deck/load'
import { ProblemError } from '../../../src/shared/problem'
import { tempFolder } from '../../support/fixtures'
import { PROJECT } from '../../support/workspace'

export const FIXTURES = join(PROJECT, 'test', 'deck', 'fixtures')

/** Loads `source` from a new folder of these files. */
export function loaded(source: string, files: Record<string, string | Uint8Array>) {
  const root = tempFolder(files)
  return loadDeck({ root, source: join(root, source) })
}

export async function problemOf(attempt: Promise<unknown>) {
  const error = await attempt.then(
    () => new Error('It did not fail.'),
    (thrown) => thrown,
  )
  if (error instanceof ProblemError) return error.problem
  throw error
}
