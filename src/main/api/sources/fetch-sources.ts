import type { FetchRequest } from '../../../shared/api/sources'
import { ProblemError } from '../../../shared/problem'
import type { FetchResult, FetchState, SourceSpec } from '../../../shared/sources'
import type { SourceOutcome } from '../../corpus/sources/fetch-source'
import { findSource, readSources, saveSource, totalsOf } from '../../corpus/sources/saved'
import { corpusNameFor, sourceKey, tidySource } from '../../corpus/sources/target'
import { corpusPaths } from '../../workspace/paths'
import type { ApiContext } from '../context'
import { type FetchWork, startFetch } from './fetches'
import { secretFor } from './secrets'

function resultOf(corpus: string, outcomes: SourceOutcome[]): FetchResult {
  const sum = (count: (outcome: SourceOutcome) => number): number =>
    outcomes.reduce((all, each) => all + count(each), 0)
  const sources = outcomes.map(({ source }) => source)
  const totals = totalsOf(sources)
  const lacking = ({ source }: SourceOutcome): number =>
    Math.max(0, (source.expected ?? 0) - source.fetched) + source.missingAttachments
  return {
    corpus,
    ...totals,
    complete: totals.complete && sources.every(({ problem }) => problem === null),
    added: sum(({ added }) => added),
    updated: sum(({ updated }) => updated),
    attachments: sum(({ attachments }) => attachments),
    failed: sum((each) => Math.max(lacking(each), each.failures.length, each.source.problem ? 1 : 0)),
    sources,
    failures: outcomes.flatMap(({ source, failures }) => [...(source.problem ? [source.problem] : []), ...failures]),
    warnings: outcomes.flatMap(({ warnings }) => warnings),
  }
}

export function startSourceFetch(request: FetchRequest, context: ApiContext): FetchState {
  const given = [...new Map(request.sources.map(tidySource).map((spec) => [sourceKey(spec), spec])).values()]
  const slug = request.corpus ?? (given[0] && corpusNameFor(given[0]))
  const corpus = { root: context.root, slug: slug ?? '' }
  const paths = corpusPaths(corpus)
  const specs: SourceSpec[] = given.length > 0 || !slug ? given : readSources(paths).map(tidySource)
  if (!slug || specs.length === 0)
    throw new ProblemError({
      code: 'usage.no-source',
      cause: slug ? `The corpus "${slug}" has no saved source.` : 'No source was named.',
      next: 'Name one, as in: winnow fetch github owner/name',
    })

  const work: FetchWork = async (options) => {
    const outcomes: SourceOutcome[] = []
    for (const named of specs) {
      // A source that was saved with an address of its own is not quietly asked, with its key, at the usual one.
      const saved = findSource(paths, named)
      const spec = saved
        ? tidySource({ ...named, target: saved.target, baseUrl: named.baseUrl ?? saved.baseUrl })
        : named
      const secret = await secretFor(spec, given.length > 0 && named.baseUrl !== undefined, context)
      const input = { corpus, spec, secret, again: request.again, maxWaitMs: request.maxWaitMinutes * 60_000 }
      outcomes.push(await context.pool.run('fetchSource', input, options))
      if (options.signal.aborted) break
    }
    // A mistyped name leaves nothing behind. One feed of several that fails is saved, as a gap.
    const problem = outcomes[0]?.source.problem
    if (problem && !outcomes.some(({ answered }) => answered)) throw new ProblemError(problem)
    for (const { source } of outcomes) if (!findSource(paths, source)) saveSource(paths, source)
    return resultOf(slug, outcomes)
  }
  return startFetch(context, slug, work, request.thenRun)
}
