import { FileDown, FileText, NotebookPen, Presentation, Users } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { corpusRoutes } from '../../../shared/api/corpus'
import { deckRoutes } from '../../../shared/api/deck'
import { describeProblem } from '../../../shared/problem'
import type { Span } from '../../../shared/span'
import { draftFrom } from '../../decks/chosen-material'
import { call } from '../../engine/port'
import { useQuery } from '../../engine/use-query'
import { exportAsWord } from '../../memos/export'
import { startFromReport } from '../../memos/start-screen'
import { Button, RevealButton } from '../../ui/button'
import { Empty, Notice, ProblemNotice } from '../../ui/notice'
import { goTo } from '../../ui/place'
import { Scroll, SourcePane } from '../../ui/source-pane'
import { toast } from '../../ui/toasts'
import type { TabProps } from '../corpus-screen'
import './report.css'
import { ReportPage } from './report-page'

export function ReportView({ corpus }: TabProps): ReactNode {
  const { data, problem } = useQuery(corpusRoutes.report, { corpus }, `corpus/${corpus}`)
  const [span, setSpan] = useState<Span>()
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
        <span className="grow soft clip">Choose a sentence to see its source.</span>
        <RevealButton file={data.file} />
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
          <ReportPage corpus={corpus} report={data.report} open={span} onOpen={setSpan} />
        </Scroll>
        {span && <SourcePane span={span} onClose={() => setSpan(undefined)} />}
      </div>
    </div>
  )
}
