import { existingDeckRoutes, isPresentationName } from '../../../shared/api/existing-deck'
import type { DropTarget } from '../../app/navigation'
import { copying } from '../../engine/files'
import { call } from '../../engine/port'
import { goTo } from '../../ui/place'

export async function openDecks(files: string[] | null): Promise<void> {
  for (const file of files ?? []) {
    copying.set('Opening the deck')
    goTo('decks', await call(existingDeckRoutes.open, { file }).finally(() => copying.set(null)))
  }
}

/** A presentation that is dropped alone is opened. Anything else goes where it would have gone. */
export function orOpeningDecks(target: DropTarget): DropTarget {
  const { take } = target
  return {
    ...target,
    take: (files) =>
      files.length === 1 && files.every((file) => isPresentationName(file) && !/\.pot[xm]?$/i.test(file))
        ? openDecks(files)
        : take(files),
  }
}
