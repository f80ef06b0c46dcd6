import { existsSync } from 'node:fs'
import { existingDeckRoutes as routes } from '../../../shared/api/existing-deck'
import { workingCopyOf } from '../../deck/existing/paths'
import { workspacePath } from '../../workspace/paths'
import { type ApiContext, type Handler, handle } from '../context'

const changed = ({ emit }: ApiContext, deck: string): void => emit({ type: 'changed', scope: `decks/${deck}` })

export const handlers: Handler[] = [
  handle(routes.extract, ({ file, out, ...options }, { root, quickPool, reachable }) =>
    quickPool.run('extractDeck', { ...options, root, file: reachable(file), out: reachable(out) }),
  ),

  handle(routes.open, async ({ file }, context) => {
    const deck = await context.quickPool.run('openExisting', { root: context.root, file: context.reachable(file) })
    changed(context, deck)
    return deck
  }),

  handle(routes.find, ({ deck }, { root }) =>
    existsSync(workingCopyOf(root, deck)) ? workspacePath(root, workingCopyOf(root, deck)) : null,
  ),

  handle(routes.view, ({ deck, known }, { root, quickPool }) =>
    quickPool.run('viewExisting', { root, slug: deck, known }),
  ),

  handle(routes.edit, ({ deck, version, edit }, { root, quickPool, reachable }) =>
    quickPool.run('editExisting', {
      root,
      slug: deck,
      version,
      edit: edit.kind === 'picture' ? { ...edit, file: reachable(edit.file) } : edit,
    }),
  ),

  handle(routes.restore, ({ deck, ...versions }, { root, quickPool }) =>
    quickPool.run('restoreExisting', { root, slug: deck, ...versions }),
  ),

  handle(routes.export, ({ deck, format }, { root, pool }) =>
    pool.run('exportWorkingCopy', { root, slug: deck, format }),
  ),

  handle(routes.rebuild, async ({ deck }, context) => {
    const rebuilt = await context.pool.run('rebuildExisting', { root: context.root, slug: deck })
    changed(context, rebuilt.deck)
    return rebuilt
  }),
]
