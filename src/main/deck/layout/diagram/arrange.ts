import { onFirstUse } from '../../../text/lazy'
import { around, centred, inset, most, sides } from '../../geometry/boxes'
import type { Box, Paragraph } from '../../scene'
import type { Stage } from '../stage'
import { heightOf, longestWord, naturalWidth } from '../text'
import type { Flowchart, FlowEdge, FlowNode } from './mermaid'

// How much larger than its text a shape has to be, across and down.
const ROOM: Record<string, [number, number]> = {
  flowChartDecision: [2, 2],
  ellipse: [1.42, 1.42],
  flowChartInputOutput: [1.67, 1],
  flowChartPreparation: [1.67, 1],
  flowChartPredefinedProcess: [1.34, 1],
  flowChartMagneticDisk: [1, 2],
  flowChartTerminator: [1.11, 1.42],
}

const dagre = onFirstUse<typeof import('@dagrejs/dagre')>('@dagrejs/dagre')

type Plan = { size: number; boxes: Map<string, Box>; whole: Box; rows?: Map<string, number> }
type Trial = Plan & { fit: number; area: Box; direction: string; again(size: number): Trial }

const TRIAL_SIZE = 16

export const edgeText = (stage: Stage, label: string, size: number): Paragraph[] =>
  stage.words(label, 0, { size: Math.max(Math.min(size, 12), size - 2), align: 'center' })

function sizeOf(
  stage: Stage,
  { label, preset }: FlowNode,
  size: number,
  widest: number,
): { width: number; height: number } {
  const text = stage.words(label, 0, { size, bold: true })
  const [across = 1, down = 1] = ROOM[preset] ?? []
  const line =
    Math.max(longestWord(text), Math.min(naturalWidth(text), (widest * size) / 72 / Math.sqrt(across))) + 0.03
  const pad = across * down > 1.9 ? 0.1 : size / 40
  return {
    width: Math.max((line + pad) * across, size / 16),
    height: Math.max((heightOf(text, line) + pad * 0.8) * down, size / 26),
  }
}

/** Links that close a loop go round the outside, and would only bend the main line if they had a say in it. */
function onwardEdges(edges: FlowEdge[]): FlowEdge[] {
  const kept: FlowEdge[] = []
  for (const edge of edges) {
    const reached = new Set([edge.to])
    for (const id of reached) for (const { from, to } of kept) if (from === id) reached.add(to)
    if (!reached.has(edge.from)) kept.push(edge)
  }
  return kept
}

function plan(stage: Stage, { direction, nodes, edges, groups }: Flowchart, size: number, widest: number): Plan {
  const { graphlib, layout } = dagre()
  const graph = new graphlib.Graph({ compound: true, multigraph: true })
  const isUpright = direction === 'TB' || direction === 'BT'
  const labels = edges.map(({ label }) => edgeText(stage, label, size))
  const gap = isUpright
    ? size / 40 + (labels.flat().length > 0 ? size / 60 : 0)
    : size / 30 + Math.min(1.5, naturalWidth(labels.flat()))
  // Dagre rounds in places, so it works in hundredths of an inch.
  graph.setGraph({ rankdir: direction as 'TB', nodesep: size * 2.4, ranksep: gap * 100, edgesep: 10 })
  const sizes = [...nodes.values()].map((node) => ({ node, ...sizeOf(stage, node, size, widest) }))
  const plain = sizes.filter(({ node }) => !ROOM[node.preset])
  for (const { node, width, height } of sizes)
    graph.setNode(
      `node ${node.id}`,
      ROOM[node.preset]
        ? { width: width * 100, height: height * 100 }
        : {
            width: (isUpright || plain.length < 7 ? most(plain.map((each) => each.width)) : width) * 100,
            height: most(plain.map((each) => each.height)) * 100,
          },
    )
  for (const { id } of groups) graph.setNode(`group ${id}`, {})
  for (const { id, group } of groups) if (group && group !== id) graph.setParent(`group ${id}`, `group ${group}`)
  for (const { id, group } of nodes.values()) if (group) graph.setParent(`node ${id}`, `group ${group}`)
  for (const [at, { from, to }] of onwardEdges(edges).reverse().entries())
    graph.setEdge(`node ${from}`, `node ${to}`, {}, String(at))
  layout(graph)
  const boxes = new Map(
    [...nodes.keys()].map((id) => {
      const { x, y, width, height } = graph.node(`node ${id}`)
      return [id, centred(x / 100, y / 100, width / 100, height / 100)]
    }),
  )
  return {
    size,
    boxes,
    whole: inset(around([...boxes.values()]), groups.length > 0 ? { ...sides(-0.2), top: -0.5 } : {}),
  }
}

/** A flow from left to right, cut into rows that run to and fro. */
function folded({ size, boxes }: Plan, rows: number): Plan {
  const middleOf = ({ x, w }: Box): number => Math.round((x + w / 2) * 100) / 100
  const ranks = [...new Set([...boxes.values()].map(middleOf))].sort((a, b) => a - b)
  const across = Math.ceil(ranks.length / rows)
  const pitch = most(
    ranks.map((x, at) => x - (ranks[at - 1] ?? x)),
    most([...boxes.values()].map(({ w }) => w)) + size / 40,
  )
  const rowOf = (box: Box): number => Math.floor(ranks.indexOf(middleOf(box)) / across)
  const bands = Array.from({ length: rows }, (_, row) =>
    around([...boxes.values()].filter((box) => rowOf(box) === row)),
  )
  const moved = new Map(
    [...boxes].map(([id, box]): [string, Box] => {
      const [row, column] = [rowOf(box), ranks.indexOf(middleOf(box)) % across]
      const top = bands.slice(0, row).reduce((y, { h }) => y + h + size / 24, 0)
      return [
        id,
        {
          ...box,
          x: pitch * (row % 2 ? across - 1 - column : column) - box.w / 2,
          y: top + box.y - (bands[row]?.y ?? 0),
        },
      ]
    }),
  )
  return {
    size,
    boxes: moved,
    whole: around([...moved.values()]),
    rows: new Map([...boxes].map(([id, box]) => [id, rowOf(box)])),
  }
}

/** `directionOf` is the way that the flow runs between two boxes. */
export type Arrangement = {
  size: number
  boxes: Map<string, Box>
  direction: string
  directionOf(from: string, to: string): string
}

/**
 * The flowchart in the largest type that fits. One too long to be read as it was written is folded into rows, which
 * run from left to right.
 */
export function arrange(stage: Stage, chart: Flowchart, whole: Box): Arrangement {
  const largest = stage.style.flowchart.text?.size ?? stage.size(20)
  const hasDetours = onwardEdges(chart.edges).length < chart.edges.length
  const tried = (direction: string, rows: number, widest: number, size = TRIAL_SIZE): Trial => {
    const straight = plan(stage, { ...chart, direction }, size, widest)
    const made = rows > 1 ? folded(straight, rows) : straight
    const room = Math.min(hasDetours ? 0.5 : 0.2, whole.h / 8)
    const area = inset(whole, direction === 'TB' || direction === 'BT' ? sides(room, 0) : sides(0, room))
    return {
      ...made,
      area,
      direction,
      fit: Math.min(area.w / made.whole.w, area.h / made.whole.h),
      again: (other) => tried(direction, rows, widest, other),
    }
  }
  const sizeFor = ({ fit }: { fit: number }): number => Math.min(largest, Math.floor(TRIAL_SIZE * fit))
  // Lines of about 9, 6 or 14 ems: whichever lets the type be largest.
  const bestOf = (direction: string, counts: number[]): Trial =>
    counts
      .flatMap((rows) => [9, 6, 14].map((widest) => tried(direction, rows, widest)))
      .reduce((a, b) => (sizeFor(b) > sizeFor(a) ? b : a))
  let best = bestOf(chart.direction, [1])
  if (sizeFor(best) < Math.min(largest, stage.size(12))) {
    const other = bestOf('LR', chart.groups.length > 0 ? [1] : [1, 2, 3, 4])
    if (sizeFor(other) >= sizeFor(best) + 2) best = other
  }
  const { size, boxes, whole: drawn, area, fit, rows, direction } = best.again(Math.max(6, sizeFor(best)))
  const scale = Math.min(1.15, fit)
  const [left, top] = [area.x + (area.w - drawn.w * scale) / 2, area.y + (area.h - drawn.h * scale) * 0.4]
  return {
    size,
    direction,
    boxes: new Map(
      [...boxes].map(([id, { x, y, w, h }]) => [
        id,
        { x: left + (x - drawn.x) * scale, y: top + (y - drawn.y) * scale, w: w * scale, h: h * scale },
      ]),
    ),
    directionOf: (from, to) =>
      !rows ? direction : rows.get(from) !== rows.get(to) ? 'TB' : (rows.get(from) ?? 0) % 2 ? 'RL' : 'LR',
  }
}
