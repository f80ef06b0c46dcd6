import { z } from 'zod'
import { Slug } from '../corpus'
import type { Problem } from '../problem'
import { type BuiltDeck, DeckFormat, type DeckPreview } from './deck'
import { route } from './route'

export const isPresentationName = (path: string): boolean => /\.(?:pp[st][xm]?|pot[xm]?)$/i.test(path)

export const ExtractOptions = z.object({
  to: z.enum(['content', 'slides', 'markdown']).optional(),
  /** Such as `3,7-9`. */
  slides: z.string().optional(),
  /** Set aside what is in the way. */
  force: z.boolean().default(false),
})
export type ExtractOptions = z.infer<typeof ExtractOptions>
export type Extracted = { out: string; slides: number; warnings: Problem[] }

/** An `id` holds within one version of one slide. */
export type EditableText = { id: number; text: string }
export type EditableSlide = {
  texts: (EditableText & { label: string })[]
  /** A cell that a merge covers is null. */
  tables: { label: string; rows: (EditableText | null)[][] }[]
  /** The first column holds the categories, where it is not numeric. */
  charts: { id: number; label: string; columns: { name: string; isNumeric: boolean; cells: string[] }[] }[]
  pictures: { id: number; label: string; alt: string }[]
  hidden: boolean
  /** What the preview does not show as PowerPoint will. */
  remarks: string[]
}

export type ExistingView = { version: string; preview: DeckPreview; slides: EditableSlide[]; layouts: string[] }

const Place = z.int().min(0)
const Words = z.string().max(100_000)

/** `slide` counts from 0. */
export const DeckEdit = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('add'), slide: Place, layout: Place }),
  z.object({ kind: z.literal('duplicate'), slide: Place }),
  z.object({ kind: z.literal('remove'), slide: Place }),
  z.object({ kind: z.literal('move'), slide: Place, to: Place }),
  z.object({ kind: z.literal('hide'), slide: Place, hidden: z.boolean() }),
  z.object({ kind: z.literal('text'), slide: Place, id: Place, text: Words }),
  z.object({ kind: z.literal('notes'), slide: Place, text: Words }),
  z.object({ kind: z.literal('alt'), slide: Place, id: Place, text: Words }),
  z.object({ kind: z.literal('picture'), slide: Place, id: Place, file: z.string() }),
  z.object({ kind: z.literal('figure'), slide: Place, id: Place, column: Place, row: Place, text: Words }),
])
export type DeckEdit = z.infer<typeof DeckEdit>

const Version = z.string().regex(/^[\da-f]{16}$/)
const InWorkspace = z.object({ deck: Slug })

export const existingDeckRoutes = {
  extract: route('deck.extract', ExtractOptions.extend({ file: z.string(), out: z.string() })).returns<Extracted>(),
  /** Copies a presentation into a new deck of the workspace, and gives that deck's name. */
  open: route('existing.open', z.object({ file: z.string() })).returns<string>(),
  /** The deck's working copy, relative to the workspace, if it is an existing deck. */
  find: route('existing.find', InWorkspace).returns<string | null>(),
  view: route('existing.view', InWorkspace.extend({ known: z.array(z.string()).default([]) })).returns<ExistingView>(),
  /** It is refused if the working copy is no longer at `version`. Gives the new version. */
  edit: route('existing.edit', InWorkspace.extend({ version: Version, edit: DeckEdit })).returns<string>(),
  /** Goes back, or forward again, to a version that an edit left. */
  restore: route('existing.restore', InWorkspace.extend({ version: Version, to: Version })).returns<string>(),
  export: route('existing.export', InWorkspace.extend({ format: DeckFormat })).returns<BuiltDeck>(),
  /** Extracts it to the `slides.json` of a further deck. */
  rebuild: route('existing.rebuild', InWorkspace).returns<{ deck: string; warnings: Problem[] }>(),
}
