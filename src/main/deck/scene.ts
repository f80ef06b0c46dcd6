import type { Problem } from '../../shared/problem'
import type { Dash, LineEnd, ThemeColour } from '../../shared/slide-values'
import type { Chart, Deck } from '../../shared/slides'
import type { Layout, Placeholder } from './master'
import type { Style } from './style/style'

// What the layout pass hands to painters and check rules. Places are inches from the slide's corner; type sizes,
// paragraph spacing and line widths are points. It is all plain data.

export type Point = { x: number; y: number }
export type Box = Point & { w: number; h: number }
export type Sides = { left: number; top: number; right: number; bottom: number }

/** `hex` is what the eye sees. With `theme`, a PPTX names the theme's colour, so that a change of theme reaches it. */
export type Colour = { hex: string; theme?: ThemeColour; brightness?: number; alpha?: number }

export type Fill =
  | { kind: 'solid'; colour: Colour }
  | { kind: 'gradient'; angle: number; stops: { position: number; colour: Colour }[] }
  | { kind: 'pattern'; pattern: string; foreground: Colour; background: Colour }

export type Stroke = { colour: Colour; width: number; dash?: Dash }

/** `theme` marks the theme's heading or body font. */
export type FontRef = { family: string; theme?: 'heading' | 'body' }

export type RunStyle = {
  font: FontRef
  size: number
  bold: boolean
  italic: boolean
  underline?: boolean
  capitals?: boolean
  colour: Colour
  link?: string
}
/** A line feed in `text` breaks the line without ending the paragraph. */
export type Run = RunStyle & { text: string }

export type ParagraphStyle = {
  align: 'left' | 'center' | 'right' | 'justify'
  bullet: { character: string; colour?: Colour } | { number: number; scheme?: string; colour?: Colour } | null
  /** From the left edge to the text. */
  margin: number
  /** From `margin` to the bullet or the first line, so negative for a list. */
  indent: number
  spaceBefore: number
  spaceAfter: number
  /** A multiple of single spacing. */
  lineSpacing: number
}
/** It has one run at least, which may be empty. */
export type Paragraph = ParagraphStyle & { level: number; runs: Run[] }

/** A font file that text was measured with, and is drawn with. */
export type Face = {
  family: string
  file: string
  postscriptName: string
  bold: boolean
  italic: boolean
  bundled: boolean
}
export type Fragment = { text: string; x: number; width: number; style: RunStyle; face: Face; isBullet?: boolean }
export type Line = { baseline: number; paragraph: number; fragments: Fragment[] }

export type TextBody = {
  paragraphs: Paragraph[]
  lines: Line[]
  inset: Sides
  anchor: 'top' | 'middle' | 'bottom'
  wrap: boolean
  autofit: 'none' | 'fit' | 'shrink'
  /** The part of the box that the lines cover. */
  ink: Box
  /** The text does not fit, though it was shrunk as far as it may be. */
  overflows: boolean
  /** Characters that no installed font has. */
  uncovered?: string
}

/** `label` is text inside a figure or a card; `footer` is the page badge; `free` is an element that the user placed. */
export type Role = 'title' | 'subtitle' | 'body' | 'caption' | 'label' | 'figure' | 'footer' | 'decoration' | 'free'

type Placed = {
  role: Role
  box: Box
  name?: string
  alt?: string
  /** Where it is in the source's slide, such as `bullets` or `elements[2]`. */
  field?: string
  /** Degrees clockwise, about the middle of the box. */
  rotation?: number
  flipH?: boolean
  flipV?: boolean
  placeholder?: Placeholder
}

/** Absolute moves, lines, cubic curves and closes. */
export type PathStep = ['M' | 'L', number, number] | ['C', number, number, number, number, number, number] | ['Z']

/** A DrawingML preset with its adjustments, or a path whose points are shares of the box, from 0 to 1. */
export type Geometry = { preset: string; adjust?: Record<string, number> } | { path: PathStep[] }

/** A text box is a rectangle with neither fill nor stroke. Connectors find a shape by its `id`. */
export type ShapeElement = Placed & {
  kind: 'shape'
  geometry: Geometry
  fill?: Fill
  stroke?: Stroke
  shadow?: boolean
  /** The colour behind its text, where the boxes under it do not tell: a label on or beside a slice. */
  ground?: Colour
  text?: TextBody
  id?: string
}

/** `key` is the hash of the bytes; `width` and `height` are pixels. */
export type Picture = {
  key: string
  file: string
  format: 'png' | 'jpeg' | 'svg'
  bytes: Uint8Array
  width: number
  height: number
  /** EXIF's, where a camera stored it turned. The size is the upright one. */
  orientation?: number
}

/** `crop` is the share cut from each side. Without a `picture`, `missing` says why and `drawing` stands in. */
export type PictureElement = Placed & {
  kind: 'picture'
  picture?: Picture
  crop?: Sides
  decorative?: boolean
  missing?: { path: string; cause: string }
  drawing?: Element[]
}

export type TableCell = {
  box: Box
  text: TextBody
  fill?: Fill
  borders: Partial<Record<keyof Sides, Stroke>>
  columnSpan: number
  rowSpan: number
  covered?: { across: boolean; down: boolean }
}
export type TableFlags = Partial<
  Record<'firstRow' | 'lastRow' | 'firstCol' | 'lastCol' | 'bandRow' | 'bandCol', boolean>
>
export type TableElement = Placed & {
  kind: 'table'
  columns: number[]
  rows: { height: number; cells: TableCell[] }[]
  flags: TableFlags
  overflows: boolean
}

export type Axis = { visible: boolean; text: RunStyle; line?: Stroke; grid?: Stroke; title?: string }
export type Scale = { min: number; max: number; step: number; format: string }

/** How a chart looks. A native chart is told the same, so that it comes out as `drawing` shows it. */
export type ChartLook = {
  plot: Box
  /** One for each series; `pointColours`, where present, has one for each category. */
  colours: Colour[]
  pointColours?: Colour[]
  /** Labels on the marks: on all, on the last of each line with its name, or on none. */
  labels: 'all' | 'ends' | 'none'
  labelText: RunStyle
  /** For labels that lie on a series' or a point's own colour. */
  labelColours: Colour[]
  /** Labels with no room, as `series,point`. */
  unlabelled: string[]
  /** The points of a line whose labels go under it, because it dips there. */
  dips: number[]
  numberFormat: string
  categoryAxis: Axis & { every: number }
  valueAxis: Axis
  scale: Scale
  xScale?: Scale
  legend: { position: 'top' | 'bottom' | 'left' | 'right'; box: Box; text: RunStyle } | null
  titleText: RunStyle
  background: Colour
}
export type ChartElement = Placed & { kind: 'chart'; chart: Chart; look: ChartLook; drawing: Element[] }

/** `site` is the side of the shape that the connector is glued to. */
export type ConnectorEnd = Point & { end: LineEnd; shape?: string; site?: keyof Sides }
export type ConnectorElement = Placed & {
  kind: 'connector'
  route: 'straight' | 'elbow' | 'curve'
  from: ConnectorEnd
  to: ConnectorEnd
  stroke: Stroke
  /** An elbow or a curve leaves up or down, not sideways. */
  vertical?: boolean
  /** Where its middle stretch lies: a y if it is vertical, else an x. Half way unless given. */
  turn?: number
}

export type GroupElement = Placed & { kind: 'group'; children: Element[] }

export type Element = ShapeElement | PictureElement | TableElement | ChartElement | ConnectorElement | GroupElement

export type Scene = {
  /** Its number in the output, from 1. */
  number: number
  /** Its slide in `deck.slides`, from 0. A slide that runs on gives several scenes, with `part` 0, 1, … */
  sourceIndex: number
  part: number
  type: string
  /** Without Markdown. */
  title: string
  notes: string
  hidden?: boolean
  layout: Layout
  /** Set where the slide has its own; else the layout's holds. */
  background?: Fill
  /** Later ones lie on top, and all lie on the layout's artwork. */
  elements: Element[]
  /** Changes whenever the picture does. */
  key: string
}

export type LaidOutDeck = { deck: Deck; style: Style; scenes: Scene[]; warnings: Problem[] }

/** Every element, with the members of groups in place of the groups. */
export function leavesOf(elements: Element[]): Exclude<Element, GroupElement>[] {
  return elements.flatMap((element) => (element.kind === 'group' ? leavesOf(element.children) : [element]))
}

export function textOf({ paragraphs }: Pick<TextBody, 'paragraphs'>): string {
  return paragraphs.map(({ runs }) => runs.map(({ text }) => text).join('')).join('\n')
}

export function overflows(element: Element): boolean {
  if (element.kind === 'group') return element.children.some(overflows)
  return element.kind === 'table' ? element.overflows : element.kind === 'shape' && Boolean(element.text?.overflows)
}
