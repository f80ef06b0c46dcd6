import { findMissingContext } from '../../facts/local/context-finder'
import { findErrors } from '../../facts/local/error-finder'
import type { Roles } from '../roles'
import { summarize } from './summarize'
import { synthesize } from './synthesize'

export const localRoles: Roles = {
  summarize: async (input) => summarize(input),
  findErrors: async (input) => ({ findings: findErrors(input), droppedQuotes: 0 }),
  findMissingContext: async (input) => ({ findings: findMissingContext(input), droppedQuotes: 0 }),
  synthesize: async (input) => synthesize(input),
}
