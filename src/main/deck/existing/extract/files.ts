import { existsSync, mkdirSync, renameSync, statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { type Problem, ProblemError } from '../../../../shared/problem'
import { readBytes, writeIfChanged } from '../../../workspace/files'
import { isSameFile } from '../same-file'

/** By their paths from one folder. */
export type Files = Map<string, string | Uint8Array>

/**
 * Writes all the files or none. What is in their way, `stale` included, stops it; with `force` that is moved to a folder
 * beside them, so that no edit is lost.
 */
export function writeFiles(
  folder: string,
  files: Files,
  { stale, force, deck }: { stale: string[]; force: boolean; deck: string },
): Problem[] {
  const differs = ([name, content]: [string, string | Uint8Array]): boolean => {
    const path = join(folder, name)
    return existsSync(path) && (statSync(path).isDirectory() || !readBytes(path)?.equals(Buffer.from(content)))
  }
  const inTheWay = [...[...files].filter(differs).map(([name]) => name), ...stale]
  const own = inTheWay.find((name) => isSameFile(join(folder, name), deck))
  if (own)
    throw new ProblemError({
      code: 'usage.flag',
      file: deck,
      cause: 'This would be written over the deck itself.',
      next: 'Choose another --out.',
    })
  const [first] = inTheWay
  if (first && !force)
    throw new ProblemError({
      code: 'usage.exists',
      file: join(folder, first),
      cause: `This is already there${inTheWay.length > 1 ? `, with ${inTheWay.length - 1} more,` : ''} and differs from what the deck holds. Nothing was written.`,
      next: 'Choose another --out, or add --force to set it aside.',
    })
  let aside = join(folder, 'replaced-1')
  for (let copy = 2; existsSync(aside); copy++) aside = join(folder, `replaced-${copy}`)
  for (const name of inTheWay) {
    mkdirSync(dirname(join(aside, name)), { recursive: true })
    renameSync(join(folder, name), join(aside, name))
  }
  for (const [name, content] of files) writeIfChanged(join(folder, name), content, { durable: false })
  return first
    ? [
        {
          code: 'output.replaced',
          file: aside,
          cause: `What was in the way is now in ${basename(aside)}.`,
          next: 'Delete that folder once you no longer need it.',
        },
      ]
    : []
}
