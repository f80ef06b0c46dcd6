import type { ShapeName } from '../../../shared/slide-elements'
import type { Box, Geometry, PathStep, Sides } from '../scene'
import { inset, NO_INSET, sides } from './boxes'
import { arc, arcTo, ellipse, mapPath, polygon, polyline, radians } from './paths'

// DrawingML's preset shapes, with the proportions that ECMA-376 gives them.

export const PRESET_OF: Record<ShapeName, string> = {
  rectangle: 'rect',
  rounded_rectangle: 'roundRect',
  oval: 'ellipse',
  circle: 'ellipse',
  diamond: 'diamond',
  pentagon: 'pentagon',
  hexagon: 'hexagon',
  right_triangle: 'rtTriangle',
  trapezoid: 'trapezoid',
  parallelogram: 'parallelogram',
  cross: 'plus',
  donut: 'donut',
  cloud: 'cloud',
  star_5_point: 'star5',
  right_arrow: 'rightArrow',
  left_arrow: 'leftArrow',
  up_arrow: 'upArrow',
  down_arrow: 'downArrow',
  left_right_arrow: 'leftRightArrow',
  notched_right_arrow: 'notchedRightArrow',
  chevron: 'chevron',
  flowchart_process: 'flowChartProcess',
  flowchart_decision: 'flowChartDecision',
  flowchart_terminator: 'flowChartTerminator',
  flowchart_data: 'flowChartInputOutput',
  left_brace: 'leftBrace',
  right_brace: 'rightBrace',
  callout_rectangle: 'wedgeRectCallout',
  callout_rounded_rectangle: 'wedgeRoundRectCallout',
}

/** `text` is how far the text area lies inside the box. */
type Outline = { path: PathStep[]; text?: Partial<Sides> }
/** `share` reads an adjustment as a fraction. */
type Preset = (w: number, h: number, share: (name: string, usual: number) => number) => Outline

const mirrored =
  (preset: Preset): Preset =>
  (w, h, share) => {
    const { path, text = {} } = preset(w, h, share)
    return { path: mapPath(path, (x, y) => [w - x, y]), text: { ...text, left: text.right, right: text.left } }
  }
const turned =
  (preset: Preset): Preset =>
  (w, h, share) => {
    const { path, text = {} } = preset(h, w, share)
    return {
      path: mapPath(path, (x, y) => [y, x]),
      text: { left: text.top, top: text.left, right: text.bottom, bottom: text.right },
    }
  }

function rounded(w: number, h: number, across: number, down = across, foot: PathStep[] = []): PathStep[] {
  return [
    ['M', 0, down],
    ...arc(across, down, across, down, 180, 90),
    ['L', w - across, 0],
    ...arc(w - across, down, across, down, 270, 90),
    ['L', w, h - down],
    ...arc(w - across, h - down, across, down, 0, 90),
    ...foot,
    ['L', across, h],
    ...arc(across, h - down, across, down, 90, 90),
    ['Z'],
  ]
}

const rect: Preset = (w, h) => ({ path: polygon(0, 0, w, 0, w, h, 0, h) })
const diamond: Preset = (w, h) => ({ path: polygon(0, h / 2, w / 2, 0, w, h / 2, w / 2, h), text: sides(w / 4, h / 4) })
const oval: Preset = (w, h) => ({ path: ellipse(w / 2, h / 2, w / 2, h / 2), text: sides(w * 0.1464, h * 0.1464) })

const arrow =
  (tail: 'flat' | 'notched' | 'pointed'): Preset =>
  (w, h, share) => {
    const edge = (h * (1 - share('adj1', 0.5))) / 2
    const head = Math.min(tail === 'pointed' ? w / 2 : w, Math.min(w, h) * share('adj2', 0.5))
    const notch = head * (1 - (2 * edge) / h)
    const back =
      tail === 'pointed'
        ? [head, h - edge, head, h, 0, h / 2, head, 0, head, edge]
        : [0, h - edge, ...(tail === 'notched' ? [notch, h / 2] : []), 0, edge]
    return {
      path: polygon(w - head, edge, w - head, 0, w, h / 2, w - head, h, w - head, h - edge, ...back),
      text: { top: edge, bottom: edge, right: notch, left: tail === 'flat' ? 0 : notch },
    }
  }

/** Five corners, or ten with `inner`, stretched to fill the box. */
function fivefold(w: number, h: number, inner?: number): PathStep[] {
  const count = inner ? 10 : 5
  return polygon(
    ...Array.from({ length: count }, (_, at) => {
      const [angle, reach] = [radians((360 * at) / count), inner && at % 2 ? inner : 1]
      return [(w / 2) * (1 + 1.05146 * reach * Math.sin(angle)), (h / 2) * 1.10557 * (1 - reach * Math.cos(angle))]
    }).flat(),
  )
}

const brace: Preset = (w, h, share) => {
  const [curl, tip] = [Math.min(h / 4, Math.min(w, h) * share('adj1', 0.08333)), h * share('adj2', 0.5)]
  return {
    path: [
      ['M', 0, 0],
      ...arc(0, curl, w / 2, curl, 270, 90),
      ['L', w / 2, tip - curl],
      ...arc(w, tip - curl, w / 2, curl, 180, -90),
      ...arc(w, tip + curl, w / 2, curl, 270, -90),
      ['L', w / 2, h - curl],
      ...arc(0, h - curl, w / 2, curl, 0, 90),
    ],
    text: { right: w * 0.646 },
  }
}

const callout =
  (corner: number): Preset =>
  (w, h, share) => {
    const radius = Math.min(w, h) * share('adj3', corner)
    const [x, y] = [w * (0.5 + share('adj1', -0.20833)), h * (0.5 + share('adj2', 0.625))]
    const [from, to] = x > w / 2 ? [10, 7] : [5, 2]
    return {
      path: rounded(w, h, radius, radius, [
        ['L', (w * from) / 12, h],
        ['L', x, y],
        ['L', (w * to) / 12, h],
      ]),
      text: sides(radius * 0.2929),
    }
  }

// Each puff: its two radii on a square of 43,200, where it starts and how far it sweeps.
const PUFFS: [number, number, number, number][] = [
  [6753, 9190, -190.49, 123.78],
  [5333, 7267, -144.1, 89.95],
  [4365, 5945, -145.81, 99.72],
  [4857, 6595, -130.99, 117.24],
  [5333, 7273, -78.71, 109.03],
  [6775, 9220, -46.27, 130.27],
  [5785, 7867, 0.63, 114.03],
  [6752, 9215, 22.45, 115.17],
  [7720, 10543, 66.24, 75.71],
  [4360, 5918, -274.94, 146.74],
  [4345, 5945, -246.83, 152.52],
]

const PRESETS: Record<string, Preset> = {
  rect,
  flowChartProcess: rect,
  diamond,
  flowChartDecision: diamond,
  ellipse: oval,
  roundRect(w, h, share) {
    const radius = Math.min(w, h) * Math.min(0.5, share('adj', 0.16667))
    return { path: rounded(w, h, radius), text: sides(radius * 0.2929) }
  },
  pentagon: (w, h) => ({ path: fivefold(w, h), text: { ...sides(w * 0.191), top: h * 0.236, bottom: 0 } }),
  star5: (w, h, share) => ({
    path: fivefold(w, h, 2 * share('adj', 0.19098)),
    text: { ...sides(w * 0.309), top: h * 0.382, bottom: h * 0.236 },
  }),
  hexagon(w, h, share) {
    const cut = Math.min(w / 2, Math.min(w, h) * share('adj', 0.25))
    return {
      path: polygon(0, h / 2, cut, 0, w - cut, 0, w, h / 2, w - cut, h, cut, h),
      text: sides(w / 12 + cut / 3, h / 12 + (h * cut) / w / 3),
    }
  },
  triangle: (w, h, share) => ({
    path: polygon(0, h, w * share('adj', 0.5), 0, w, h),
    text: { ...sides(w / 4, 0), top: h / 2 },
  }),
  rtTriangle: (w, h) => ({
    path: polygon(0, h, 0, 0, w, h),
    text: { left: w / 12, top: (h * 7) / 12, right: (w * 5) / 12, bottom: h / 12 },
  }),
  trapezoid(w, h, share) {
    const cut = Math.min(w / 2, Math.min(w, h) * share('adj', 0.25))
    return {
      path: polygon(0, h, cut, 0, w - cut, 0, w, h),
      text: { ...sides((cut * 2) / 3, 0), top: (2 * h * cut) / w / 3 },
    }
  },
  parallelogram(w, h, share) {
    const cut = Math.min(w, Math.min(w, h) * share('adj', 0.25))
    const part = (1 + (5 * cut) / w) / 12
    return { path: polygon(0, h, cut, 0, w, 0, w - cut, h), text: sides(w * part, h * part) }
  },
  plus(w, h, share) {
    const cut = Math.min(w, h) * share('adj', 0.25)
    return {
      path: polygon(
        0,
        cut,
        cut,
        cut,
        cut,
        0,
        w - cut,
        0,
        w - cut,
        cut,
        w,
        cut,
        w,
        h - cut,
        w - cut,
        h - cut,
        w - cut,
        h,
        cut,
        h,
        cut,
        h - cut,
        0,
        h - cut,
      ),
      text: w > h ? sides(0, cut) : sides(cut, 0),
    }
  },
  donut(w, h, share) {
    const ring = Math.min(w, h) * share('adj', 0.25)
    const outer = oval(w, h, share)
    return { ...outer, path: [...outer.path, ...ellipse(w / 2, h / 2, w / 2 - ring, h / 2 - ring, -360)] }
  },
  cloud: (w, h) => ({
    path: [
      ...mapPath(
        PUFFS.reduce((steps, puff) => arcTo(steps, ...puff), polyline(3900, 14_370)),
        (x, y) => [(x * w) / 43_200, (y * h) / 43_200],
      ),
      ['Z'],
    ],
    text: { left: w * 0.138, top: h * 0.151, right: w * 0.209, bottom: h * 0.197 },
  }),
  rightArrow: arrow('flat'),
  leftArrow: mirrored(arrow('flat')),
  downArrow: turned(arrow('flat')),
  upArrow: turned(mirrored(arrow('flat'))),
  leftRightArrow: arrow('pointed'),
  notchedRightArrow: arrow('notched'),
  chevron(w, h, share) {
    const tip = Math.min(w, Math.min(w, h) * share('adj', 0.5))
    return {
      path: polygon(0, 0, w - tip, 0, w, h / 2, w - tip, h, 0, h, tip, h / 2),
      text: sides(w > 2 * tip ? tip : 0, 0),
    }
  },
  homePlate(w, h, share) {
    const tip = Math.min(w, Math.min(w, h) * share('adj', 0.5))
    return { path: polygon(0, 0, w - tip, 0, w, h / 2, w - tip, h, 0, h), text: { right: tip / 2 } }
  },
  flowChartTerminator: (w, h) => ({ path: rounded(w, h, w * 0.1609, h / 2), text: sides(w * 0.0471, h * 0.1464) }),
  flowChartInputOutput: (w, h) => ({ path: polygon(0, h, w / 5, 0, w, 0, w * 0.8, h), text: sides(w / 5, 0) }),
  flowChartPreparation: (w, h) => ({
    path: polygon(0, h / 2, w / 5, 0, w * 0.8, 0, w, h / 2, w * 0.8, h, w / 5, h),
    text: sides(w / 5, 0),
  }),
  flowChartPredefinedProcess: (w, h) => ({
    path: [
      ...polygon(0, 0, w, 0, w, h, 0, h),
      ...polyline(w / 8, 0, w / 8, h),
      ...polyline(w * 0.875, 0, w * 0.875, h),
    ],
    text: sides(w / 8, 0),
  }),
  flowChartMagneticDisk: (w, h) => ({
    path: [...rounded(w, h, w / 2, h / 6), ['M', w, h / 6], ...arc(w / 2, h / 6, w / 2, h / 6, 0, 180)],
    text: { top: h / 3, bottom: h / 6 },
  }),
  rightBrace: brace,
  leftBrace: mirrored(brace),
  wedgeRectCallout: callout(0),
  wedgeRoundRectCallout: callout(0.16667),
  line: (w, h) => ({ path: polyline(0, 0, w, h) }),
}

export const canDraw = (preset: string): boolean => Object.hasOwn(PRESETS, preset)

function outlineOf(geometry: Geometry, { w, h }: Box): Outline {
  if ('path' in geometry) return { path: mapPath(geometry.path, (x, y) => [x * w, y * h]) }
  const share = (name: string, usual: number): number => (geometry.adjust?.[name] ?? usual * 100_000) / 100_000
  return ((canDraw(geometry.preset) && PRESETS[geometry.preset]) || rect)(Math.max(w, 1e-6), Math.max(h, 1e-6), share)
}

/** On the slide. A preset that is not known is drawn as its box. */
export function pathOf(geometry: Geometry, box: Box): PathStep[] {
  return mapPath(outlineOf(geometry, box).path, (x, y) => [box.x + x, box.y + y])
}

export function textAreaOf(geometry: Geometry, box: Box): Box {
  return 'preset' in geometry && geometry.preset === 'rect'
    ? box
    : inset(box, outlineOf(geometry, box).text ?? NO_INSET)
}

export function roundedBy(radius: number, { w, h }: Box): Geometry {
  return radius > 0
    ? {
        preset: 'roundRect',
        adjust: { adj: Math.round(100_000 * Math.min(0.5, radius / Math.max(1e-6, Math.min(w, h)))) },
      }
    : { preset: 'rect' }
}
