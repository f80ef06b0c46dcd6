import { quoted } from '../../../text/frames'
import { clipped } from '../../../text/sentences'
import type { Rule } from '../rule'

export const rule: Rule = {
  id: 'stale-claim',
  severity: 'warning',
  check: ({ claims = [] }) =>
    claims
      .filter(({ status }) => status === 'stale')
      .map(({ slide = null, field, text, reason }) => ({
        slide,
        field,
        message: `${quoted(clipped(text, 60))} is stale. ${reason}`,
      })),
}
