import { workbookRoutes } from '../../../shared/api/workbook'
import { type Handler, handle } from '../context'
import { requireCorpus } from '../require-corpus'

export const handlers: Handler[] = [
  handle(workbookRoutes.scores, ({ corpus, out, force }, { root, pool, signal, reachable }) => {
    requireCorpus(root, corpus)
    return pool.run('exportScores', { corpus: { root, slug: corpus }, out: out && reachable(out), force }, { signal })
  }),
]
