import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

function findRoot(folder: string): string {
  const found = existsSync(join(folder, 'resources', 'prompts')) || dirname(folder) === folder
  return found ? folder : findRoot(dirname(folder))
}

/** Where Winnow itself is installed: the same from `src/` in tests and from `out/` in a build. */
export const INSTALL_ROOT: string = findRoot(import.meta.dirname)

export function resourcePath(...parts: string[]): string {
  return join(INSTALL_ROOT, 'resources', ...parts)
}

const resources = new Map<string, string>()

export function readResource(path: string): string {
  const text = resources.get(path) ?? readFileSync(resourcePath(path), 'utf8')
  resources.set(path, text)
  return text
}

/** Changes with every change to the source, so that no cache outlives the code that filled it. */
export function buildId(): string {
  return readResource('../out/.source-hash')
}
