import { Plus, Presentation } from 'lucide-react'
import { lazy, type ReactNode, Suspense } from 'react'
import { deckRoutes } from '../../shared/api/deck'
import { existingDeckRoutes } from '../../shared/api/existing-deck'
import { titleOf } from '../../shared/wording'
import { NavGroup, NavLink, type Section } from '../app/navigation'
import { ProblemNotice } from '../ui/notice'
import { openDecks, orOpeningDecks } from './existing/open'
import '../editor/editor.css'
import { call } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { Button } from '../ui/button'
import { goTo } from '../ui/place'
import { toast } from '../ui/toasts'
import { material, openOrAddMaterial } from './chosen-material'
import './decks.css'
import { figureDrop } from './figure-drop'
import { addTemplates, isTemplate } from './template-drop'

const DeckScreen = lazy(async () => ({ default: (await import('./deck-screen')).DeckScreen }))
const ExistingScreen = lazy(async () => ({ default: (await import('./existing/screen')).ExistingScreen }))
const NewDeck = lazy(async () => ({ default: (await import('./new-deck')).NewDeck }))

function startAnew(): void {
  material.set([])
  goTo('decks')
}

function Nav(): ReactNode {
  const { data: decks } = useQuery(deckRoutes.list, {}, 'decks')
  return (
    <NavGroup title="Decks" action={<Button kind="quiet" icon={Plus} label="New deck" onClick={startAnew} />}>
      {decks?.length === 0 && <p className="hint">What you present appears here.</p>}
      {decks?.map((slug) => (
        <NavLink key={slug} to={['decks', slug]} icon={Presentation}>
          {titleOf(slug)}
        </NavLink>
      ))}
    </NavGroup>
  )
}

function OpenDeck({ deck, tab }: { deck: string; tab: string | undefined }): ReactNode {
  const { data: copy, problem } = useQuery(existingDeckRoutes.find, { deck }, `decks/${deck}`)
  if (copy === undefined) return <ProblemNotice problem={problem} />
  return copy ? <ExistingScreen deck={deck} /> : <DeckScreen deck={deck} tab={tab} />
}

function Screen({ path: [deck, tab] }: { path: string[] }): ReactNode {
  return <Suspense>{deck ? <OpenDeck deck={deck} tab={tab} /> : <NewDeck />}</Suspense>
}

async function dropOnDeck(deck: string, dropped: string[]): Promise<unknown> {
  // An existing deck has its own template, so a deck that is dropped on it is opened.
  if (await call(existingDeckRoutes.find, { deck })) return openDecks(dropped)
  const files = dropped.filter((file) => !isTemplate(file, true))
  await addTemplates(
    dropped.filter((file) => !files.includes(file)),
    deck,
  )
  if (files.length === 0) return
  const take = figureDrop.get()
  return take ? take(files) : toast({ text: 'Open a slide that can be edited, then drop the picture on it.' })
}

export const section: Section = {
  id: 'decks',
  order: 30,
  Nav,
  Screen,
  dropTarget: ([deck]) =>
    deck
      ? {
          label: 'Drop a picture for this slide, or a template for this deck',
          takesTemplates: true,
          take: (files) => dropOnDeck(deck, files),
        }
      : orOpeningDecks({ label: 'Drop to draft a deck from these', take: openOrAddMaterial }),
}
