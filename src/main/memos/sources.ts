import { cpSync, existsSync } from 'node:fs'
import { basename, join } from 'node:path'
import { ProblemError } from '../../shared/problem'
import { numberedName, safeName } from '../corpus/intake/names'
import { isInside } from '../workspace/paths'
import { memoPaths } from './memo'

/** Sources are copied in, so that the memo can be checked again after the originals have moved. */
export function addMemoSources({ root, memo, inputs }: { root: string; memo: string; inputs: string[] }): null {
  const { sources } = memoPaths(root, memo)
  for (const input of inputs) {
    if (isInside(input, sources))
      throw new ProblemError({
        code: 'input.holds-memo',
        file: input,
        cause: 'This folder holds the memo itself, and a draft cannot be its own source.',
        next: 'Choose the files that the memo rests on.',
      })
    const placeOf = (copy: number): string => join(sources, numberedName(safeName(basename(input)), copy))
    let copy = 1
    while (existsSync(placeOf(copy))) copy++
    cpSync(input, placeOf(copy), { recursive: true, dereference: true })
  }
  return null
}
