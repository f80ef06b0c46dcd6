import { z } from 'zod'

export const DECK_TYPES = {
  'Exec Review': { least: 8, most: 12, about: 'Recommendation first, evidence, the ask' },
  'Board Update': { least: 8, most: 12, about: 'The strategic question, market, metrics, asks' },
  'Business Review': { least: 15, most: 20, about: 'Results, lessons, next priorities' },
  'Product Explainer': { least: 10, most: 15, about: 'What, for whom, how, what is next' },
  'Research Readout': { least: 10, most: 15, about: 'Findings, implications, open questions' },
  'Strategy / Vision': { least: 12, most: 18, about: 'Direction, pillars, measures of success' },
  'Roadmap Review': { least: 10, most: 15, about: 'What comes, why, trade-offs, what is left out' },
  'Launch Readiness': { least: 8, most: 12, about: 'Criteria, open risks, timeline, rollback' },
  'GTM Enablement': { least: 10, most: 15, about: 'Positioning, benefits, objections, runbook' },
  'Post-Mortem': { least: 10, most: 15, about: 'Events, root causes, actions with owners' },
} as const
export type DeckType = keyof typeof DECK_TYPES
export const DECK_TYPE_NAMES = Object.keys(DECK_TYPES) as DeckType[]

const LONG_NAMES: Partial<Record<DeckType, string>> = {
  'Research Readout': 'Research / Discovery Readout',
  'Launch Readiness': 'Launch Readiness / Go-No-Go',
  'Post-Mortem': 'Post-Mortem / Incident Review',
}

const folded = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')

/** Whatever the case, spaces and dashes; either half of a name with a slash will do. */
export function findDeckType(name: string): DeckType | undefined {
  return DECK_TYPE_NAMES.find((type) =>
    [type, LONG_NAMES[type] ?? type]
      .flatMap((each) => [each, ...each.split('/')])
      .some((each) => folded(each) === folded(name)),
  )
}

export const DELIVERY_CONTEXTS = ['live', 'pre-read', 'standalone'] as const
export type DeliveryContext = (typeof DELIVERY_CONTEXTS)[number]

export function findDeliveryContext(name: string): DeliveryContext | undefined {
  return DELIVERY_CONTEXTS.find((context) => folded(context) === folded(name))
}

export const DeliveryContext = z.preprocess(
  (name) => (typeof name === 'string' ? (findDeliveryContext(name) ?? name) : name),
  z.enum(DELIVERY_CONTEXTS),
)

/** The most words that a slide may carry below its headline. */
export const BODY_WORDS: Record<DeliveryContext, number> = { live: 25, 'pre-read': 60, standalone: 80 }
export const MOST_ELEMENTS = 7

/** The slide budget when nothing sets one, and the most that a deck of no type should have. */
export const DEFAULT_BUDGET = 5
export const UNTYPED_MOST = 7
