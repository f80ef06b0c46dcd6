import { FilePlus } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Problem } from '../../../shared/problem'
import { counted, dollars, formatCount } from '../../../shared/wording'
import { SourceNotices } from '../../sources/source-notices'
import { Button, RevealButton } from '../../ui/button'
import { ProblemNotice } from '../../ui/notice'
import { Scroll } from '../../ui/source-pane'
import type { TabProps } from '../corpus-screen'
import { chooseAndAdd } from '../welcome'
import { Funnel } from './funnel'
import './overview.css'
import { ThemeChart } from './theme-chart'

const LISTED = 50

function Problems({
  title,
  problems,
  tone,
}: {
  title: string
  problems: Problem[] | undefined
  tone: 'warning' | 'error'
}): ReactNode {
  if (!problems?.length) return null
  return (
    <section className="stack tight">
      <h2>{title}</h2>
      {problems.slice(0, LISTED).map((problem) => (
        <ProblemNotice key={`${problem.file}${problem.cause}`} problem={problem} tone={tone} />
      ))}
      {problems.length > LISTED && <p className="hint">And {formatCount(problems.length - LISTED)} more.</p>}
    </section>
  )
}

export function Overview({ corpus, status, run }: TabProps): ReactNode {
  const engine = status.overview?.engine
  return (
    <Scroll label="Overview">
      <div className="column overview">
        <SourceNotices corpus={corpus} />
        <section className="stack">
          <div className="row">
            <div className="grow">
              <h2>From the pile to the page</h2>
              <p className="hint">
                {engine === 'local'
                  ? 'Offline text analysis. Nothing left this computer.'
                  : engine && `Scored by ${engine}.`}
                {run && run.calls > 0 && ` This run: ${counted(run.calls, 'call')}, ${dollars(run.cost)}.`}
              </p>
            </div>
            <Button icon={FilePlus} onClick={() => chooseAndAdd('files', corpus)}>
              Add files
            </Button>
            <RevealButton file={`corpus/${corpus}/rubric.md`} />
          </div>
          <Funnel status={status} run={run} />
        </section>
        <Problems title="Failed" problems={run?.failures} tone="error" />
        <Problems
          title="Worth knowing"
          problems={run?.warnings.filter(({ code }) => !code.startsWith('fetch.'))}
          tone="warning"
        />
        {status.overview && <ThemeChart corpus={corpus} overview={status.overview} />}
      </div>
    </Scroll>
  )
}
