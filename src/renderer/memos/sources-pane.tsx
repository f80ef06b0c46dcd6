import { Paperclip, Plus, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { corpusRoutes } from '../../shared/api/corpus'
import { type Memo, memoRoutes } from '../../shared/api/memo'
import type { Span } from '../../shared/span'
import { counted, titleOf } from '../../shared/wording'
import { choosePaths } from '../engine/files'
import { call } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { Button } from '../ui/button'
import { ClaimText } from '../ui/claim-text'
import { Select } from '../ui/field'
import { attempt, toast } from '../ui/toasts'

export async function addSources(memo: string, inputs: string[] | null): Promise<void> {
  if (!inputs?.length) return
  await call(memoRoutes.addSources, { memo, inputs })
  toast({ text: `Added ${counted(inputs.length, 'source')} to check this memo against.` })
}

export function SourcesPane({
  slug,
  memo,
  open,
  onSource,
}: {
  slug: string
  memo: Memo
  open: Span | undefined
  onSource(span: Span): void
}): ReactNode {
  const { data: corpora = [] } = useQuery(corpusRoutes.list, {}, 'corpus')
  const names = [...new Set([...corpora, memo.corpus ?? []].flat())]
  const cited = new Map(
    memo.citations.filter(({ spans }) => spans.some(({ quote }) => quote !== '')).map((claim) => [claim.text, claim]),
  )
  return (
    <>
      <div className="labelled">
        <span>A corpus to check against</span>
        <Select
          label="A corpus to check against"
          value={memo.corpus ?? ''}
          options={[['', 'None'], ...names.map((name) => [name, titleOf(name)] as const)]}
          onChange={(corpus) => attempt(() => call(memoRoutes.chooseCorpus, { memo: slug, corpus: corpus || null }))}
        />
      </div>
      <div className="labelled">
        <span>Files to check against</span>
        <ul>
          {memo.sources.map((name) => (
            <li key={name} className="row">
              <Paperclip aria-hidden className="soft" />
              <span className="grow clip">{name}</span>
              <Button
                kind="quiet"
                icon={X}
                label={`Remove ${name}`}
                onClick={() => call(memoRoutes.removeSource, { memo: slug, name })}
              />
            </li>
          ))}
        </ul>
        <div className="row">
          <Button icon={Plus} onClick={async () => addSources(slug, await choosePaths('files'))}>
            Add files
          </Button>
          <span className="hint">or drop them on the window</span>
        </div>
      </div>
      {cited.size > 0 && (
        <details className="fold" open>
          <summary>What the report said, and where</summary>
          <ul>
            {[...cited.values()].map((claim) => (
              <li key={claim.text}>
                <ClaimText claim={claim} open={open} onOpen={onSource} />
              </li>
            ))}
          </ul>
        </details>
      )}
    </>
  )
}
