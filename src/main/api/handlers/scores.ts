import { scoreRoutes } from '../../../shared/api/scores'
import { changeDecisions } from '../../corpus/files/decisions'
import { corpusPaths } from '../../workspace/paths'
import { afterDecision } from '../after-decision'
import { type Handler, handle } from '../context'

export const handlers: Handler[] = [
  handle(scoreRoutes.rows, async (query, { root, indexes, quickPool }) => {
    await indexes.readyFor(query)
    return quickPool.run('queryRows', { root, query })
  }),

  handle(scoreRoutes.plot, async (filter, { root, indexes, quickPool }) => {
    await indexes.readyFor(filter)
    return quickPool.run('queryPlot', { root, filter })
  }),

  handle(scoreRoutes.item, async ({ corpus, filename }, { root, indexes, quickPool }) => {
    await indexes.rows(corpus)
    return quickPool.run('queryItem', { corpus: { root, slug: corpus }, filename })
  }),

  handle(scoreRoutes.extremes, async ({ corpus }, { root, indexes, quickPool }) => {
    await indexes.rows(corpus)
    return quickPool.run('queryExtremes', { root, slug: corpus })
  }),

  handle(scoreRoutes.override, ({ corpus, filename, scores }, context) => {
    changeDecisions(corpusPaths({ root: context.root, slug: corpus }), ({ overrides }) => {
      if (scores) overrides[filename] = scores
      else delete overrides[filename]
    })
    return afterDecision(corpus, context)
  }),
]
