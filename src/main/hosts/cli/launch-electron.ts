import { spawn, spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { readBytes } from '../../workspace/files'
import { INSTALL_ROOT } from '../../workspace/install'
import { say } from './terminal'

const FETCH_LIMIT_MS = 180_000
const STARTED_AFTER_MS = 5000

/** The `electron` package is never loaded here: that would start a download with no time limit. */
function electronBinary(): string | null {
  let folder: string
  try {
    folder = dirname(createRequire(import.meta.url).resolve('electron/package.json'))
  } catch {
    return null
  }
  const installed = (): string | null => {
    const name = readBytes(join(folder, 'path.txt'))?.toString().trim()
    return name ? join(folder, 'dist', name) : null
  }
  if (!installed()) {
    say('Fetching Electron for the app’s window. This happens once.')
    spawnSync(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', timeout: FETCH_LIMIT_MS })
  }
  return installed()
}

/** Runs the app in its own window until that closes. False means that it could not, and the browser should be used. */
export async function runInElectron(switches: string[], signal: AbortSignal): Promise<boolean> {
  const binary = electronBinary()
  const started = Date.now()
  const { ELECTRON_RUN_AS_NODE: _unwanted, ...env } = process.env
  const code =
    binary &&
    (await new Promise<number | null>((resolve) => {
      const child = spawn(binary, [INSTALL_ROOT, '--launched', ...switches], {
        stdio: ['pipe', 'ignore', 'inherit'],
        env,
      })
      signal.addEventListener('abort', () => child.stdin.end())
      child.on('error', () => resolve(null)).on('exit', resolve)
    }))
  if (code === 0 || signal.aborted || (binary && Date.now() - started > STARTED_AFTER_MS)) return true
  say('The app’s own window cannot be had here, so Winnow opens in the browser.')
  return false
}
