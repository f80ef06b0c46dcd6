import type { DeckFinding } from '../../../shared/api/deck-check'
import type { Fault, Rule } from './rule'
import type { Subject } from './subject'

export const RULES = Object.values(import.meta.glob<Rule>('./rules/*.ts', { eager: true, import: 'rule' }))

/** In the order of the slides, with the deck's own findings first. */
export function applyRules(deck: Subject): (DeckFinding & Fault)[] {
  const inherited = new Map(deck.slides.map((slide) => [slide.number, slide.inherited]))
  return RULES.flatMap(({ id, severity, check }) =>
    check(deck).map(({ slide, ...fault }) => ({
      slide,
      rule: id,
      severity: inherited.get(slide ?? 0)?.includes(id) ? ('warning' as const) : severity,
      ...fault,
    })),
  ).sort((a, b) => (a.slide ?? 0) - (b.slide ?? 0))
}
