import { CloudDownload } from 'lucide-react'
import type { ReactNode } from 'react'
import { type LinkedAttachments, sourceRoutes } from '../../shared/api/sources'
import { describeGap } from '../../shared/sources'
import { counted, formatCount, listed } from '../../shared/wording'
import { call } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { Button } from '../ui/button'
import { Notice } from '../ui/notice'
import { FetchStatus, startFetch, useFetches } from './fetches'

const HOSTS_NAMED = 3

function Offer({
  corpus,
  linked: { items, stubs, files, hosts },
}: {
  corpus: string
  linked: LinkedAttachments
}): ReactNode {
  const where =
    hosts.length > HOSTS_NAMED
      ? [...hosts.slice(0, HOSTS_NAMED), `${formatCount(hosts.length - HOSTS_NAMED)} more`]
      : hosts
  const fetchThem = (
    <Button icon={CloudDownload} onClick={() => call(sourceRoutes.fetchAttachments, { corpus, thenRun: true })}>
      Fetch {counted(files, 'attachment')}
    </Button>
  )
  const lead =
    stubs > 0
      ? `${counted(stubs, 'unread item')} ${stubs === 1 ? 'links' : 'link'} to attachments that are not here.`
      : `${counted(items, 'item')} ${items === 1 ? 'was' : 'were'} read without the attachments.`
  return (
    <Notice tone={stubs > 0 ? 'warning' : 'info'} actions={fetchThem}>
      <strong>{lead}</strong>{' '}
      {stubs > 0 && items > stubs && `Winnow read ${formatCount(items - stubs)} more without theirs. `}
      The files are at {listed(where)}.
    </Notice>
  )
}

/** For a corpus's overview: what it lacks, and the button that fetches that. */
export function SourceNotices({ corpus }: { corpus: string }): ReactNode {
  const { data: sources } = useQuery(sourceRoutes.list, { corpus }, `corpus/${corpus}`)
  const { data: linked } = useQuery(sourceRoutes.linkedAttachments, { corpus }, `corpus/${corpus}`)
  const state = useFetches().get(corpus)
  const gaps = sources?.flatMap((source) => describeGap(source) ?? []) ?? []
  const isFetching = state?.status === 'running'
  const rest = (
    <Button icon={CloudDownload} onClick={() => startFetch({ corpus })}>
      Fetch the rest
    </Button>
  )
  return (
    <div className="stack tight source-notices">
      {!isFetching && gaps.length > 0 && (
        <Notice tone="warning" actions={rest}>
          <strong>{gaps.join(' ')}</strong>
        </Notice>
      )}
      {!isFetching && gaps.length === 0 && linked && linked.files > 0 && <Offer corpus={corpus} linked={linked} />}
      <FetchStatus state={state} />
    </div>
  )
}
