import { statSync } from 'node:fs'
import { z } from 'zod'
import { type Problem, ProblemError } from '../../../shared/problem'
import { DIMENSIONS } from '../../../shared/voice'
import { readDerivedJson, readText, writeIfChanged } from '../../workspace/files'
import { Fingerprint } from '../drift/drift'
import { voicePaths } from '../paths'
import { type Entry, parseProfile } from './document'
import { type Orders, ordersOf } from './orders'

const Dimension = z.enum(DIMENSIONS)
const Quote = z.object({ text: z.string(), file: z.string() })

/** voice-profile.json: what was measured, and which lines of the profile are Winnow's own. */
const Measures = z.object({
  basis: z.string(),
  findings: z.array(z.object({ id: z.string(), dimension: Dimension, text: z.string(), quote: Quote.nullable() })),
  samplesKey: z.string(),
  /** A paragraph or two of each genre, for a model to hear. */
  excerpts: z.array(z.object({ genre: z.string(), text: z.string() })),
  plots: z.array(
    z.object({
      dimension: Dimension,
      title: z.string(),
      kind: z.enum(['columns', 'bars']),
      bars: z.array(z.object({ label: z.string(), value: z.number() })),
    }),
  ),
  // A fingerprint that this release cannot read must not cost the record of the user's edits.
  fingerprint: Fingerprint.nullable().catch(null),
})
export type Measures = z.output<typeof Measures>

export type Profile = {
  markdown: string
  entries: Entry[]
  orders: Orders
  measures: Measures | null
  warnings: Problem[]
}

let remembered: { stamp: string; measures: Measures | null } | undefined

/** The check runs as the user types, so the counts are read again only when their file changes. */
export function readMeasures(root: string): Measures | null {
  const file = voicePaths(root).measures
  const stats = statSync(file, { throwIfNoEntry: false })
  const stamp = [file, stats?.ino, stats?.mtimeMs, stats?.size].join()
  if (remembered?.stamp !== stamp) remembered = { stamp, measures: readDerivedJson(file, Measures) }
  return remembered.measures
}

export function writeMeasures(root: string, measures: Measures): void {
  writeIfChanged(voicePaths(root).measures, `${JSON.stringify(Measures.encode(measures))}\n`)
}

export function readProfile(root: string): Profile | null {
  const paths = voicePaths(root)
  const markdown = readText(paths.profile)
  if (!markdown?.trim()) return null
  const measures = readMeasures(root)
  const entries = parseProfile(markdown)
  const unmeasured: Problem = {
    code: 'voice.unmeasured',
    file: paths.measures,
    cause:
      'The measures of your samples are missing or damaged, so drift is given as 0. The profile’s lines are still obeyed.',
    next: 'Build the profile again; your edits are kept.',
  }
  const warnings = measures?.fingerprint ? [] : [unmeasured]
  return { markdown, entries, measures, warnings, orders: ordersOf(entries, measures?.findings ?? []) }
}

export function requireProfile(root: string): Profile {
  const profile = readProfile(root)
  if (profile) return profile
  throw new ProblemError({
    code: 'usage.no-profile',
    file: voicePaths(root).profile,
    cause: 'There is no voice profile yet.',
    next: 'Add five or more pieces of your own writing under Voice, or run: winnow voice build --samples FOLDER',
  })
}
