import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { type Problem, ProblemError } from '../../../shared/problem'
import { counted } from '../../../shared/wording'
import { compareText } from '../../text/hash'
import { isInside } from '../../workspace/paths'
import { toProblem } from '../../workspace/problems'
import { needsFolderName } from './attachments/names'
import { LIMITS } from './limits'

/** `source` is the file's path as the user dropped it, such as `letters/2025/a.txt`. */
export type FoundFile = { path: string; source: string }

const CLUTTER = /^(?:\.|~\$|__MACOSX$|Thumbs\.db$|desktop\.ini$|node_modules$)/i
const OWN_OUTPUT = ['corpus', 'decks', 'memos', 'knowledge', 'winnow.json']

export function isClutter(name: string): boolean {
  return CLUTTER.test(name)
}

function sourceOf(input: string): string {
  return needsFolderName(input) ? `${basename(dirname(input))}/${basename(input)}` : basename(input)
}

/** Every file under the inputs, in a fixed order. Links that lead out of what the user chose are not followed. */
export function findFiles(inputs: string[], workspace: string, warn: (problem: Problem) => void): FoundFile[] {
  const found: FoundFile[] = []
  const seen = new Set<string>()
  const realWorkspace = existsSync(workspace) ? realpathSync(workspace) : workspace
  const ownOutput = new Set(OWN_OUTPUT.map((name) => join(realWorkspace, name)))

  const visit = (path: string, source: string, chosen: string, isFolder: boolean): void => {
    if (seen.has(path)) return
    seen.add(path)
    if (!isFolder) return void found.push({ path, source })
    for (const entry of readdirSync(path, { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name))) {
      const inner = join(path, entry.name)
      const innerSource = `${source}/${entry.name}`
      if (found.length > LIMITS.files) return
      if (isClutter(entry.name) || ownOutput.has(inner)) continue
      try {
        if (entry.isFile() || entry.isDirectory()) visit(inner, innerSource, chosen, entry.isDirectory())
        else if (entry.isSymbolicLink() && !isInside(chosen, realpathSync(inner))) {
          warn({
            code: 'source.link',
            file: innerSource,
            cause: 'This is a link to somewhere outside the folder, so it was not followed.',
            next: 'Add what it points to, if you want it read.',
          })
        }
      } catch (error) {
        warn(toProblem(error, innerSource))
      }
    }
  }

  for (const input of inputs) {
    try {
      const path = realpathSync(input)
      const stats = statSync(path)
      if (stats.isFile() || stats.isDirectory()) visit(path, sourceOf(resolve(input)), path, stats.isDirectory())
    } catch (error) {
      throw new ProblemError(toProblem(error, input))
    }
  }
  if (found.length <= LIMITS.files) return found
  throw new ProblemError({
    code: 'input.too-large',
    file: inputs.join(', '),
    cause: `There are more than the limit of ${counted(LIMITS.files, 'file')} here.`,
    next: 'Choose a smaller folder.',
  })
}
