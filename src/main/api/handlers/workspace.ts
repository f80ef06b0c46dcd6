import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, isAbsolute } from 'node:path'
import { workspaceRoutes } from '../../../shared/api/workspace'
import { ProblemError } from '../../../shared/problem'
import { listPrices } from '../../agents/engine'
import { recentWorkspaces } from '../../workspace/recent'
import { installSample } from '../../workspace/sample'
import { changeSettings } from '../../workspace/settings'
import { openOutside } from '../../workspace/system'
import { type Handler, handle } from '../context'

export const handlers: Handler[] = [
  handle(workspaceRoutes.info, (_input, { root, settings, env }) => ({
    root,
    recent: recentWorkspaces(env).filter((other) => other !== root),
    settings: settings(),
    knownModels: Object.keys(listPrices()),
  })),

  handle(workspaceRoutes.open, async ({ root }, { openWorkspace }) => {
    const path = root.replace(/^~(?=$|[/\\])/, homedir())
    if (!isAbsolute(path)) {
      throw new ProblemError({
        code: 'input.relative',
        file: root,
        cause: 'This is not the full path of a folder.',
        next: `Give one such as ${homedir()}.`,
      })
    }
    await openWorkspace(path)
    return null
  }),

  handle(workspaceRoutes.changeSettings, (changes, { root, emit }) => {
    const settings = changeSettings(root, changes)
    emit({ type: 'changed', scope: 'winnow.json' })
    return settings
  }),

  handle(workspaceRoutes.secret, async ({ name }, { secrets, env }) => ({
    from: (await secrets.get(name)) ? ('saved' as const) : env[name]?.trim() ? ('environment' as const) : null,
    protection: await secrets.protection(),
  })),

  handle(workspaceRoutes.saveSecret, async ({ name, value }, { secrets, emit }) => {
    await secrets.set(name, value)
    emit({ type: 'changed', scope: 'winnow.json' })
    return null
  }),

  handle(workspaceRoutes.reveal, async ({ file }, { reachable, showInFolder }) => {
    if (showInFolder && existsSync(reachable(file))) {
      showInFolder(reachable(file))
      return null
    }
    // Always the folder, never the file: opening a file could run it.
    const folder = dirname(reachable(file))
    if (existsSync(folder) && (await openOutside(folder))) return null
    throw new ProblemError({
      code: 'source.no-viewer',
      file: folder,
      cause: 'The file manager could not be opened here.',
      next: 'Open this folder yourself.',
    })
  }),

  handle(workspaceRoutes.testServer, async (_input, context) => {
    const engine = await context.engine('server')
    return [...new Set(Object.values((engine.name !== 'local' && engine.server?.realModels) || {}))]
  }),

  handle(workspaceRoutes.sample, (_input, { root }) => installSample(root)),
]
