import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { writeSafely } from './files'
import { resourcePath } from './install'
import { scratchPath } from './paths'
import { prepareWorkspace } from './settings'

const SAMPLE_CORPUS = 'sample-night-ferry'

function copyMissing(from: string, to: string): void {
  for (const entry of readdirSync(from, { recursive: true, withFileTypes: true }).filter((each) => each.isFile())) {
    const source = join(entry.parentPath, entry.name)
    const target = join(to, relative(from, source))
    if (!existsSync(target)) writeSafely(target, readFileSync(source))
  }
}

/** Never replaces a file, so what the user made of the sample stays theirs. */
export function installSample(root: string): { corpus: string; inputs: string[] } {
  prepareWorkspace(root)
  copyMissing(resourcePath('sample', 'workspace'), root)
  const docket = scratchPath(root, 'sample', 'docket')
  copyMissing(resourcePath('sample', 'docket'), docket)
  return { corpus: SAMPLE_CORPUS, inputs: [docket] }
}
