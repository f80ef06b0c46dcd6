import type { EditorView } from '@codemirror/view'
import { X } from 'lucide-react'
import { type ReactNode, useEffect, useRef, useState } from 'react'
import { editorRoutes } from '../../shared/api/editor'
import type { Problem } from '../../shared/problem'
import { baseName } from '../engine/files'
import { call, onEvent, problemOf } from '../engine/port'
import { Button } from '../ui/button'
import { Notice, ProblemNotice } from '../ui/notice'
import { LinkedFile, type LinkOptions } from './linked-file'
import { showPlace } from './underlines'

function keepInStep(link: LinkedFile): () => void {
  const leave = (): void => {
    const { file, cursor } = link.state.get()
    void link.sync()
    localStorage.setItem(`winnow.cursor:${file}`, String(cursor))
    link.stash()
  }
  const stop = onEvent((event) => {
    if (event.type === 'changed' && link.state.get().file.startsWith(`${event.scope}/`)) void link.sync()
  })
  // For drives and folders whose changes are not reported.
  const look = (): Promise<void> => link.sync()
  addEventListener('focus', look)
  addEventListener('pagehide', leave)
  void link.sync()
  return () => {
    stop()
    removeEventListener('focus', look)
    removeEventListener('pagehide', leave)
    leave()
  }
}

/** Opens a file for editing. `options` must be the same object from one render to the next. */
export function useLinkedFile(file: string, options: LinkOptions): { link?: LinkedFile; problem?: Problem } {
  const [opened, setOpened] = useState<{ link?: LinkedFile; problem?: Problem }>({})
  useEffect(() => {
    let isOpen = true
    let link: LinkedFile | undefined
    let close: (() => void) | undefined
    const open = async (): Promise<void> => {
      try {
        const found = await call(editorRoutes.open, { file })
        if (!isOpen || link) return
        link = new LinkedFile(found, options)
        const cursor = Number(localStorage.getItem(`winnow.cursor:${found.file}`))
        if (cursor > 0) showPlace(link.view, cursor)
        close = keepInStep(link)
        setOpened({ link })
      } catch (error) {
        if (isOpen && !link) setOpened({ problem: problemOf(error) })
      }
    }
    // A file that cannot be read now may be mended from outside.
    const stop = onEvent((event) => event.type === 'changed' && !link && void open())
    void open()
    return () => {
      isOpen = false
      stop()
      close?.()
      link?.view.destroy()
      setOpened({})
    }
  }, [file, options])
  return opened
}

/** Shows an editor. The editor outlives this, so its undo history is kept while it is out of sight. */
export function Editor({ view }: { view: EditorView }): ReactNode {
  const box = useRef<HTMLDivElement>(null)
  useEffect(() => {
    box.current?.replaceChildren(view.dom)
    view.requestMeasure()
  }, [view])
  return <div ref={box} className="editor" />
}

export function SaveState({ link }: { link: LinkedFile }): ReactNode {
  const { isSaved, problem, news } = link.state.use()
  return (
    <span className="hint">{problem || news?.kind === 'missing' ? 'Not saved' : isSaved ? 'Saved' : 'Saving…'}</span>
  )
}

/** What happened to the file while it was open. `resolve` gives the actions that a conflict offers. */
export function FileNotices({
  link,
  resolve,
}: {
  link: LinkedFile
  resolve(conflict: { file: string; copy: string }): ReactNode
}): ReactNode {
  const { file, problem, news } = link.state.use()
  const close = <Button kind="quiet" icon={X} label="Close this message" onClick={() => link.clearNews()} />
  return (
    <>
      <ProblemNotice problem={problem} actions={<Button onClick={() => link.saved()}>Try saving again</Button>} />
      {news?.kind === 'missing' && (
        <Notice tone="warning" actions={<Button onClick={() => link.saved()}>Save it again</Button>}>
          <strong>{baseName(file)} was moved or deleted.</strong> Its text is still here.
        </Notice>
      )}
      {news?.kind === 'merged' && (
        <Notice actions={close}>
          <strong>Another program changed {baseName(file)}.</strong> Its changes and yours are both here.
        </Notice>
      )}
      {news?.kind === 'conflict' && (
        <Notice
          tone="warning"
          actions={
            <>
              {resolve(news)}
              {close}
            </>
          }
        >
          <strong>Another program changed {baseName(news.file)} where you did.</strong> Nothing is lost: that file has
          its changes, and yours are in {baseName(news.copy)}.
        </Notice>
      )}
    </>
  )
}
