import { existsSync } from 'node:fs'
import type { CorpusStatus } from '../../shared/api/corpus'
import { isHeld } from '../../shared/facts'
import { Report } from '../../shared/report'
import type { Settings } from '../../shared/settings'
import { counted, listed } from '../../shared/wording'
import { choiceOf } from '../agents/engine'
import { listFolder, readDerivedJson } from '../workspace/files'
import { type CorpusPaths, type CorpusRef, corpusPaths } from '../workspace/paths'
import { approvalKey, type Basis, reportBasis, scoresBasis } from './basis'
import { readCheckedSummaries } from './files/checked-file'
import { readDecisions } from './files/decisions'
import { readManifest } from './files/items'
import { readOverview } from './files/scores'
import { compareWithManifest, listRawFiles, manifestTime } from './intake/raw-store'

const REASONS: Record<string, string> = {
  items: 'The items have changed since they were scored.',
  rubric: 'The rubric has changed.',
  scorer: 'Another engine or scoring model is now chosen.',
  overrides: 'You changed a score.',
  scores: 'The scores are newer than the report.',
  summaries: 'A summary has changed and needs checking.',
  verdicts: 'Your review decisions are not in the report yet.',
  settings: 'The settings that shape the report have changed.',
}

function differences(then: Basis | undefined, now: Basis): string[] {
  return then ? Object.keys(now).flatMap((part) => (then[part] === now[part] ? [] : (REASONS[part] ?? []))) : []
}

function changesByHand(paths: CorpusPaths): string[] {
  if (existsSync(paths.pendingIntake)) return ['Reading the files was not finished.']
  const { items } = readManifest(paths)
  const present = new Set(listRawFiles(paths))
  const writtenAt = manifestTime(paths)
  const kept = items.filter(({ filename }) => present.has(filename))
  const changes: [number, string][] = [
    [present.size - kept.length, 'added'],
    [kept.filter((item) => compareWithManifest(paths, item, writtenAt) === 'changed').length, 'changed'],
    [items.length - kept.length, 'removed'],
  ]
  const parts = changes.filter(([count]) => count > 0).map(([count, what]) => `${counted(count, 'file')} ${what}`)
  return parts.length > 0 ? [`In 00-raw: ${listed(parts)}.`] : []
}

/** Worked out from the files alone, so that it is as true after a change by hand as after a run. */
export function corpusStatus({ corpus, settings }: { corpus: CorpusRef; settings: Settings }): CorpusStatus {
  const paths = corpusPaths(corpus)
  const engine = choiceOf(settings)
  const overview = readOverview(paths)
  const report = readDerivedJson(paths.reportData, Report)
  const checked = readCheckedSummaries(corpus)
  const labels = { clean: 0, 'agreed-issue': 0, disputed: 0 }
  for (const { label } of checked) labels[label]++
  const upstream = [...changesByHand(paths), ...differences(overview?.basis, scoresBasis(paths, engine))]
  return {
    overview,
    approved: readDecisions(paths).approved === approvalKey(paths, engine),
    summarized: listFolder(paths.summaries).filter(({ name }) => name.endsWith('.md')).length,
    labels,
    held: checked.filter(isHeld).length,
    hasReport: report !== null,
    outOfDate: upstream.length > 0 ? upstream : differences(report?.basis, reportBasis(paths, engine, settings)),
  }
}
