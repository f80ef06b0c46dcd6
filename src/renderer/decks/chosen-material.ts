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
