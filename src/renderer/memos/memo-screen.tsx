import { placeholder } from '@codemirror/view'
import { FileQuestionMark } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { type Memo, memoRoutes } from '../../shared/api/memo'
import { titleOf } from '../../shared/wording'
import { useLinkedFile } from '../editor/editor'
import type { LinkOptions } from '../editor/linked-file'
import { editorBasics, markdownEditing } from '../editor/setup'
import { useQuery } from '../engine/use-query'
import { Button } from '../ui/button'
import { Empty, ProblemNotice } from '../ui/notice'
import { goTo } from '../ui/place'
import { Desk } from './desk'
import { VersionSelect } from './version-select'

const OPTIONS: LinkOptions = {
  extensions: [editorBasics('Draft'), markdownEditing, placeholder('Start writing.')],
  onConflict: 'follow-copy',
}

function OpenVersion({
  slug,
  memo,
  file,
  onOpen,
}: {
  slug: string
  memo: Memo
  file: string
  onOpen(file: string): void
}): ReactNode {
  const { link, problem } = useLinkedFile(file, OPTIONS)
  if (link) return <Desk slug={slug} memo={memo} link={link} onOpen={onOpen} />
  return (
    <>
      <header className="screen-head">
        <h1 className="grow clip">{titleOf(slug)}</h1>
        {problem && <VersionSelect label="Version" versions={memo.versions} value={file} onChange={onOpen} />}
      </header>
      <ProblemNotice problem={problem} />
    </>
  )
}

export function MemoScreen({ slug }: { slug: string }): ReactNode {
  const { data: memo, problem } = useQuery(memoRoutes.read, { memo: slug }, `memos/${slug}`)
  const [choice, setChoice] = useState<{ file?: string; turn: number }>({ turn: 0 })
  const file = choice.file ?? memo?.versions.at(-1)
  // A version that is saved later, here or elsewhere, must not take the page from under the writer.
  if (file && !choice.file) setChoice({ file, turn: 0 })
  return (
    <>
      <ProblemNotice problem={problem} />
      {memo && file && (
        <OpenVersion
          key={choice.turn}
          slug={slug}
          memo={memo}
          file={file}
          onOpen={(next) => setChoice({ file: next, turn: choice.turn + 1 })}
        />
      )}
      {memo && !file && (
        <Empty
          icon={FileQuestionMark}
          title="This memo has no draft"
          action={<Button onClick={() => goTo('memos')}>New memo</Button>}
        >
          Its drafts belong in memos/{slug}/drafts, and there are none there.
        </Empty>
      )}
    </>
  )
}
