import { Plus, Presentation } from 'lucide-react'
import { lazy, type ReactNode, Suspense } from 'react'
import { deckRoutes } from '../../shared/api/deck'
import { titleOf } from '../../shared/wording'
import { NavGroup, NavLink, type Section } from '../app/navigation'
import '../editor/editor.css'
import { useQuery } from '../engine/use-query'
import { Button } from '../ui/button'
import { goTo } from '../ui/place'
import { toast } from '../ui/toasts'
import { material, openOrAddMaterial } from './chosen-material'
import './decks.css'
import { figureDrop } from './figure-drop'
import { addTemplates, isTemplate } from './template-drop'

const DeckScreen = lazy(async () => ({ default: (await import('./deck-screen')).DeckScreen }))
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

function Screen({ path: [deck, tab] }: { path: string[] }): ReactNode {
  return <Suspense>{deck ? <DeckScreen deck={deck} tab={tab} /> : <NewDeck />}</Suspense>
}

async function dropOnDeck(deck: string, dropped: string[]): Promise<unknown> {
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
      : { label: 'Drop to draft a deck from these', take: openOrAddMaterial },
}
