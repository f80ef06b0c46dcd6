import type { DeckType, DeliveryContext } from '../../../shared/deck-types'
import type { Claim } from '../../../shared/span'
import type { Phase } from './arcs'
import type { Audience, Opening } from './audience'
import type { Exhibit, KeyFigure, Point } from './material/model'

/** Each kind of slide, with the words that the spec and the narrative have for it. */
export const KIND_NAMES = {
  title: 'Title slide',
  summary: 'Executive summary',
  findings: 'Findings',
  next: 'Next steps',
  hero: 'Hero number',
  metrics: 'Metrics',
  quote: 'Quote',
  timeline: 'Timeline',
  comparison: 'Comparison',
  chart: 'Chart',
  table: 'Table',
  figure: 'Figure',
  diagram: 'Diagram',
  gap: 'Gap',
} as const
export type Kind = keyof typeof KIND_NAMES

/** A slide while it is drafted. Its text is plain, and each piece has its spans. */
export type DraftSlide = {
  kind: Kind
  headline: Claim
  /** The name of the topic that it is drawn from. */
  topic?: string
  phase?: Phase
  appendix?: boolean
  /** Its headline stands in a panel beside its few bullets. */
  beside?: boolean
  subtitle?: string
  author?: string
  date?: string
  /** What a gap slide says is missing. */
  missing?: string[]
  bullets: Point[]
  figures?: KeyFigure[]
  quote?: Point
  exhibit?: Exhibit
  caption?: string
  notes: string
}

/** Who the deck is for, and what it has to do. */
export type Brief = {
  title: string
  audienceText: string
  audience: Audience
  opening: Opening
  type: DeckType | null
  delivery: DeliveryContext
  budget: number
  takeaway?: string
  notesConstraints: string[]
}

export type Plan = {
  takeaway: Claim | null
  slides: DraftSlide[]
  gaps: string[]
  /** Topics that the budget had no room for. */
  leftOut: string[]
}

export function claimsOf({ headline, bullets, figures = [], quote }: DraftSlide): Claim[] {
  return [headline, ...bullets, ...figures, ...(quote ? [quote] : [])]
}
