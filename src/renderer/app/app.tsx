import './menu-commands'
import { Command } from 'lucide-react'
import { type ReactNode, useEffect } from 'react'
import { workspaceRoutes } from '../../shared/api/workspace'
import { AddDialog, corpusDropTarget } from '../corpus/add'
import { Welcome } from '../corpus/welcome'
import { orOpeningDecks } from '../decks/existing/open'
import { onEvent } from '../engine/port'
import { useQuery } from '../engine/use-query'
import mark from '../mark.svg'
import { useKeys } from '../ui/keys'
import { ProblemNotice } from '../ui/notice'
import { goTo, hrefOf, usePlace } from '../ui/place'
import { attempt, Toasts, undoLast } from '../ui/toasts'
import { openPalette, Palette } from './palette'
import './app.css'
import { withTemplates } from '../decks/template-drop'
import { DropZone } from './drop-zone'
import type { Section } from './navigation'

const SECTIONS = Object.values(import.meta.glob<Section>('../*/section.tsx', { eager: true, import: 'section' })).sort(
  (a, b) => a.order - b.order,
)

// Nothing on screen holds for another workspace.
onEvent(({ type }) => {
  if (type !== 'workspace') return
  goTo()
  location.reload()
})

function useAppearance(appearance: string): void {
  useEffect(() => {
    const system = matchMedia('(prefers-color-scheme: dark)')
    const apply = (): void => {
      document.documentElement.dataset.theme =
        appearance === 'system' ? (system.matches ? 'dark' : 'light') : appearance
    }
    apply()
    system.addEventListener('change', apply)
    return () => system.removeEventListener('change', apply)
  }, [appearance])
}

export function App(): ReactNode {
  const [id, ...path] = usePlace()
  const section = SECTIONS.find((each) => each.id === id)
  const { data: workspace, problem } = useQuery(workspaceRoutes.info, {}, 'winnow.json')
  useAppearance(workspace?.settings.appearance ?? 'system')
  useKeys({ 'mod+z': undoLast })
  return (
    <div className="app">
      <nav className="sidebar" aria-label="Workspace">
        <a className="brand" href={hrefOf()}>
          <img src={mark} alt="" />
          Winnow
        </a>
        {SECTIONS.map(({ id: key, Nav }) => (
          <Nav key={key} />
        ))}
        <button
          type="button"
          className="nav-button"
          aria-keyshortcuts="Control+K Meta+K"
          onClick={() => attempt(openPalette)}
        >
          <Command aria-hidden />
          <span className="grow">Commands</span>
          <kbd aria-hidden>{navigator.platform.startsWith('Mac') ? '⌘K' : 'Ctrl K'}</kbd>
        </button>
      </nav>
      <main className="screen">
        <ProblemNotice problem={problem} />
        {section ? <section.Screen key={`${id}/${path[0]}`} path={path} /> : <Welcome />}
      </main>
      <DropZone target={withTemplates(section?.dropTarget?.(path) ?? orOpeningDecks(corpusDropTarget()))} />
      <AddDialog />
      <Palette />
      <Toasts />
    </div>
  )
}
