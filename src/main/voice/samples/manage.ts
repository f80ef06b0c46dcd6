import { existsSync, mkdirSync, renameSync, statSync } from 'node:fs'
import { dirname, extname, join } from 'node:path'
import { type Problem, ProblemError } from '../../../shared/problem'
import { SAMPLES_NEEDED } from '../../../shared/voice'
import { splitFrontMatter } from '../../text/markdown'
import { readText, writeSafely } from '../../workspace/files'
import { resolveInside, workspacePath } from '../../workspace/paths'
import { prepareWorkspace } from '../../workspace/settings'
import { formatOf, statedGenre } from '../draft'
import { voicePaths } from '../paths'
import { sampleName } from './name'
import { readPieces, readSamples } from './read'

type Named = { root: string; file: string }

function freePath(path: string): string {
  const extension = extname(path)
  let free = path
  for (let copy = 2; existsSync(free); copy++)
    free = `${path.slice(0, path.length - extension.length)}-${copy}${extension}`
  return free
}

/** Front matter would overrule the genre in the file's name. */
function withGenre(markdown: string, genre: string): string {
  if (statedGenre(markdown) === undefined) return markdown
  const { body, bodyStart } = splitFrontMatter(markdown)
  return markdown.slice(0, bodyStart).replace(/^genre:.*$/m, () => `genre: ${JSON.stringify(genre)}`) + body
}

/** Copies each piece's text into voice-samples. The originals are left as they are. */
export async function addSamples({ root, inputs, genre }: { root: string; inputs: string[]; genre?: string }): Promise<{
  added: string[]
  missing: number
  warnings: Problem[]
}> {
  const folder = voicePaths(root).samples
  const warnings: Problem[] = []
  const known = new Map((await readSamples(root)).pieces.map(({ key, sample }) => [key, sample.file]))
  const added: string[] = []
  for (const { source, markdown, date, key, sample } of await readPieces(root, inputs, warnings)) {
    if (known.has(key)) {
      const cause = `It is a sample already, as ${known.get(key)}.`
      warnings.push({ code: 'source.same', file: source, cause, next: 'Add a different piece.' })
      continue
    }
    prepareWorkspace(root)
    const path = freePath(join(folder, sampleName(source, genre ?? sample.genre, date)))
    writeSafely(path, genre ? withGenre(markdown, genre) : markdown)
    added.push(workspacePath(folder, path))
  }
  return { added, missing: Math.max(0, SAMPLES_NEEDED - (await readSamples(root)).samples.length), warnings }
}

function existing(folder: string, file: string): string {
  const path = resolveInside(folder, file)
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) return path
  throw new ProblemError({
    code: 'input.missing',
    file,
    cause:
      'There is no such file among the samples. It may have been moved, or be one of many pieces in a single file.',
    next: 'Open the folder voice-samples, and make the change there.',
  })
}

function move(from: string, folder: string, name: string): { file: string } {
  const wanted = resolveInside(folder, name)
  const to = wanted === from ? from : freePath(wanted)
  mkdirSync(dirname(to), { recursive: true })
  renameSync(from, to)
  return { file: workspacePath(folder, to) }
}

export function setGenre({ root, file, genre }: Named & { genre: string }): { file: string } {
  const folder = voicePaths(root).samples
  const path = existing(folder, file)
  const markdown = formatOf(path) === 'markdown' ? (readText(path) ?? '') : ''
  if (statedGenre(markdown) !== undefined) writeSafely(path, withGenre(markdown, genre))
  return move(
    path,
    folder,
    join(dirname(file), sampleName(file, genre, statSync(path).mtime).replace(/\.md$/, extname(file))),
  )
}

export function removeSample({ root, file }: Named): { file: string } {
  const { samples, removed } = voicePaths(root)
  const path = existing(samples, file)
  mkdirSync(removed, { recursive: true })
  return move(path, removed, file)
}

export function restoreSample({ root, file }: Named): { file: string } {
  const { samples, removed } = voicePaths(root)
  return move(existing(removed, file), samples, file)
}
