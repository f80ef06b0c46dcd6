import type { Rule } from '../rule'

export const rule: Rule = {
  id: 'broken-file',
  severity: 'error',
  check: ({ faults }) => faults,
}
