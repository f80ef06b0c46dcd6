import { traceRoutes } from '../../../shared/api/trace'
import { type Handler, handle } from '../context'

export const handlers: Handler[] = [
  handle(traceRoutes.file, ({ file, text }, { root, pool, reachable }) =>
    pool.run('traceFile', { root, file: reachable(file), text }),
  ),
  handle(traceRoutes.uses, ({ corpus, filename }, { root, pool }) =>
    pool.run('usesOf', { corpus: { root, slug: corpus }, filename }),
  ),
]
