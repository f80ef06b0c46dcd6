import { templateRoutes } from '../../../shared/api/template'
import { type ApiContext, type Handler, handle } from '../context'

async function changing<T>({ emit }: ApiContext, deck: string | undefined, work: Promise<T>): Promise<T> {
  const result = await work
  emit({ type: 'changed', scope: deck === undefined ? 'template' : `decks/${deck}` })
  return result
}

export const handlers: Handler[] = [
  handle(templateRoutes.inspect, ({ file, out, crtx, force }, { quickPool, reachable }) =>
    quickPool.run('inspectTemplate', {
      file: reachable(file),
      out: out && reachable(out),
      crtx: crtx && reachable(crtx),
      force,
    }),
  ),

  handle(templateRoutes.pack, ({ file, out, force }, { quickPool, reachable }) =>
    quickPool.run('packTemplate', { file: reachable(file), out: reachable(out), force }),
  ),

  // Painting every layout takes a while, and the preview must not wait for it.
  handle(templateRoutes.ofDeck, ({ deck, source }, { root, pool }) =>
    pool.run('templateOfDeck', { root, slug: deck, source }),
  ),

  handle(templateRoutes.add, ({ file, deck }, context) =>
    changing(
      context,
      deck,
      context.quickPool.run('addTemplate', { root: context.root, slug: deck, file: context.reachable(file) }),
    ),
  ),

  handle(templateRoutes.choose, ({ deck, name }, context) =>
    changing(context, deck, context.quickPool.run('chooseTemplate', { root: context.root, slug: deck, name })),
  ),

  handle(templateRoutes.chooseLayout, ({ deck, ...choice }, context) =>
    changing(context, deck, context.quickPool.run('chooseLayout', { root: context.root, slug: deck, ...choice })),
  ),

  handle(templateRoutes.dropChart, ({ deck }, context) =>
    changing(context, deck, context.quickPool.run('dropChartTemplate', { root: context.root, slug: deck })),
  ),
]
