import { X } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { Step, TracedClaim } from '../../shared/api/trace'
import type { Span } from '../../shared/span'
import { Button } from '../ui/button'
import { isSameSpan } from '../ui/claim-text'
import { Notice } from '../ui/notice'
import { hrefOf } from '../ui/place'
import { Scroll, SourceText } from '../ui/source-pane'
import { StatusBadge } from './claim-list'

const KINDS: Record<Step['kind'], string> = {
  memo: 'Memo',
  report: 'Report',
  summary: 'Checked summary',
  passage: 'Original',
  counts: 'Counted',
}

function Stop({
  step: { kind, label, text, span, isStale },
  isOpen,
  onOpen,
}: {
  step: Step
  isOpen: boolean
  onOpen(): void
}): ReactNode {
  const head = (
    <span className="hint">
      {KINDS[kind]}
      {kind !== 'summary' && kind !== 'passage' && `: ${label}`} {isStale && <StatusBadge status="stale" />}
    </span>
  )
  if (kind === 'counts')
    return (
      <>
        {head}
        <a href={hrefOf('corpus', span.file.split('/')[1] ?? '', 'scores')}>See the items that were counted</a>
      </>
    )
  if (kind === 'summary')
    return (
      <>
        {head}
        {text}
      </>
    )
  return (
    <>
      {head}
      <button type="button" className={kind === 'passage' ? 'link' : undefined} aria-current={isOpen} onClick={onOpen}>
        {kind === 'passage' ? label : text}
      </button>
    </>
  )
}

/** The answer to "says who?": each stop from a claim to its origin, and the original with the passage marked. */
export function TracePane({ claim, first, onClose }: { claim: TracedClaim; first?: Span; onClose(): void }): ReactNode {
  const [chosen, setChosen] = useState(first)
  const readable = claim.steps.filter(({ kind }) => kind !== 'counts' && kind !== 'summary')
  const open =
    readable.find(({ span }) => isSameSpan(span, chosen)) ??
    readable.find(({ kind }) => kind === 'passage') ??
    readable[0]
  return (
    <aside className="detail" aria-label="Source">
      <header className="row">
        <h2>Says who?</h2>
        <StatusBadge status={claim.status} />
        <span className="grow" />
        <Button kind="quiet" icon={X} label="Close the source" onClick={onClose} />
      </header>
      <Scroll label="The way back" className={open ? 'way' : ''}>
        <ol className="stops">
          <li>
            <span className="hint">{claim.slide ? `Slide ${claim.slide}` : 'This sentence'}</span>
            {claim.text}
          </li>
          {claim.steps.map((step) => (
            <li key={`${step.kind}${step.label}${step.text}`}>
              <Stop step={step} isOpen={step === open} onOpen={() => setChosen(step.span)} />
            </li>
          ))}
        </ol>
        {claim.reason && !open?.isStale && (
          <Notice tone={claim.status === 'stale' ? 'warning' : 'info'}>{claim.reason}</Notice>
        )}
      </Scroll>
      {open && <SourceText span={open.span} />}
    </aside>
  )
}
