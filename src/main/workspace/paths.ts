import { existsSync, realpathSync } from 'node:fs'
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { Slug } from '../../shared/corpus'
import { ProblemError } from '../../shared/problem'
import { listFolder } from './files'

export type CorpusRef = { root: string; slug: string }

const CORPUS_FILES = {
  folder: '',
  rubric: 'rubric.md',
  decisions: 'decisions.json',
  raw: 'pipeline/00-raw',
  texts: 'pipeline/00-raw/.text',
  replaced: 'pipeline/00-raw/.replaced',
  attachments: 'pipeline/00-raw/.attachments',
  leftOut: 'pipeline/00-raw/.left-out',
  pendingIntake: 'pipeline/00-raw/.pending.json',
  fetched: 'pipeline/00-raw/.fetched',
  sources: 'sources.json',
  digested: 'digested.json',
  workbook: 'scores.xlsx',
  manifest: 'pipeline/00-raw/manifest.json',
  scores: 'pipeline/01-scored/scores.csv',
  details: 'pipeline/01-scored/details.jsonl',
  overview: 'pipeline/01-scored/overview.json',
  digest: 'pipeline/01-scored/digest.md',
  summaries: 'pipeline/02-summarized',
  checked: 'pipeline/03-fact-checked',
  modelResults: 'model-results',
  report: 'corpus-report.md',
  reportData: 'corpus-report.json',
} as const

export type CorpusPaths = Record<keyof typeof CORPUS_FILES, string>

export function corpusPaths({ root, slug }: CorpusRef): CorpusPaths {
  const entries = Object.entries(CORPUS_FILES).map(([name, path]) => [name, join(root, 'corpus', slug, path)])
  return Object.fromEntries(entries) as CorpusPaths
}

export type DeckPaths = Record<'folder' | 'spec' | 'source' | 'pptx', string>

export function deckPaths(root: string, slug: string): DeckPaths {
  const folder = join(root, 'decks', slug)
  return {
    folder,
    spec: join(folder, 'deck-spec.md'),
    source: join(folder, 'slides.json'),
    pptx: join(folder, 'deck.pptx'),
  }
}

/** The names of the corpora, decks or memos in a workspace. */
export function listSlugs(root: string, kind: 'corpus' | 'decks' | 'memos'): string[] {
  return listFolder(join(root, kind))
    .filter((entry) => entry.isDirectory() && Slug.safeParse(entry.name).success)
    .map(({ name }) => name)
    .sort()
}

/** A path under `.winnow/`, which holds only what can be lost without losing work. */
export function scratchPath(root: string, ...parts: string[]): string {
  return join(root, '.winnow', ...parts)
}

/** A path as spans and the interface give it: relative to the workspace, with forward slashes. */
export function workspacePath(root: string, path: string): string {
  return relative(root, path).split(sep).join('/')
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way)
}

function nearestReal(path: string): string {
  return existsSync(path) || dirname(path) === path ? realpathSync(path) : nearestReal(dirname(path))
}

/** Resolves a path that came from a file, a model or the interface, and refuses one that leads out, by a link too. */
export function resolveInside(folder: string, path: string): string {
  const resolved = resolve(folder, path)
  if (isInside(folder, resolved) && isInside(nearestReal(folder), nearestReal(resolved))) return resolved
  throw new ProblemError({
    code: 'input.outside',
    file: path,
    cause: 'This path leads outside the workspace.',
    next: 'Copy the file into the workspace and name the copy.',
  })
}
