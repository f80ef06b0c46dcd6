import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { z } from 'zod'
import { readDerivedJson, toJson, writeIfChanged } from './files'
import { configFolder } from './secrets'

const KEPT = 10

const recentPath = (env: NodeJS.ProcessEnv): string => join(configFolder(env), 'workspaces.json')

export function recentWorkspaces(env: NodeJS.ProcessEnv): string[] {
  return (readDerivedJson(recentPath(env), z.array(z.string())) ?? []).filter((root) => existsSync(root))
}

export function rememberWorkspace(env: NodeJS.ProcessEnv, root: string): void {
  writeIfChanged(recentPath(env), toJson([...new Set([root, ...recentWorkspaces(env)])].slice(0, KEPT)))
}

/** Where the app opens when it is not told: where it was last, else `Documents/Winnow`. */
export function appWorkspace(env: NodeJS.ProcessEnv, documents: string = join(homedir(), 'Documents')): string {
  return recentWorkspaces(env)[0] ?? join(documents, 'Winnow')
}
