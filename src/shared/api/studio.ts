import { z } from 'zod'
import { Slug } from '../corpus'
import { Dismissal } from './memo'
import { route } from './route'

const OfDeck = z.object({ deck: Slug })

export const studioRoutes = {
  /** Makes a deck of one title slide, and gives its name. */
  startBlank: route('studio.startBlank', z.object({ title: z.string().trim().min(1).max(200) })).returns<string>(),
  /** Copies an outline or a `content/` folder into a new deck, and gives its name. Null for anything else. */
  importSource: route('studio.importSource', z.object({ input: z.string() })).returns<string | null>(),
  /** Copies notes into the deck's `material` folder, and gives their paths there. */
  addMaterial: route('studio.addMaterial', OfDeck.extend({ inputs: z.array(z.string()) })).returns<string[]>(),
  /** Copies a picture into the deck's `figures` folder, and gives its path as a slide names it. */
  addFigure: route('studio.addFigure', OfDeck.extend({ file: z.string() })).returns<string>(),
  /** Changes whenever one of these figures does. It is for those outside the folders that are watched. */
  figureStamp: route('studio.figureStamp', OfDeck.extend({ paths: z.array(z.string()) })).returns<string>(),
  /** The voice flags dismissed in this deck's notes. */
  dismissed: route('studio.dismissed', OfDeck).returns<Dismissal[]>(),
  dismiss: route('studio.dismiss', OfDeck.extend({ dismissal: Dismissal })).returns<null>(),
  restore: route('studio.restore', OfDeck.extend({ key: z.string() })).returns<null>(),
  /** What Winnow drafted beside a file that the user had edited, or null. */
  newer: route('studio.newer', z.object({ file: z.string() })).returns<string | null>(),
  /** Puts that version in the file's place, and keeps the user's beside it. With `use` off, removes it instead. */
  settleNewer: route('studio.settleNewer', OfDeck.extend({ file: z.string(), use: z.boolean() })).returns<{
    kept: string | null
  }>(),
}
