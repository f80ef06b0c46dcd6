import { type ComponentType, type ReactNode, useEffect, useRef } from 'react'
import { type CorpusStatus, corpusRoutes } from '../../shared/api/corpus'
import type { RunState } from '../../shared/run'
import { titleOf } from '../../shared/wording'
import { useRuns } from '../engine/runs'
import { useQuery } from '../engine/use-query'
import { ProblemNotice } from '../ui/notice'
import { goTo, hrefOf } from '../ui/place'
import { Calibration } from './calibration/calibration'
import { Overview } from './overview/overview'
import { ReportView } from './report/report-view'
import { Review } from './review/review'
import { RunBar } from './run-bar'
import { Scores } from './scores/scores'

/** `path` is the rest of the place, after the tab. */
export type TabProps = { corpus: string; status: CorpusStatus; run: RunState | undefined; path: string[] }

export const TABS: [id: string, label: string, Tab: ComponentType<TabProps>][] = [
  ['overview', 'Overview', Overview],
  ['scores', 'Scores', Scores],
  ['calibrate', 'Calibrate', Calibration],
  ['review', 'Review', Review],
  ['report', 'Report', ReportView],
]

/** Someone who is watching the funnel is taken to what the run has for them. */
function useFollowRun(corpus: string, tab: string, run: RunState | undefined): void {
  const before = useRef(run?.status)
  useEffect(() => {
    if (tab === 'overview' && before.current === 'running') {
      if (run?.status === 'awaiting-approval') goTo('corpus', corpus, 'calibrate')
      if (run?.status === 'done' && run.report) goTo('corpus', corpus, 'report')
    }
    before.current = run?.status
  }, [corpus, tab, run])
}

export function CorpusScreen({ path: [corpus = '', tab = 'overview', ...path] }: { path: string[] }): ReactNode {
  const { data: status, problem, isSlow } = useQuery(corpusRoutes.status, { corpus }, `corpus/${corpus}`, 'winnow.json')
  const run = useRuns().get(corpus)
  const Tab = TABS.find(([id]) => id === tab)?.[2] ?? Overview
  useFollowRun(corpus, tab, run)
  // A large corpus takes seconds to say that its run has ended, and would go on asking for approval until then.
  const isBehind = isSlow && run?.status === 'done'
  return (
    <>
      <header className="screen-head">
        <h1 className="grow clip">{titleOf(corpus)}</h1>
        <nav className="tabs" aria-label="Steps">
          {TABS.map(([id, label]) => (
            <a key={id} href={hrefOf('corpus', corpus, id)} aria-current={id === tab ? 'page' : undefined}>
              {label}
              {id === 'review' && status && status.held > 0 && (
                <span className="badge warning">{status.held} held</span>
              )}
            </a>
          ))}
        </nav>
      </header>
      <ProblemNotice problem={problem} />
      <RunBar corpus={corpus} status={isBehind ? undefined : status} run={run} tab={tab} />
      {status && <Tab corpus={corpus} status={status} run={run} path={path} />}
    </>
  )
}
