import { z } from 'zod'
import { Slug } from '../corpus'
import type { Problem } from '../problem'
import { type Palette, ThemeChoice } from '../slide-values'
import type { Range } from '../span'
import type { DeckFinding } from './deck-check'
import { route } from './route'

export const DECK_FORMATS = ['pptx', 'html', 'pdf', 'png', 'jpg'] as const
export const DeckFormat = z.enum(DECK_FORMATS)
export type DeckFormat = z.infer<typeof DeckFormat>

/** `file` is the folder, for pictures. With `errors` the deck is still written, and the command exits 3. */
export type BuiltDeck = {
  file: string
  slides: number
  warnings: Problem[]
  errors?: Problem[]
  /** The slides that an update rebuilt, and where the deck as it was is kept. */
  updated?: number[]
  backup?: string
  report?: string
}

/** A fault in a deck's source, at its place in the text. `slide` and `line` count from 1. */
export type SourceIssue = Range & {
  severity: 'error' | 'warning'
  message: string
  line: number
  slide?: number
  field?: string
  file?: string
}

export type PreviewSlide = {
  /** Changes exactly when the picture does. */
  key: string
  /** Empty when the call listed `key` as known. */
  svg: string
  type: string
  title: string
  notes: string
  /** Its place in the source's slides, from 0. A slide that runs on gives several pictures, with `part` 0, 1, … */
  sourceIndex: number
  part: number
  /** Where the slide is in the source's text. */
  range: Range | null
  /** In place of `range`, for a slide that has a file of its own. Relative to the workspace. */
  file?: string
  overflows: boolean
}

/** A broken source is no failure of the call: it gives no slides, and `issues` says why. */
export type DeckPreview = {
  /** Relative to the workspace. */
  source: string
  /** The files of a `content/` folder. `source` is one of them, and any may be named as the source. */
  files?: string[]
  /** The reader's name, such as `slides-json`. */
  kind: string
  width: number
  height: number
  slides: PreviewSlide[]
  issues: SourceIssue[]
  /** What `deck check` finds in it. */
  findings: DeckFinding[]
  warnings: Problem[]
}

export type ThemeList = {
  palettes: { name: string; colours: Palette }[]
  fonts: { name: string; heading: string; body: string }[]
  corners: readonly string[]
  badges: readonly string[]
  /** What this deck itself has chosen. */
  chosen: ThemeChoice
}

/** A deck of the workspace. `source` names a file in its folder; without it, `slides.json` or else the first that is a deck. */
const InWorkspace = z.object({ deck: Slug, source: z.string().optional() })

export const BuildOptions = z.object({
  format: DeckFormat.optional(),
  /** Output slides, such as `3,7-9`. */
  slides: z.string().optional(),
  dpi: z.coerce.number().min(10).max(600).optional(),
  /** Quote each slide's sources in its notes, and list them on a last slide. */
  sources: z.boolean().optional(),
  /** Replace an output that was edited since Winnow wrote it. */
  force: z.boolean().default(false),
})
export type BuildOptions = z.infer<typeof BuildOptions>

export const deckRoutes = {
  list: route('deck.list', z.object({})).returns<string[]>(),
  fromReport: route(
    'deck.fromReport',
    z.object({ corpus: Slug, force: z.boolean().default(false) }),
  ).returns<BuiltDeck>(),
  /** `text` stands in for the saved source, and `theme` for the saved look. `known` lists the keys that the caller holds. */
  preview: route(
    'deck.preview',
    InWorkspace.extend({
      text: z.string().optional(),
      theme: ThemeChoice.optional(),
      known: z.array(z.string()).default([]),
    }),
  ).returns<DeckPreview>(),
  /** Writes `deck.pptx`, `deck.html`, `deck.pdf` or `deck-png/` in the deck's folder. */
  build: route('deck.build', InWorkspace.extend(BuildOptions.shape)).returns<BuiltDeck>(),
  themes: route('deck.themes', z.object({ deck: Slug.optional() })).returns<ThemeList>(),
  /** Replaces `theme` in the deck's `style.yaml`. */
  chooseTheme: route('deck.chooseTheme', z.object({ deck: Slug, theme: ThemeChoice })).returns<{ file: string }>(),
  /** Writes the deck's look under "Deck preferences" in `MEMORY.md`, for all later decks. */
  saveLook: route('deck.saveLook', InWorkspace).returns<{ file: string }>(),
}
