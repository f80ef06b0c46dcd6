import { basename, dirname, extname, join, parse } from 'node:path'
import { z } from 'zod'
import type { CheckedClaim } from '../../../shared/api/facts'
import { type Problem, ProblemError } from '../../../shared/problem'
import { loadFile, readInput } from '../../corpus/intake/read-file'
import { decodeText } from '../../text/decode'
import { readDerivedJson, toJson, writeIfChanged } from '../../workspace/files'
import { besidePath, writeSealed } from '../../workspace/guarded'
import { toProblem } from '../../workspace/problems'
import { renderFactCheck } from './report'

const SavedCheck = z.object({
  claims: z.array(
    z.object({
      id: z.string(),
      text: z.string(),
      start: z.int(),
      end: z.int(),
      label: z.string(),
      correction: z.string().nullable(),
    }),
  ),
})
export type SavedCheck = z.infer<typeof SavedCheck>

const reportPath = (draft: string, extension: string): string =>
  join(dirname(draft), `${parse(draft).name}-fact-check${extension}`)

export const isReportName = (path: string): boolean => /-fact-check(?:\.new)*\.(?:md|json)$/.test(path)

/** Whether a draft is its own text, as against a Word file or a PDF whose text has to be drawn out. */
export const isPlainDraft = (path: string): boolean => /^(?:\.(?:md|markdown|mdown|txt|text))?$/i.test(extname(path))

/** Line ends are kept as they are, so that offsets index the user's own file. */
export async function readDraft(path: string): Promise<string> {
  try {
    const file = loadFile(path, basename(path))
    const text = isPlainDraft(path) ? decodeText(file.bytes)?.text : undefined
    if (text !== undefined) return text
    const reading = await readInput(file)
    if (reading.kind === 'document') return reading.text
    throw new ProblemError({
      code: 'input.not-a-draft',
      cause: 'This is a table or a list of records, not a draft.',
      next: 'Name a Markdown, text or Word file. For lines of sources and summaries, add --pairs.',
    })
  } catch (error) {
    throw new ProblemError({ ...toProblem(error, path), file: path })
  }
}

/** Writes the report for people, and beside it the data from which corrections are applied. */
export function saveCheck(
  task: { draft: string; sources: string[]; corpus?: string; web: boolean; force?: boolean },
  { engine, claims }: { engine: string; claims: CheckedClaim[] },
): { report: string; warnings: Problem[] } {
  const { draft, sources, corpus, web, force } = task
  const against = [
    ...sources.map((source) => basename(source)),
    ...(corpus ? [`the corpus ${corpus}`] : []),
    ...(web ? ['the web'] : []),
  ]
  const report = reportPath(draft, '.md')
  writeIfChanged(reportPath(draft, '.json'), toJson({ draft: basename(draft), engine, claims }))
  const edited = writeSealed(report, renderFactCheck({ draft: basename(draft), engine, against, claims }), force)
  return edited ? { report: besidePath(report), warnings: [edited] } : { report, warnings: [] }
}

export function readSavedCheck(draft: string): SavedCheck | null {
  return readDerivedJson(reportPath(draft, '.json'), SavedCheck)
}
