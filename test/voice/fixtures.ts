import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { applyEdits } from '../../src/main/memos/versions'
import { checkWith } from '../../src/main/voice/check'
import { buildProfile } from '../../src/main/voice/profile/build'
import { tempFolder } from '../support/fixtures'
import { PROJECT, read } from '../support/workspace'

export const SAMPLES = join(PROJECT, 'resources', 'sample', 'workspace', 'voice-samples')

/** The invented samples by name, without the front matter that marks them as invented. */
export const PIECES = Object.fromEntries(
  readdirSync(SAMPLES)
    .sort()
    .map((name) => [name, read(SAMPLES, name).replace(/^---[\s\S]*?---\n+/, '')]),
)

export const inFolder = (folder: string, files: Record<string, string | Uint8Array>) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]))

export const build = (root: string, folder?: string) =>
  buildProfile({ root, folder, engine: { name: 'local' } }, null as never)

export async function withProfile(files = {}) {
  const root = tempFolder({ ...inFolder('voice-samples', PIECES), ...files })
  await build(root)
  return root
}

export const check = (root: string, text: string, more = {}) =>
  checkWith({ root, text, format: 'markdown', ...more }, async () => null)

export const revised = (text: string, flags) =>
  applyEdits(
    text,
    flags
      .filter(({ revision }) => revision !== null)
      .map(({ start, end, revision }) => ({ start, end, replacement: revision })),
  )
