import type { Claim, Span } from '../../../../shared/span'
import type { Role } from './roles'

/** A sentence or list item of the material, as plain text. */
export type Point = Claim & {
  /** Whose claim it is, when it is not the author's own. */
  credit?: string
  listed?: boolean
  /** The side of a comparison that it stands under, such as "Pros". */
  group?: string
  /** Added to its merit, where the source itself ranks its points. */
  weight?: number
  /** The text is the source's own words, and so may be shown as a quotation. */
  verbatim?: boolean
}

export type KeyFigure = Claim & { value: string }

export type Exhibit = { spans: Span[]; caption?: string } & (
  | { kind: 'table'; rows: string[][] }
  | { kind: 'image'; path: string; alt: string }
  | { kind: 'diagram'; mermaid: string }
)

/** A section of a memo, or a theme of a report. */
export type Topic = {
  name: string
  /** How a slide's foot names the source. */
  origin: string
  role: Role | null
  points: Point[]
  exhibits: Exhibit[]
  quotes: Point[]
  /** What a heading is one of, such as seven mistakes. Under it the heading is not the author's own claim. */
  frame?: string
  /** A headline that the source supplies. */
  headline?: Claim
  /** Counts that Winnow computed. */
  figures?: KeyFigure[]
  /** For a report's theme: how widely it is raised, as one line of the deck's summary. */
  reach?: Claim
  /** What to say first, where the points alone would not explain the slide. */
  spoken?: string
  /** Its points are other people's claims, which may not stand in a headline as the presenter's own. */
  reported?: boolean
}

export type Material = {
  title: string
  subtitle?: string
  author?: string
  date?: string
  topics: Topic[]
  /** Where things stand, and the conclusion, where the source gives them as such. */
  situation?: Claim
  takeaway?: Claim
  /** Counts that stand beside the takeaway. */
  figures?: KeyFigure[]
  /** What limits the whole of it. */
  caveats: string[]
}

export function newTopic(name: string, origin: string, role: Role | null, more: Partial<Topic> = {}): Topic {
  return { name, origin, role, points: [], exhibits: [], quotes: [], ...more }
}

export function hasContent({ points, exhibits, quotes, figures = [] }: Topic): boolean {
  return points.length + exhibits.length + quotes.length + figures.length > 0
}
