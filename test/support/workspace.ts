import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'

export const PROJECT = join(import.meta.dirname, '..', '..')
export const SAMPLE_DOCKET = join(PROJECT, 'resources', 'sample', 'docket')

export function makeFolder(files: Record<string, string | Uint8Array> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'winnow-')))
  writeFiles(folder, files)
  return folder
}

export function removeFolder(folder: string) {
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
}

export const read = (...parts: string[]) => readFileSync(join(...parts), 'utf8')

export const readBytes = (...parts: string[]) => readFileSync(join(...parts))

export const readLines = (...parts: string[]) =>
  read(...parts)
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line))

/** Every file of a workspace with its content, less `.winnow/`, which may differ. */
export function snapshot(root: string) {
  const files = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
  const names = files
    .map((entry) => relative(root, join(entry.parentPath, entry.name)))
    .filter((name) => !name.startsWith('.winnow/'))
  return Object.fromEntries(names.sort().map((name) => [name, readFileSync(join(root, name), 'latin1')]))
}
