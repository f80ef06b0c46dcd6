import { ArrowDown, ArrowRight, ArrowUp } from 'lucide-react'
import { type ReactNode, useMemo, useRef, useState } from 'react'
import { editorRoutes } from '../../shared/api/editor'
import { lineEdits } from '../../shared/edits'
import { counted } from '../../shared/wording'
import { useQuery } from '../engine/use-query'
import { Button } from '../ui/button'
import { stepKeys, useKeys } from '../ui/keys'
import { ProblemNotice } from '../ui/notice'
import { Scroll } from '../ui/source-pane'
import { WordDiff } from '../ui/word-diff'
import { VersionSelect } from './version-select'

export type Pair = { from: string; to: string }

// Matching words takes time that grows with the square of a passage's length.
const LONGEST_PASSAGE = 30_000

export function Compare({
  slug,
  versions,
  pair,
  onChange,
  onClose,
}: {
  slug: string
  versions: string[]
  pair: Pair
  onChange(pair: Pair): void
  onClose(): void
}): ReactNode {
  const from = useQuery(editorRoutes.open, { file: pair.from }, `memos/${slug}`)
  const to = useQuery(editorRoutes.open, { file: pair.to }, `memos/${slug}`)
  const [before, after] = [from.data?.text, to.data?.text]
  const edits = useMemo(
    () => (before === undefined || after === undefined ? null : lineEdits(before, after)),
    [before, after],
  )
  const page = useRef<HTMLDivElement>(null)
  const [shown, setShown] = useState(-1)
  function step(by: number): void {
    const next = Math.max(0, Math.min((edits?.length ?? 0) - 1, shown + by))
    setShown(next)
    page.current?.querySelectorAll('.changed')[next]?.scrollIntoView({ block: 'center' })
  }
  useKeys({ ...stepKeys(step), Escape: onClose })
  return (
    <div className="screen">
      <div className="toolbar">
        <VersionSelect
          label="Earlier version"
          versions={versions}
          value={pair.from}
          onChange={(file) => onChange({ ...pair, from: file })}
        />
        <ArrowRight aria-hidden className="soft" />
        <VersionSelect
          label="Later version"
          versions={versions}
          value={pair.to}
          onChange={(file) => onChange({ ...pair, to: file })}
        />
        <span className="grow soft">
          {edits && (edits.length === 0 ? 'They are the same.' : `${counted(edits.length, 'passage')} changed`)}
        </span>
        <Button kind="quiet" icon={ArrowUp} label="Previous change" onClick={() => step(-1)} />
        <Button kind="quiet" icon={ArrowDown} label="Next change" onClick={() => step(1)} />
        <Button onClick={onClose}>Back to the draft</Button>
      </div>
      <ProblemNotice problem={from.problem ?? to.problem} />
      <Scroll label="Comparison">
        <div ref={page} className="comparison prose">
          {edits?.flatMap(({ start, end, replacement }, at) => {
            const old = before?.slice(start, end) ?? ''
            return [
              before?.slice(edits[at - 1]?.end ?? 0, start),
              <div key={start} className="changed" aria-current={at === shown}>
                {old.length + replacement.length > LONGEST_PASSAGE ? (
                  <>
                    <del>{old}</del>
                    <ins>{replacement}</ins>
                  </>
                ) : (
                  <WordDiff before={old} after={replacement} />
                )}
              </div>,
            ]
          })}
          {edits && before?.slice(edits.at(-1)?.end ?? 0)}
        </div>
      </Scroll>
    </div>
  )
}
