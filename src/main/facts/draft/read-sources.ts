import { basename } from 'node:path'
import { type Problem, ProblemError } from '../../../shared/problem'
import { loadFile, readWhole } from '../../corpus/intake/read-file'
import { findFiles } from '../../corpus/intake/walk'
import { sha256 } from '../../text/hash'
import { writeIfChanged } from '../../workspace/files'
import { isInside, scratchPath, workspacePath } from '../../workspace/paths'
import { toProblem } from '../../workspace/problems'
import type { Source } from '../source'
import { tableAsText } from './table-text'

/** `name` is what a draft cites it by. */
export type NamedSource = Source & { name: string }

const LIMITS = { files: 2000, characters: 10_000_000 }

function tooMuch(): ProblemError {
  return new ProblemError({
    code: 'input.too-large',
    cause: 'The sources are past the limit of 2,000 files or 10 million characters.',
    next: 'Add them as a corpus (winnow run), then check against that corpus.',
  })
}

/** Spans index a plain text inside the workspace, so any other text is given a copy there. */
export function keepText(root: string, name: string, text: string): string {
  const path = scratchPath(root, 'sources', sha256(text).slice(0, 12), name)
  writeIfChanged(path, text)
  return workspacePath(root, path)
}

async function readOne(root: string, path: string): Promise<NamedSource> {
  const name = basename(path)
  const { author, title, ...reading } = await readWhole(loadFile(path, name))
  if (reading.text.length > LIMITS.characters) throw tooMuch()
  const isTable = /\.(?:[ct]sv|xlsx)$/i.test(name)
  const text = isTable ? tableAsText(reading.text, /x$/i.test(name)) : reading.text
  const plain = reading.plain && !isTable
  if (!/[\p{L}\p{N}]/u.test(text))
    throw new ProblemError({
      code: 'source.empty',
      cause: 'This file holds no text to check against.',
      next: 'Choose another source.',
    })
  const file =
    plain && isInside(root, path) ? workspacePath(root, path) : keepText(root, plain ? name : `${name}.txt`, text)
  return { name, file, text, author, title }
}

/** A file that the user named has to be read; one that was only found in a folder is passed over with a warning. */
export async function readSources(
  root: string,
  inputs: string[],
  isDraft: (path: string) => boolean,
  warn: (problem: Problem) => void,
): Promise<NamedSource[]> {
  const found = findFiles(inputs, root, warn)
  if (found.length > LIMITS.files) throw tooMuch()
  const sources: NamedSource[] = []
  let characters = 0
  for (const { path, source } of found) {
    const isNamed = !source.includes('/')
    if (isDraft(path)) {
      if (isNamed)
        warn({
          code: 'source.is-draft',
          file: source,
          cause: 'A draft cannot vouch for itself, so this source was left out.',
          next: 'Name the files that it was written from.',
        })
      continue
    }
    try {
      sources.push(await readOne(root, path))
    } catch (error) {
      const problem = { ...toProblem(error, source), file: source }
      if (isNamed) throw new ProblemError(problem)
      warn(problem)
      continue
    }
    characters += sources.at(-1)?.text.length ?? 0
    if (characters > LIMITS.characters) throw tooMuch()
  }
  return sources
}
