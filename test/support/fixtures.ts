import { onTestFinished } from 'vitest'
import { createWinnow } from '../../src/main/api/winnow'
import type { InputOf, OutputOf, Route } from '../../src/shared/api/route'
import { runRoutes } from '../../src/shared/api/run'
import { unwrap } from '../../src/shared/problem'
import { type ModelOptions, startModelServer } from './model-server'
import { makeFolder, removeFolder } from './workspace'

// Each of these lasts for one test.

export function tempFolder(files?: Record<string, string | Uint8Array>) {
  const folder = makeFolder(files)
  onTestFinished(() => removeFolder(folder))
  return folder
}

export async function modelServer(options?: ModelOptions) {
  const server = await startModelServer(options)
  onTestFinished(server.close)
  return server
}

/** The real engine, with real workers, on a fresh workspace. Workers run the build in `out/`. */
export function openWinnow({ root = tempFolder(), env = {}, mode = 'command' as 'command' | 'app' } = {}) {
  const winnow = createWinnow({ root, mode, env: { WINNOW_CONFIG_DIR: tempFolder(), ...env } })
  onTestFinished(winnow.close)
  const call = async <R extends Route>(route: R, input: InputOf<R>) =>
    unwrap(await winnow.call(route.name, input)) as OutputOf<R>
  async function run(corpus: string, inputs: string[] = [], more: Partial<InputOf<typeof runRoutes.start>> = {}) {
    await call(runRoutes.start, {
      corpus,
      ...more,
      drop: { inputs, ...more.drop },
      options: { approval: 'give', ...more.options },
    })
    const state = await call(runRoutes.wait, { corpus })
    if (!state) throw new Error('the run never started')
    return state
  }
  return { root, winnow, call, run }
}
