import { existsSync } from 'node:fs'
import { Drop } from '../../../shared/api/run'
import type { TaskContext } from '../../jobs/protocol'
import { type CorpusPaths, type CorpusRef, corpusPaths, workspacePath } from '../../workspace/paths'
import { toProblem } from '../../workspace/problems'
import { type IntakeResult, takeIn } from '../intake/intake'
import { linkedWarnings } from './linked'
import { fetchWarnings, readSources, recordInManifest, saveSource } from './saved'
import { emptyInbox, fillInbox, inboxOf, lockStaging, Staging, setInboxAside } from './staging'

/** A fetch that was killed saved its items and not their count. */
function recount(paths: CorpusPaths): void {
  for (const source of readSources(paths).filter(({ listedAll }) => !listedAll)) {
    const { seen, missingAttachments } = new Staging(paths, source)
    saveSource(paths, { ...source, fetched: seen.size, missingAttachments })
  }
}

async function readInbox(corpus: CorpusRef, context: TaskContext): Promise<Partial<IntakeResult>> {
  const paths = corpusPaths(corpus)
  try {
    return await takeIn({ corpus, drop: Drop.parse({ inputs: [inboxOf(paths)] }) }, context)
  } catch (error) {
    const problem = toProblem(error)
    if (!problem.code.startsWith('source.')) throw error
    const next = `What was fetched is kept in ${workspacePath(corpus.root, setInboxAside(paths))}.`
    return { warnings: [{ ...problem, next }] }
  }
}

/** Takes in what fetches have left waiting, unless one is still at work. The caller holds the corpus's lock. */
export async function takeInFetched(corpus: CorpusRef, context: TaskContext): Promise<Partial<IntakeResult>> {
  const paths = corpusPaths(corpus)
  const unlock = (existsSync(paths.fetched) || existsSync(paths.sources)) && lockStaging(corpus)
  if (!unlock) return {}
  try {
    const result = fillInbox(paths) ? await readInbox(corpus, context) : {}
    emptyInbox(paths)
    recount(paths)
    if (existsSync(paths.sources)) recordInManifest(paths)
    return result
  } finally {
    unlock()
  }
}

/** A run's intake: what was fetched, then what was dropped, and a warning of whatever the corpus lacks. */
export async function takeInAll(input: Parameters<typeof takeIn>[0], context: TaskContext): Promise<IntakeResult> {
  const { warnings = [] } = await takeInFetched(input.corpus, context)
  const dropped = await takeIn(input, context)
  const gaps = fetchWarnings(input.corpus)
  const lacking = gaps.length > 0 ? gaps : linkedWarnings(input.corpus)
  return { ...dropped, warnings: [...lacking, ...warnings, ...dropped.warnings] }
}
