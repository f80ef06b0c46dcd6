import { sourceRoutes } from '../../../shared/api/sources'
import { ProblemError } from '../../../shared/problem'
import { findSource, readSources, removeSource } from '../../corpus/sources/saved'
import { corpusPaths, listSlugs } from '../../workspace/paths'
import { type Handler, handle } from '../context'
import { requireCorpus } from '../require-corpus'
import { startSourceFetch } from '../sources/fetch-sources'
import { fetchesOf, holdStaging, startFetch, waitForFetch } from '../sources/fetches'

export const handlers: Handler[] = [
  handle(sourceRoutes.list, ({ corpus }, { root }) =>
    (corpus ? [corpus] : listSlugs(root, 'corpus')).flatMap((slug) =>
      readSources(corpusPaths({ root, slug })).map((source) => ({ ...source, corpus: slug })),
    ),
  ),

  handle(sourceRoutes.fetch, startSourceFetch),

  handle(sourceRoutes.linkedAttachments, ({ corpus }, { root, quickPool }) =>
    quickPool.run('countLinked', { root, slug: corpus }),
  ),

  handle(sourceRoutes.fetchAttachments, ({ corpus: slug, baseUrl, maxWaitMinutes, thenRun }, context) => {
    requireCorpus(context.root, slug)
    const input = { corpus: { root: context.root, slug }, baseUrl, maxWaitMs: maxWaitMinutes * 60_000 }
    return startFetch(context, slug, (options) => context.pool.run('fetchLinked', input, options), thenRun)
  }),

  handle(sourceRoutes.wait, ({ corpus }, context) => waitForFetch(context, corpus)),

  handle(sourceRoutes.cancel, async ({ corpus }, context) => {
    fetchesOf(context).get(corpus)?.stop.abort()
    await waitForFetch(context, corpus)
    return null
  }),

  handle(sourceRoutes.fetches, (_input, context) => [...fetchesOf(context).values()].map(({ state }) => state)),

  handle(sourceRoutes.remove, ({ corpus: slug, ...spec }, { root, emit }) => {
    const paths = corpusPaths({ root, slug })
    if (!findSource(paths, spec))
      throw new ProblemError({
        code: 'usage.no-source',
        file: spec.target,
        cause: `This is not a source of "${slug}".`,
        next: 'See them with: winnow fetch list',
      })
    const unlock = holdStaging({ root, slug })
    try {
      removeSource(paths, spec)
    } finally {
      unlock()
    }
    emit({ type: 'changed', scope: `corpus/${slug}` })
    return null
  }),
]
