import { z } from 'zod'
import { Slug } from '../corpus'
import { DeliveryContext } from '../deck-types'
import type { Problem } from '../problem'
import { EngineName } from '../settings'
import { route } from './route'

export const DraftStep = z.enum(['spec', 'narrative', 'slides'])
export type DraftStep = z.infer<typeof DraftStep>

/** What is left out is taken from the deck's last draft, so `{deck, until}` alone carries on. */
export const DraftRequest = z.object({
  /** The deck's name. By default, that of the first source. */
  deck: Slug.optional(),
  /** Memos, notes, tables and figures; or a corpus, by its folder or its `corpus-report.md`. */
  sources: z.array(z.string()).default([]),
  audience: z.string().trim().min(1).optional(),
  /** One of `DECK_TYPE_NAMES`, or another name for it. */
  type: z.string().optional(),
  takeaway: z.string().trim().min(1).optional(),
  /** The slide budget. */
  slides: z.int().min(1).max(200).optional(),
  deliveryContext: DeliveryContext.optional(),
  /** A `deck-spec.md` of the user's own, which stands in for the first step. */
  spec: z.string().optional(),
  /** Stop after this step. */
  until: DraftStep.default('slides'),
  /** Replace files that the user has edited. */
  force: z.boolean().default(false),
  engine: EngineName.optional(),
  maxCost: z.number().min(0).optional(),
})
export type DraftRequest = z.infer<typeof DraftRequest>

export type DraftFile = { file: string; text: string; edited: boolean }

export type DraftState = {
  deck: string
  sources: string[]
  /** Null until the step has been run. */
  steps: Record<DraftStep, DraftFile | null>
}

export type NotesFlag = { slide: number; text: string; reason: string; revision: string | null }

export type Drafted = {
  deck: string
  /** The files' paths; null for a step that was not reached. */
  spec: string
  narrative: string | null
  source: string | null
  slides: number
  engine: string
  /** What the deck calls for and the material lacks. */
  gaps: string[]
  /** The voice check of the notes. Null where the workspace has no voice profile. */
  voiceFlags: NotesFlag[] | null
  warnings: Problem[]
}

export type DraftSource = { kind: 'report' | 'memo'; name: string; path: string }

export const deckDraftRoutes = {
  /** The reports and the latest memo drafts in the workspace. */
  sources: route('deck.draftSources', z.object({})).returns<DraftSource[]>(),
  /** Runs the steps up to `until`. A file that the user has edited is obeyed, and left as it is. */
  draft: route('deck.draft', DraftRequest).returns<Drafted>(),
  /** About what `draft` would cost, in US dollars; 0 offline. */
  estimate: route('deck.draftEstimate', DraftRequest).returns<{ cost: number }>(),
  state: route('deck.draftState', z.object({ deck: Slug })).returns<DraftState>(),
  /** Saves the user's edit of a step. */
  save: route(
    'deck.saveDraftStep',
    z.object({ deck: Slug, step: z.enum(['spec', 'narrative']), text: z.string() }),
  ).returns<DraftState>(),
  /** Stops a draft under way. Steps that had finished are kept. */
  cancel: route('deck.cancelDraft', z.object({})).returns<null>(),
}
