import { type Outcome, ProblemError } from '../../shared/problem'
import { describeIssues, outcomeOf } from '../workspace/problems'
import type { ApiContext, Handler } from './context'

const HANDLERS = new Map<string, Handler>()
for (const handler of Object.values(
  import.meta.glob<Handler[]>('./handlers/*.ts', { eager: true, import: 'handlers' }),
).flat()) {
  if (HANDLERS.has(handler.route.name)) throw new Error(`two handlers are named ${handler.route.name}`)
  HANDLERS.set(handler.route.name, handler)
}

/** The one way in for all three hosts: validates the input, and gives any error the one shape. */
export function dispatch(name: string, input: unknown, context: ApiContext): Promise<Outcome<unknown>> {
  return outcomeOf(() => {
    const handler = HANDLERS.get(name)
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
