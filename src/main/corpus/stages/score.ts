import { type Problem, ProblemError } from '../../../shared/problem'
import { DEFERRED } from '../../agents/claude/batch-box'
import { BATCH_ITEMS, partCharacters } from '../../agents/claude/limits'
import type { ClaudeEngine } from '../../agents/engine'
import { Score } from '../../agents/roles'
import type { Ledger } from '../../jobs/ledger'
import { Pool } from '../../jobs/pool'
import { runUnits } from '../../jobs/units'
import { toProblem } from '../../workspace/problems'
import { keepGroups, sentGroups, untilAnswered } from './batching'
import { openLedger, type StageContext } from './context'
import type { Scored } from './score-files'
import type { ScorePlan, ScoreUnit } from './score-plan'

export type PendingScores = ScorePlan & { engine: ClaudeEngine; ledger: Ledger<Score>; batches: ScoreUnit[][] }

/** With this many items failed and not one scored, it is the model that is at fault. */
const HOPELESS = 5

function hopeless({ cause, next }: Problem): ProblemError {
  return new ProblemError({
    code: 'engine.unusable',
    cause: `The model scored none of the first ${HOPELESS} items, so the run was stopped. ${cause}`,
    next,
  })
}

function inBatches(units: ScoreUnit[], engine: ClaudeEngine): ScoreUnit[][] {
  const batches: ScoreUnit[][] = []
  let bytes = 0
  for (const unit of units) {
    const last = batches.at(-1)
    const fits = last !== undefined && last.length < BATCH_ITEMS && bytes + unit.bytes <= partCharacters(engine)
    bytes = (fits ? bytes : 0) + unit.bytes
    if (fits) last.push(unit)
    else batches.push([unit])
  }
  return batches
}

/** What a model still has to score. `local` scores the corpus as a whole during its survey, and has nothing pending. */
export async function pendingScores(context: StageContext, renewDigest: boolean): Promise<PendingScores | null> {
  const { corpus, engine } = context
  if (engine.name === 'local') return null
  const plan = await context.task('planScoring', { corpus, engine, renewDigest })
  const ledger = openLedger(context, 'scores', Score)
  const unscored = new Map(plan.units.filter(({ key }) => !ledger.get(key)).map((unit) => [unit.key, unit]))
  const byKey = new Map(plan.units.map((unit) => [unit.key, unit]))
  const sent = sentGroups(engine).filter(
    (keys) => keys.every((key) => byKey.has(key)) && keys.some((key) => unscored.has(key)),
  )
  for (const key of sent.flat()) unscored.delete(key)
  const batches = [
    ...sent.map((keys) => keys.flatMap((key) => byKey.get(key) ?? [])),
    ...inBatches([...unscored.values()], engine),
  ]
  return { ...plan, engine, ledger, batches }
}

async function scoreWithModel(
  context: StageContext,
  { engine, brief, batches, ledger, units }: PendingScores,
): Promise<Map<string, Problem>> {
  const failed = new Map<string, Problem>()
  let done = 0
  const scoreAll = async (batch: ScoreUnit[], isLastTry = false): Promise<void> => {
    const { scores, missing, problem } = await context.task('scoreBatch', {
      root: context.corpus.root,
      engine,
      brief,
      units: batch,
    })
    for (const [key, score] of scores) if (!ledger.get(key)) ledger.add(key, score)
    const rest = batch.filter(({ key }) => missing.includes(key))
    const giveUp = batch.length === 1 && (isLastTry || problem?.code !== 'model.incomplete')
    if (giveUp && problem) for (const { key } of rest) failed.set(key, problem)
    if (giveUp && problem && failed.size >= HOPELESS && !units.some(({ key }) => ledger.get(key)))
      throw hopeless(problem)
    done += giveUp ? batch.length : scores.length
    context.progress({ done, total: units.length, activity: 'Scoring' })
    if (giveUp) return
    // Halving finds the one item that makes a batch fail, and saves the others.
    const half = Math.ceil(rest.length / 2)
    for (const part of [rest.slice(0, half), rest.slice(half)])
      if (part.length > 0) await scoreOrDefer(part, batch.length === 1)
  }
  const scoreOrDefer = (batch: ScoreUnit[], isLastTry = false): Promise<void> =>
    scoreAll(batch, isLastTry).catch((error) => {
      if (toProblem(error).code !== DEFERRED.code) throw error
    })
  keepGroups(
    engine,
    batches.map((batch) => batch.map(({ key }) => key)),
  )
  await untilAnswered(context, () => {
    const open = batches.filter((batch) => batch.some(({ key }) => !ledger.get(key) && !failed.has(key)))
    done = units.length - open.flat().length
    return runUnits(open, {
      inFlight: context.settings.concurrency * 2,
      work: scoreOrDefer,
      onFailure: (batch, problem) => {
        for (const { key } of batch) if (!ledger.get(key)) failed.set(key, problem)
      },
    })
  })
  ledger.tidy()
  return new Map(
    units.flatMap(({ key, filename }) => (failed.has(key) ? [[filename, failed.get(key) as Problem]] : [])),
  )
}

/** Themes and stance are found while the model scores, on a thread of their own so that no call waits behind them. */
async function whileSurveying<T>({ corpus, signal }: StageContext, work: () => Promise<T>): Promise<T> {
  const aside = new Pool(1)
  const stop = new AbortController()
  // Writing the scores surveys again if this fails, and reports why.
  const surveyed = aside
    .run('prepareSurvey', corpus, { signal: AbortSignal.any([signal, stop.signal]) })
    .catch(() => {})
  try {
    const result = await work()
    await surveyed
    return result
  } finally {
    stop.abort()
    await surveyed
    await aside.close()
  }
}

export async function scoreStage(context: StageContext, pending: PendingScores | null): Promise<Scored> {
  const { corpus, engine, settings, force, state } = context
  const failed = pending?.batches.length
    ? [...(await whileSurveying(context, () => scoreWithModel(context, pending)))]
    : []
  for (const [file, problem] of failed) state.failures.push({ ...problem, file })
  const scored = await context.task('writeScores', {
    corpus,
    engine,
    settings,
    force,
    failures: failed.map(([filename, { cause }]) => [filename, cause]),
  })
  context.warn(scored.warning)
  state.scored = scored.overview.counts.scored
  state.distinct = scored.overview.counts.distinct
  return scored
}
