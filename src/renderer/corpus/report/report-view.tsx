import { FileDown, FileText, NotebookPen, Presentation, Users } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { corpusRoutes } from '../../../shared/api/corpus'
import { deckRoutes } from '../../../shared/api/deck'
import type { TracedClaim } from '../../../shared/api/trace'
import { describeProblem } from '../../../shared/problem'
import { draftFrom } from '../../decks/chosen-material'
import { call } from '../../engine/port'
import { useQuery } from '../../engine/use-query'
import { exportAsWord } from '../../memos/export'
import { startFromReport } from '../../memos/start-screen'
import { TracePane } from '../../trace/trace-pane'
import { useTrace } from '../../trace/use-trace'
import { WithSources } from '../../trace/with-sources'
import { Button, RevealButton } from '../../ui/button'
import { Empty, Notice, ProblemNotice } from '../../ui/notice'
import { goTo } from '../../ui/place'
import { Scroll, SourcePane } from '../../ui/source-pane'
import { toast } from '../../ui/toasts'
import type { TabProps } from '../corpus-screen'
import './report.css'
import { type Opened, ReportPage } from './report-page'

export function ReportView({ corpus }: TabProps): ReactNode {
  const { data, problem } = useQuery(corpusRoutes.report, { corpus }, `corpus/${corpus}`)
  const [open, setOpen] = useState<Opened>()
  const claims = useTrace(data?.file)
  const traced = (text: string): TracedClaim | undefined =>
    claims.find((claim) => claim.text === text) ?? claims.find((claim) => text.includes(claim.text))
  const claim = open && traced(open.text)
  const close = (): void => setOpen(undefined)
  async function makeDeck(): Promise<void> {
    const [warning] = (await call(deckRoutes.fromReport, { corpus })).warnings
    if (warning) toast({ text: describeProblem(warning) })
    goTo('decks', corpus)
  }
  if (!data)
    return problem ? (
      <ProblemNotice problem={problem} />
    ) : (
      data === null && (
        <Empty icon={FileText} title="No report yet">
          It is written once the best items have been summarised and checked.
        </Empty>
      )
    )
  return (
    <div className="screen">
      <div className="toolbar">
        <span className="grow soft clip">Choose a sentence for its source.</span>
        <RevealButton file={data.file} />
        <WithSources />
        <Button icon={FileDown} onClick={() => exportAsWord(data.file)}>
          Export as Word
        </Button>
        <Button icon={NotebookPen} onClick={() => startFromReport(corpus)}>
          Start a memo
        </Button>
        <Button icon={Users} onClick={() => draftFrom(data.file)}>
          Deck for an audience
        </Button>
        <Button kind="primary" icon={Presentation} onClick={makeDeck}>
          Make a deck
        </Button>
      </div>
      {data.edited && (
        <Notice>
          You have edited corpus-report.md, and Winnow leaves that file alone. This is Winnow’s own version.
        </Notice>
      )}
      <div className="split">
        <Scroll label="Report">
          <ReportPage
            corpus={corpus}
            report={data.report}
            open={open}
            isStale={(text) => traced(text)?.status === 'stale'}
            onOpen={setOpen}
          />
        </Scroll>
        {open &&
          (claim ? (
            <TracePane key={JSON.stringify(open)} claim={claim} first={open.span} onClose={close} />
          ) : (
            open.span.quote !== '' && <SourcePane span={open.span} onClose={close} />
          ))}
      </div>
    </div>
  )
}
