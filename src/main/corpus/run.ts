import { existsSync } from 'node:fs'
import type { Drop, RunOptions } from '../../shared/api/run'
import { ProblemError } from '../../shared/problem'
import type { RunState, RunStatus } from '../../shared/run'
import type { Settings } from '../../shared/settings'
import { type Engine, isPaid } from '../agents/engine'
import { openMeter } from '../jobs/meter'
import type { Pool } from '../jobs/pool'
import { trackProgress } from '../jobs/progress'
import { lockCorpus } from '../workspace/lock'
import { type CorpusRef, corpusPaths } from '../workspace/paths'
import { toProblem } from '../workspace/problems'
import { prepareWorkspace } from '../workspace/settings'
import { approvalKey } from './basis'
import { changeDecisions, readDecisions } from './files/decisions'
import { ensureRubric } from './files/rubric'
import { beginBatches, endBatches, withBatchBox } from './stages/batching'
import { checkStage } from './stages/check'
import type { StageContext } from './stages/context'
import { estimateRest, estimateRun } from './stages/estimate'
import { reportStage } from './stages/report'
import { pendingScores, scoreStage } from './stages/score'
import { summarizeStage } from './stages/summarize'

export type RunSetup = {
  corpus: CorpusRef
  drop: Drop
  options: RunOptions
  settings: Settings
  engine: Engine
  pool: Pool
  signal: AbortSignal
  /** The run that paused for the user and that this one carries on: its spending counts against the same cap. */
  resumes?: RunState
  onState(state: RunState): void
}

/** The stages in order. A run that needs the user returns, and the next one picks up from the files. */
async function runStages(context: StageContext, { drop, options, onState }: RunSetup): Promise<RunStatus> {
  const { corpus, paths, engine, state } = context
  const { until, approval, confirmCost, renewDigest = false } = options
  const finished = (): RunStatus => (state.failures.length > 0 ? 'incomplete' : 'done')

  context.enter('intake', 'Reading the files')
  const intake = await context.task('intake', { corpus, drop })
  state.items = intake.items
  state.warnings = state.warnings.concat(intake.warnings)
  ensureRubric(paths)
  beginBatches(context)

  context.enter('score', 'Finding form letters')
  const pending = await pendingScores(context, renewDigest)
  if (pending && pending.batches.length > 0 && isPaid(engine)) {
    state.estimate = estimateRun(context, pending, until === 'scored')
    onState(state)
    if (confirmCost) return 'awaiting-cost'
  }
  const scored = await scoreStage(context, pending)
  const key = approvalKey(paths, engine)
  if (approval === 'give') changeDecisions(paths, (decisions) => Object.assign(decisions, { approved: key }))
  if (until === 'scored') return finished()

  const isEstimated = state.estimate !== null
  if (engine.name !== 'local' && isPaid(engine)) state.estimate ??= estimateRest(context, engine, scored)
  const mustAsk = approval === 'ask' || (approval === 'if-paid' && isPaid(engine))
  if (mustAsk && state.scored > 0 && readDecisions(paths).approved !== key) {
    if (engine.name !== 'local' && isPaid(engine)) state.estimate = estimateRest(context, engine, scored)
    return 'awaiting-approval'
  }
  if (state.estimate && !isEstimated && confirmCost) return 'awaiting-cost'

  const summaries = await summarizeStage(context, scored)
  if (until === 'summarized') return finished()
  const results = await checkStage(context, summaries)
  if (until === 'checked') return finished()
  await reportStage(context, scored, results)
  endBatches(context)

  if (options.deck) {
    context.enter('deck', 'Building the deck')
    const deck = await context.task('deckFromReport', { corpus, force: context.force })
    state.deck = deck.file
    state.warnings = state.warnings.concat(deck.warnings)
  }
  return finished()
}

export function firstState({ corpus, engine, resumes }: RunSetup): RunState {
  const progress = { stage: 'intake', activity: 'Starting', done: 0, total: 0, secondsLeft: null } as const
  const counts = {
    items: 0,
    scored: 0,
    distinct: 0,
    summarized: 0,
    labels: { clean: 0, 'agreed-issue': 0, disputed: 0 },
  }
  const carried = { calls: resumes?.calls ?? 0, cost: resumes?.cost ?? 0, warnings: resumes?.warnings ?? [] }
  return {
    corpus: corpus.slug,
    engine: engine.name,
    status: 'running',
    ...progress,
    ...counts,
    ...carried,
    estimate: null,
    report: null,
    failures: [],
    problem: null,
  }
}

/** Never throws: how the run ended, and why, is in the state that it returns. */
export async function runCorpus(setup: RunSetup): Promise<RunState> {
  const { corpus, drop, options, settings, pool, signal, onState } = setup
  const engine = withBatchBox(setup.engine, corpus, options.batch ?? settings.batch)
  const state = firstState(setup)
  const paths = corpusPaths(corpus)
  const tracker = trackProgress(state, onState)
  const { gate, close: closeMeter } = openMeter(corpus.root, `corpus/${corpus.slug}`, {
    concurrency: (engine.name !== 'local' && engine.server?.concurrency) || settings.concurrency,
    maxCost: options.maxCost ?? settings.maxCost,
    spent: state.cost,
    signal,
    onCall(call) {
      state.calls++
      state.cost += call.cost
    },
  })
  const context: StageContext = {
    corpus,
    paths,
    settings,
    engine,
    state,
    gate,
    signal,
    force: options.force ?? false,
    ...tracker,
    task: (name, input) => pool.run(name, input, { signal, gate, onProgress: tracker.progress }),
    warn(problem) {
      if (problem && !state.warnings.some(({ code, file }) => code === problem.code && file === problem.file))
        state.warnings.push(problem)
    },
  }

  let unlock: (() => void) | undefined
  try {
    const missing = drop.inputs.find((input) => !existsSync(input))
    if (missing)
      throw new ProblemError({
        code: 'input.missing',
        file: missing,
        cause: 'There is no such file or folder.',
        next: 'Check the name, then try again.',
      })
    if (drop.inputs.length === 0 && !existsSync(paths.folder)) {
      throw new ProblemError({
        code: 'input.no-corpus',
        cause: `This workspace has no corpus named "${corpus.slug}".`,
        next: 'Give a folder or file to read, or check the name.',
      })
    }
    prepareWorkspace(corpus.root)
    unlock = lockCorpus(corpus)
    state.status = await runStages(context, setup)
  } catch (error) {
    state.problem = toProblem(error)
    state.status = state.problem.code === 'run.cancelled' ? 'cancelled' : 'failed'
  } finally {
    unlock?.()
    closeMeter()
  }
  return { ...state, secondsLeft: null }
}
