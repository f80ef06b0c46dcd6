import type { DueRuns } from '../../../shared/api/schedule'
import { FetchRequest } from '../../../shared/api/sources'
import { describeDigest } from '../../../shared/digest'
import { CANCELLED, describeProblem, type Problem, ProblemError } from '../../../shared/problem'
import { costsMoney, type Schedule, type ScheduledRun } from '../../../shared/schedule'
import { describeHaul } from '../../../shared/sources'
import { counted } from '../../../shared/wording'

import { readSources } from '../../corpus/sources/saved'
import { changeSchedules, dueSchedules, interrupted, lockSchedules, SCHEDULES_FILE } from '../../jobs/schedule-file'
import { corpusPaths } from '../../workspace/paths'
import { toProblem } from '../../workspace/problems'
import type { ApiContext } from '../context'
import { requireCorpus } from '../require-corpus'
import { makeDigest } from './digests'
import { startSourceFetch } from './fetch-sources'
import { waitForFetch } from './fetches'

type Ending = Pick<ScheduledRun, 'status' | 'summary' | 'cost'>

const TICK_MS = 30_000
const RETRY_MS = 15 * 60_000
// A laptop that has just woken often has no network yet. None of these has cost anything.
const WORTH_A_RETRY = /^(?:fetch\.unreachable|mail\.unreachable|run\.busy)$/

export function requireCap({ task, engine, maxCost }: Pick<Schedule, 'task' | 'engine' | 'maxCost'>): void {
  if (task === 'digest' || !costsMoney(engine) || maxCost !== null) return
  throw new ProblemError({
    code: 'usage.no-cap',
    cause: 'A scan with Claude costs money while nobody is watching, so it needs a spending cap.',
    next: 'Give the most that one scan may spend (--max-cost), or use the offline engine.',
  })
}

async function refresh(
  corpus: string,
  isLastTry: boolean,
  context: ApiContext,
): Promise<{ haul: string; trouble?: Problem }> {
  if (readSources(corpusPaths({ root: context.root, slug: corpus })).length === 0) return { haul: '' }
  startSourceFetch(FetchRequest.parse({ corpus }), context)
  const { status, result, problem } = (await waitForFetch(context, corpus)) ?? {}
  if (status === 'cancelled') throw new ProblemError(CANCELLED)
  if (problem && !isLastTry && WORTH_A_RETRY.test(problem.code)) throw new ProblemError(problem)
  const trouble = problem ?? result?.failures[0]
  return { haul: result ? `Fetched ${describeHaul(result)}.` : '', trouble }
}

async function scan(schedule: Schedule, isLastTry: boolean, context: ApiContext): Promise<Ending> {
  const corpus = schedule.corpus ?? ''
  requireCap(schedule)
  requireCorpus(context.root, corpus)
  const { haul, trouble } = await refresh(corpus, isLastTry, context)
  const engine = await context.engine(schedule.engine)
  context.signal.throwIfAborted()
  const options = { approval: 'if-paid', maxCost: schedule.maxCost ?? undefined } as const
  context.runs.start(corpus, { drop: { inputs: [] }, options, settings: context.settings(), engine })
  const run = await context.runs.wait(corpus)
  const cost = run?.cost ?? 0
  const ending = (status: Ending['status'], outcome: string): Ending => ({
    status,
    cost,
    summary: `${haul} ${outcome}`.trim(),
  })
  if (run?.problem && cost === 0) throw new ProblemError(run.problem)
  if (!run || run.problem) return ending('failed', run?.problem ? describeProblem(run.problem) : '')
  if (run.status.startsWith('awaiting'))
    return ending(
      'waiting',
      `The scores wait for your approval, in the app or with: winnow run --name ${corpus} --engine ${schedule.engine} --yes`,
    )
  const fault = trouble ?? run.failures[0] ?? run.warnings.find(({ code }) => code === 'fetch.partial')
  return fault
    ? ending('incomplete', describeProblem(fault))
    : ending('done', `The report covers ${counted(run.scored, 'item')}.`)
}

async function digest({ corpus, send }: Schedule, context: ApiContext): Promise<Ending> {
  const made = await makeDigest({ corpus: corpus ?? undefined, all: false, send }, context)
  return {
    status: 'done',
    cost: 0,
    summary: `${describeDigest(made)}${made.sent ? ` Sent to ${made.sent.to.join(', ')}.` : ''}`,
  }
}

async function runOne(schedule: Schedule, context: ApiContext): Promise<ScheduledRun> {
  const record = (last: ScheduledRun): ScheduledRun => {
    changeSchedules(context.root, (all) => all.map((each) => (each.id === schedule.id ? { ...each, last } : each)))
    context.emit({ type: 'changed', scope: SCHEDULES_FILE })
    return last
  }
  const startedAt = new Date().toISOString()
  const isLastTry = schedule.last?.retryAt !== undefined
  // Recorded before the work, so that a crash is seen. A paid scan is not started again: it could spend its cap twice.
  const retryAt = isLastTry || costsMoney(schedule.engine) ? undefined : startedAt
  const begun = record({ startedAt, status: 'running', summary: '', cost: 0, retryAt })
  try {
    const ending = await (schedule.task === 'scan' ? scan(schedule, isLastTry, context) : digest(schedule, context))
    return record({ startedAt, ...ending })
  } catch (error) {
    if (context.signal.aborted) return record(interrupted(begun))
    const problem = toProblem(error)
    const later =
      !isLastTry && WORTH_A_RETRY.test(problem.code) ? new Date(Date.now() + RETRY_MS).toISOString() : undefined
    return record({ startedAt, status: 'failed', summary: describeProblem(problem), cost: 0, retryAt: later })
  }
}

/** Runs what is due. The app and the system's scheduler take the same lock, and look at what is due only under it. */
export async function runDue(context: ApiContext): Promise<DueRuns> {
  const { root, signal } = context
  const ran: DueRuns['ran'] = []
  if (dueSchedules(root, new Date()).length === 0) return { busy: false, ran }
  const unlock = lockSchedules(root)
  if (!unlock) return { busy: true, ran }
  try {
    for (;;) {
      const due = dueSchedules(root, new Date()).find(({ id }) => !ran.some((each) => each.id === id))
      if (!due || signal.aborted) return { busy: false, ran }
      ran.push({ id: due.id, ...(await runOne(due, context)) })
    }
  } finally {
    unlock()
  }
}

/** Looks at the clock often and sleeps for no set time, because a computer that sleeps stops its timers. */
export function startScheduleTimer(context: ApiContext): void {
  if (context.signal.aborted) return
  // A schedules file that cannot be read is reported where the schedules are listed.
  const tick = (): void => void runDue(context).catch(() => {})
  const timer = setInterval(tick, TICK_MS).unref()
  context.signal.addEventListener('abort', () => clearInterval(timer))
  queueMicrotask(tick)
}
