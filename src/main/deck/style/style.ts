import type { BADGES, CORNERS, ColourValue, Dash, FillValue, ROUTES } from '../../../shared/slide-values'
import type { Master, Theme } from '../master'
import type { Box } from '../scene'

export type TextChoice = { size?: number; colour?: ColourValue; bold?: boolean }
export type AxisChoice = { visible?: boolean; gridlines?: boolean; text?: TextChoice }

/** The look of a deck, once the house style, preferences, branding, template and `style.yaml` have had their say. */
export type Style = {
  /** Changes whenever anything below does. */
  key: string
  master: Master
  /** Where `style.yaml` differs from the theme of the template. */
  overTemplate?: { colours: Partial<Theme['colours']>; fonts: Partial<Theme['fonts']> }
  /** On a template: the page of Winnow's own look, for which free elements may have been placed. */
  madeFor?: { page: Box; contentArea: Box }
  /** The least distance from text to the edge of the slide. */
  margin: number
  /** Titles and bullets take their size from the master's placeholders. */
  sizes: { chartTitle?: number; subheading: number; body: number; caption: number; figureHeight: number }
  codeFont: string
  corners: (typeof CORNERS)[number]
  badge: (typeof BADGES)[number]
  /** What `$name` stands for. */
  colours: Record<string, ColourValue>
  series: ColourValue[]
  card: { fill?: FillValue; radius?: number; borderColour?: ColourValue; borderWidth?: number }
  categoryAxis: AxisChoice
  valueAxis: AxisChoice
  legend: { visible?: boolean; position?: 'top' | 'bottom' | 'left' | 'right'; text?: TextChoice }
  table: { headerFill?: ColourValue; headerText?: TextChoice; bodyText?: TextChoice; columnFills?: ColourValue[] }
  flowchart: {
    fill?: FillValue
    text?: TextChoice
    shadow?: boolean
    route?: (typeof ROUTES)[number]
    dash?: Dash
    lineColour?: ColourValue
    lineWidth?: number
  }
  metadata: Partial<Record<'title' | 'author' | 'subject' | 'keywords' | 'category', string>>
  notesRequired?: boolean
  /** From `MEMORY.md`. */
  slideBudget?: number
}
