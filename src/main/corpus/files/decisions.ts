import { Decisions } from '../../../shared/corpus'
import { readJson, toJson, writeIfChanged } from '../../workspace/files'
import type { CorpusPaths } from '../../workspace/paths'

export function readDecisions(paths: CorpusPaths): Decisions {
  return readJson(paths.decisions, Decisions) ?? Decisions.parse({})
}

export function changeDecisions(paths: CorpusPaths, change: (decisions: Decisions) => void): void {
  const decisions = readDecisions(paths)
  change(decisions)
  writeIfChanged(paths.decisions, toJson(Decisions.parse(decisions)))
}
