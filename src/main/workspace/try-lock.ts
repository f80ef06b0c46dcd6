import { lockCorpus } from './lock'
import type { CorpusRef } from './paths'
import { toProblem } from './problems'

/** Takes a lock, or gives null when it is held. A name with a `+` in it can never be that of a corpus. */
export function tryLock(name: CorpusRef): (() => void) | null {
  try {
    return lockCorpus(name)
  } catch (error) {
    if (toProblem(error).code === 'run.busy') return null
    throw error
  }
}
