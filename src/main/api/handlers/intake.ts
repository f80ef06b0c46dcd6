import { intakeRoutes } from '../../../shared/api/intake'
import { type Handler, handle } from '../context'

export const handlers: Handler[] = [
  handle(intakeRoutes.preview, ({ inputs }, { root, quickPool, reachable }) =>
    quickPool.run('previewTables', { root, inputs: inputs.map(reachable) }),
  ),
]
