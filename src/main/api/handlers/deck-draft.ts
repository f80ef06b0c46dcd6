import { basename, dirname } from 'node:path'
import { type DraftRequest, deckDraftRoutes } from '../../../shared/api/deck-draft'
import { findDeckType } from '../../../shared/deck-types'
import { ProblemError } from '../../../shared/problem'
import { slugOf } from '../../../shared/wording'
import { deckNameFor, draftPaths, draftSources, draftState, readRecord, saveStep } from '../../deck/draft/files'
import type { DraftJob } from '../../deck/draft/session'
import { workspacePath } from '../../workspace/paths'
import { type ApiContext, type Handler, handle } from '../context'
import { metered } from '../metered'

const underWay = new WeakMap<ApiContext, Set<AbortController>>()

function jobOf({ engine: _, ...request }: DraftRequest, { root, reachable }: ApiContext): DraftJob {
  const sources = request.sources.map(reachable)
  const spec = request.spec === undefined ? undefined : reachable(request.spec)
  const isInDecks = spec !== undefined && /^decks\/[^/]+$/.test(workspacePath(root, dirname(spec)))
  const [first] = sources
  const deck =
    request.deck ??
    (spec && (isInDecks || !first)
      ? slugOf(basename(dirname(spec)))
      : first && deckNameFor(first, findDeckType(request.type ?? '')))
  if (deck) {
    // What the last draft read is named in a file of the deck's, and so has no more reach than a path in a call.
    const last = first ? null : readRecord(draftPaths(root, deck))
    for (const path of last ? [...last.sources, last.spec ?? '.'] : []) reachable(path)
    return { ...request, root, deck, sources, spec }
  }
  throw new ProblemError({
    code: 'usage.no-input',
    cause: 'There is nothing to draft from.',
    next: 'Name a report, a memo or notes; or carry on with a deck by its --name.',
  })
}

function announce({ root, emit }: ApiContext, deck: string): void {
  emit({ type: 'changed', scope: `decks/${deck}` })
  emit({ type: 'changed', scope: workspacePath(root, dirname(draftPaths(root, deck).narrative)) })
}

export const handlers: Handler[] = [
  handle(deckDraftRoutes.sources, (_input, { root }) => draftSources(root)),

  handle(deckDraftRoutes.draft, async (request, context) => {
    const job = jobOf(request, context)
    const engine = await context.engine(request.engine)
    const stop = new AbortController()
    const signal = AbortSignal.any([context.signal, stop.signal])
    const spending = { subject: `decks/${job.deck}`, engine, maxCost: request.maxCost, signal }
    underWay.set(context, (underWay.get(context) ?? new Set<AbortController>()).add(stop))
    try {
      return await metered(context, spending, (limits) => context.pool.run('draftDeck', { ...job, engine }, limits))
    } finally {
      underWay.get(context)?.delete(stop)
      announce(context, job.deck)
    }
  }),

  handle(deckDraftRoutes.estimate, async (request, context) =>
    context.quickPool.run('estimateDeckDraft', {
      ...jobOf(request, context),
      engine: await context.engine(request.engine),
    }),
  ),

  handle(deckDraftRoutes.state, ({ deck }, { root }) => draftState(root, deck)),

  handle(deckDraftRoutes.save, ({ deck, step, text }, context) => {
    saveStep(context.root, deck, step, text)
    announce(context, deck)
    return draftState(context.root, deck)
  }),

  handle(deckDraftRoutes.cancel, (_input, context) => {
    for (const stop of underWay.get(context) ?? []) stop.abort()
    return null
  }),
]
