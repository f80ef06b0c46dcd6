import type { Range } from './span'

export const SAMPLES_NEEDED = 5

/** The sections of voice-profile.md, in order. */
export const DIMENSIONS = [
  'sentence length',
  'hedging',
  'openings',
  'closings',
  'vocabulary',
  'structure',
  'tone by genre',
  'never does',
] as const
export type Dimension = (typeof DIMENSIONS)[number]

export type VoiceFlag = Range & {
  /** What `voice apply --accept` takes. It names this flag in this text. */
  id: string
  rule: string
  /** The text from `start` to `end`. */
  text: string
  dimension: Dimension
  reason: string
  /** Replaces `text`, and may be empty. Null when there is no safe revision; then `advice` says what to do. */
  revision: string | null
  advice?: string
  /** The same wherever the sentence moves, and whatever is typed around it: what a dismissal is kept under. */
  key: string
}

export type VoiceCheck = {
  /** Without a profile nothing is flagged, and `drift` is 0. */
  hasProfile: boolean
  sentences: number
  /** Higher when the text is less like the author. */
  drift: number
  /** In the order of the text. Those with a revision never overlap. */
  flags: VoiceFlag[]
}
