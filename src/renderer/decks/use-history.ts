import { redo, redoDepth, undo, undoDepth } from '@codemirror/commands'
import { useEffect, useEffectEvent, useState } from 'react'
import { deckRoutes } from '../../shared/api/deck'
import { lineEdits } from '../../shared/edits'
import type { ThemeChoice } from '../../shared/slide-values'
import type { LinkedFile } from '../editor/linked-file'
import { call } from '../engine/port'
import { attempt } from '../ui/toasts'

export type History = {
  canUndo: boolean
  canRedo: boolean
  undo(): Promise<void>
  redo(): Promise<void>
  changeLook(next: ThemeChoice, before: ThemeChoice): Promise<void>
}

/** The look is kept in another file, so its changes are fitted into the source's history by its depth at the time. */
type LookChange = { depth: number; next: ThemeChoice; before: ThemeChoice }

/** One Undo for the form, the source, the notes, the order and the look. `onChanged` gets the place in the source. */
export function useHistory(deck: string, link: LinkedFile, onChanged: (offset: number) => void): History {
  const [{ done, undone }, setLooks] = useState<Record<'done' | 'undone', LookChange[]>>({ done: [], undone: [] })
  const due = (changes: LookChange[]): LookChange | undefined =>
    changes.slice(-1).find(({ depth }) => depth === undoDepth(link.view.state))
  const choose = (theme: ThemeChoice): Promise<unknown> => call(deckRoutes.chooseTheme, { deck, theme })

  async function travel(isBack: boolean): Promise<void> {
    const look = due(isBack ? done : undone)
    if (look) {
      setLooks(
        isBack
          ? { done: done.slice(0, -1), undone: [...undone, look] }
          : { done: [...done, look], undone: undone.slice(0, -1) },
      )
      await choose(isBack ? look.before : look.next)
      return
    }
    const [before, run] = [link.text, isBack ? undo : redo]
    run(link.view)
    const [first] = lineEdits(link.text, before)
    if (first) onChanged(first.start)
  }

  const press = useEffectEvent((event: KeyboardEvent) => {
    const key = event.key.toLowerCase()
    if (!(event.metaKey || event.ctrlKey) || (key !== 'z' && key !== 'y') || document.querySelector('dialog[open]'))
      return
    event.preventDefault()
    event.stopPropagation()
    void attempt(() => travel(key === 'z' && !event.shiftKey))
  })
  useEffect(() => {
    addEventListener('keydown', press, true)
    return () => removeEventListener('keydown', press, true)
  }, [])

  return {
    canUndo: undoDepth(link.view.state) > 0 || due(done) !== undefined,
    canRedo: redoDepth(link.view.state) > 0 || due(undone) !== undefined,
    undo: () => travel(true),
    redo: () => travel(false),
    async changeLook(next, before) {
      await choose(next)
      setLooks({ done: [...done, { depth: undoDepth(link.view.state), next, before }], undone: [] })
    },
  }
}
