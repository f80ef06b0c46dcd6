import { Presentation } from 'lucide-react'
import type { ReactNode } from 'react'
import { deckRoutes } from '../../shared/api/deck'
import { titleOf } from '../../shared/wording'
import { NavGroup, NavLink, type Section } from '../app/navigation'
import { useQuery } from '../engine/use-query'
import { DeckScreen } from './deck-screen'

function Nav(): ReactNode {
  const { data: decks } = useQuery(deckRoutes.list, {}, 'decks')
  if (!decks?.length) return null
  return (
    <NavGroup title="Decks">
      {decks.map((slug) => (
        <NavLink key={slug} to={['decks', slug]} icon={Presentation}>
          {titleOf(slug)}
        </NavLink>
      ))}
    </NavGroup>
  )
}

export const section: Section = { id: 'decks', order: 30, Nav, Screen: DeckScreen }
