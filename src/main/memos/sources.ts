import { cpSync, existsSync } from 'node:fs'
import { basename, join } from 'node:path'
import { ProblemError } from '../../shared/problem'
import { numberedName, safeName } from '../corpus/intake/names'
import { findFiles } from '../corpus/intake/walk'
import { isInside } from '../workspace/paths'

/** Copies sources into a memo or a deck, so that it can be worked on after the originals have moved. Gives their paths. */
export function copySources({ folder, inputs }: { folder: string; inputs: string[] }): string[] {
  return inputs.map((input) => {
    if (isInside(input, folder))
      throw new ProblemError({
        code: 'input.holds-workspace',
        file: input,
        cause: 'This folder holds your own draft, which cannot be its own source.',
        next: 'Choose the files that it rests on.',
      })
    const placeOf = (copy: number): string => join(folder, numberedName(safeName(basename(input)), copy))
    let copy = 1
    while (existsSync(placeOf(copy))) copy++
    // File by file, as intake finds them: a link that leads out of what the user chose is not followed.
    for (const { path, source } of findFiles([input], folder, () => {}))
      cpSync(path, join(placeOf(copy), ...source.split('/').slice(1)))
    return placeOf(copy)
  })
}
