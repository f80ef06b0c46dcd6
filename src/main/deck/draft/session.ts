import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import type { DraftRequest } from '../../../shared/api/deck-draft'
import { type Problem, ProblemError } from '../../../shared/problem'
import { titleOf } from '../../../shared/wording'
import { readText } from '../../workspace/files'
import { hasIntactSeal } from '../../workspace/guarded'
import { isInside, workspacePath } from '../../workspace/paths'
import { briefOf, requireAnswers } from './brief'
import { type CompanyFile, readCompany } from './company'
import { Asked, type DraftPaths, type DraftRecord, draftPaths, readRecord } from './files'
import { corpusAt, gatherMaterial, readDocument } from './material/gather'
import type { Material, Topic } from './material/model'
import type { Brief } from './slide'
import { parseSpec, type Spec } from './spec'

/** Its paths are absolute, and have been found reachable. */
export type DraftJob = Omit<DraftRequest, 'engine'> & { root: string; deck: string }

/** All that a draft starts from. */
export type Session = {
  paths: DraftPaths
  record: DraftRecord
  sources: string[]
  material: Material
  company: CompanyFile[]
  /** What the company's own files say of its product and its people. */
  background: Topic[]
  /** Its notes on tone, for a model. */
  voiceGuide: string | null
  brief: Brief
  /** The spec, where the user wrote or edited it. */
  ownSpec: Spec | null
  warnings: Problem[]
}

const defined = (asked: Asked): Asked =>
  Object.fromEntries(Object.entries(asked).filter(([, value]) => value !== undefined))

function readOwnSpec(path: string, isNamed: boolean, force: boolean): Spec | null {
  const text = readText(path)
  if (text === null && isNamed)
    throw new ProblemError({
      code: 'input.missing',
      file: path,
      cause: 'There is no such spec.',
      next: 'Check the name, then try again.',
    })
  return text !== null && (isNamed || (!force && !hasIntactSeal(text))) ? parseSpec(path, text) : null
}

export async function openSession(job: DraftJob): Promise<Session> {
  const { root, deck, force } = job
  const standard = draftPaths(root, deck)
  const record = readRecord(standard)
  const resumes = job.sources.length === 0
  const named = job.spec ?? (resumes && record.spec ? resolve(root, record.spec) : undefined)
  const paths = { ...standard, spec: named ?? standard.spec }
  const ownSpec = readOwnSpec(paths.spec, named !== undefined, force)
  const given = defined(Asked.parse(job))
  // Running the same command again says nothing new, so it does not undo an edit of the spec.
  const fresh = named
    ? given
    : Object.fromEntries(Object.entries(given).filter(([name, value]) => record.asked[name as keyof Asked] !== value))
  const asked = {
    ...(resumes && !ownSpec && record.asked),
    ...given,
    ...(ownSpec && defined(Asked.parse(ownSpec))),
    ...fresh,
  }
  const sources = resumes ? record.sources.map((source) => resolve(root, source)) : job.sources
  if (sources.length + (ownSpec?.assets.length ?? 0) === 0)
    throw new ProblemError({
      code: 'usage.no-input',
      cause: `There is nothing to draft “${deck}” from.`,
      next: 'Name a report, a memo or notes.',
    })
  requireAnswers(asked, ownSpec && paths.spec)

  const warnings: Problem[] = []
  const desk = { root, folder: paths.folder, warn: (problem: Problem) => void warnings.push(problem) }
  const assets = (ownSpec?.assets ?? []).filter((asset) => {
    if (
      sources.some(
        (source) => source === asset || (corpusAt(asset) && corpusAt(asset)?.slug === corpusAt(source)?.slug),
      )
    )
      return false
    const usable = existsSync(asset) && (isInside(root, asset) || isInside(dirname(paths.spec), asset))
    if (!usable)
      desk.warn({
        code: 'draft.asset',
        file: paths.spec,
        cause: `The asset ${workspacePath(dirname(paths.spec), asset)} is missing, or lies outside the workspace and the spec’s folder.`,
        next: 'Put it beside the spec, then draft again.',
      })
    return usable
  })
  const material = await gatherMaterial(desk, [...sources, ...assets])
  const company = readCompany(root)
  const facts = await Promise.all(
    company
      .filter(({ name, status }) => status === 'used' && name.includes('/facts/'))
      .map(({ path }) => readDocument(desk, path)),
  )
  const ownTitle =
    ownSpec?.title && (/^[\p{Ll}\d-]+$/u.test(ownSpec.title) ? material.title || titleOf(ownSpec.title) : ownSpec.title)
  return {
    paths,
    record: {
      ...record,
      sources: sources.map((source) => workspacePath(root, source)),
      spec: named && workspacePath(root, named),
      asked: resumes ? { ...record.asked, ...given } : given,
    },
    sources,
    material,
    company,
    background: facts.flatMap(({ topics }) =>
      topics.map((topic, at) => ({
        ...topic,
        role: topic.role ?? (at === 0 && topic.points[0]?.spans[0]?.file.endsWith('product.md') ? 'context' : null),
      })),
    ),
    voiceGuide: readText(join(paths.folder, 'content', 'global', 'voice-guide.md')),
    brief: briefOf(root, ownTitle || material.title || titleOf(deck), asked, company, ownSpec?.notesConstraints),
    ownSpec,
    warnings,
  }
}
