import { type ReactNode, useEffect, useRef } from 'react'
import type { Range } from '../../shared/span'

/** A source text with passages marked, scrolled to the first. */
export function MarkedText({ text, ranges }: { text: string; ranges: Range[] }): ReactNode {
  const box = useRef<HTMLDivElement>(null)
  const marked = ranges.filter(({ start, end }) => end > start)
  const first = marked[0]?.start
  useEffect(() => {
    if (text !== '' && first !== undefined) box.current?.querySelector('mark')?.scrollIntoView({ block: 'center' })
  }, [text, first])
  return (
    <div ref={box} className="source-text">
      {marked.flatMap(({ start, end }, at) => [
        text.slice(marked[at - 1]?.end ?? 0, start),
        <mark key={start}>{text.slice(start, end)}</mark>,
      ])}
      {text.slice(marked.at(-1)?.end ?? 0)}
    </div>
  )
}
