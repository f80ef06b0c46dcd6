import type { ReactNode } from 'react'
import type { Counts } from '../../../shared/corpus'
import { STAGES, type Stage } from '../../../shared/run'
import { counted, formatCount } from '../../../shared/wording'
import type { TabProps } from '../corpus-screen'

type Step = { stage: Stage; label: string; count: number; note?: string }

function leftOut({ stub, empty, unreadable, failed }: Counts): string {
  const parts: [number, string][] = [
    [stub, 'unread (attachment missing)'],
    [empty, 'empty'],
    [unreadable, 'unreadable'],
    [failed, 'failed'],
  ]
  return parts.flatMap(([count, why]) => (count > 0 ? `${formatCount(count)} ${why}` : [])).join(', ')
}

export function Funnel({ status, run }: Pick<TabProps, 'status' | 'run'>): ReactNode {
  const live = run?.status === 'running' ? run : undefined
  const counts = status.overview?.counts
  const { clean, 'agreed-issue': corrected, disputed } = status.labels
  const checked = clean + corrected + disputed
  const steps: Step[] = [
    { stage: 'intake', label: 'Taken in', count: live?.items || counts?.items || run?.items || 0 },
    { stage: 'score', label: 'Scored', count: counts?.scored ?? 0, note: counts && leftOut(counts) },
    {
      stage: 'score',
      label: 'Distinct',
      count: counts?.distinct ?? 0,
      note: counts?.formLetters
        ? `${formatCount(counts.formLetterItems)} are copies of ${counted(counts.formLetters, 'text')}`
        : '',
    },
    { stage: 'summarize', label: 'Summarised', count: live?.stage === 'summarize' ? live.done : status.summarized },
    {
      stage: 'check',
      label: 'Passed the checkers',
      count: checked - status.held,
      note: checked > 0 ? `${clean} clean, ${corrected} corrected, ${status.held} held for you` : '',
    },
  ]
  const most = Math.max(1, ...steps.map(({ count }) => count))
  return (
    <ol className="funnel">
      {steps.map(({ stage, label, count, note }) => {
        const isAhead = count === 0 && (live ? STAGES.indexOf(stage) >= STAGES.indexOf(live.stage) : !status.hasReport)
        return (
          <li key={label} aria-current={live?.stage === stage ? 'step' : undefined}>
            <div>
              <strong>{label}</strong>
              {note && <p className="hint">{note}</p>}
            </div>
            <div className="funnel-track">
              <div style={{ width: count === 0 ? 0 : `${Math.max(1, (100 * count) / most)}%` }} />
            </div>
            <span className="figure">{isAhead ? '–' : formatCount(count)}</span>
          </li>
        )
      })}
    </ol>
  )
}
