import { z } from 'zod'
import {
  Brightness,
  ColourName,
  ColourValue,
  ConnectorType,
  DASHES,
  FillValue,
  FontSize,
  Length,
  oneOf,
  Text,
  ThemeChoice,
} from '../../../shared/slide-values'
import { defined } from './look'
import type { AxisChoice, Style, TextChoice } from './style'

const flag = z.boolean().optional()
const size = FontSize.optional()
const brightness = Brightness.optional()
const Side = z.number().min(1).max(56).optional()

const Swatch = z.object({ type: z.string().optional(), value: ColourName, brightness })
const AnyColour = z.union([Swatch, ColourValue], 'expected a colour such as "#0366D6", or { type, value, brightness }')
const Font = z.object({
  size_pt: size,
  bold: flag,
  color: ColourValue.optional(),
  color_type: z.string().optional(),
  color_value: ColourName.optional(),
  color_theme: ColourName.optional(),
  brightness,
})
const Axis = z.object({ visible: flag, gridlines: flag, font: Font.optional() })

/** A deck's `style.yaml`. */
export const StyleFile = z.object({
  dimensions: z
    .object({
      width_inches: Side,
      height_inches: Side,
      margin_inches: Length.max(2).optional(),
      format: Text.optional(),
    })
    .optional(),
  template: z
    .object({ path: z.string().optional(), chart: z.string().optional(), preserve_dimensions: flag })
    .optional(),
  layouts: z.record(z.string(), z.union([z.int().min(0), z.string()])).optional(),
  metadata: z
    .object({
      title: Text,
      author: Text,
      subject: Text,
      keywords: z.union([Text, z.array(Text).transform((words) => words.join(', '))]),
      category: Text,
    })
    .partial()
    .optional(),
  theme: ThemeChoice.optional(),
  colors: z
    .object({ series: z.array(AnyColour).min(1).optional() })
    .catchall(AnyColour)
    .optional(),
  typography: z
    .object({
      heading_font: z.string(),
      body_font: z.string(),
      code_font: z.string(),
      heading_size: FontSize,
      subheading_size: FontSize,
      body_size: FontSize,
      small_size: FontSize,
    })
    .partial()
    .optional(),
  defaults: z
    .object({
      card: z
        .object({ fill: FillValue, corner_radius_inches: Length, border_color: ColourValue, border_width_pt: Length })
        .partial()
        .optional(),
      speaker_notes_required: flag,
    })
    .optional(),
  category_axis: Axis.optional(),
  value_axis: Axis.optional(),
  legend: z
    .object({ visible: flag, position: oneOf(['top', 'bottom', 'left', 'right']).optional(), font: Font.optional() })
    .optional(),
  table: z
    .object({
      header: z
        .object({
          fill: ColourValue.optional(),
          fill_theme: ColourName.optional(),
          fill_brightness: brightness,
          font: Font.optional(),
        })
        .optional(),
      body: z
        .object({
          fill_theme: ColourName.optional(),
          column_brightness: z.array(Brightness).min(1).optional(),
          font: Font.optional(),
        })
        .optional(),
    })
    .optional(),
  flowchart: z
    .object({
      node: z
        .object({ fill: FillValue, font: Font, shadow: z.object({ enabled: flag }) })
        .partial()
        .optional(),
      connector: z
        .object({ type: ConnectorType, dash_style: oneOf(DASHES), color: ColourValue, width_pt: Length })
        .partial()
        .optional(),
    })
    .optional(),
})
export type StyleFile = z.infer<typeof StyleFile>

const shade = (theme: string | undefined, by?: number): ColourValue | undefined =>
  theme && by ? { theme, brightness: by } : theme
const colourOf = (value: z.infer<typeof AnyColour>): ColourValue =>
  typeof value === 'object' && 'value' in value ? (shade(value.value, value.brightness) ?? value.value) : value
const textOf = (font: z.infer<typeof Font> = {}): TextChoice =>
  defined({
    size: font.size_pt,
    bold: font.bold,
    colour: font.color ?? shade(font.color_value ?? font.color_theme, font.brightness),
  })
const axisOf = ({ font, ...axis }: z.infer<typeof Axis> = {}): AxisChoice => ({ ...axis, text: textOf(font) })

type Details = Omit<Style, 'key' | 'master' | 'margin' | 'sizes' | 'corners' | 'badge'>

/** What the file says of cards, charts, tables and flowcharts. */
export function detailsOf({ colors, defaults, legend, table, flowchart, ...file }: StyleFile): Details {
  const { series, ...named } = colors ?? {}
  const { card } = defaults ?? {}
  const { header, body } = table ?? {}
  const { node, connector } = flowchart ?? {}
  return {
    codeFont: file.typography?.code_font ?? 'Courier New',
    colours: Object.fromEntries(Object.entries(named).map(([name, value]) => [name, colourOf(value)])),
    series: series?.map(colourOf) ?? [],
    card: {
      fill: card?.fill,
      radius: card?.corner_radius_inches,
      borderColour: card?.border_color,
      borderWidth: card?.border_width_pt,
    },
    categoryAxis: axisOf(file.category_axis),
    valueAxis: axisOf(file.value_axis),
    legend: { visible: legend?.visible, position: legend?.position, text: textOf(legend?.font) },
    table: {
      headerFill: header?.fill ?? shade(header?.fill_theme, header?.fill_brightness),
      headerText: textOf(header?.font),
      bodyText: textOf(body?.font),
      columnFills: body?.column_brightness?.map((by) => ({ theme: body.fill_theme ?? 'bg1', brightness: by })),
    },
    flowchart: {
      fill: node?.fill,
      text: textOf(node?.font),
      shadow: node?.shadow?.enabled,
      route: connector?.type,
      dash: connector?.dash_style,
      lineColour: connector?.color,
      lineWidth: connector?.width_pt,
    },
    metadata: file.metadata ?? {},
    notesRequired: defaults?.speaker_notes_required,
  }
}
