import { LoaderCircle } from 'lucide-react'
import type { ReactNode } from 'react'
import type { CorpusStatus } from '../../shared/api/corpus'
import { runRoutes } from '../../shared/api/run'
import { describeEstimate, describeProgress, type RunState } from '../../shared/run'
import { counted } from '../../shared/wording'
import { call } from '../engine/port'
import { startRun } from '../engine/runs'
import { Button } from '../ui/button'
import { Notice, ProblemNotice } from '../ui/notice'
import { goTo } from '../ui/place'

type Props = { corpus: string; status: CorpusStatus | undefined; run: RunState | undefined; tab: string }

/** The one line that says what the corpus is doing, or what it needs from the user. */
export function RunBar({ corpus, status, run, tab }: Props): ReactNode {
  const cancel = <Button onClick={() => call(runRoutes.cancel, { corpus })}>Cancel</Button>
  const resume = (label: string, confirmCost = true): ReactNode => (
    <Button kind="primary" onClick={() => startRun({ corpus, options: { confirmCost } })}>
      {label}
    </Button>
  )
  if (run?.status === 'running') {
    return (
      <div className="notice run-bar">
        <LoaderCircle aria-hidden className="spin" />
        <strong>{run.activity}</strong>
        <span className="grow soft">{describeProgress(run)}</span>
        {cancel}
        <progress aria-label={run.activity} max={run.total || 1} value={run.done} />
      </div>
    )
  }
  if (run?.status === 'awaiting-cost' && run.estimate) {
    return (
      <Notice
        actions={
          <>
            {cancel}
            {resume('Go on', false)}
          </>
        }
      >
        <strong>This sends the items’ text to Anthropic.</strong> It will take {describeEstimate(run.estimate)}
      </Notice>
    )
  }
  if (run?.status === 'failed') {
    const action = /^engine\.|^run\.max-cost/.test(run.problem?.code ?? '') && (
      <Button onClick={() => goTo('settings')}>Settings</Button>
    )
    return (
      <ProblemNotice
        problem={run.problem}
        actions={
          <>
            {action}
            {(run.items > 0 || status?.overview) && resume('Try again')}
          </>
        }
      />
    )
  }
  if (run?.status === 'incomplete') {
    return (
      <Notice tone="warning" actions={resume('Retry')}>
        <strong>The run is incomplete.</strong> {counted(run.failures.length, 'piece')} of work failed; the overview
        lists them.
      </Notice>
    )
  }
  if (!status) return null
  if (status.outOfDate.length > 0) {
    return (
      <Notice tone="warning" actions={resume('Update')}>
        <strong>Out of date.</strong> {status.outOfDate.join(' ')}
      </Notice>
    )
  }
  if (status.overview && !status.approved && (!status.hasReport || run?.status === 'awaiting-approval')) {
    return (
      tab !== 'calibrate' && (
        <Notice
          actions={
            <Button kind="primary" onClick={() => goTo('corpus', corpus, 'calibrate')}>
              Look at them
            </Button>
          }
        >
          The scores are in, and wait for your approval.
        </Notice>
      )
    )
  }
  return (
    (!status.hasReport || run?.status === 'cancelled') && (
      <Notice actions={resume('Resume')}>This run has not reached its end. Finished work is kept.</Notice>
    )
  )
}
