import { Newspaper, Plus, Send } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { digestRoutes, type SavedDigest } from '../../shared/api/digest'
import { CHECK_NAMES, describeChecking, describeDigest, digestDay, type Thread } from '../../shared/digest'
import { localTime } from '../../shared/schedule'
import type { Span } from '../../shared/span'
import { counted, titleOf } from '../../shared/wording'
import { call } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { Button, RevealButton } from '../ui/button'
import { ClaimText } from '../ui/claim-text'
import { Empty, Notice, ProblemNotice } from '../ui/notice'
import { goTo, hrefOf } from '../ui/place'
import { Scroll, SourcePane } from '../ui/source-pane'
import { toast } from '../ui/toasts'

function ThreadView({
  thread,
  open,
  onOpen,
}: {
  thread: Thread
  open: Span | undefined
  onOpen(span: Span): void
}): ReactNode {
  const { corpus, filename, title, author, score, check, objection, posts } = thread
  return (
    <article className="thread stack tight">
      <div className="row">
        <h3 className="grow">{title}</h3>
        <span className={`badge ${check === 'held' ? 'warning' : 'good'}`}>{CHECK_NAMES[check]}</span>
      </div>
      <p className="hint">
        {[titleOf(corpus), author, `scored ${score} of 10`].filter(Boolean).join(' · ')} ·{' '}
        <a href={hrefOf('corpus', corpus, 'scores', 'item', filename)}>{filename}</a>
      </p>
      {objection && <Notice tone="warning">{objection}</Notice>}
      <ol className="stack tight prose">
        {posts.map((post, at) => (
          <li key={post.text} className={post.kind === 'context' ? 'soft' : undefined}>
            <span className="hint">
              {at + 1}/{posts.length}
            </span>{' '}
            <ClaimText claim={post} open={open} onOpen={onOpen} />
          </li>
        ))}
      </ol>
    </article>
  )
}

function DigestView({ digest }: { digest: SavedDigest }): ReactNode {
  const [open, setOpen] = useState<Span>()
  return (
    <>
      <Scroll label="Digest">
        <div className="column stack">
          <div>
            <h2>Digest of {digestDay(digest)}</h2>
            <p className="soft">
              {describeDigest(digest)} {digest.sent && `Sent to ${digest.sent.to.join(', ')}.`}
            </p>
          </div>
          {digest.caveats.map((caveat) => (
            <Notice key={caveat} tone="warning">
              {caveat}
            </Notice>
          ))}
          {digest.threads.map((thread) => (
            <ThreadView key={`${thread.corpus}/${thread.filename}`} thread={thread} open={open} onOpen={setOpen} />
          ))}
          <p className="hint">{describeChecking(digest)}</p>
        </div>
      </Scroll>
      {open && <SourcePane span={open} onClose={() => setOpen(undefined)} />}
    </>
  )
}

async function send(id: string): Promise<void> {
  const { sent } = await call(digestRoutes.send, { id })
  toast({ text: `Sent to ${sent?.to.join(', ')}.` })
}

/** The rest of the place may be a digest's id. */
export function Digests({ path: [wanted] }: { path: string[] }): ReactNode {
  const { data: digests, problem } = useQuery(digestRoutes.list, {}, 'digests', 'corpus')
  const chosen = digests?.find(({ id }) => id === wanted) ?? digests?.[0]
  const make = (
    <Button
      kind="primary"
      icon={Plus}
      onClick={async () => goTo('sources', 'digests', (await call(digestRoutes.make, {})).id)}
    >
      Make a digest now
    </Button>
  )
  return (
    <>
      <header className="screen-head">
        <h1 className="grow">Digests</h1>
        {chosen && (
          <>
            <RevealButton file={chosen.html} />
            <Button icon={Send} onClick={() => send(chosen.id)}>
              {chosen.sent ? 'Send again' : 'Send by e-mail'}
            </Button>
            {make}
          </>
        )}
      </header>
      <ProblemNotice problem={problem} />
      {digests?.length === 0 && (
        <Empty icon={Newspaper} title="No digest yet" action={make}>
          The best new items, each as a few short, fact-checked posts. It reads on a phone in ten minutes.
        </Empty>
      )}
      {chosen && (
        <div className="split">
          <ol className="pick-list digest-list" aria-label="Digests">
            {digests?.map((digest) => (
              <li key={digest.id}>
                <button
                  type="button"
                  aria-current={digest === chosen}
                  onClick={() => goTo('sources', 'digests', digest.id)}
                >
                  {localTime(digest.madeAt)}
                  <span className="hint">
                    {counted(digest.threads.length, 'thread')}
                    {digest.sent ? ' · sent' : digest.unsent && ' · not sent'}
                  </span>
                </button>
              </li>
            ))}
          </ol>
          <DigestView key={chosen.id} digest={chosen} />
        </div>
      )}
    </>
  )
}
