import { UNTYPED_MOST } from '../../../../shared/deck-types'
import type { Fault, Rule } from '../rule'

export const rule: Rule = {
  id: 'slide-budget',
  severity: 'warning',
  check({ slides, budget, type }) {
    const count = slides.filter(({ appendix }) => !appendix).length
    return [
      count > budget.slides &&
        `The deck has ${count} slides, past ${budget.from} of ${budget.slides}. Cut some, move some to an appendix, or set a budget in deck-spec.md.`,
      !type &&
        budget.slides > UNTYPED_MOST &&
        `A budget of ${budget.slides} slides is long for a deck with no type. Give it a deck type, or a budget of ${UNTYPED_MOST} or fewer.`,
    ].flatMap((message): Fault[] => (message ? [{ slide: null, message }] : []))
  },
}
