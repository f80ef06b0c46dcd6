import { setTimeout as sleep } from 'node:timers/promises'
import { CANCELLED, type Problem, ProblemError } from '../../../shared/problem'
import type { FetchResult, FetchState } from '../../../shared/sources'
import { lockStaging } from '../../corpus/sources/staging'
import type { TaskOptions } from '../../jobs/pool'
import type { Progress } from '../../jobs/protocol'
import type { CorpusRef } from '../../workspace/paths'
import { toProblem } from '../../workspace/problems'
import { prepareWorkspace } from '../../workspace/settings'
import { tryLock } from '../../workspace/try-lock'
import type { ApiContext } from '../context'

/** Stages what it fetches, and says what that came to. */
export type FetchWork = (options: TaskOptions & { signal: AbortSignal }) => Promise<FetchResult>

type Fetch = { state: FetchState; stop: AbortController; ended: Promise<FetchState> }

const REPORT_EVERY_MS = 150
const LOCK_RETRY_MS = 500

const byWorkspace = new WeakMap<ApiContext, Map<string, Fetch>>()

/** The latest fetch of each corpus, going or ended. */
export function fetchesOf(context: ApiContext): Map<string, Fetch> {
  const fetches = byWorkspace.get(context) ?? new Map<string, Fetch>()
  byWorkspace.set(context, fetches)
  return fetches
}

export function holdStaging(corpus: CorpusRef): () => void {
  const unlock = lockStaging(corpus)
  if (unlock) return unlock
  throw new ProblemError({
    code: 'run.busy',
    file: `corpus/${corpus.slug}`,
    cause: 'Another fetch is already working on this corpus.',
    next: 'Wait for it to finish, or stop it, then try again.',
  })
}

/** Moves what is staged into `00-raw`, as soon as no run holds the corpus. */
async function deliver(
  corpus: CorpusRef,
  { pool, signal }: ApiContext,
  stop: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<Problem[]> {
  let unlock = tryLock(corpus)
  for (; !unlock; unlock = tryLock(corpus)) {
    onProgress({ done: 0, total: 0, activity: 'Waiting for the run on this corpus to end' })
    await sleep(LOCK_RETRY_MS, undefined, { signal: stop })
  }
  try {
    return (await pool.run('takeInFetched', corpus, { signal, onProgress })).warnings ?? []
  } finally {
    unlock()
  }
}

export function startFetch(context: ApiContext, slug: string, work: FetchWork, thenRun: boolean): FetchState {
  const { root, emit, runs } = context
  const corpus = { root, slug }
  prepareWorkspace(root)
  const unlock = holdStaging(corpus)
  const stop = new AbortController()
  const signal = AbortSignal.any([stop.signal, context.signal])
  const ended = Promise.withResolvers<FetchState>()
  const fetch: Fetch = {
    state: {
      corpus: slug,
      status: 'running',
      activity: 'Asking the source',
      done: 0,
      total: 0,
      result: null,
      problem: null,
    },
    stop,
    ended: ended.promise,
  }
  let reportedAt = 0
  const publish = (changes: Partial<FetchState>): void => {
    const isNews = 'status' in changes || changes.activity !== fetch.state.activity
    fetch.state = { ...fetch.state, ...changes }
    if (!isNews && Date.now() - reportedAt < REPORT_EVERY_MS) return
    reportedAt = Date.now()
    emit({ type: 'fetch', state: fetch.state })
  }
  const onProgress = ({ done, total, activity = fetch.state.activity }: Progress): void =>
    publish({ done, total, activity })

  async function finish(): Promise<Partial<FetchState>> {
    const result = await work({ signal, onProgress }).finally(unlock)
    result.warnings.push(...(await deliver(corpus, context, signal, onProgress)))
    if (signal.aborted) return { status: 'cancelled', result }
    if (thenRun && result.added + result.updated + result.attachments > 0) {
      const options = { approval: 'ask', confirmCost: true } as const
      runs.startWhenFree(slug, {
        drop: { inputs: [] },
        options,
        settings: context.settings(),
        engine: await context.engine(),
      })
    }
    return { status: result.complete && result.failures.length === 0 ? 'done' : 'incomplete', result }
  }

  fetchesOf(context).set(slug, fetch)
  publish({ status: 'running' })
  void finish()
    .catch(
      (error: unknown): Partial<FetchState> =>
        signal.aborted ? { status: 'cancelled', problem: CANCELLED } : { status: 'failed', problem: toProblem(error) },
    )
    .then((changes) => {
      publish(changes)
      emit({ type: 'changed', scope: `corpus/${slug}` })
      ended.resolve(fetch.state)
    })
  return fetch.state
}

export async function waitForFetch(context: ApiContext, slug: string): Promise<FetchState | null> {
  return (await fetchesOf(context).get(slug)?.ended) ?? null
}
