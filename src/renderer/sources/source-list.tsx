import { Plus, RefreshCw, Rss, X } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { sourceRoutes } from '../../shared/api/sources'
import { localTime } from '../../shared/schedule'
import { describeTally, isWhole, type SavedSource } from '../../shared/sources'
import { counted, titleOf } from '../../shared/wording'
import { call } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { Button } from '../ui/button'
import { Empty, ProblemNotice } from '../ui/notice'
import { goTo, hrefOf } from '../ui/place'
import { Scroll } from '../ui/source-pane'
import { toast } from '../ui/toasts'
import { AddSource, KINDS } from './add-source'
import { FetchStatus, startFetch, useFetches } from './fetches'

function SourceRow({
  corpus,
  source,
  isFetching,
}: {
  corpus: string
  source: SavedSource
  isFetching: boolean
}): ReactNode {
  const { kind, target, baseUrl, attachments, checkedAt, missingAttachments } = source
  async function remove(): Promise<void> {
    await call(sourceRoutes.remove, { corpus, kind, target })
    toast({
      text: `Removed ${target}. Its items stay.`,
      action: { label: 'Undo', run: () => startFetch({ corpus, sources: [{ kind, target, baseUrl, attachments }] }) },
    })
  }
  return (
    <li className="row">
      <div className="grow">
        <p className="clip">{target}</p>
        <p className="hint">
          {KINDS[kind].name} · asked {localTime(checkedAt)}
        </p>
        {missingAttachments > 0 && <p className="hint">{counted(missingAttachments, 'attachment')} still to fetch</p>}
      </div>
      {!isFetching && (
        <>
          <span className="figure">{describeTally(source)}</span>
          <span className={`badge ${isWhole(source) ? 'good' : 'warning'}`}>
            {isWhole(source) ? 'Complete' : 'Incomplete'}
          </span>
          <Button kind="quiet" icon={X} label={`Remove ${target}`} onClick={remove} />
        </>
      )}
    </li>
  )
}

function CorpusCard({ corpus, sources }: { corpus: string; sources: SavedSource[] }): ReactNode {
  const state = useFetches().get(corpus)
  const isFetching = state?.status === 'running'
  return (
    <section className="card stack tight">
      <div className="row">
        <h2 className="grow clip">
          {sources.length > 0 ? <a href={hrefOf('corpus', corpus)}>{titleOf(corpus)}</a> : titleOf(corpus)}
        </h2>
        {sources.length > 0 && (
          <Button icon={RefreshCw} disabled={isFetching} onClick={() => startFetch({ corpus })}>
            {isFetching || sources.every(isWhole) ? 'Fetch what is new' : 'Fetch the rest'}
          </Button>
        )}
      </div>
      <ul className="ruled">
        {sources.map((source) => (
          <SourceRow key={source.target} corpus={corpus} source={source} isFetching={isFetching} />
        ))}
      </ul>
      {state ? (
        <FetchStatus state={state} />
      ) : (
        sources.map(
          ({ target, problem }) =>
            problem?.code !== 'run.cancelled' && <ProblemNotice key={target} problem={problem} />,
        )
      )}
    </section>
  )
}

/** The rest of the place may be `add`. */
export function SourceList({ path: [wanted] }: { path: string[] }): ReactNode {
  const { data: sources, problem } = useQuery(sourceRoutes.list, {}, 'corpus')
  const [isAdding, setAdding] = useState(wanted === 'add')
  const fetching = [...useFetches().values()].filter(({ status }) => status === 'running')
  const corpora = [...new Set([...(sources ?? []), ...fetching].map(({ corpus }) => corpus))]
  const add = (
    <Button kind="primary" icon={Plus} onClick={() => setAdding(true)}>
      Add a source
    </Button>
  )
  function close(): void {
    setAdding(false)
    goTo('sources', 'list')
  }
  return (
    <>
      <header className="screen-head">
        <h1 className="grow">Sources</h1>
        {corpora.length > 0 && add}
      </header>
      <ProblemNotice problem={problem} />
      {sources && corpora.length === 0 ? (
        <Empty icon={Rss} title="Let the reading come to you" action={add}>
          Winnow can fetch a docket’s comments, a repository’s issues or a feed, and later only what is new.
        </Empty>
      ) : (
        <Scroll label="Sources">
          <div className="column stack">
            {corpora.map((corpus) => (
              <CorpusCard
                key={corpus}
                corpus={corpus}
                sources={sources?.filter((each) => each.corpus === corpus) ?? []}
              />
            ))}
            <p className="hint">
              To fetch at set times, add a scan to the <a href={hrefOf('sources', 'schedule')}>schedule</a>.
            </p>
          </div>
        </Scroll>
      )}
      {isAdding && <AddSource onClose={close} />}
    </>
  )
}
