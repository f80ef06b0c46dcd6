import { existsSync } from 'node:fs'
import { basename, dirname, join, parse, resolve } from 'node:path'
import { z } from 'zod'
import type { DraftFile, DraftSource, DraftState, DraftStep } from '../../../shared/api/deck-draft'
import { DeliveryContext } from '../../../shared/deck-types'
import { Span } from '../../../shared/span'
import { slugOf, titleOf } from '../../../shared/wording'
import { readMemo } from '../../memos/memo'
import { listFolder, readDerivedJson, readText, toJson, writeIfChanged, writeSafely } from '../../workspace/files'
import { hasIntactSeal, sealed, unsealed } from '../../workspace/guarded'
import { corpusPaths, type DeckPaths, deckPaths, listSlugs } from '../../workspace/paths'
import { isUntouchedJson } from '../seals'

export const Asked = z
  .object({
    audience: z.string(),
    type: z.string(),
    takeaway: z.string(),
    slides: z.int(),
    deliveryContext: DeliveryContext,
  })
  .partial()
export type Asked = z.infer<typeof Asked>

/** `processing/draft.json`: what a draft needs to carry on, and to pay for no step twice. Paths are relative to the workspace. */
const DraftRecord = z.object({
  sources: z.array(z.string()).default([]),
  spec: z.string().optional(),
  asked: Asked.default({}),
  /** What each step was last made from. `list` and `listFor` are the slides that Winnow planned, and for whom. */
  keys: z
    .object({ spec: z.string(), list: z.string(), listFor: z.string(), narrative: z.string(), slides: z.string() })
    .partial()
    .default({}),
  gaps: z.array(z.string()).default([]),
  evidence: z.record(z.string(), z.array(Span)).default({}),
})
export type DraftRecord = z.infer<typeof DraftRecord>

export type DraftPaths = DeckPaths & { narrative: string; record: string }

function today(): string {
  const now = new Date()
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10)
}

/** A narrative keeps the date on which it was first drafted, so that edits made yesterday are found today. */
export function draftPaths(root: string, deck: string): DraftPaths {
  const paths = deckPaths(root, deck)
  const folder = join(root, 'knowledge', 'presentations')
  const earlier = listFolder(folder)
    .map(({ name }) => name)
    .filter((name) => /^\d{4}-\d\d-\d\d-/.test(name) && name.slice(11) === `${deck}.md`)
  return {
    ...paths,
    narrative: join(folder, earlier.sort().at(-1) ?? `${today()}-${deck}.md`),
    record: join(paths.folder, 'processing', 'draft.json'),
  }
}

export const readRecord = ({ record }: DraftPaths): DraftRecord =>
  readDerivedJson(record, DraftRecord) ?? DraftRecord.parse({})
export const writeRecord = ({ record }: DraftPaths, content: DraftRecord): void =>
  writeIfChanged(record, toJson(content))

/** A deck is named for its memo. One from a report adds its type, since the corpus's own name is that of the quick deck. */
export function deckNameFor(source: string, type: string | undefined): string {
  if (basename(dirname(source)) === 'drafts') return slugOf(basename(dirname(dirname(source))))
  const corpus = /^corpus-report\./.test(basename(source)) ? dirname(source) : source
  return slugOf(
    basename(dirname(corpus)) === 'corpus' && existsSync(join(corpus, 'pipeline'))
      ? `${basename(corpus)} ${type ?? 'briefing'}`
      : parse(source).name,
  )
}

export function draftState(root: string, deck: string): DraftState {
  const paths = draftPaths(root, deck)
  const step = (file: string, isUntouched: (text: string) => boolean): DraftFile | null => {
    const text = readText(file)
    return text === null ? null : { file, text: unsealed(text), edited: !isUntouched(text) }
  }
  return {
    deck,
    sources: readRecord(paths).sources.map((source) => resolve(root, source)),
    steps: {
      spec: step(paths.spec, hasIntactSeal),
      narrative: step(paths.narrative, hasIntactSeal),
      slides: step(paths.source, (text) => isUntouchedJson(Buffer.from(text))),
    },
  }
}

/** Text that comes back unchanged keeps its seal, and so is still Winnow's to replace. */
export function saveStep(root: string, deck: string, step: Exclude<DraftStep, 'slides'>, text: string): void {
  const path = draftPaths(root, deck)[step]
  if (![text, sealed(text)].includes(readText(path) ?? '')) writeSafely(path, text)
}

export function draftSources(root: string): DraftSource[] {
  const reports = listSlugs(root, 'corpus').flatMap((slug): DraftSource[] => {
    const { report, reportData } = corpusPaths({ root, slug })
    return existsSync(reportData) ? [{ kind: 'report', name: titleOf(slug), path: report }] : []
  })
  const memos = listSlugs(root, 'memos').flatMap((slug): DraftSource[] => {
    const latest = readMemo(root, slug).versions.at(-1)
    return latest ? [{ kind: 'memo', name: titleOf(slug), path: join(root, latest) }] : []
  })
  return [...reports, ...memos]
}
