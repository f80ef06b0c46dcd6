import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import type { TestContext } from 'vitest'
import { PROJECT } from './workspace'

const onPath = (...names: string[]) =>
  names
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path))

const TOOLS = {
  Chromium: () => onPath('chromium', 'chromium-browser', 'google-chrome'),
  LibreOffice: () => onPath('soffice', 'libreoffice'),
  'check-pptx': () =>
    onPath('xmllint') && [join(PROJECT, '..', 'shared', 'tools', 'check-pptx')].find((path) => existsSync(path)),
}

/** The path of an outside tool. Without it the test skips and says so, except under `.ci/run`, where it fails. */
export function needs({ skip, task }: Pick<TestContext, 'skip' | 'task'>, tool: keyof typeof TOOLS) {
  const path = TOOLS[tool]()
  if (path) return path
  const note = `${tool} was not found`
  if (process.env.WINNOW_NO_SKIPS) throw new Error(note)
  console.warn(`Skipped "${task.name}": ${note}.`)
  return skip(note)
}
