import { type CheckOptions, type DeckCheck, deckCheckRoutes } from '../../../shared/api/deck-check'
import { type ApiContext, type Handler, handle } from '../context'
import { metered } from '../metered'

async function check(
  what: { file: string } | { deck: string; source?: string },
  options: CheckOptions,
  context: ApiContext,
): Promise<DeckCheck> {
  const { root, reachable, pool, quickPool } = context
  const { contentDir, report, vision, maxCost } = options
  const engine = await context.engine(vision === false ? 'local' : options.engine)
  const job = {
    ...options,
    ...what,
    root,
    engine,
    contentDir: contentDir && reachable(contentDir),
    report: report && reachable(report),
  }
  const subject = 'deck' in what ? `decks/${what.deck}` : 'decks'
  return metered(context, { subject, engine, maxCost }, (limits) =>
    (vision === false ? quickPool : pool).run('checkDeck', job, limits),
  )
}

export const handlers: Handler[] = [
  handle(deckCheckRoutes.file, ({ file, ...options }, context) =>
    check({ file: context.reachable(file) }, options, context),
  ),
  handle(deckCheckRoutes.deck, ({ deck, source, ...options }, context) => check({ deck, source }, options, context)),
]
