import { runRoutes } from '../../../shared/api/run'
import { type Handler, handle } from '../context'

export const handlers: Handler[] = [
  handle(runRoutes.start, async ({ corpus, drop, options, engine }, context) =>
    context.runs.start(corpus, {
      drop: { ...drop, inputs: drop.inputs.map(context.reachable) },
      options,
      settings: context.settings(),
      engine: await context.engine(engine),
    }),
  ),
  handle(runRoutes.wait, ({ corpus }, { runs }) => runs.wait(corpus)),
  handle(runRoutes.cancel, async ({ corpus }, { runs }) => {
    await runs.cancel(corpus)
    return null
  }),
  handle(runRoutes.list, (_input, { runs }) => runs.states()),
]
