import { around, centred, clamp, inset, sides } from '../../geometry/boxes'
import { cornersOf } from '../../geometry/paths'
import type { Box, Element, ShapeElement } from '../../scene'
import { groundOf, solid } from '../../style/colours'
import { cleanText, withoutMarkdown } from '../inline'
import type { Stage } from '../stage'
import { heightOf, naturalWidth } from '../text'
import { arrange, edgeText } from './arrange'
import { type Flowchart, type FlowNode, readMermaid } from './mermaid'
import { routeBetween } from './routes'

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
    inset: sides(/rect/i.test(node.preset) ? size / 160 : 0, 0),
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
  const { size, boxes, direction, directionOf } = arrange(stage, chart, whole)
  if (direction !== chart.direction)
    stage.warn({
      code: 'deck.mermaid',
      cause: 'The flowchart was too long to be read as it was written, so it runs from left to right.',
      next: 'Split it over two slides to keep its direction.',
    })
  const shapes = new Map(
    [...chart.nodes].map(([id, node]) => [id, nodeShape(stage, node, boxes.get(id) ?? whole, size)]),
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
      directionOf(edge.from, edge.to),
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
    const text = edgeText(stage, edge.label, size)
    // Links that leave one box share their first stretch, and links that meet share their last.
    const meets =
      chart.nodes.get(edge.from)?.group !== chart.nodes.get(edge.to)?.group ||
      chart.edges.some((other) => other !== edge && other.to === edge.to && other.label)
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
  const children = [...panelsOf(stage, chart, boxes, size), ...connectors, ...shapes.values(), ...labels]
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
