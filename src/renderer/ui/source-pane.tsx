import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import { corpusRoutes, type Passage } from '../../shared/api/corpus'
import { describePlace, placeOf } from '../../shared/pages'
import type { Span } from '../../shared/span'
import { baseName } from '../engine/files'
import { type Query, useQuery } from '../engine/use-query'
import { Button } from './button'
import { MarkedText } from './marked-text'
import { Notice, ProblemNotice } from './notice'

function usePassage(span: Span): Query<Passage> {
  return useQuery(corpusRoutes.passage, { span }, span.file.split('/').slice(0, 2).join('/'))
}

function PassageText({ span, passage: { data, problem } }: { span: Span; passage: Query<Passage> }): ReactNode {
  const isGone = problem?.code === 'input.missing'
  return (
    <Scroll label="Text of the source">
      {!isGone && <ProblemNotice problem={problem} />}
      {(isGone || (!problem && data?.range === null)) && (
        <Notice tone="warning">
          The source {isGone ? 'is gone. It said' : 'has changed, and no longer says'}: “{span.quote}”
        </Notice>
      )}
      {data && !problem && <MarkedText text={data.text} ranges={data.range ? [data.range] : []} />}
    </Scroll>
  )
}

export function SourceText({ span }: { span: Span }): ReactNode {
  return <PassageText span={span} passage={usePassage(span)} />
}

/** The original beside a claim, scrolled to its passage. */
export function SourcePane({ span, onClose }: { span: Span; onClose?(): void }): ReactNode {
  const passage = usePassage(span)
  const { item, range } = passage.data ?? {}
  return (
    <aside className="detail" aria-label="Source">
      <header className="row">
        <div className="grow">
          <h2>{item?.filename ?? baseName(span.file)}</h2>
          <p className="hint">
            {[item?.title, item?.author, item && range && describePlace(placeOf(item, range.start))]
              .filter(Boolean)
              .join(' · ') || 'The original'}
          </p>
        </div>
        {onClose && <Button kind="quiet" icon={X} label="Close the source" onClick={onClose} />}
      </header>
      <PassageText span={span} passage={passage} />
    </aside>
  )
}

/** A pane that scrolls, by keyboard too. */
export function Scroll({
  label,
  className = '',
  children,
}: {
  label: string
  className?: string
  children: ReactNode
}): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls has to be reachable by keyboard
    <section className={`scroll stack ${className}`} aria-label={label} tabIndex={0}>
      {children}
    </section>
  )
}
