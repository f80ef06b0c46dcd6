import { Check, SlidersHorizontal } from 'lucide-react'
import type { ReactNode } from 'react'
import { type Extreme, scoreRoutes } from '../../../shared/api/scores'
import { describeEstimate } from '../../../shared/run'
import { startRun } from '../../engine/runs'
import { useQuery } from '../../engine/use-query'
import { Button } from '../../ui/button'
import { Empty, ProblemNotice, Waiting } from '../../ui/notice'
import { goTo, hrefOf } from '../../ui/place'
import { Scroll } from '../../ui/source-pane'
import type { TabProps } from '../corpus-screen'
import { Score } from '../score'
import './calibration.css'
import { RubricEditor } from './rubric-editor'

function Ten({ corpus, title, rows }: { corpus: string; title: string; rows: Extreme[] }): ReactNode {
  if (rows.length === 0) return null
  return (
    <section className="stack tight">
      <h2>
        {title} {rows.length === 10 ? 'ten' : rows.length}
      </h2>
      <ol className="extremes">
        {rows.map(({ filename, novelty, substance, opening, reason }) => (
          <li key={filename}>
            <div className="row">
              <a className="grow clip" href={hrefOf('corpus', corpus, 'scores', 'item', filename)}>
                {filename}
              </a>
              <Score value={novelty} name="Novelty" />
              <Score value={substance} name="Substance" />
            </div>
            <p>{opening}</p>
            <p className="hint">{reason}</p>
          </li>
        ))}
      </ol>
    </section>
  )
}

export function Calibration({ corpus, status, run }: TabProps): ReactNode {
  const { data, problem, isSlow } = useQuery(scoreRoutes.extremes, { corpus }, `corpus/${corpus}`)
  const estimate = run?.status === 'awaiting-approval' ? run.estimate : null
  const isRunning = run?.status === 'running'
  async function approve(): Promise<void> {
    goTo('corpus', corpus)
    await startRun({ corpus, options: { approval: 'give', confirmCost: estimate === null } })
  }
  if (!status.overview)
    return (
      <Empty icon={SlidersHorizontal} title="Nothing to calibrate yet">
        The ten best and the ten weakest items will be shown here for your approval.
      </Empty>
    )
  return (
    <div className="split">
      <div className="screen">
        <div className="toolbar">
          <div className="grow">
            <strong>Would you have ranked them this way?</strong>
            <p className="hint">
              {estimate
                ? `Going on takes ${describeEstimate(estimate)}`
                : 'Novelty, then substance, each from 1 to 5. If not, change the rubric and score again.'}
            </p>
          </div>
          {status.approved ? (
            <span className="badge good">
              <Check aria-hidden />
              Approved
            </span>
          ) : (
            <Button kind="primary" icon={Check} disabled={isRunning} onClick={approve}>
              Approve and go on
            </Button>
          )}
        </div>
        <Scroll label="Top and bottom items">
          <ProblemNotice problem={problem} />
          <div className="calibration">
            {isSlow && !data && <Waiting>Finding the best and the weakest items.</Waiting>}
            <Ten corpus={corpus} title="Top" rows={data?.top ?? []} />
            <Ten corpus={corpus} title="Bottom" rows={data?.bottom ?? []} />
          </div>
        </Scroll>
      </div>
      <RubricEditor corpus={corpus} isRunning={isRunning} />
    </div>
  )
}
