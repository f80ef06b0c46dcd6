import type { Finding } from '../../../shared/facts'
import type { Claim } from '../../../shared/span'
import type { BatchScores, ScoreBrief } from '../../agents/claude/score'
import { type ClaudeEngine, type Engine, rolesOf } from '../../agents/engine'
import type { SummaryDraft, SummaryInput, Synthesis, SynthesisInput } from '../../agents/roles'
import type { CheckResult } from '../../facts/source'
import type { TaskContext } from '../../jobs/protocol'
import { readSource } from '../files/items'
import { judgedText } from '../files/scores'
import type { ScoreUnit } from './score-plan'

// Each of these is one unit of work in a worker. They read their texts there, so the main thread never holds them.

export async function scoreBatch(
  { root, engine, brief, units }: { root: string; engine: ClaudeEngine; brief: ScoreBrief; units: ScoreUnit[] },
  context: TaskContext,
): Promise<BatchScores> {
  const [{ connect }, { score }] = await Promise.all([
    import('../../agents/claude/client'),
    import('../../agents/claude/score'),
  ])
  const items = units.map((unit) => ({
    ...unit,
    text: judgedText(readSource(root, unit.file).text, unit).slice(unit.part.start, unit.part.end),
  }))
  return score(connect(engine, context), brief, items)
}

type ItemTask = { root: string; engine: Engine; file: string }

export async function summarizeItem(
  { root, engine, file, ...input }: ItemTask & Omit<SummaryInput, 'source'>,
  context: TaskContext,
): Promise<SummaryDraft> {
  return (await rolesOf(engine, context)).summarize({ ...input, source: readSource(root, file) })
}

export async function checkSummary(
  { root, engine, file, checker, claims }: ItemTask & { checker: Finding['checker']; claims: Claim[] },
  context: TaskContext,
): Promise<CheckResult> {
  const roles = await rolesOf(engine, context)
  const input = { claims, sources: [readSource(root, file)] }
  return checker === 'A' ? roles.findErrors(input) : roles.findMissingContext(input)
}

export async function synthesizeReport(
  { engine, ...input }: SynthesisInput & { engine: Engine },
  context: TaskContext,
): Promise<Synthesis> {
  return (await rolesOf(engine, context)).synthesize(input)
}
