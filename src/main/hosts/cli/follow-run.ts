import type { InputOf } from '../../../shared/api/route'
import { runRoutes } from '../../../shared/api/run'
import { type Extreme, scoreRoutes } from '../../../shared/api/scores'
import { wholeScore } from '../../../shared/corpus'
import { CANCELLED, describeProblem, type Problem, ProblemError } from '../../../shared/problem'
import { describeEstimate, describeProgress, type RunState } from '../../../shared/run'
import { counted, dollars, formatCount } from '../../../shared/wording'
import type { Cli, Result } from './command'
import { canAsk, confirm, exitCodeOf, listProblems, say, showProgress } from './terminal'

type Request = InputOf<typeof runRoutes.start>

async function showExtremes({ call }: Cli, corpus: string): Promise<void> {
  const { top, bottom } = await call(scoreRoutes.extremes, { corpus })
  const line = ({ filename, novelty, substance, reason }: Extreme): string =>
    `  ${wholeScore(novelty ?? 1)} + ${wholeScore(substance ?? 1)}  ${filename}  ${reason}`
  if (top.length > 0) say(`Top ${top.length} (novelty + substance):\n${top.map(line).join('\n')}`)
  if (bottom.length > 0) say(`Bottom ${bottom.length}:\n${bottom.map(line).join('\n')}`)
}

/** Runs a corpus to its end, asking at each pause where there is someone to ask. */
export async function followRun(cli: Cli, request: Request, yes: boolean): Promise<RunState> {
  let shownEstimate = ''
  cli.winnow.subscribe((event) => {
    if (event.type !== 'run') return
    const estimate = event.state.estimate ? describeEstimate(event.state.estimate) : ''
    if (estimate !== '' && estimate !== shownEstimate) say(`Estimate: ${estimate}`)
    shownEstimate = estimate || shownEstimate
    showProgress(event.state.status === 'running' ? `${event.state.activity}  ${describeProgress(event.state)}` : '')
  })
  const asks = !yes && canAsk()
  let next: Request = {
    ...request,
    options: { ...request.options, approval: yes ? 'give' : asks ? 'ask' : 'if-paid', confirmCost: asks },
  }
  for (;;) {
    await cli.call(runRoutes.start, next)
    const state = await cli.call(runRoutes.wait, { corpus: request.corpus })
    if (!state) throw new ProblemError(CANCELLED)
    const isApproval = state.status === 'awaiting-approval'
    if (isApproval || (state.status === 'done' && request.options?.until === 'scored'))
      await showExtremes(cli, state.corpus)
    if (!state.status.startsWith('awaiting') || !asks) return state
    if (!(await confirm(isApproval ? 'Do these scores look right?' : 'Go on at that cost?', cli.signal))) return state
    next = {
      ...next,
      drop: {},
      options: { ...next.options, confirmCost: false, renewDigest: false, approval: isApproval ? 'give' : 'ask' },
    }
  }
}

function waiting({ corpus, status }: RunState): Problem {
  const again = `winnow run --name ${corpus} --yes`
  return status === 'awaiting-cost'
    ? {
        code: 'run.awaiting',
        cause: 'The run waits for your word on its cost.',
        next: `To go on, run it again with the same flags and --yes: ${again}`,
      }
    : {
        code: 'run.awaiting',
        cause: 'The scores wait for your approval.',
        next: `Edit corpus/${corpus}/rubric.md and run again, or approve them with the same flags and --yes: ${again}`,
      }
}

export function runResult(state: RunState): Result {
  const {
    corpus,
    status,
    engine,
    items,
    scored,
    distinct,
    summarized,
    labels,
    report,
    deck,
    calls,
    cost,
    warnings,
    failures,
    problem,
  } = state
  const json = {
    corpus,
    status,
    engine,
    items,
    scored,
    distinct,
    summarized,
    labels,
    report,
    deck,
    calls,
    cost,
    warnings,
    failures,
    error: problem ?? undefined,
  }
  listProblems('Warning', warnings)
  listProblems('Failed', failures)
  if (calls > 0)
    say(
      `${counted(calls, 'model call')} cost ${dollars(cost)} at list prices${scored > 0 ? `, or ${dollars((1000 * cost) / items)} per 1,000 items` : ''}.`,
    )
  if (problem) {
    say(`Error: ${describeProblem(problem)}`)
    return { json, text: '', exitCode: exitCodeOf(problem) }
  }
  const isWaiting = status.startsWith('awaiting')
  if (isWaiting) say(describeProblem(waiting(state)))
  if (status === 'incomplete')
    say(`The run is incomplete: ${counted(failures.length, 'piece')} of work failed. Run it again to retry.`)
  const checked = `${labels.clean} clean, ${labels['agreed-issue']} corrected, ${labels.disputed} disputed`
  const lines = [
    `${counted(items, 'item')}, ${formatCount(scored)} scored, ${formatCount(summarized)} summarised${labels.clean + labels['agreed-issue'] + labels.disputed > 0 ? ` (${checked})` : ''}.`,
    report && `Report: ${report}`,
    deck && `Deck:   ${deck}`,
  ]
  return { json, text: lines.filter(Boolean).join('\n'), exitCode: isWaiting ? 3 : status === 'done' ? 0 : 1 }
}
