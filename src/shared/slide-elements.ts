import { z } from 'zod'
import { CHART_FIELDS, ChartKind, checkSeries } from './slide-data'
import { Outline } from './slide-geometry'
import {
  Alignment,
  Anchor,
  ColourValue,
  ConnectorType,
  DASHES,
  FillValue,
  FontSize,
  Length,
  LINE_ENDS,
  oneOf,
  Position,
  Text,
} from './slide-values'

// Free elements, as `content.yaml` and a slide's `elements` give them. Later ones lie on top.

export const SHAPES = [
  'rectangle',
  'rounded_rectangle',
  'oval',
  'circle',
  'diamond',
  'pentagon',
  'hexagon',
  'right_triangle',
  'trapezoid',
  'parallelogram',
  'cross',
  'donut',
  'cloud',
  'star_5_point',
  'right_arrow',
  'left_arrow',
  'up_arrow',
  'down_arrow',
  'left_right_arrow',
  'notched_right_arrow',
  'chevron',
  'flowchart_process',
  'flowchart_decision',
  'flowchart_terminator',
  'flowchart_data',
  'left_brace',
  'right_brace',
  'callout_rectangle',
  'callout_rounded_rectangle',
] as const
export type ShapeName = (typeof SHAPES)[number]

const flag = z.boolean().optional()
const colour = ColourValue.optional()
const Points = z.number().min(0).max(1500)
const Share = z.number().min(0).max(0.99).default(0)

const NAMED = { name: Text.optional(), alt: Text.optional(), rotation: z.number().optional() }
const PLACED = {
  ...NAMED,
  placeholder: z
    .int()
    .min(0)
    .optional()
    .describe('The idx of the layout’s placeholder that it fills, in a box of its own.'),
  left: Position,
  top: Position,
  width: Length,
  height: Length,
  flip_h: flag,
  flip_v: flag,
}
const LINE = { line_color: colour, line_width: Points.optional(), dash_style: oneOf(DASHES).optional() }
const FONT = {
  font: z.string().optional(),
  font_size: FontSize.optional(),
  font_color: colour,
  font_bold: flag,
  bold: flag,
  italic: flag,
  underline: flag,
  hyperlink: z.string().optional(),
}
const PARAGRAPH = {
  alignment: Alignment.optional(),
  space_before: Points.optional(),
  space_after: Points.optional(),
  line_spacing: Points.min(0.1).optional().describe('A multiple of single spacing up to 4; points above that.'),
  level: z.int().min(0).max(8).optional(),
}

export const Segment = z.object({
  text: Text,
  font: z.string().optional(),
  size: FontSize.optional(),
  color: colour,
  bold: flag,
  italic: flag,
  underline: flag,
  capitals: flag,
  hyperlink: z.string().optional(),
})
export type Segment = z.infer<typeof Segment>

/** For text whose paragraphs differ from one another. Its segments are plain text, not Markdown. */
export const RichParagraph = z.object({
  ...PARAGRAPH,
  list: oneOf(['bullet', 'number', 'none']).optional(),
  bullet: Text.optional().describe('The mark of a list item.'),
  start_at: z.int().min(1).max(32767).optional().describe('The first number of a numbered list.'),
  margin: Length.max(56).optional().describe('From the left edge to the text.'),
  indent: z.number().min(-56).max(56).optional().describe('From the margin to the mark or the first line.'),
  segments: z.array(Segment).default([]),
})
export type RichParagraph = z.infer<typeof RichParagraph>

const FRAME = {
  ...PARAGRAPH,
  paragraphs: z.array(RichParagraph).optional(),
  margin_left: Length.optional(),
  margin_right: Length.optional(),
  margin_top: Length.optional(),
  margin_bottom: Length.optional(),
  auto_size: oneOf(['none', 'fit', 'shrink']).optional(),
  vertical_anchor: Anchor.optional(),
  word_wrap: flag,
}

const TextBox = z.object({
  type: z.literal('textbox'),
  ...PLACED,
  ...FONT,
  ...FRAME,
  ...LINE,
  fill: FillValue.optional(),
  text: Text.default(''),
})
const RichText = z.object({ type: z.literal('rich_text'), ...PLACED, ...FRAME, segments: z.array(Segment).default([]) })
const Shape = z.object({
  type: z.literal('shape'),
  ...PLACED,
  ...FRAME,
  ...LINE,
  shape: oneOf(SHAPES, { rect: 'rectangle', ellipse: 'oval' }).default('rectangle'),
  fill: FillValue.optional(),
  corner_radius: Length.optional(),
  outline: Outline.optional().describe('In place of shape, for one that has no name here.'),
  text: Text.default(''),
  text_font: z.string().optional(),
  text_size: FontSize.optional(),
  text_color: colour,
  text_bold: flag,
})
const Image = z.object({
  type: z.literal('image'),
  ...PLACED,
  width: Length.optional(),
  height: Length.optional(),
  path: z.string(),
  decorative: flag,
  fit: oneOf(['contain', 'cover', 'stretch']).default('contain'),
  crop: z
    .object({ left: Share, top: Share, right: Share, bottom: Share })
    .optional()
    .describe('The share cut from each side.'),
})
const Card = z.object({
  type: z.literal('card'),
  ...PLACED,
  title: Text.default(''),
  title_color: colour,
  title_size: FontSize.optional(),
  title_bold: flag,
  accent_bar: flag,
  accent_color: colour,
  fill: FillValue.optional(),
  content: z
    .array(
      z.union([
        Text,
        z.object({ bullet: Text.optional(), text: Text.optional(), color: colour, size: FontSize.optional() }),
      ]),
    )
    .default([]),
})
const ArrowFlow = z.object({
  type: z.literal('arrow_flow'),
  ...PLACED,
  items: z.array(z.union([Text, z.object({ label: Text, color: colour })])).min(1),
})
const NumberedStep = z.object({
  type: z.literal('numbered_step'),
  ...PLACED,
  number: Text.default('1'),
  label: Text.default(''),
  description: Text.default(''),
  accent_color: colour,
})

const Border = z.object(LINE).optional()
const Borders = z.object({ left: Border, top: Border, right: Border, bottom: Border })
export type Borders = z.infer<typeof Borders>
/** A table gives these to all its cells, and a cell may have its own. */
const CELL_FRAME = {
  borders: Borders.optional().describe('A side that is left out has no line.'),
  cell_margins: z.object({ left: Length, top: Length, right: Length, bottom: Length }).optional(),
}

const Cell = z.object({
  ...FONT,
  ...CELL_FRAME,
  paragraphs: z.array(RichParagraph).optional(),
  text: Text.default(''),
  fill: FillValue.optional(),
  alignment: Alignment.optional(),
  vertical_anchor: Anchor.optional(),
  merge_right: z.int().min(0).default(0).describe('How many more cells this one covers.'),
  merge_down: z.int().min(0).default(0),
})
export type Cell = z.infer<typeof Cell>

const TableElement = z
  .object({
    type: z.literal('table'),
    ...PLACED,
    ...CELL_FRAME,
    columns: z.array(z.object({ width: Length.min(0.01) })).default([]),
    rows: z
      .array(
        z.object({
          height: Length.optional(),
          cells: z
            .array(
              z.preprocess(
                (cell: z.input<typeof Cell> | string | number) =>
                  cell !== null && typeof cell === 'object' ? cell : { text: cell ?? '' },
                Cell,
              ),
            )
            .min(1),
        }),
      )
      .min(1, 'the table has no rows')
      .max(500),
    first_row: flag,
    last_row: flag,
    first_col: flag,
    last_col: flag,
    horz_banding: flag,
    vert_banding: flag,
  })
  .superRefine(({ columns, rows }, context) => {
    const width = columns.length || (rows[0]?.cells.length ?? 0)
    const covered = new Set<string>()
    rows.forEach(({ cells }, row) => {
      const fault = (message: string, ...path: (string | number)[]): void =>
        context.addIssue({ code: 'custom', path: ['rows', row, ...path], message })
      if (cells.length !== width)
        fault(
          `row ${row + 1} has ${cells.length} cells for ${width} columns (a cell that a merge covers still needs an empty entry)`,
        )
      cells.forEach(({ merge_right, merge_down }, column) => {
        if (merge_right + merge_down === 0) return
        if (column + merge_right >= width || row + merge_down >= rows.length) {
          fault('this merge runs past the edge of the table', 'cells', column)
          return
        }
        const area = Array.from(
          { length: (merge_down + 1) * (merge_right + 1) },
          (_, at) => `${row + Math.floor(at / (merge_right + 1))},${column + (at % (merge_right + 1))}`,
        )
        if (area.some((key) => covered.has(key))) fault('this merge overlaps another', 'cells', column)
        for (const key of area) covered.add(key)
      })
    })
  })

const ChartElement = z
  .object({ type: z.literal('chart'), ...PLACED, ...CHART_FIELDS, chart_type: ChartKind.default('column_clustered') })
  .superRefine((chart, context) => checkSeries(chart.chart_type, chart, context))
const Connector = z.object({
  type: z.literal('connector'),
  ...NAMED,
  ...LINE,
  connector_type: ConnectorType.default('straight'),
  vertical: flag.describe('An elbow or a curve leaves up or down, not sideways.'),
  begin_x: Position,
  begin_y: Position,
  end_x: Position,
  end_y: Position,
  head_end: oneOf(LINE_ENDS).default('none').describe('At the beginning of the line.'),
  tail_end: oneOf(LINE_ENDS).default('none').describe('At its end.'),
})
const Diagram = z.object({ type: z.literal('diagram'), ...PLACED, mermaid: z.string() })

const LEAVES = [
  TextBox,
  RichText,
  Shape,
  Image,
  Card,
  ArrowFlow,
  NumberedStep,
  TableElement,
  ChartElement,
  Connector,
  Diagram,
] as const
const GroupFields = z.object({
  type: z.literal('group'),
  ...NAMED,
  left: Position.optional(),
  top: Position.optional(),
  width: Length.optional(),
  height: Length.optional(),
})

export type FreeElement =
  z.output<(typeof LEAVES)[number]> | (z.output<typeof GroupFields> & { elements: FreeElement[] })
export type FreeElementSource =
  z.input<(typeof LEAVES)[number]> | (z.input<typeof GroupFields> & { elements: FreeElementSource[] })
export type ElementOf<T extends FreeElement['type']> = Extract<FreeElement, { type: T }>

export const FreeElement: z.ZodType<FreeElement, FreeElementSource> = z.discriminatedUnion('type', [
  ...LEAVES,
  GroupFields.extend({
    elements: z
      .array(z.lazy(() => FreeElement))
      .min(1)
      .describe('Placed on the slide, like any other element.'),
  }),
])
