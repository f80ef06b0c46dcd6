import { FileDown, FolderOpen, GitCompareArrows, Layers, Presentation } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { type Memo, memoRoutes } from '../../shared/api/memo'
import { workspaceRoutes } from '../../shared/api/workspace'
import { counted, titleOf } from '../../shared/wording'
import { draftFrom } from '../decks/chosen-material'
import { Editor, FileNotices, SaveState } from '../editor/editor'
import { FormatBar } from '../editor/format-bar'
import type { LinkedFile } from '../editor/linked-file'
import { call } from '../engine/port'
import { WithSources } from '../trace/with-sources'
import { Button } from '../ui/button'
import { Notice } from '../ui/notice'
import { toast } from '../ui/toasts'
import { Checks } from './checks'
import { Compare, type Pair } from './compare'
import { exportAsWord } from './export'
import { VersionSelect, versionName } from './version-select'

export function Desk({
  slug,
  memo,
  link,
  onOpen,
}: {
  slug: string
  memo: Memo
  link: LinkedFile
  onOpen(file: string): void
}): ReactNode {
  const { file, text, news } = link.state.use()
  const [pair, setPair] = useState<Pair>()
  const { versions } = memo
  const latest = versions.at(-1) ?? file
  const isEarlier = versions.includes(file) && file !== latest && news?.kind !== 'conflict'

  async function saveVersion(): Promise<void> {
    link.branch((from, words) => call(memoRoutes.saveVersion, { file: from, kind: 'draft', text: words }))
    toast({ text: `You are now writing ${versionName(await link.saved())}. The version before it stays as it is.` })
  }
  async function compare(): Promise<void> {
    const now = await link.saved()
    const before = versions[versions.indexOf(now) - 1]
    setPair(before ? { from: before, to: now } : { from: now, to: latest })
  }

  return (
    <>
      <header className="screen-head">
        <h1 className="clip">{titleOf(slug)}</h1>
        <VersionSelect label="Version" versions={versions} value={file} onChange={onOpen} />
        <span className="grow" />
        <Button
          kind="quiet"
          icon={FolderOpen}
          label="Show in folder"
          onClick={() => call(workspaceRoutes.reveal, { file: `memos/${slug}/memo.docx` })}
        />
        <Button kind="quiet" icon={Layers} onClick={saveVersion}>
          New version
        </Button>
        <Button kind="quiet" icon={GitCompareArrows} disabled={versions.length < 2} onClick={compare}>
          Compare
        </Button>
        <Button kind="quiet" icon={Presentation} onClick={async () => draftFrom(await link.saved())}>
          Draft a deck
        </Button>
        <WithSources />
        <Button kind="primary" icon={FileDown} onClick={async () => exportAsWord(await link.saved())}>
          Export as Word
        </Button>
      </header>
      <FileNotices
        link={link}
        resolve={(conflict) => (
          <Button onClick={() => setPair({ from: conflict.file, to: conflict.copy })}>Compare the two</Button>
        )}
      />
      {isEarlier && !pair && (
        <Notice
          actions={
            <>
              <Button onClick={saveVersion}>Make this the latest</Button>
              <Button onClick={() => onOpen(latest)}>Open {versionName(latest)}</Button>
            </>
          }
        >
          There is a later version than this one.
        </Notice>
      )}
      {pair ? (
        <Compare slug={slug} versions={versions} pair={pair} onChange={setPair} onClose={() => setPair(undefined)} />
      ) : (
        <div className="split">
          <div className="screen">
            <FormatBar view={link.view}>
              <span className="hint">{counted(text.match(/[\p{L}\p{N}]\S*/gu)?.length ?? 0, 'word')}</span>
              <SaveState link={link} />
            </FormatBar>
            <Editor view={link.view} />
          </div>
          <Checks slug={slug} memo={memo} link={link} />
        </div>
      )}
    </>
  )
}
