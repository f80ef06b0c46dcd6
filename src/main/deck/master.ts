import type { ThemeColour } from '../../shared/slide-values'
import type { Box, Element, Fill, Geometry, ParagraphStyle, RunStyle, Sides, TextBody } from './scene'

// All that the layout pass knows of a master. Winnow makes one from a style, and a template can be read into one.

/** Hex colours, with the colour map already applied: on a dark master `bg1` is dark. */
export type Theme = { colours: Record<ThemeColour, string>; fonts: { heading: string; body: string } }

export type TextLevel = ParagraphStyle & RunStyle

/** With everything that it inherits worked out. A PPTX slide states only where it differs from this. */
export type Placeholder = {
  /** As DrawingML names it: `title`, `ctrTitle`, `subTitle`, `body`, `obj`, `pic`, `chart`, `tbl`, `sldNum`, … */
  type: string
  idx: number
  name: string
  box: Box
  inset: Sides
  anchor: TextBody['anchor']
  /** From the first list level on. The last serves all deeper ones. */
  levels: [TextLevel, ...TextLevel[]]
  geometry?: Geometry
  fill?: Fill
  rotation?: number
}

export type Layout = {
  name: string
  /** Its part in the package, such as `ppt/slideLayouts/slideLayout2.xml`. */
  part: string
  /** DrawingML's kind of layout, such as `obj` or `secHead`. */
  type?: string
  theme: Theme
  background: Fill
  /** The master's shapes and pictures, then the layout's own. */
  artwork: Element[]
  placeholders: Placeholder[]
  /** Where charts, tables and pictures may go: clear of the title, logos and footers. */
  contentArea: Box
}

export const LAYOUT_ROLES = ['title', 'section', 'content', 'two_content', 'title_only', 'blank'] as const
export type LayoutRole = (typeof LAYOUT_ROLES)[number]

export type Master = {
  width: number
  height: number
  layouts: [Layout, ...Layout[]]
  /** The layout that serves each need, by index. */
  roles: Record<LayoutRole, number>
  /** The presentation that slides are grafted into. Without one, the layouts above are written as a new master. */
  package?: Uint8Array
}
