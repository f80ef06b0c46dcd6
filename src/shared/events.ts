import type { FactCheckProgress } from './api/facts'
import type { RunState } from './run'
import type { FetchState } from './sources'

export type EngineEvent =
  | { type: 'run'; state: RunState }
  | { type: 'fetch'; state: FetchState }
  | { type: 'facts'; progress: FactCheckProgress }
  /** Files changed, by Winnow or from outside. `scope` is a path in the workspace, such as `corpus/ferry`. */
  | { type: 'changed'; scope: string }
  /** Another workspace was opened. */
  | { type: 'workspace' }
