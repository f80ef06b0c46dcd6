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

  handle(deckRoutes.preview, ({ deck, ...rest }, { root, quickPool }) =>
    quickPool.run('previewDeck', { root, slug: deck, ...rest }),
  ),

  handle(deckRoutes.build, ({ deck, ...rest }, { root, pool }) => pool.run('buildDeck', { root, slug: deck, ...rest })),

  handle(deckRoutes.themes, ({ deck }, { root, quickPool }) => quickPool.run('listThemes', { root, slug: deck })),

  handle(deckRoutes.chooseTheme, async ({ deck, theme }, { root, quickPool, emit }) => {
    const saved = await quickPool.run('chooseTheme', { root, slug: deck, theme })
    emit({ type: 'changed', scope: `decks/${deck}` })
    return saved
  }),

  handle(deckRoutes.saveLook, ({ deck, source }, { root, quickPool }) =>
    quickPool.run('saveLook', { root, slug: deck, source }),
  ),
]
