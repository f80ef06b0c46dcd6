import type { Dash, LineEnd } from '../../../shared/slide-values'
import { cornersOf, ellipse, mapPath, polygon, polyline, radians } from '../geometry/paths'
import { hatching } from '../geometry/patterns'
import { pathOf } from '../geometry/presets'
import type { Master } from '../master'
import type {
  Box,
  Colour,
  ConnectorElement,
  Element,
  Fill,
  Fragment,
  PathStep,
  Picture,
  Point,
  Scene,
  Stroke,
  TableElement,
  TextBody,
} from '../scene'
import { solid } from '../style/colours'

// A scene as the few things that SVG and PDF can both draw, so that the two cannot come to differ. Places are inches.

export type Pen = { colour: Colour; width: number; dashes?: number[]; isRound?: boolean }
export type Paint = { colour: Colour } | { from: Point; to: Point; stops: { position: number; colour: Colour }[] }
/** As SVG and PDF write it: a, b, c, d, e, f. */
export type Matrix = [number, number, number, number, number, number]

export type Mark =
  | { kind: 'path'; steps: PathStep[]; paint?: Paint; pen?: Pen }
  | { kind: 'text'; fragment: Fragment; baseline: number }
  | { kind: 'picture'; picture: Picture; box: Box }
  | { kind: 'layer'; marks: Mark[]; matrix?: Matrix; clip?: PathStep[] }

// In line widths, as DrawingML's presets have them.
const DASHES: Record<Dash, number[]> = {
  solid: [],
  dash: [4, 3],
  dash_dot: [4, 3, 1, 3],
  dash_dot_dot: [8, 3, 1, 3, 1, 3],
  long_dash: [8, 3],
  long_dash_dot: [8, 3, 1, 3],
  round_dot: [0.01, 2],
  square_dot: [1, 1],
}

const penOf = ({ colour, width, dash = 'solid' }: Stroke): Pen => ({
  colour,
  width,
  dashes: dash === 'solid' ? undefined : DASHES[dash].map((length) => length * Math.max(width, 0.5)),
  isRound: dash === 'round_dot',
})
const outline = (box: Box): PathStep[] => pathOf({ preset: 'rect' }, box)

function filled(steps: PathStep[], box: Box, fill?: Fill, stroke?: Stroke): Mark[] {
  const pen = stroke && penOf(stroke)
  if (!fill) return pen ? [{ kind: 'path', steps, pen }] : []
  if (fill.kind === 'solid') return [{ kind: 'path', steps, pen, paint: { colour: fill.colour } }]
  if (fill.kind === 'pattern') {
    const { steps: lines, ...line } = hatching(fill.pattern, box)
    return [
      ...filled(steps, box, solid(fill.background)),
      {
        kind: 'layer',
        clip: steps,
        marks: [{ kind: 'path', steps: lines, pen: { ...line, colour: fill.foreground } }],
      },
      ...filled(steps, box, undefined, stroke),
    ]
  }
  const [across, down] = [Math.cos(radians(fill.angle)), Math.sin(radians(fill.angle))]
  const reach = (Math.abs(box.w * across) + Math.abs(box.h * down)) / 2
  const end = (sign: number): Point => ({
    x: box.x + box.w / 2 + sign * reach * across,
    y: box.y + box.h / 2 + sign * reach * down,
  })
  return [{ kind: 'path', steps, pen, paint: { from: end(-1), to: end(1), stops: fill.stops } }]
}

function written(text: TextBody | undefined): Mark[] {
  return (text?.lines ?? []).flatMap(({ fragments, baseline }) =>
    fragments.flatMap((fragment): Mark[] => {
      const {
        x,
        width,
        style: { underline, size, colour },
      } = fragment
      return [
        { kind: 'text', fragment, baseline },
        ...(underline
          ? filled(
              outline({ x, y: baseline + size / 650, w: width, h: size / 1200 }),
              { x, y: 0, w: 0, h: 0 },
              solid(colour),
            )
          : []),
      ]
    }),
  )
}

function turned(
  marks: Mark[],
  { box, rotation = 0, flipH, flipV }: Pick<Element, 'box' | 'rotation' | 'flipH' | 'flipV'>,
): Mark[] {
  if (marks.length === 0 || !(rotation || flipH || flipV)) return marks
  const [x, y, cos, sin] = [
    box.x + box.w / 2,
    box.y + box.h / 2,
    Math.cos(radians(rotation)),
    Math.sin(radians(rotation)),
  ]
  const [a, b, c, d] = [cos * (flipH ? -1 : 1), sin * (flipH ? -1 : 1), -sin * (flipV ? -1 : 1), cos * (flipV ? -1 : 1)]
  return [{ kind: 'layer', marks, matrix: [a, b, c, d, x - a * x - c * y, y - b * x - d * y] }]
}

function lineEnd(end: LineEnd, tip: Point, from: Point, { colour, width }: Stroke): Mark[] {
  const size = (Math.max(2, width) * 3) / 72
  const angle = Math.atan2(tip.y - from.y, tip.x - from.x)
  const shapes = {
    none: [],
    arrow: polyline(-1, -0.5, 0, 0, -1, 0.5),
    triangle: polygon(-1, -0.5, 0, 0, -1, 0.5),
    stealth: polygon(-1, -0.5, 0, 0, -1, 0.5, -0.65, 0),
    diamond: polygon(-0.5, 0, 0, -0.5, 0.5, 0, 0, 0.5),
    oval: ellipse(0, 0, 0.5, 0.5),
  }
  const steps = mapPath(shapes[end], (x, y) => [
    tip.x + size * (x * Math.cos(angle) - y * Math.sin(angle)),
    tip.y + size * (x * Math.sin(angle) + y * Math.cos(angle)),
  ])
  return end === 'none'
    ? []
    : [
        {
          kind: 'path',
          steps,
          ...(end === 'arrow' ? { pen: { colour, width, isRound: true } } : { paint: { colour } }),
        },
      ]
}

function connecting(connector: ConnectorElement): Mark[] {
  const { from, to, route, stroke } = connector
  const corners = cornersOf(connector)
  const neighbour = (end: Point, points: Point[]): Point =>
    points.find(({ x, y }) => Math.hypot(x - end.x, y - end.y) > 1e-6) ?? end
  const [second, last] = [neighbour(from, corners), neighbour(to, corners.toReversed())]
  // The line stops inside a solid head, or its square end would blunt the point.
  const short = (end: typeof from, toward: Point): Point => {
    const share =
      end.end === 'triangle' || end.end === 'stealth'
        ? Math.min(1, (Math.max(2, stroke.width) * 1.8) / 72 / (Math.hypot(toward.x - end.x, toward.y - end.y) || 1))
        : 0
    return { x: end.x + (toward.x - end.x) * share, y: end.y + (toward.y - end.y) * share }
  }
  const [a, b = a, c = b, d = c] = [short(from, second), ...corners.slice(1, -1), short(to, last)]
  const half = (p: Point, q: Point, share = 0.5): [number, number] => [
    p.x + (q.x - p.x) * share,
    p.y + (q.y - p.y) * share,
  ]
  const steps: PathStep[] =
    route === 'curve'
      ? [
          ['M', a.x, a.y],
          ['C', ...half(a, b), ...half(b, c, 0.25), ...half(b, c)],
          ['C', ...half(b, c, 0.75), ...half(c, d), d.x, d.y],
        ]
      : polyline(...(route === 'elbow' ? [a, b, c, d] : [a, b]).flatMap(({ x, y }) => [x, y]))
  return [
    { kind: 'path', steps, pen: penOf(stroke) },
    ...lineEnd(from.end, from, second, stroke),
    ...lineEnd(to.end, to, last, stroke),
  ]
}

function ruled({ rows }: TableElement, withText: boolean): Mark[] {
  const cells = rows.flatMap((row) => row.cells).filter(({ covered }) => !covered)
  const borders = cells.flatMap(({ box: { x, y, w, h }, borders: { top, bottom, left, right } }) =>
    (
      [
        [top, [x, y, x + w, y]],
        [bottom, [x, y + h, x + w, y + h]],
        [left, [x, y, x, y + h]],
        [right, [x + w, y, x + w, y + h]],
      ] as const
    ).flatMap(([stroke, ends]): Mark[] =>
      stroke ? [{ kind: 'path', steps: polyline(...ends), pen: penOf(stroke) }] : [],
    ),
  )
  // Fills reach a hair into their neighbours, or a seam would show between them.
  return [
    ...cells.flatMap(({ box, fill }) => filled(outline({ ...box, w: box.w + 0.008 }), box, fill)),
    ...borders,
    ...(withText ? cells.flatMap(({ text }) => written(text)) : []),
  ]
}

/** Without `withText`, a shape's or a table's own text is left for the caller to set. */
export function marksOf(element: Element, withText = true): Mark[] {
  const { box } = element
  switch (element.kind) {
    case 'shape': {
      const steps = pathOf(element.geometry, box)
      const shadow = element.shadow
        ? filled(
            mapPath(steps, (x, y) => [x + 0.03, y + 0.03]),
            box,
            solid({ hex: '000000', alpha: 0.25 }),
          )
        : []
      // Text is never mirrored: a shape turned upside down only turns it.
      return [
        ...turned([...shadow, ...filled(steps, box, element.fill, element.stroke)], element),
        ...turned(withText ? written(element.text) : [], {
          box,
          rotation: (element.rotation ?? 0) + (element.flipV ? 180 : 0),
        }),
      ]
    }
    case 'picture': {
      const { picture, crop, drawing = [] } = element
      if (!picture) return drawing.flatMap((part) => marksOf(part))
      if (!crop) return turned([{ kind: 'picture', picture, box }], element)
      const [w, h] = [
        box.w / Math.max(0.01, 1 - crop.left - crop.right),
        box.h / Math.max(0.01, 1 - crop.top - crop.bottom),
      ]
      return turned(
        [
          {
            kind: 'layer',
            clip: outline(box),
            marks: [{ kind: 'picture', picture, box: { x: box.x - w * crop.left, y: box.y - h * crop.top, w, h } }],
          },
        ],
        element,
      )
    }
    case 'table':
      return ruled(element, withText)
    case 'chart':
      return element.drawing.flatMap((part) => marksOf(part))
    case 'connector':
      return connecting(element)
    case 'group':
      return turned(
        element.children.flatMap((child) => marksOf(child)),
        element,
      )
  }
}

export function backdropOf({ layout, background = layout.background }: Scene, { width, height }: Master): Mark[] {
  const whole = { x: 0, y: 0, w: width, h: height }
  return [...filled(outline(whole), whole, background), ...layout.artwork.flatMap((element) => marksOf(element))]
}

export function marksOfScene(scene: Scene, master: Master): Mark[] {
  return [...backdropOf(scene, master), ...scene.elements.flatMap((element) => marksOf(element))]
}

export function flattened(marks: Mark[]): Mark[] {
  return marks.flatMap((mark) => (mark.kind === 'layer' ? flattened(mark.marks) : [mark]))
}
