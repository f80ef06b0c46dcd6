import type { InputOf } from '../../shared/api/route'
import { runRoutes } from '../../shared/api/run'
import type { RunState } from '../../shared/run'
import { createStore } from '../ui/store'
import { call, onEvent } from './port'

const runs = createStore<ReadonlyMap<string, RunState>>(new Map())

onEvent((event) => event.type === 'run' && runs.set(new Map(runs.get()).set(event.state.corpus, event.state)))
call(runRoutes.list, {}).then(
  (states) => runs.set(new Map([...states.map((state) => [state.corpus, state] as const), ...runs.get()])),
  () => {},
)

/** The latest run of each corpus, by its name. */
export const useRuns = runs.use

/** A paid run always waits at its estimate, unless the user has just seen it. */
export function startRun(request: InputOf<typeof runRoutes.start>): Promise<RunState> {
  return call(runRoutes.start, { ...request, options: { confirmCost: true, ...request.options } })
}
