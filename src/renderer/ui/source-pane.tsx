import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import { corpusRoutes } from '../../shared/api/corpus'
import type { Span } from '../../shared/span'
import { baseName } from '../engine/files'
import { useQuery } from '../engine/use-query'
import { Button } from './button'
import { MarkedText } from './marked-text'
import { Notice, ProblemNotice } from './notice'

/** The original beside a claim, scrolled to its passage. */
export function SourcePane({ span, onClose }: { span: Span; onClose?(): void }): ReactNode {
  const { data, problem } = useQuery(corpusRoutes.passage, { span }, span.file.split('/').slice(0, 2).join('/'))
  return (
    <aside className="detail" aria-label="Source">
      <header className="row">
        <div className="grow">
          <h2>{data?.item?.filename ?? baseName(span.file)}</h2>
          <p className="hint">
            {[data?.item?.title, data?.item?.author].filter(Boolean).join(' · ') || 'The original'}
          </p>
        </div>
        {onClose && <Button kind="quiet" icon={X} label="Close the source" onClick={onClose} />}
      </header>
      <Scroll label="Text of the source">
        <ProblemNotice problem={problem} />
        {data && !problem && data.range === null && (
          <Notice tone="warning">The source has changed, and no longer says: “{span.quote}”</Notice>
        )}
        {data && !problem && <MarkedText text={data.text} ranges={data.range ? [data.range] : []} />}
      </Scroll>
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
