import type { Problem } from './problem'
import type { Range } from './span'

export const SAMPLES_NEEDED = 5

/** Those that Winnow offers and guesses. A sample's name may give any other. */
export const GENRES: string[] =
  'general memo email letter post blog report essay speech article paper brief proposal note review newsletter'.split(
    ' ',
  )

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
  /** In a slides.json, whose notes these are, from 1. `text` and `revision` are then as JSON writes them. */
  slide?: number
}

export type VoiceCheck = {
  /** Without a profile nothing is flagged, and `drift` is 0. */
  hasProfile: boolean
  sentences: number
  /** Higher when the text is less like the author. */
  drift: number
  /** In the order of the text. Those with a revision never overlap. */
  flags: VoiceFlag[]
  /** Who checked: `local`, or the model's id. */
  engine: string
  /** Flags of a model that were dropped, because the words that they quote are not in the draft. */
  droppedQuotes: number
  warnings: Problem[]
}

/** `markdown` has markup; `text` has none; of `slides` (a slides.json) only the notes are read. */
export const DRAFT_FORMATS = ['markdown', 'text', 'slides'] as const
export type DraftFormat = (typeof DRAFT_FORMATS)[number]

export type Plot = {
  dimension: Dimension
  title: string
  /** `columns` is a histogram; `bars` ranks named things. */
  kind: 'columns' | 'bars'
  bars: { label: string; value: number }[]
}

export type ProfileLine = {
  dimension: Dimension | null
  text: string
  quote: { text: string; file: string } | null
  /** The user wrote or changed it. */
  isOwn: boolean
  /** The offline check acts on it. Any other line is a note, which only Claude reads. */
  isChecked: boolean
}

export type VoiceSample = {
  /** Its name in the folder of samples. */
  file: string
  genre: string
  words: number
  /** It came with the sample workspace, and stops counting once the user adds one of their own. */
  isInvented: boolean
  counts: boolean
}

export type VoiceOverview = {
  samples: VoiceSample[]
  /** How many more samples a profile needs. */
  missing: number
  warnings: Problem[]
  profile: {
    /** What it was built from, in a sentence. */
    basis: string
    /** The samples have changed since. */
    isStale: boolean
    lines: ProfileLine[]
    /** Winnow's findings that the user took out or reworded. */
    removed: ProfileLine[]
    plots: Plot[]
  } | null
}

export type BuiltProfile = { profile: string; samples: number; engine: string; keptEdits: number; warnings: Problem[] }

export type CheckedFile = Omit<VoiceCheck, 'flags'> & {
  file: string
  /** How many flags are left out because the user dismissed them at the desk. */
  dismissed: number
  flags: (VoiceFlag & { line: number })[]
}

/** Drift is in standard deviations of the author's own samples, so about 0 is usual for them. */
export function driftInWords(drift: number): string {
  return drift < 1 ? 'sounds like you' : drift < 2 ? 'somewhat unlike you' : 'unlike you'
}
