import { z } from 'zod'
import type { Problem } from '../../../shared/problem'
import { describeGap, isWhole, SavedSource, type SourceSpec } from '../../../shared/sources'
import { readJson, toJson, writeIfChanged } from '../../workspace/files'
import { type CorpusPaths, type CorpusRef, corpusPaths } from '../../workspace/paths'
import { readManifest, writeManifest } from '../files/items'
import { sourceKey } from './target'

const SourcesFile = z.object({ sources: z.array(SavedSource) })

export function readSources(paths: CorpusPaths): SavedSource[] {
  return readJson(paths.sources, SourcesFile)?.sources ?? []
}

export function findSource(paths: CorpusPaths, spec: SourceSpec): SavedSource | undefined {
  return readSources(paths).find((source) => sourceKey(source) === sourceKey(spec))
}

export function saveSource(paths: CorpusPaths, source: SavedSource): void {
  const sources = readSources(paths)
  const at = sources.findIndex((each) => sourceKey(each) === sourceKey(source))
  writeIfChanged(paths.sources, toJson({ sources: at < 0 ? [...sources, source] : sources.with(at, source) }))
}

export function removeSource(paths: CorpusPaths, spec: SourceSpec): void {
  if (!findSource(paths, spec)) return
  const sources = readSources(paths).filter((each) => sourceKey(each) !== sourceKey(spec))
  writeIfChanged(paths.sources, toJson({ sources }))
}

export function totalsOf(sources: SavedSource[]): { expected: number | null; fetched: number; complete: boolean } {
  return {
    expected: sources.reduce<number | null>(
      (sum, { expected }) => (sum === null || expected === null ? null : sum + expected),
      0,
    ),
    fetched: sources.reduce((sum, { fetched }) => sum + fetched, 0),
    complete: sources.every(isWhole),
  }
}

/** No time goes into the manifest, so a fetch that finds nothing new leaves the scores up to date. */
export function recordInManifest(paths: CorpusPaths): void {
  const saved = readSources(paths)
  const sources = saved.map(({ kind, target, expected, fetched, missingAttachments }) => ({
    kind,
    target,
    expected,
    fetched,
    missingAttachments,
  }))
  writeManifest(paths, { ...readManifest(paths), ...totalsOf(saved), sources })
}

/** What the reader of a report must know about how its corpus was fetched. */
export function fetchCaveats(corpus: CorpusRef): string[] {
  return readSources(corpusPaths(corpus)).flatMap((source) => describeGap(source) ?? [])
}

export function fetchWarnings(corpus: CorpusRef): Problem[] {
  const next = `Fetch the rest from the overview, or with: winnow fetch new --name ${corpus.slug}`
  return fetchCaveats(corpus).map((cause) => ({ code: 'fetch.partial', cause, next }))
}
