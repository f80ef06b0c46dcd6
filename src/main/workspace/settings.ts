import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { ProblemError } from '../../shared/problem'
import { Settings, WORKSPACE_FORMAT } from '../../shared/settings'
import { readJson, sweepTemporaries, toJson, writeIfChanged, writeSafely } from './files'
import { scratchPath } from './paths'
import { describeIssues } from './problems'

const Stored = z.looseObject({ format: z.int().min(1).default(WORKSPACE_FORMAT) })

const settingsPath = (root: string): string => join(root, 'winnow.json')

function readStored(root: string): z.infer<typeof Stored> {
  const stored = readJson(settingsPath(root), Stored) ?? { format: WORKSPACE_FORMAT }
  if (stored.format <= WORKSPACE_FORMAT) return stored
  throw new ProblemError({
    code: 'input.newer-format',
    file: settingsPath(root),
    cause: `This workspace has format ${stored.format}, from a newer Winnow; this one reads format ${WORKSPACE_FORMAT}.`,
    next: 'Update Winnow to open it. Nothing in it was changed.',
  })
}

export function readSettings(root: string): Settings {
  readStored(root)
  return readJson(settingsPath(root), Settings) ?? Settings.parse({})
}

/** Stores only what was changed, so that later defaults reach everyone who never chose otherwise. */
export function changeSettings(root: string, changes: Record<string, unknown>): Settings {
  const stored = { ...readStored(root), ...changes }
  const parsed = Settings.safeParse(stored)
  const unknown = Object.keys(changes).find((key) => !Object.hasOwn(Settings.shape, key))
  if (!parsed.success || unknown) {
    const why = parsed.error ? describeIssues(parsed.error) : `there is no setting "${unknown}"`
    throw new ProblemError({
      code: 'usage.setting',
      cause: `That setting cannot be used (${why}).`,
      next: 'Correct it. The earlier value still holds.',
    })
  }
  writeIfChanged(settingsPath(root), toJson(stored))
  return parsed.data
}

/** Called before the first write, so that merely looking at a folder never turns it into a workspace. */
export function prepareWorkspace(root: string): void {
  const stored = readStored(root)
  if (!existsSync(settingsPath(root))) writeSafely(settingsPath(root), toJson(stored))
  writeIfChanged(scratchPath(root, '.gitignore'), '*\n')
  sweepWorkspace(root)
}

/** Clears what a killed process left half written. A corpus may be huge, and is swept by its own next run. */
export function sweepWorkspace(root: string): void {
  sweepTemporaries(root, { deep: false })
  const folders = ['memos', 'decks', 'knowledge/presentations', 'voice-samples', 'digests', 'template']
  for (const folder of [scratchPath(root), ...folders.map((name) => join(root, name))])
    if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) sweepTemporaries(folder, { deep: true })
}
