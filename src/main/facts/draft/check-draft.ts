import { realpathSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { FactCheck, FactCheckEstimate } from '../../../shared/api/facts'
import { listed } from '../../../shared/wording'
import { type Engine, engineLabel } from '../../agents/engine'
import type { TaskContext } from '../../jobs/protocol'
import { orIfMissing } from '../../workspace/files'
import { scratchPath } from '../../workspace/paths'
import type { DraftClaim } from './claims'
import { isReportName, readDraft, saveCheck } from './files'
import { NO_SOURCES } from './hear-local'
import { estimate, type HearingOptions, hear, refuseWebOffline } from './hearing'
import { type Plan, planCheck } from './plan'
import { type Heard, verdictOn } from './verdict'

/** `text` is what is checked; without it, the draft is read. With `draft`, the report is written beside it. */
export type DraftTask = {
  root: string
  engine: Engine
  text?: string
  draft?: string
  sources: string[]
  corpus?: string
  web: boolean
  force?: boolean
}

async function prepare(task: DraftTask, context: TaskContext): Promise<{ plan: Plan; options: HearingOptions }> {
  const { root, engine, web, draft } = task
  refuseWebOffline(task)
  const own = draft && orIfMissing(() => realpathSync(draft), null)
  const text = task.text ?? (await readDraft(draft ?? ''))
  const plan = await planCheck(text, { ...task, isDraft: (path) => path === own || isReportName(path) }, context)
  const ledgerPath = draft
    ? join(dirname(draft), '.fact-checks.jsonl')
    : scratchPath(root, 'cache', 'fact-checks.jsonl')
  return { plan, options: { engine, web, ledgerPath } }
}

export async function estimateDraft(task: DraftTask, context: TaskContext): Promise<FactCheckEstimate> {
  if (task.engine.name === 'local' && !task.web) return estimate([], { ...task, ledgerPath: '' })
  const { plan, options } = await prepare(task, context)
  return estimate(plan.groups, options)
}

function withCitations(claim: DraftClaim, heard: Heard, { miscited }: Plan): Heard {
  const names = miscited.get(claim)
  if (!names) return heard
  const explanation = `This cites ${listed(names)}, which the corpus does not have.`
  return {
    ...heard,
    findings: [
      ...heard.findings,
      { checker: 'A', kind: 'attribution', material: true, explanation, evidence: null, correction: null },
    ],
  }
}

export async function checkDraft(task: DraftTask, context: TaskContext): Promise<Omit<FactCheck, 'calls' | 'cost'>> {
  const { plan, options } = await prepare(task, context)
  const { heard, failures, ...trouble } = await hear(plan.groups, options, context)
  const claims = plan.claims.map((claim, at) => {
    const settled = plan.settled.get(claim)
    return verdictOn(
      claim,
      at,
      settled ? { ...settled, backing: 1 } : withCitations(claim, heard.get(claim) ?? NO_SOURCES, plan),
    )
  })
  const engine = engineLabel(task.engine, 'checker')
  const saved = task.draft ? saveCheck({ ...task, draft: task.draft }, { engine, claims }) : null
  return {
    engine,
    claims,
    report: saved?.report ?? null,
    warnings: [...plan.warnings, ...trouble.warnings, ...(saved?.warnings ?? [])],
    failures,
  }
}
