import { z } from 'zod'
import { Slug } from '../corpus'
import type { Problem } from '../problem'
import { route } from './route'

export type BuiltDeck = { file: string; slides: number; warnings: Problem[] }
export type DeckPreview = { slides: { svg: string; title: string; notes: string }[]; warnings: Problem[] }

export const deckRoutes = {
  list: route('deck.list', z.object({})).returns<string[]>(),
  fromReport: route(
    'deck.fromReport',
    z.object({ corpus: Slug, force: z.boolean().default(false) }),
  ).returns<BuiltDeck>(),
  preview: route('deck.preview', z.object({ deck: Slug })).returns<DeckPreview>(),
  build: route('deck.build', z.object({ deck: Slug })).returns<BuiltDeck>(),
}
