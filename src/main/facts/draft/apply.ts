import { type Problem, ProblemError } from '../../../shared/problem'
import type { Range } from '../../../shared/span'
import { applyEdits, type Edit, nextVersionPath } from '../../memos/versions'
import { writeSafely } from '../../workspace/files'
import { claimsOf } from './claims'
import { isPlainDraft, readDraft, readSavedCheck, type SavedCheck } from './files'

type Saved = SavedCheck['claims'][number]

function chosen(file: string, claims: Saved[], accept: string[] | undefined): Saved[] {
  const mendable = claims.filter(({ correction }) => correction !== null)
  const next =
    mendable.length > 0
      ? `Accept any of these: ${mendable.map(({ id }) => id).join(', ')}.`
      : 'No claim has a correction, so edit the draft yourself.'
  const ids = accept?.map((id) => id.trim().toLowerCase())
  const wrong = ids?.find((id) => id !== 'all' && !mendable.some((claim) => claim.id === id))
  if (wrong !== undefined) {
    const cause = claims.some(({ id }) => id === wrong)
      ? `Claim ${wrong} has no correction.`
      : `The last check has no claim "${wrong}".`
    throw new ProblemError({ code: 'usage.accept', file, cause, next })
  }
  const picked = mendable.filter(({ id, label }) =>
    ids ? ids.includes(id) || ids.includes('all') : label === 'agreed-issue',
  )
  if (picked.length > 0) return picked
  throw new ProblemError({
    code: 'usage.nothing-to-apply',
    file,
    cause: 'There is no correction that both checkers agree on, so nothing was saved.',
    next,
  })
}

/** A removed sentence takes the space after it along, and its bullet if it was all of a list item. */
function removal(text: string, { start, end }: Range): Edit {
  const before = /(?<=^|\n)[ \t]*(?:[-*+]|\d+[.)])[ \t]+$/.exec(text.slice(0, start).slice(-40))?.[0]
  const lineEnd = /^[ \t]*(?:\r?\n|$)/.exec(text.slice(end, end + 40))?.[0]
  if (before !== undefined && lineEnd !== undefined)
    return { start: start - before.length, end: end + lineEnd.length, replacement: '' }
  return { start, end: end + (/^ */.exec(text.slice(end, end + 40))?.[0].length ?? 0), replacement: '' }
}

/** Saves the next version. A correction is made only where its sentence still stands, word for word. */
export async function applyCorrections({
  file,
  accept,
}: {
  file: string
  accept?: string[]
}): Promise<{ file: string; applied: string[]; warnings: Problem[] }> {
  const text = await readDraft(file)
  const saved = readSavedCheck(file)
  if (!saved)
    throw new ProblemError({
      code: 'usage.not-checked',
      file,
      cause: 'This draft has not been fact-checked yet.',
      next: 'Run winnow facts check on it first.',
    })
  const present = claimsOf(text)
  const edits: Edit[] = []
  const applied: string[] = []
  const warnings: Problem[] = []
  for (const claim of chosen(file, saved.claims, accept)) {
    const [then, now] = [
      saved.claims.filter((each) => each.text === claim.text),
      present.filter(({ written }) => written === claim.text),
    ]
    const place = then.length === now.length ? now[then.indexOf(claim)] : undefined
    if (place) {
      edits.push(
        claim.correction ? { start: place.start, end: place.end, replacement: claim.correction } : removal(text, place),
      )
      applied.push(claim.id)
    } else
      warnings.push({
        code: 'input.stale',
        file,
        cause: `Claim ${claim.id} has changed since the check, so its correction was not made.`,
        next: 'Check the draft again.',
      })
  }
  if (warnings[0] && edits.length === 0) throw new ProblemError(warnings[0])
  const next = nextVersionPath(isPlainDraft(file) ? file : file.replace(/\.[^.]+$/, '.md'), 'fact-checked')
  writeSafely(next, applyEdits(text, edits))
  return { file: next, applied, warnings }
}
