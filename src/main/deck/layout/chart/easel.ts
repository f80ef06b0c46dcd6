import type { Series } from '../../../../shared/slide-data'
import type { Chart } from '../../../../shared/slides'
import { centred, most } from '../../geometry/boxes'
import { mapPath, polyline } from '../../geometry/paths'
import type { Box, ChartLook, Colour, Element, PathStep, Point, RunStyle, Scale, Stroke } from '../../scene'
import { solid } from '../../style/colours'
import type { Stage } from '../stage'
import { lineHeight, naturalWidth, setText } from '../text'
import { formatNumber, shareOf, ticksOf } from './numbers'

export const BAR_GAP = 0.55
export const LINE_WIDTH = 2.5
export const MARKER = 8
export const HOLE = 0.5
export const GAP = 0.08

export const numbersOf = ({ series }: Chart): number[] =>
  series.flatMap(({ values }) => values.filter((value) => value !== null))

/** A scatter or bubble series as points, whichever way it was given. */
export function pointsOf({ categories }: Chart, { values, data_points }: Series): Series['data_points'] {
  return data_points.length > 0
    ? data_points
    : values.flatMap((y, at) => (y === null ? [] : [{ x: Number(categories[at]), y }]))
}

/** Draws a chart, and keeps in `look` every choice made, so that the native chart can be told the same. */
export class Easel {
  readonly drawing: Element[] = []

  constructor(
    readonly stage: Stage,
    readonly chart: Chart,
    readonly look: ChartLook,
  ) {}

  colourOf(series: number, point = -1): Colour {
    return this.look.pointColours?.[point] ?? this.look.colours[series] ?? this.stage.theme('accent1')
  }

  widthOf(text: string, style: RunStyle): number {
    return naturalWidth(this.stage.plain(text, style))
  }

  widest(texts: string[], style: RunStyle): number {
    return most(texts.map((text) => this.widthOf(text, style)))
  }

  /** Text whose `align` edge and middle are at a point. With a width, it wraps; with `hang`, its top is at the point. */
  label(
    text: string,
    { x, y }: Point,
    style: RunStyle,
    align: 'left' | 'center' | 'right' = 'center',
    { width, hang, rotation, ground }: { width?: number; hang?: boolean; rotation?: number; ground?: Colour } = {},
  ): void {
    const w = width ?? this.widthOf(text, style)
    const box = { x: x - w * { left: 0, center: 0.5, right: 1 }[align], y, w, h: 0 }
    const body = setText(this.stage.plain(text, style, align), box, {
      anchor: hang ? 'top' : 'middle',
      wrap: width !== undefined,
    })
    this.drawing.push({
      kind: 'shape',
      role: 'label',
      geometry: { preset: 'rect' },
      box: { ...box, y: body.ink.y, h: body.ink.h },
      text: { ...body, overflows: false },
      ground,
      rotation,
    })
  }

  path(steps: PathStep[], colour?: Colour, stroke?: Stroke): void {
    const { x, y } = this.look.plot
    const [w, h] = [Math.max(0.01, this.look.plot.w), Math.max(0.01, this.look.plot.h)]
    this.drawing.push({
      kind: 'shape',
      role: 'decoration',
      box: { x, y, w, h },
      geometry: { path: mapPath(steps, (px, py) => [(px - x) / w, (py - y) / h]) },
      fill: colour && solid(colour),
      stroke,
    })
  }

  line(stroke: Stroke | undefined, ...numbers: number[]): void {
    if (stroke) this.path(polyline(...numbers), undefined, stroke)
  }

  dot({ x, y }: Point, diameter: number, colour: Colour): void {
    this.drawing.push(this.stage.shape(centred(x, y, diameter), colour, { preset: 'ellipse' }))
  }

  tickLabels(scale: Scale): string[] {
    return ticksOf(scale).map((tick) => formatNumber(tick, scale.format))
  }

  /** The room that an upright value axis needs at the left of the plot. */
  valueAxisWidth(): number {
    const { valueAxis, scale } = this.look
    return valueAxis.visible ? this.widest(this.tickLabels(scale), valueAxis.text) + 2 * GAP : 0
  }

  /** Gridlines and numbers, up the left of the plot or along its foot. */
  numberAxis(scale: Scale, { visible, grid, text }: ChartLook['valueAxis'], isUpright: boolean): void {
    const { x, y, w, h } = this.look.plot
    for (const tick of ticksOf(scale)) {
      const [across, down] = [x + w * shareOf(tick, scale), y + h * (1 - shareOf(tick, scale))]
      this.line(grid, ...(isUpright ? [x, down, x + w, down] : [across, y, across, y + h]))
      if (visible)
        this.label(
          formatNumber(tick, scale.format),
          isUpright ? { x: x - GAP, y: down } : { x: across, y: y + h + GAP + lineHeight(text.size) / 2 },
          text,
          isUpright ? 'right' : 'center',
        )
    }
  }
}

/** Each family of charts is drawn by one of these, in the room that the title and the legend leave. */
export type Plotter = (easel: Easel, area: Box) => void
