import { ProblemError } from '../../../shared/problem'
import type { Dimension } from '../../../shared/voice'
import { oneLine } from '../../text/sentences'
import { writeIfChanged } from '../../workspace/files'
import { RULES } from '../all-rules'
import { voicePaths } from '../paths'
import { lineEntry, quoteIn, withLine, writeProfile } from './document'
import { SWITCH_OFF } from './orders'
import { requireProfile } from './store'

type LineEdit = { root: string; dimension: Dimension | null; was: string | null; text: string | null }

/** Touches one line only, so that an edit made in another program at the same time is kept. */
export function editLine({ root, dimension, was, text }: LineEdit): null {
  const { entries, measures } = requireProfile(root)
  const file = voicePaths(root).profile
  const at = entries.findIndex((entry) => entry.kind === 'line' && entry.dimension === dimension && entry.text === was)
  const old = entries[at]
  if (was !== null && !old)
    throw new ProblemError({
      code: 'input.changed',
      file,
      cause: 'That line has been changed elsewhere since you opened it.',
      next: 'Look at the profile as it is now, and make your change again.',
    })
  const quote = measures?.findings.find((finding) => finding.text === text)?.quote ?? (old ? quoteIn(old) : null)
  const line = text === null ? null : lineEntry({ dimension, text: oneLine(text), quote })
  const next = old ? entries.toSpliced(at, 1, ...(line ? [line] : [])) : line ? withLine(entries, line) : entries
  writeIfChanged(file, writeProfile(next))
  return null
}

export function setRule({ root, rule, on }: { root: string; rule: string; on: boolean }): null {
  const text = `${SWITCH_OFF}${rule}`
  const existing = requireProfile(root).entries.find((entry) => entry.text === text)
  if (on && existing) return editLine({ root, dimension: existing.dimension, was: text, text: null })
  const dimension = RULES.find(({ id }) => id === rule)?.dimension ?? 'never does'
  return on || existing ? null : editLine({ root, dimension, was: null, text })
}
