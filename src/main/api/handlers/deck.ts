import { deckRoutes } from '../../../shared/api/deck'
import { listSlugs } from '../../workspace/paths'
import { type Handler, handle } from '../context'

export const handlers: Handler[] = [
  handle(deckRoutes.list, (_input, { root }) => listSlugs(root, 'decks')),

  handle(deckRoutes.fromReport, async ({ corpus, force }, { root, pool, emit }) => {
    const built = await pool.run('deckFromReport', { corpus: { root, slug: corpus }, force })
    emit({ type: 'changed', scope: `decks/${corpus}` })
    return built
  }),

  handle(deckRoutes.preview, ({ deck }, { root, quickPool }) => quickPool.run('previewDeck', { root, slug: deck })),

  handle(deckRoutes.build, ({ deck }, { root, pool }) => pool.run('buildDeck', { root, slug: deck })),
]
