import { type ThemeColour, tidyName } from '../../shared/slide-values'
import type { Box, Colour, Element, Fill, Geometry, ParagraphStyle, RunStyle, Sides, Stroke, TextBody } from './scene'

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
  stroke?: Stroke
  rotation?: number
  /** Its look is a template's, and no choice of the deck's. */
  ofTemplate?: boolean
  /** Where its text has to stay, if not in all of its box. */
  room?: Box
  /** Its lines run down the slide. */
  vertical?: boolean
  /** It serves as the title on a layout that has none. */
  heads?: boolean
  /** A footer's own words, which every slide repeats. */
  text?: string
  /** The template's placeholder, where this one differs from it. A PPTX slide then states the difference. */
  inherits?: Placeholder
}

export type Layout = {
  name: string
  /** Its part in the package, such as `ppt/slideLayouts/slideLayout2.xml`. */
  part: string
  /** DrawingML's kind of layout, such as `obj` or `secHead`. */
  type?: string
  theme: Theme
  background: Fill
  /** The colour behind the content area, where artwork hides the background. */
  ground?: Colour
  /** The colour of a template's running text, which need not be the theme's `tx1`. */
  ink?: Colour
  /** The master's shapes and pictures, then the layout's own. */
  artwork: Element[]
  placeholders: Placeholder[]
  /** Where charts, tables and pictures may go: clear of the title, logos and footers. */
  contentArea: Box
  /** Where the source line goes. Without it, that takes the foot of the content area. */
  captionArea?: Box
}

export const LAYOUT_ROLES = ['title', 'section', 'content', 'two_content', 'title_only', 'blank'] as const
export type LayoutRole = (typeof LAYOUT_ROLES)[number]

/** A template may have layouts made for one figure alone. */
export const FIGURE_ROLES = ['chart', 'table', 'image'] as const
export type FigureRole = (typeof FIGURE_ROLES)[number]

export type Master = {
  width: number
  height: number
  layouts: [Layout, ...Layout[]]
  /** The layout that serves each need, by index. `side_title` has its title beside the body, and is a nicety. */
  roles: Record<LayoutRole, number> & Partial<Record<'side_title' | FigureRole, number>>
  /** Other names that the style gives to layouts. */
  aliases?: Record<string, number>
  /** The presentation that slides are grafted into. Without one, the layouts above are written as a new master. */
  package?: Uint8Array
}

/** By index, by one of our names, or by its own. */
export function findLayout({ layouts, roles, aliases }: Master, wanted: string | number): Layout | undefined {
  const name = tidyName(wanted)
  const index = Object.entries({ ...roles, ...aliases }).find(([each]) => each === name)?.[1]
  return (
    layouts[index ?? -1] ??
    layouts.find((layout) => tidyName(layout.name) === name) ??
    layouts[/^\d+$/.test(String(name)) ? Number(name) : -1]
  )
}

export const isTitle = ({ type, heads = false }: Placeholder): boolean =>
  type === 'title' || type === 'ctrTitle' || heads
export const takesText = ({ type, heads }: Placeholder): boolean =>
  !heads && (type === 'obj' || type === 'body' || type === 'subTitle')

export function levelOf({ levels }: Pick<Placeholder, 'levels'>, level: number): TextLevel {
  return levels[level] ?? levels.at(-1) ?? levels[0]
}
