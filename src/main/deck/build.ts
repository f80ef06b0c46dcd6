import { statSync } from 'node:fs'
import { setImmediate } from 'node:timers/promises'
import type { BuildOptions, BuiltDeck } from '../../shared/api/deck'
import { isPresentationName } from '../../shared/api/existing-deck'
import { type Problem, ProblemError } from '../../shared/problem'
import { deckPaths } from '../workspace/paths'
import { checkLaidOut, findingAsProblem } from './check/laid-out'
import { SUBSTITUTED } from './fonts/warnings'
import { type DeckRef, type DeckRequest, type LoadedDeck, loadDeck, sourceOf } from './load'
import { type FileFormat, slideNumbers, type Target, targetOf, writeDeck, writePictures } from './output'
import type { Painter } from './painters/painter'
import type { LaidOutDeck } from './scene'
import { issueAsProblem } from './source'
import { lightScenes } from './template/light'

export type BuildRequest = DeckRequest & Partial<BuildOptions> & { out?: string; update?: string; signal?: AbortSignal }

// Each painter brings large libraries, so only the one that is asked for is loaded.
const PAINTERS: Record<FileFormat, () => Promise<Painter>> = {
  pptx: async () => (await import('./painters/pptx')).paintPptx,
  pdf: async () => (await import('./painters/pdf')).paintPdf,
  html: async () => async (laidOut) =>
    (await import('./painters/html')).paintHtml({ ...laidOut, scenes: await lightScenes(laidOut.scenes) }),
}

/** Everything is painted before anything is written, so a build that fails leaves the last good deck whole. */
export async function paint(
  laidOut: LaidOutDeck,
  { format, path }: Target,
  { dpi, signal, force = false }: BuildRequest,
): Promise<{ file: string; warnings: Problem[] }> {
  // Painting never yields, so Ctrl-C is only heard where the build waits its turn.
  const unlessStopped = <T>(painted: T): Promise<T> => setImmediate(painted, { signal })
  if (format !== 'png' && format !== 'jpg')
    return writeDeck(path, format, await (await PAINTERS[format]())(laidOut).then(unlessStopped), force)
  const { paintPicture } = await import('./painters/pictures')
  const pictures = new Map<number, Uint8Array>()
  for (const scene of laidOut.scenes)
    pictures.set(scene.number, await paintPicture(scene, laidOut.style.master, format, dpi).then(unlessStopped))
  return { file: writePictures({ format, path }, pictures), warnings: [] }
}

/** `built` gives each slide that was built the number that it has in the file. */
export function findingsOf(
  root: string,
  loaded: LoadedDeck,
  built: Map<number, number>,
  bytes: number,
): { errors: Problem[]; warnings: Problem[] } {
  const findings = checkLaidOut(root, loaded.source, loaded, bytes)
    .filter(({ slide }) => slide === null || built.has(slide))
    .map((finding) => ({ ...finding, slide: built.get(finding.slide ?? 0) ?? null }))
  const [errors = [], faults = []] = ['error', 'warning'].map((wanted) =>
    findings.filter(({ severity }) => severity === wanted).map(findingAsProblem),
  )
  return {
    errors,
    warnings: [
      ...loaded.read.warnings.map((issue) => issueAsProblem(issue, loaded.source)),
      ...loaded.warnings,
      ...faults,
    ],
  }
}

export async function buildFile(request: BuildRequest): Promise<BuiltDeck & { inputs: string[] }> {
  const { update, signal = new AbortController().signal } = request
  if (isPresentationName(request.source)) return (await import('./existing/export')).exportExisting(request, signal)
  if (update) return (await import('./existing/update')).updateDeck({ ...request, update })
  const loaded = await loadDeck(request)
  const { source, reader, read, inputs } = loaded
  const target = targetOf(source, reader.format ?? 'pptx', request)
  if (inputs.includes(target.path))
    throw new ProblemError({
      code: 'usage.flag',
      file: target.path,
      cause: 'The deck is built from this file, so it cannot be written over it.',
      next: 'Choose another --out.',
    })
  const chosen = request.slides === undefined ? null : new Set(slideNumbers(request.slides, loaded.scenes.length))
  const laidOut = { ...loaded, scenes: loaded.scenes.filter(({ number }) => chosen?.has(number) ?? true) }
  const { file, warnings: written } = await paint(laidOut, target, request)
  const { use } = loaded.loadedStyle
  if (use) (await import('./template/snapshot')).keepSnapshot(file, laidOut, use)
  const stats = statSync(file)
  const { errors, warnings } = findingsOf(
    request.root,
    loaded,
    new Map(laidOut.scenes.map(({ number }) => [number, number])),
    stats.isFile() ? stats.size : 0,
  )
  return {
    file,
    slides: laidOut.scenes.length,
    warnings: [...written, ...warnings],
    errors,
    inputs,
    report: read.report?.({ file, format: target.format, laidOut, failed: errors.length > 0 }),
  }
}

/** A deck of the workspace, into its own folder. The preview has already said which fonts stand in for which. */
export async function buildDeck({
  slug,
  source,
  format = 'pptx',
  ...options
}: DeckRef & Partial<BuildOptions>): Promise<BuiltDeck> {
  const { root } = options
  const out = targetOf(deckPaths(root, slug).source, format, {}).path
  const { inputs: _, ...built } = await buildFile({
    ...options,
    format,
    out,
    source: await sourceOf({ root, slug, source }),
  })
  return { ...built, warnings: built.warnings.filter(({ code }) => code !== SUBSTITUTED) }
}
