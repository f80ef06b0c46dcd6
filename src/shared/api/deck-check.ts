import { z } from 'zod'
import { Slug } from '../corpus'
import { DeliveryContext } from '../deck-types'
import { EngineName } from '../settings'
import { route } from './route'

export type DeckFinding = {
  /** The output slide, from 1; null for the deck as a whole. */
  slide: number | null
  rule: string
  severity: 'error' | 'warning'
  message: string
  /** Where it is in the source's slide, such as `bullets` or `elements[2]`. */
  field?: string
}

export type DeckCheck = {
  status: 'passed' | 'failed'
  file: string
  /** How many were checked. */
  slides: number
  fixes_applied: Omit<DeckFinding, 'severity'>[]
  warnings: DeckFinding[]
  errors: DeckFinding[]
  /** Remarks that are no fault. */
  notes: string[]
  report?: string
}

export const CheckOptions = z.object({
  deliveryContext: DeliveryContext.optional(),
  visualMode: z.enum(['generated', 'reused', 'mixed']).default('mixed'),
  /** Mend an HTML deck, where that is safe. */
  fix: z.boolean().default(false),
  /** Output slides, such as `3,7-9`. */
  slides: z.string().optional(),
  contentDir: z.string().optional(),
  /** Have Claude look at the slides; with text, for that in particular. */
  vision: z.union([z.boolean(), z.string()]).default(false),
  /** Where to write the findings as Markdown. */
  report: z.string().optional(),
  engine: EngineName.optional(),
  maxCost: z.number().min(0).optional(),
})
export type CheckOptions = z.infer<typeof CheckOptions>

export const deckCheckRoutes = {
  /** A source, or a built `.html`, `.pdf` or `.pptx`. */
  file: route('deck.checkFile', CheckOptions.extend({ file: z.string() })).returns<DeckCheck>(),
  /** The saved source of a deck of the workspace. The preview has the same findings, but for `vision`. */
  deck: route('deck.check', CheckOptions.extend({ deck: Slug, source: z.string().optional() })).returns<DeckCheck>(),
}
