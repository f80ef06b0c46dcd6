import { around, centred, clamp, inset, most, sides } from '../../geometry/boxes'
import { cornersOf } from '../../geometry/paths'
import { onFirstUse } from '../../lazy'
import type { Box, Element, Paragraph, ShapeElement } from '../../scene'
import { groundOf, solid } from '../../style/colours'
import { cleanText, withoutMarkdown } from '../inline'
import type { Stage } from '../stage'
import { heightOf, longestWord, naturalWidth } from '../text'
import { type Flowchart, type FlowEdge, type FlowNode, readMermaid } from './mermaid'
import { routeBetween } from './routes'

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

type Plan = { size: number; boxes: Map<string, Box>; whole: Box }

const edgeText = (stage: Stage, label: string, size: number): Paragraph[] =>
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

function panelsOf(stage: Stage, { groups, nodes }: Flowchart, boxes: Map<string, Box>, size: number): Element[] {
  const boxOf = (id: string, depth: number): Box[] => {
    const inner = [
      ...[...nodes.values()].flatMap((node) => (node.group === id ? (boxes.get(node.id) ?? []) : [])),
      ...groups.flatMap((each) => (each.group === id && depth < 8 ? boxOf(each.id, depth + 1) : [])),
    ]
    return inner.length > 0 ? [inset(around(inner), { ...sides(-0.15), top: -0.2 - size / 60 })] : []
  }
  return groups.flatMap(({ id, label }) =>
    boxOf(id, 0).map((box) =>
      stage.text(
        stage.words(label, 0, { size: Math.min(14, size), bold: true, colour: stage.muted(stage.panel) }),
        box,
        'decoration',
        {
          geometry: stage.corners({ ...box, h: Math.max(1.1, box.h) }),
          fill: solid(stage.panel),
          stroke: { colour: stage.rule, width: 0.75 },
          inset: sides(0.1, 0.04),
          floor: 8,
          name: 'Subgraph',
        },
      ),
    ),
  )
}

function nodeShape(stage: Stage, node: FlowNode, box: Box, size: number): ShapeElement {
  const { flowchart } = stage.style
  const isDecision = node.preset === 'flowChartDecision'
  const fill =
    (node.fill ? solid({ hex: node.fill }) : stage.fill(flowchart.fill)) ??
    solid(isDecision ? stage.panel : stage.theme('accent1'))
  const ink = node.ink ?? flowchart.text?.colour
  const text = stage.words(node.label, 0, {
    size,
    bold: flowchart.text?.bold ?? true,
    align: 'center',
    colour: ink ? stage.colour(ink) : stage.inkOn(groundOf(fill)),
  })
  const stroke =
    isDecision && !flowchart.fill && !node.fill
      ? { colour: stage.theme('accent1'), width: 1.5 }
      : /Disk|Predefined/.test(node.preset)
        ? { colour: stage.ground, width: 1 }
        : undefined
  const geometry =
    node.preset === 'rect' && stage.style.corners !== 'pill' ? stage.corners(box) : { preset: node.preset }
  return stage.text(text, box, 'label', {
    geometry,
    fill,
    stroke,
    shadow: flowchart.shadow,
    anchor: 'middle',
    floor: Math.min(size, 8),
    id: node.id,
    name: withoutMarkdown(node.label).slice(0, 40),
  })
}

/** A Mermaid flowchart as native shapes, with connectors that stay attached when a shape is moved. */
export function layOutDiagram(stage: Stage, source: string, whole: Box): Element {
  const chart = readMermaid(source)
  if (!chart) {
    stage.warn({
      code: 'deck.mermaid',
      cause: 'Only Mermaid flowcharts are drawn, so this diagram is shown as text.',
      next: 'Begin it with "flowchart LR" or "flowchart TD", or place it as a picture.',
    })
    const lines = cleanText(source)
      .trim()
      .split('\n')
      .flatMap((line) => stage.plain(line, { ...stage.run(16, stage.ink()), font: { family: stage.style.codeFont } }))
    return stage.text(lines, whole, 'body', { floor: 10, name: 'Diagram', field: 'mermaid' })
  }
  const { flowchart } = stage.style
  const isUpright = chart.direction === 'TB' || chart.direction === 'BT'
  const area = inset(whole, isUpright ? sides(Math.min(0.5, whole.w / 8), 0) : sides(0, Math.min(0.5, whole.h / 8)))
  const scaleOf = ({ whole: { w, h } }: Plan): number => Math.min(area.w / w, area.h / h)
  const largest = flowchart.text?.size ?? stage.size(20)
  // Lines of about 6, 9 or 14 ems: whichever lets the type be largest.
  const best = [9, 6, 14]
    .map((widest) => plan(stage, chart, 16, widest))
    .map((each, at) => ({ size: Math.min(largest, Math.floor(16 * scaleOf(each))), widest: [9, 6, 14][at] ?? 9 }))
    .reduce((a, b) => (b.size > a.size ? b : a))
  const chosen = plan(stage, chart, Math.max(6, best.size), best.widest)
  const scale = Math.min(1.15, scaleOf(chosen))
  const [left, top] = [area.x + (area.w - chosen.whole.w * scale) / 2, area.y + (area.h - chosen.whole.h * scale) * 0.4]
  const boxes = new Map(
    [...chosen.boxes].map(([id, { x, y, w, h }]) => [
      id,
      { x: left + (x - chosen.whole.x) * scale, y: top + (y - chosen.whole.y) * scale, w: w * scale, h: h * scale },
    ]),
  )
  const shapes = new Map(
    [...chart.nodes].map(([id, node]) => [id, nodeShape(stage, node, boxes.get(id) ?? area, chosen.size)]),
  )

  const [connectors, labels]: [Element[], Element[]] = [[], []]
  let lane = 0
  for (const edge of chart.edges) {
    const [from, to] = [shapes.get(edge.from), shapes.get(edge.to)]
    if (!from || !to || edge.line === 'unseen') continue
    const { isDetour, ...way } = routeBetween(
      from,
      to,
      [...shapes.values()].filter((each) => each !== from && each !== to).map(({ box }) => box),
      chart.direction,
      lane,
    )
    if (isDetour) lane++
    const stroke = {
      colour: flowchart.lineColour ? stage.colour(flowchart.lineColour) : stage.muted(),
      width: (flowchart.lineWidth ?? 1.5) * (edge.line === 'thick' ? 2 : 1),
      dash: edge.line === 'dotted' ? ('dash' as const) : flowchart.dash,
    }
    const connector = {
      ...way,
      route: way.route === 'elbow' && !isDetour && from !== to ? (flowchart.route ?? 'elbow') : way.route,
      from: { ...way.from, end: edge.start, shape: edge.from },
      to: { ...way.to, end: edge.end, shape: edge.to },
    }
    const corners = cornersOf(connector)
    connectors.push({
      kind: 'connector',
      role: 'decoration',
      name: 'Connector',
      ...connector,
      stroke,
      box: around(corners.map(({ x, y }) => ({ x, y, w: 0, h: 0 }))),
    })
    const text = edgeText(stage, edge.label, chosen.size)
    // Links that leave one box share their first stretch, and links that meet share their last.
    const meets = chart.edges.some((other) => other !== edge && other.to === edge.to && other.label)
    const [a = way.from, b = way.to] =
      corners.length === 2 ? corners : corners.slice(isDetour || from === to || meets ? 1 : 2)
    const w = clamp(naturalWidth(text), 0.1, 1.5) + 0.08
    if (text.length > 0)
      labels.push(
        stage.text(text, centred(a.x * 0.55 + b.x * 0.45, a.y * 0.58 + b.y * 0.42, w, heightOf(text, w)), 'label', {
          fill: solid(
            chart.nodes.get(edge.from)?.group && chart.nodes.get(edge.from)?.group === chart.nodes.get(edge.to)?.group
              ? stage.panel
              : stage.ground,
          ),
          anchor: 'middle',
          wrap: naturalWidth(text) > w,
          name: 'Link label',
        }),
      )
  }
  const children = [...panelsOf(stage, chart, boxes, chosen.size), ...connectors, ...shapes.values(), ...labels]
  const nameOf = (id: string): string => withoutMarkdown(chart.nodes.get(id)?.label ?? id).replaceAll('\n', ' ')
  const alt = `Flowchart. ${chart.edges
    .slice(0, 20)
    .map(({ from, to, label }) => `${nameOf(from)} leads to ${nameOf(to)}${label && ` (${label})`}.`)
    .join(' ')}`.trim()
  return {
    kind: 'group',
    role: 'figure',
    name: 'Diagram',
    field: 'mermaid',
    alt,
    children,
    box: around(children.map(({ box }) => box)),
  }
}
