import { z } from 'zod'
import { ManifestItem } from '../../../shared/corpus'
import type { Problem } from '../../../shared/problem'
import type { TaskContext } from '../../jobs/protocol'
import { sha256 } from '../../text/hash'
import { readDerivedJson, writeSafely } from '../../workspace/files'
import { type CorpusPaths, scratchPath } from '../../workspace/paths'
import type { RawStore } from './raw-store'
import { readWhole } from './read-file'
import type { DocumentReading, InputFile, ReadOptions } from './reader'

/** What the steps of one intake share. */
export type Intake = {
  root: string
  paths: CorpusPaths
  store: RawStore
  warnings: Problem[]
  /** The files that were read in each encoding that had to be guessed. */
  guessedEncodings: Map<string, string[]>
  /** The files that were read by OCR. */
  scans: string[]
  context: TaskContext
}

/** Raise it when a reader would give another text for the same file. */
const READERS_VERSION = 1

const CachedReading = ManifestItem.pick({
  title: true,
  author: true,
  date: true,
  pages: true,
  ocr: true,
  attachments: true,
}).extend({
  kind: z.literal('document'),
  text: z.string(),
  plain: z.boolean(),
  notes: z.array(z.string()).optional(),
})

export function stepsOf({ context }: Intake, name: string): ReadOptions {
  return { onStep: (done, total) => context.progress({ done, total, activity: `Reading ${name}` }) }
}

/** Keeps what was slow to read, so that a stopped run or a late attachment does not read a scan again. */
export async function readCached(intake: Intake, file: InputFile): Promise<DocumentReading> {
  const path = scratchPath(intake.root, 'readings', `${sha256(file.bytes)}-${READERS_VERSION}.json`)
  const cached = readDerivedJson(path, CachedReading)
  if (cached) return cached
  const reading = await readWhole(file, stepsOf(intake, file.name))
  if (reading.pages || reading.ocr) writeSafely(path, JSON.stringify(reading), { durable: false })
  return reading
}

export function warnOfReading(
  { warnings, guessedEncodings, scans }: Intake,
  file: string,
  { notes = [], guessedEncoding, ocr }: Pick<DocumentReading, 'ocr' | 'notes' | 'guessedEncoding'>,
): void {
  for (const cause of notes) warnings.push({ code: 'source.partial', file, cause, next: 'The rest was read.' })
  if (ocr) scans.push(file)
  if (!guessedEncoding) return
  if (!guessedEncodings.get(guessedEncoding)?.push(file)) guessedEncodings.set(guessedEncoding, [file])
}
