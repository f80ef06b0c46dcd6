import { Paperclip, Plus, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { corpusRoutes } from '../../shared/api/corpus'
import { type Memo, memoRoutes } from '../../shared/api/memo'
import { counted, titleOf } from '../../shared/wording'
import { choosePaths } from '../engine/files'
import { call } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { ClaimList } from '../trace/claim-list'
import { Button } from '../ui/button'
import { Select } from '../ui/field'
import { attempt, toast } from '../ui/toasts'
import type { Traced } from './use-traced'

export async function addSources(memo: string, inputs: string[] | null): Promise<void> {
  if (!inputs?.length) return
  await call(memoRoutes.addSources, { memo, inputs })
  toast({ text: `Added ${counted(inputs.length, 'source')} to check this memo against.` })
}

export function SourcesPane({ slug, memo, traced }: { slug: string; memo: Memo; traced: Traced }): ReactNode {
  const { data: corpora = [] } = useQuery(corpusRoutes.list, {}, 'corpus')
  const names = [...new Set([...corpora, memo.corpus ?? []].flat())]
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
      {traced.claims.length > 0 && (
        <div className="labelled">
          <span>Says who? Choose a sentence, here or in the draft</span>
          <ClaimList claims={traced.claims} onOpen={traced.show} />
        </div>
      )}
    </>
  )
}
