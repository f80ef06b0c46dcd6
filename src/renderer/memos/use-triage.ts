import { undo } from '@codemirror/commands'
import { useEffect, useEffectEvent, useRef, useState } from 'react'
import { type CheckName, memoRoutes } from '../../shared/api/memo'
import { dismissalOf } from '../../shared/dismissals'
import { counted } from '../../shared/wording'
import type { LinkedFile } from '../editor/linked-file'
import { drawUnderlines, showPlace } from '../editor/underlines'
import { call } from '../engine/port'
import { stepKeys, useKeys } from '../ui/keys'
import { attempt, toast } from '../ui/toasts'
import { type DeskFinding, editsFor } from './findings'

export type Tab = CheckName | 'sources'

export type Triage = {
  tab: Tab
  setTab(tab: Tab): void
  /** The open findings of the tab. */
  listed: DeskFinding[]
  chosen: DeskFinding | undefined
  choose(finding: DeskFinding | undefined): void
  accept(findings: DeskFinding[]): void
  dismiss(finding: DeskFinding): Promise<void>
}

const KINDS = { voice: 'voiced', facts: 'fact-checked' } as const

/** Accepted changes of one kind gather in one new version, for as long as that version is the one being written. */
function useVersioning(link: LinkedFile): (check: CheckName) => void {
  const gathering = useRef<{ check: CheckName; file?: string }>(undefined)
  return (check) => {
    const now = gathering.current
    if (now?.check === check && (now.file === undefined || now.file === link.state.get().file)) return
    const next: NonNullable<typeof now> = { check }
    gathering.current = next
    link.branch(async (file, text) => {
      next.file = await call(memoRoutes.saveVersion, { file, kind: KINDS[check], text })
      return next.file
    })
  }
}

/** Which finding is open, its underline, and deciding on it by mouse or by keyboard. */
export function useTriage(slug: string, link: LinkedFile, findings: DeskFinding[]): Triage {
  const { text, cursor } = link.state.use()
  const [tab, setTab] = useState<Tab>('voice')
  const [chosenId, setChosenId] = useState<string>()
  const startVersion = useVersioning(link)
  const listed = findings.filter(({ check }) => check === tab)
  const chosen = listed.find(({ id }) => id === chosenId) ?? listed.find(({ end }) => end >= cursor) ?? listed[0]
  const isAtCursor = ({ start, end }: DeskFinding): boolean => start <= cursor && cursor <= end

  function choose(finding: DeskFinding | undefined): void {
    if (!finding) return
    setTab(finding.check)
    setChosenId(finding.id)
    showPlace(link.view, finding.start)
  }
  const beside = (finding: DeskFinding | undefined, by: number): DeskFinding | undefined =>
    listed.at(((finding ? listed.indexOf(finding) : 0) + by) % listed.length)

  function accept(accepted: DeskFinding[]): void {
    const edits = editsFor(accepted, link.text)
    if (!accepted[0] || edits.length === 0) return
    choose(beside(accepted.at(-1), 1))
    startVersion(accepted[0].check)
    link.edit(edits)
    const after = link.text
    const takeBack = (): unknown =>
      link.text === after
        ? undo(link.view)
        : toast({ text: 'The draft has changed since. Use Undo above the draft to step back.' })
    toast({ text: `Accepted ${counted(edits.length, 'change')}.`, action: { label: 'Undo', run: takeBack } })
  }

  async function dismiss(finding: DeskFinding): Promise<void> {
    const { check, key, text: words, label } = finding
    choose(beside(finding, 1))
    const dismissal = finding.check === 'voice' ? dismissalOf(finding.flag, text) : { check, key, text: words, label }
    await call(memoRoutes.dismiss, { memo: slug, dismissal })
    toast({
      text: 'Dismissed.',
      action: { label: 'Undo', run: () => call(memoRoutes.restore, { memo: slug, check, key }) },
    })
  }

  useKeys({
    ...stepKeys((by) => choose(beside(chosen, by))),
    F8: () => choose(beside(chosen, 1)),
    a: () => chosen && accept([chosen]),
    d: () => chosen && dismiss(chosen),
    e: () => link.view.focus(),
  })

  const pressInEditor = useEffectEvent((event: KeyboardEvent) => {
    const here = chosen && isAtCursor(chosen) ? chosen : undefined
    if (event.key === 'F8') choose(event.shiftKey ? beside(chosen, -1) : here ? beside(here, 1) : chosen)
    else if (event.key === 'Enter' && (event.metaKey || event.ctrlKey) && here)
      void attempt(() => (event.shiftKey ? dismiss(here) : accept([here])))
    else if (event.key === 'Escape' && !link.view.dom.querySelector('.cm-search')) link.view.contentDOM.blur()
    else return
    event.preventDefault()
    event.stopPropagation()
  })
  useEffect(() => {
    link.view.dom.addEventListener('keydown', pressInEditor, true)
    return () => link.view.dom.removeEventListener('keydown', pressInEditor, true)
  }, [link])

  const followCursor = useEffectEvent(() => {
    const under = findings.filter(isAtCursor).sort((a, b) => a.end - a.start - (b.end - b.start))
    const found = under.find(({ id, start }) => id === chosenId && start === cursor) ?? under[0]
    if (!found || !link.view.hasFocus) return
    setTab(found.check)
    setChosenId(found.id)
  })
  useEffect(() => followCursor(), [cursor])

  useEffect(() => {
    const marks = findings.map((finding) => ({
      ...finding,
      className: `underline ${finding.tone}${finding === chosen ? ' is-chosen' : ''}`,
    }))
    drawUnderlines(link.view, text, marks)
  }, [link, text, findings, chosen])

  return { tab, setTab, listed, chosen, choose, accept, dismiss }
}
