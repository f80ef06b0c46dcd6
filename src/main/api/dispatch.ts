import { type Outcome, ProblemError } from '../../shared/problem'
import { describeIssues, outcomeOf } from '../workspace/problems'
import type { ApiContext, Handler } from './context'

const FILES = import.meta.glob<Handler[]>('./handlers/*.ts', { import: 'handlers' })
const loaded = new Map<string, Handler>()

/** A command needs few of the handlers, so the files named like the route are loaded first, and the rest only if need be. */
async function findHandler(name: string): Promise<Handler | undefined> {
  const isLikely = (file: string): number => Number(file.startsWith(`./handlers/${name.split('.')[0]}.`))
  for (const [, load] of Object.entries(FILES).sort(([a], [b]) => isLikely(b) - isLikely(a))) {
    if (loaded.has(name)) break
    for (const handler of await load()) loaded.set(handler.route.name, handler)
  }
  return loaded.get(name)
}

/** The one way in for all three hosts: validates the input, and gives any error the one shape. */
export function dispatch(name: string, input: unknown, context: ApiContext): Promise<Outcome<unknown>> {
  return outcomeOf(async () => {
    const handler = loaded.get(name) ?? (await findHandler(name))
    if (!handler)
      throw new ProblemError({
        code: 'usage.route',
        cause: `Winnow has no action named "${name}".`,
        next: 'Reload the window.',
      })
    const parsed = handler.route.input.safeParse(input)
    if (parsed.success) return handler.run(parsed.data, context)
    throw new ProblemError({
      code: 'usage.invalid',
      cause: `That value cannot be used (${describeIssues(parsed.error)}).`,
      next: 'Correct it, then try again.',
    })
  })
}
