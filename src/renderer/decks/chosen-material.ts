import { studioRoutes } from '../../shared/api/studio'
import { call } from '../engine/port'
import { goTo } from '../ui/place'
import { createStore } from '../ui/store'

/** What the next deck is to be drafted from. A path may be absolute, or relative to the workspace. */
export const material = createStore<string[]>([])

export function draftFrom(file: string): void {
  material.set([file])
  goTo('decks')
}

export function addMaterial(files: string[] | null): void {
  material.set([...new Set([...material.get(), ...(files ?? [])])])
}

/** An outline or a `content/` folder is a deck already, and opens as one. Anything else is material for a draft. */
export async function openOrAddMaterial(files: string[] | null): Promise<void> {
  const [input] = files?.length === 1 ? files : []
  const deck = input && (await call(studioRoutes.importSource, { input }))
  if (deck) goTo('decks', deck)
  else addMaterial(files)
}
