import type { TracedClaim } from '../../../shared/api/trace'
import type { DeckType, DeliveryContext } from '../../../shared/deck-types'
import type { Box } from '../scene'
import type { HtmlPage } from './read/html'

// What the rules see. A source, a PPTX, a PDF and an HTML file are each read into this, and leave out what they cannot tell.

/** `colour` and `ground` are hex, and given only where both are known. */
export type Lettering = { text: string; size?: number; bold?: boolean; colour?: string; ground?: string }

export type Piece = {
  /** `label` is text inside a chart or a diagram. */
  kind: 'title' | 'subtitle' | 'text' | 'caption' | 'label' | 'footer' | 'picture' | 'chart' | 'table' | 'shape'
  /** How a message names it, where its text will not do. */
  name?: string
  field?: string
  text: string
  lettering: Lettering[]
  box?: Box
  /** What its text covers. */
  ink?: Box
  /** It hides what lies under it. */
  filled?: boolean
  /** Its place was chosen by hand, and not by a layout or a template. */
  free?: boolean
  /** Members of one group overlap on purpose. */
  group?: number
  overflows?: boolean
  /** Why its picture cannot be shown. */
  missing?: string
  alt?: string
  decorative?: boolean
  /** A picture made of pixels. */
  raster?: boolean
}

export type SeenSlide = {
  number: number
  /** A cover, a divider or a contents page, which is not expected to state a finding. */
  isFrame: boolean
  /** Slides with the same one look alike. */
  layout: string | null
  title: string
  /** Null where the format has none. */
  notes: string | null
  pieces: Piece[]
  /** The things that a viewer has to take in: bullets, figures, cards. */
  elements: number
  appendix?: boolean
  /** It carries on from the slide before. */
  continues?: boolean
  /** The rules that it already broke in the deck that it came from, which are only warnings. */
  inherited?: string[]
}

export type SeenDeck = {
  format: 'source' | 'html' | 'pdf' | 'pptx'
  /** Inches. */
  size?: { width: number; height: number }
  margin?: number
  slides: SeenSlide[]
  bytes?: number
  images: { name: string; bytes: number }[]
  /** What is wrong with the file itself. */
  faults: { slide: number | null; message: string }[]
  html?: HtmlPage
  /** A source's claims, traced, with `slide` counting slides as they come out. */
  claims?: TracedClaim[]
  pages?: { number: number; width: number; height: number; isPicture: boolean; hasComments: boolean }[]
}

export type Expectations = {
  delivery: DeliveryContext
  visualMode: 'generated' | 'reused' | 'mixed'
  budget: { slides: number; from: string }
  type: DeckType | null
  notesRequired: boolean
  /** How many slide folders `--content-dir` has. */
  contentFolders?: number
}

export type Subject = SeenDeck & Expectations
