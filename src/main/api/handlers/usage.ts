import { usageRoutes } from '../../../shared/api/usage'
import { type Handler, handle } from '../context'

export const handlers: Handler[] = [
  handle(usageRoutes.runs, (_input, { root, quickPool }) => quickPool.run('readUsage', root)),
]
