import type { Problem } from '../../../shared/problem'
import type { SavedSource, SourceKind, SourceSpec, Tally } from '../../../shared/sources'
import type { Progress, TaskContext } from '../../jobs/protocol'
import { type CorpusRef, corpusPaths } from '../../workspace/paths'
import { toProblem } from '../../workspace/problems'
import { download, Failures } from './attachments'
import type { Fetcher, FetchJob } from './fetcher'
import { fetchGithub } from './github'
import { Web } from './http'
import { fetchRegulations } from './regulations'
import { fetchRss } from './rss'
import { findSource, saveSource } from './saved'
import { forgetFetched, Staging } from './staging'
import { API_ADDRESSES } from './target'

export type SourceFetch = {
  corpus: CorpusRef
  spec: SourceSpec
  secret: string | null
  maxWaitMs: number
  again: boolean
}

export type Haul = { added: number; updated: number; attachments: number; failures: Problem[]; warnings: Problem[] }

/** `answered` is false when the fetch ended before the source said anything of its items. */
export type SourceOutcome = Haul & { source: SavedSource; answered: boolean }

const FETCHERS: Record<SourceKind, Fetcher> = { regulations: fetchRegulations, github: fetchGithub, rss: fetchRss }

async function fetchMissingAttachments(
  { spec, paths, base, web, staging, failures, progress }: FetchJob,
  haul: Haul,
): Promise<void> {
  const total = staging.missingAttachments
  let done = 0
  for (const [id, seen] of [...staging.seen]) {
    let missing = seen.missing ?? []
    for (const link of seen.missing ?? []) {
      progress({ done: done++, total, activity: `Fetching the attachments of ${spec.target}` })
      if (!(await failures.attempt('attachment', link.name, () => download(web, paths, link, new URL(base))))) continue
      missing = missing.filter((each) => each !== link)
      staging.note(id, { ...seen, missing })
      haul.attachments++
    }
  }
}

/** Stages what is new at one source. It does not throw: what ended it early is the source's `problem`. */
export async function fetchSource(
  { corpus, spec, secret, maxWaitMs, again }: SourceFetch,
  context: TaskContext,
): Promise<SourceOutcome> {
  const paths = corpusPaths(corpus)
  if (again) forgetFetched(paths, spec)
  const before = findSource(paths, spec)
  const staging = new Staging(paths, spec)
  const failures = new Failures()
  const haul: Haul = { added: 0, updated: 0, attachments: 0, failures: failures.problems, warnings: [] }
  const base = spec.kind === 'rss' ? spec.target : (spec.baseUrl ?? API_ADDRESSES[spec.kind])
  const headers: Record<string, string> =
    spec.kind === 'github' ? { authorization: `Bearer ${secret}` } : { 'x-api-key': secret ?? '' }

  const { expected = null, fetched = 0, missingAttachments = 0, listedAll = false } = before ?? {}
  let tally: Tally = { expected, fetched, missingAttachments, listedAll }
  let answered = false
  const sourceNow = (problem: Problem | null): SavedSource => ({
    ...spec,
    ...tally,
    ...(answered && !tally.listedAll && { fetched: staging.seen.size }),
    missingAttachments: spec.attachments === false ? 0 : staging.missingAttachments,
    checkedAt: new Date().toISOString(),
    problem,
  })
  let shown: Progress = { done: 0, total: 0 }
  const job: FetchJob = {
    spec,
    paths,
    base,
    staging,
    failures,
    hasSecret: secret !== null,
    web: new Web({
      signal: context.signal,
      maxWaitMs,
      secret: secret === null ? undefined : { origin: new URL(base).origin, headers },
      onWait: (activity) => context.progress({ ...shown, activity }),
    }),
    announce(count) {
      const most = answered && count !== null ? Math.max(count, tally.expected ?? 0) : count
      tally = { ...tally, expected: most, listedAll: false }
      answered = true
      saveSource(paths, sourceNow(null))
    },
    keep(id, record, seen) {
      const earlier = staging.seen.get(id)
      if (earlier?.version === seen.version) return
      staging.keep(id, record, seen)
      haul[earlier ? 'updated' : 'added']++
    },
    progress(progress) {
      shown = progress
      context.progress(progress)
    },
    warn: (problem) => haul.warnings.push(problem),
  }

  let problem: Problem | null = null
  try {
    try {
      const counts = await FETCHERS[spec.kind](job)
      tally = { ...tally, ...counts, listedAll: true }
      saveSource(paths, sourceNow(null))
    } catch (error) {
      problem = toProblem(error)
    }
    // Attachments come from another server, so the API's rate limit is no reason to leave them.
    if (spec.attachments !== false && answered && (!problem || problem.code === 'fetch.rate-limit'))
      await fetchMissingAttachments(job, haul)
  } catch (error) {
    problem = toProblem(error)
  }
  const source = sourceNow(problem)
  if (answered || before) saveSource(paths, answered || !before ? source : { ...before, problem })
  return { ...haul, source, answered }
}
