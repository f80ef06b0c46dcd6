import { existsSync, type FSWatcher, watch as watchFolder } from 'node:fs'
import { basename, join } from 'node:path'
import { watch } from 'chokidar'
import { isTemporary } from './files'
import { workspacePath } from './paths'

export type Watcher = { ready: Promise<void>; close(): Promise<void> }

const WATCHED =
  /^(?:$|(?:winnow|schedules)\.json$|MEMORY\.md$|voice-profile\.md$|(?:corpus|decks|digests|knowledge|memos|voice-samples|template|company)(?:\/|$))/
const RAW_FOLDER = /^corpus\/[^/]+\/pipeline\/00-raw/
const SETTLE_MS = 60

/**
 * Reports the scope (`corpus/ferry`, `decks/ferry`, `winnow.json`) in which something changed. It only ever
 * reports: what is out of date is worked out from the files, and nothing is started.
 */
export function watchWorkspace(root: string, onChange: (scope: string) => void): Watcher {
  const timers = new Map<string, NodeJS.Timeout>()
  const rawWatchers = new Map<string, FSWatcher>()

  const report = (path: string): void => {
    if (isTemporary(basename(path))) return
    const scope = workspacePath(root, path).split('/').slice(0, 2).join('/')
    if (timers.has(scope)) return
    const fire = (): void => {
      timers.delete(scope)
      onChange(scope)
    }
    timers.set(scope, setTimeout(fire, SETTLE_MS))
  }

  // chokidar keeps a watch on every file that it sees, and 00-raw may hold 100,000: that folder gets a single one.
  const watchRaw = (folder: string): void => {
    if (rawWatchers.has(folder) || !existsSync(folder)) return
    const single = watchFolder(folder, (_event, name) => {
      report(join(folder, name ?? ''))
      if (name === basename(folder) && !existsSync(folder)) forget()
    })
    const forget = (): void => {
      single.close()
      rawWatchers.delete(folder)
    }
    rawWatchers.set(folder, single.on('error', forget))
  }

  const watcher = watch(root, {
    ignoreInitial: true,
    followSymlinks: false,
    ignored: (path) => {
      const relative = workspacePath(root, path)
      const raw = RAW_FOLDER.exec(relative)?.[0]
      if (raw) watchRaw(join(root, raw))
      return raw !== undefined || !WATCHED.test(relative) || isTemporary(basename(path))
    },
  })
  watcher.on('all', (_event, path) => report(path))
  // A folder that cannot be watched only means that its changes show on the next look.
  watcher.on('error', () => {})

  return {
    ready: new Promise((resolve) => watcher.once('ready', () => resolve())),
    async close() {
      await watcher.close()
      for (const single of rawWatchers.values()) single.close()
      for (const timer of timers.values()) clearTimeout(timer)
    },
  }
}
