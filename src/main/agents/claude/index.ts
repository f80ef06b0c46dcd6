import type { TaskContext } from '../../jobs/protocol'
import type { ClaudeEngine } from '../engine'
import type { Roles } from '../roles'
import { check } from './check'
import { connect } from './client'
import { summarize } from './summarize'

export function claudeRoles(engine: ClaudeEngine, context: TaskContext): Roles {
  const ask = connect(engine, context)
  return {
    summarize: (input) => summarize(ask, input),
    findErrors: (input) => check(ask, 'A', input),
    findMissingContext: (input) => check(ask, 'B', input),
    // It brings the grammar model with it, which the other roles have no need to wait for.
    synthesize: async (input) => (await import('./synthesize')).synthesize(ask, input),
  }
}
