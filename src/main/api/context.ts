import type { z } from 'zod'
import type { OutputOf, Route } from '../../shared/api/route'
import type { EngineEvent } from '../../shared/events'
import type { EngineName, Settings } from '../../shared/settings'
import type { Engine } from '../agents/engine'
import type { Runs } from '../corpus/runs'
import type { CorpusIndexes } from '../corpus/search/indexes'
import type { Pool } from '../jobs/pool'
import type { SecretStore } from '../workspace/secrets'

/** What a handler works with. It lasts for as long as one workspace is open. */
export type ApiContext = {
  root: string
  env: NodeJS.ProcessEnv
  secrets: SecretStore
  /** For long work. */
  pool: Pool
  /** For what the window is waiting on, so that it answers while `pool` is busy. */
  quickPool: Pool
  runs: Runs
  indexes: CorpusIndexes
  /** Aborts when the workspace closes, or on Ctrl-C. */
  signal: AbortSignal
  settings(): Settings
  /** The engine that the call names, else the one in Settings. */
  engine(name?: EngineName): Promise<Engine>
  /** A path from a call, made absolute. It is refused unless it is in the workspace or the user picked it. */
  reachable(path: string): string
  /** Where the host has a way of its own to point a file out. */
  showInFolder?(path: string): void
  emit(event: EngineEvent): void
  openWorkspace(root: string): Promise<void>
}

export type Handler = { route: Route; run(input: unknown, context: ApiContext): unknown }

export function handle<R extends Route>(
  route: R,
  run: (input: z.output<R['input']>, context: ApiContext) => OutputOf<R> | Promise<OutputOf<R>>,
): Handler {
  return { route, run }
}
