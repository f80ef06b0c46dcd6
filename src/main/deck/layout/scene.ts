import type { Chart } from '../../../shared/slides'
import type { LayoutName, Placeholder, ThemeColour } from '../old-style'

// What the layout pass hands to the painters. Boxes are in inches, type sizes in points.

export type Box = { x: number; y: number; w: number; h: number }

export type Paragraph = {
  text: string
  size: number
  bold: boolean
  colour: ThemeColour
  /** The list level, or null for a paragraph without a bullet. */
  level: number | null
  spaceBefore: number
}

/** A line as it is drawn: `x` and `baseline` are inches from the slide's corner. */
export type Line = { text: string; x: number; baseline: number; paragraph: Paragraph; isFirst: boolean }

export type TextElement = {
  kind: 'text'
  box: Box
  anchor: Placeholder['anchor']
  paragraphs: Paragraph[]
  lines: Line[]
  placeholder?: Placeholder
}
export type PanelElement = { kind: 'panel'; box: Box; fill: ThemeColour }
/** `plot` is where the bars go; a native chart is told to keep to it. */
export type ChartElement = {
  kind: 'chart'
  box: Box
  plot: Box
  chart: Chart
  maximum: number
  labelSize: number
  drawing: (PanelElement | TextElement)[]
  description: string
}
export type Element = TextElement | PanelElement | ChartElement

export type Scene = { layout: LayoutName; title: string; notes: string; elements: Element[] }
