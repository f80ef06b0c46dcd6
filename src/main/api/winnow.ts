import { setMaxListeners } from 'node:events'
import { mkdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { EnginePort } from '../../shared/bridge'
import type { EngineEvent } from '../../shared/events'
import type { EngineName } from '../../shared/settings'
import { chooseEngine } from '../agents/engine'
import { Runs } from '../corpus/runs'
import { CorpusIndexes } from '../corpus/search/indexes'
import { Pool } from '../jobs/pool'
import { isInside, resolveInside } from '../workspace/paths'
import { outcomeOf } from '../workspace/problems'
import { rememberWorkspace } from '../workspace/recent'
import { configFolder, fileSecrets, findSecret, type SecretStore } from '../workspace/secrets'
import { readSettings, sweepWorkspace } from '../workspace/settings'
import { type Watcher, watchWorkspace } from '../workspace/watcher'
import type { ApiContext } from './context'
import { dispatch } from './dispatch'

export type WinnowOptions = {
  root: string
  /** `app` watches the workspace and reaches only picked paths. On the command line every path is the user's own. */
  mode: 'app' | 'command'
  env?: NodeJS.ProcessEnv
  secrets?: SecretStore
  showInFolder?: ApiContext['showInFolder']
  /** Stands in for the engine in Settings. */
  engine?: EngineName
}

export type Winnow = EnginePort & {
  root(): string
  /** Lets handlers read what the user dropped or chose. */
  allow(paths: string[]): void
  /** Stops all work under way, and waits until what it had finished is saved. */
  close(): Promise<void>
}

/** The engine behind all three hosts. */
export function createWinnow({ mode, env = process.env, ...options }: WinnowOptions): Winnow {
  const listeners = new Set<(event: EngineEvent) => void>()
  const picked = new Set<string>()
  const secrets = options.secrets ?? fileSecrets(join(configFolder(env), 'secrets.json'))
  const [pool, quickPool] = [new Pool(), new Pool(mode === 'app' ? 2 : 1)]
  const emit = (event: EngineEvent): void => {
    for (const listener of listeners) listener(event)
  }

  function open(root: string): { context: ApiContext; close(): Promise<void> } {
    const closing = new AbortController()
    setMaxListeners(0, closing.signal)
    const runs = new Runs(root, pool, emit)
    const context: ApiContext = {
      root,
      env,
      secrets,
      pool,
      quickPool,
      runs,
      emit,
      signal: closing.signal,
      indexes: new CorpusIndexes(root, pool, quickPool, closing.signal),
      settings() {
        const settings = { ...readSettings(root), ...(options.engine && { engine: options.engine }) }
        return settings.engine === 'server' ? { ...settings, concurrency: settings.server.concurrency } : settings
      },
      async engine(name = context.settings().engine) {
        const key = name === 'claude' ? await findSecret('ANTHROPIC_API_KEY', secrets, env) : null
        const engine = chooseEngine(name, context.settings(), key, env)
        if (engine.name !== 'local' && engine.server) {
          engine.server.realModels = await (await import('../agents/claude/own-server')).identifyModels(
            engine,
            closing.signal,
          )
        }
        return engine
      },
      showInFolder: options.showInFolder,
      reachable(path) {
        const absolute = resolve(root, path)
        return mode === 'command' || [...picked].some((folder) => isInside(folder, absolute))
          ? absolute
          : resolveInside(root, path)
      },
      async openWorkspace(next) {
        readSettings(next)
        mkdirSync(next, { recursive: true })
        rememberWorkspace(env, root)
        rememberWorkspace(env, next)
        await current.close()
        current = open(next)
        emit({ type: 'workspace' })
      },
    }
    if (mode === 'app') void import('./sources/run-due').then(({ startScheduleTimer }) => startScheduleTimer(context))
    // A workspace that is read-only or of a newer format is left as it is, and says so when it is first used.
    if (mode === 'app') void outcomeOf(() => readSettings(root) && sweepWorkspace(root))
    // A run announces its own writes, stage by stage.
    const watcher: Watcher | null =
      mode === 'app' ? watchWorkspace(root, (scope) => runs.isWriting(scope) || emit({ type: 'changed', scope })) : null
    return {
      context,
      async close() {
        closing.abort()
        await Promise.all([runs.stopAll(), watcher?.close()])
      },
    }
  }

  let current = open(resolve(options.root))
  return {
    root: () => current.context.root,
    call: (name, input) => dispatch(name, input, current.context),
    subscribe(listener) {
      listeners.add(listener)
      return () => void listeners.delete(listener)
    },
    allow(paths) {
      for (const path of paths) picked.add(resolve(path))
    },
    async close() {
      await current.close()
      await Promise.all([pool.close(), quickPool.close()])
    },
  }
}
