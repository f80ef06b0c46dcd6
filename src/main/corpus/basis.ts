import { join } from 'node:path'
import type { Settings } from '../../shared/settings'
import { type EngineChoice, type ModelRole, roleKey } from '../agents/engine'
import { keyOf, sha256 } from '../text/hash'
import { listFolder, readBytes } from '../workspace/files'
import { buildId } from '../workspace/install'
import type { CorpusPaths } from '../workspace/paths'
import { readDecisions } from './files/decisions'
import { readRubricText } from './files/rubric'

/** Hashes of what an output was made from. Comparing them with today's tells what is out of date, and why. */
export type Basis = Record<string, string>

const hashOf = (path: string): string => sha256(readBytes(path) ?? '').slice(0, 32)

/** By the model asked for: which one a server really runs is not known without calling it. */
const chosenKey = ({ name, models }: EngineChoice, role: ModelRole): string => roleKey({ name, models }, role)

export function surveyKey(paths: CorpusPaths): string {
  return keyOf(buildId(), hashOf(paths.manifest), readRubricText(paths))
}

export function approvalKey(paths: CorpusPaths, engine: EngineChoice): string {
  return keyOf(readRubricText(paths), chosenKey(engine, 'scorer'))
}

export function scoresBasis(paths: CorpusPaths, engine: EngineChoice): Basis {
  return {
    items: hashOf(paths.manifest),
    rubric: keyOf(readRubricText(paths)),
    scorer: chosenKey(engine, 'scorer'),
    overrides: keyOf(readDecisions(paths).overrides),
  }
}

export function reportBasis(paths: CorpusPaths, engine: EngineChoice, settings: Settings): Basis {
  const summaries = listFolder(paths.summaries)
    .map(({ name }) => name)
    .filter((name) => name.endsWith('.md'))
    .sort()
  return {
    scores: hashOf(paths.details),
    summaries: keyOf(summaries.map((name) => [name, hashOf(join(paths.summaries, name))])),
    verdicts: keyOf(readDecisions(paths).verdicts),
    settings: keyOf(
      settings.summaryThreshold,
      settings.maxSummaries,
      chosenKey(engine, 'summarizer'),
      chosenKey(engine, 'checker'),
      chosenKey(engine, 'reporter'),
    ),
  }
}
