import { quoted } from '../../../text/frames'
import { clipped } from '../../../text/sentences'
import type { Rule } from '../rule'

export const rule: Rule = {
  id: 'unsourced-figure',
  severity: 'warning',
  check: ({ claims = [] }) =>
    claims
      .filter(({ status, hasFigure }) => status === 'unsourced' && hasFigure)
      .map(({ slide = null, field, text, reason }) => ({
        slide,
        field,
        message: `${quoted(clipped(text, 60))} has a figure without a source. ${reason}`,
      })),
}
