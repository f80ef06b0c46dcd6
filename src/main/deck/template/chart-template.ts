import { LIMITS, readOfficeFile, refusal } from '../ooxml/archive'
import { inkIn } from '../ooxml/fill'
import { OfficeFile, openParts } from '../ooxml/presentation'
import { themeOf } from '../ooxml/sheet'
import { attribute, child, children, descendants, flag, type Maybe, numeric } from '../ooxml/xml'
import type { Colour } from '../scene'
import { defined } from '../style/look'
import type { StyleFile } from '../style/style-file'

export type ChartStyle = Pick<StyleFile, 'colors' | 'category_axis' | 'value_axis' | 'legend'>
type Font = NonNullable<NonNullable<StyleFile['legend']>['font']>
type Swatch = { type: 'theme' | 'rgb'; value: string; brightness?: number }

const POSITIONS: Record<string, 'top' | 'left' | 'right'> = { t: 'top', l: 'left', r: 'right', tr: 'right' }

const swatchOf = ({ hex, theme, brightness }: Colour): Swatch =>
  theme ? { type: 'theme', value: theme, ...(brightness && { brightness }) } : { type: 'rgb', value: `#${hex}` }

/** A chart part's look, in the words of `style.yaml`. Theme colours stay theme colours, so that they suit any template. */
export function chartStyleOf(office: OfficeFile, part: string): ChartStyle {
  const space = office.xml(part)
  const theme = themeOf(office.xml(office.linked(part, 'themeOverride')[0]), child(space, 'clrMapOvr'))
  const [plot, legend] = [child(space, 'chart', 'plotArea'), child(space, 'chart', 'legend')]
  const fillIn = (node: Maybe): Colour[] => {
    const colour = inkIn(child(node, 'spPr'), theme) ?? inkIn(child(node, 'spPr', 'ln'), theme)
    return colour ? [colour] : []
  }
  const all = descendants(plot, 'ser')
  const slices = all.length === 1 ? children(all[0], 'dPt').flatMap(fillIn) : []
  const series = (slices.length > 1 ? slices : all.flatMap(fillIn)).map(swatchOf)
  const fontIn = (node: Maybe): Font => {
    const run = child(child(node, 'txPr') ?? child(space, 'txPr'), 'p', 'pPr', 'defRPr')
    const [size, ink] = [numeric(run, 'sz', 100), inkIn(run, theme)]
    const colour = ink && swatchOf(ink)
    return defined({
      size_pt: size && Math.max(6, Math.round(size)),
      bold: flag(run, 'b'),
      color_type: colour?.type,
      color_value: colour?.value,
      brightness: colour?.brightness,
    })
  }
  const axisOf = (node: Maybe): ChartStyle['value_axis'] =>
    node && {
      visible:
        !(child(node, 'delete') && flag(child(node, 'delete'), 'val') !== false) &&
        attribute(child(node, 'tickLblPos'), 'val') !== 'none',
      gridlines: Boolean(child(node, 'majorGridlines')),
      font: fontIn(node),
    }
  const [across, ...values] = [...children(plot, 'catAx', 'dateAx').slice(0, 1), ...children(plot, 'valAx')]
  return defined({
    colors: series.length > 0 ? { series } : undefined,
    category_axis: axisOf(across),
    value_axis: axisOf(values[0]),
    legend: legend && {
      position: POSITIONS[attribute(child(legend, 'legendPos'), 'val') ?? 'r'] ?? 'bottom',
      font: fontIn(legend),
    },
  }) as ChartStyle
}

export async function readChartTemplate(file: string): Promise<{ bytes: Buffer; style: ChartStyle }> {
  const notOne = refusal(
    file,
    'not-a-chart-template',
    'This is not a chart template.',
    'In PowerPoint or Excel, right-click a chart and choose Save as Template to make a .crtx file.',
  )
  const bytes = readOfficeFile(file, LIMITS.templateBytes)
  if (bytes.toString('latin1', 0, 2) !== 'PK') throw notOne
  const office = new OfficeFile(file, await openParts(bytes, file))
  const part = [...office.links('').map(({ target }) => target), office.find('chart/chart.xml')].find(
    (name) => name.endsWith('.xml') && office.xml(name)?.localName === 'chartSpace',
  )
  if (!part) throw notOne
  return { bytes, style: chartStyleOf(office, part) }
}

/** `style.yaml` has the last word. */
export function withChartStyle(file: StyleFile, chart: ChartStyle): StyleFile {
  const merged = <K extends 'category_axis' | 'value_axis' | 'legend'>(key: K): StyleFile[K] =>
    chart[key] ? { ...chart[key], ...file[key], font: file[key]?.font ?? chart[key]?.font } : file[key]
  const colors = { ...chart.colors, ...file.colors } as StyleFile['colors']
  return {
    ...file,
    colors,
    category_axis: merged('category_axis'),
    value_axis: merged('value_axis'),
    legend: merged('legend'),
  }
}
