import { decodeHTML } from 'entities'
import { ProblemError } from '../../../../shared/problem'
import { hexOf, type LineEnd } from '../../../../shared/slide-values'

export type FlowNode = { id: string; label: string; preset: string; group?: string; fill?: string; ink?: string }
export type FlowEdge = {
  from: string
  to: string
  label: string
  line: 'plain' | 'dotted' | 'thick' | 'unseen'
  start: LineEnd
  end: LineEnd
}
export type Flowchart = {
  direction: string
  nodes: Map<string, FlowNode>
  edges: FlowEdge[]
  groups: { id: string; label: string; group?: string }[]
}

const MOST = { nodes: 80, edges: 200 }
// Longer brackets first, so that `((` is not taken for `(`.
const BRACKETS: [open: string, close: RegExp, preset: string][] = [
  ['(((', /\)\)\)/, 'ellipse'],
  ['((', /\)\)/, 'ellipse'],
  ['([', /\]\)/, 'flowChartTerminator'],
  ['[[', /\]\]/, 'flowChartPredefinedProcess'],
  ['[(', /\)\]/, 'flowChartMagneticDisk'],
  ['{{', /\}\}/, 'flowChartPreparation'],
  ['[/', /[/\\]\]/, 'flowChartInputOutput'],
  ['[\\', /[/\\]\]/, 'flowChartInputOutput'],
  ['[', /\]/, 'rect'],
  ['(', /\)/, 'roundRect'],
  ['{', /\}/, 'flowChartDecision'],
  ['>', /\]/, 'rect'],
]
const NAMED_SHAPES: [RegExp, string][] = [
  [/diam|decision|question/, 'flowChartDecision'],
  [/stadium|pill|terminal/, 'flowChartTerminator'],
  [/circ/, 'ellipse'],
  [/cyl|database|db/, 'flowChartMagneticDisk'],
  [/hex|prepare/, 'flowChartPreparation'],
  [/lean|in-out/, 'flowChartInputOutput'],
  [/rounded|event/, 'roundRect'],
]
const ID = /^\s*([\p{L}\p{N}_]+(?:[-.][\p{L}\p{N}_]+)*)/u
const BARE_LINK =
  /^\s*([<ox])?(-{2,}(?=[>ox])|-{3,}|={2,}(?=[>ox])|={3,}|-\.+-|~{3,})([>ox])?(?:\s*\|\s*("[^"]*"|[^|]*)\|)?/
const WORDED_LINK = /^\s*([<ox])?(--|==|-\.)\s*("[^"]*"|.+?)\s*(?:-{2,}|={2,}|\.+-)([>ox])?/
const ENDS: Record<string, LineEnd> = { '<': 'triangle', '>': 'triangle', o: 'oval', x: 'diamond' }

function labelOf(raw: string): string {
  const bare = raw
    .trim()
    .replace(/^"(.*)"$/s, '$1')
    .replace(/^`(.*)`$/s, '$1')
  return bare
    .replace(/<br\s*\/?>|\\n/gi, '\n')
    .replace(/\bfa:fa-[\w-]+\s*/g, '')
    .replace(/#(\w+);/g, (_all, name: string) => decodeHTML(`&${/^\d/.test(name) ? '#' : ''}${name};`))
}

class Reader {
  readonly chart: Flowchart = { direction: 'TB', nodes: new Map(), edges: [], groups: [] }
  private readonly open: string[] = []
  private readonly classes = new Map<string, string>()
  private readonly styled: [id: string, rule: () => string | undefined][] = []
  private rest = ''

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.rest)
    if (match) this.rest = this.rest.slice(match.index + match[0].length)
    return match
  }

  private node(): string | null {
    const id = this.take(ID)?.[1]
    if (!id) return null
    const node = this.chart.nodes.get(id) ?? { id, label: id, preset: 'rect' }
    node.group ??= this.open.at(-1)
    this.chart.nodes.set(id, node)
    const shape = BRACKETS.find(([open, close]) => this.rest.trimStart().startsWith(open) && close.test(this.rest))
    if (shape) {
      this.rest = this.rest.trimStart().slice(shape[0].length)
      const label = this.take(new RegExp(`^(\\s*"[^"]*"\\s*|.*?)(?:${shape[1].source})`))?.[1] ?? ''
      Object.assign(node, { label: labelOf(label), preset: shape[2] })
    }
    const fields = this.take(/^@\{(.*?)\}/)?.[1]
    if (fields)
      Object.assign(node, {
        label: labelOf(/label:\s*("[^"]*"|[^,]*)/.exec(fields)?.[1] ?? node.label),
        preset: NAMED_SHAPES.find(([name]) => name.test(/shape:\s*([\w-]+)/.exec(fields)?.[1] ?? ''))?.[1] ?? 'rect',
      })
    const name = this.take(/^:::([\w-]+)/)?.[1]
    if (name) this.styled.push([id, () => this.classes.get(name)])
    return id
  }

  private nodes(): string[] | null {
    const ids = [this.node()]
    while (this.take(/^\s*&/)) ids.push(this.node())
    return ids.every((id) => id !== null) ? ids : null
  }

  private chain(): boolean {
    let sources = this.nodes()
    while (sources && !/^\s*(?:;|$)/.test(this.rest)) {
      const bare = this.take(BARE_LINK)
      const worded = bare ? null : this.take(WORDED_LINK)
      const [start, line, end, label = ''] = bare
        ? bare.slice(1)
        : worded
          ? [worded[1], worded[2], worded[4], worded[3]]
          : []
      const targets = line ? this.nodes() : null
      if (!line || !targets) return false
      const kind = line.includes('.')
        ? 'dotted'
        : line.includes('=')
          ? 'thick'
          : line.includes('~')
            ? 'unseen'
            : 'plain'
      for (const from of sources)
        for (const to of this.chart.edges.length > MOST.edges ? [] : targets)
          this.chart.edges.push({
            from,
            to,
            label: labelOf(label),
            line: kind,
            start: ENDS[start ?? ''] ?? 'none',
            end: ENDS[end ?? ''] ?? 'none',
          })
      sources = targets
    }
    return sources !== null
  }

  private statement(): boolean {
    const [, word, tail = ''] =
      this.take(
        /^\s*(subgraph|end|direction|classDef|class|style|linkStyle|click|accTitle|accDescr)(?=[\s;:]|$)(?!\s*(?:--|==|-\.))([^;]*)/,
      ) ?? []
    if (!word) return this.chain()
    const [names = '', ...others] = tail.trim().split(/\s+/)
    if (word === 'end') this.open.pop()
    else if (word === 'subgraph') {
      const [, id = tail.trim(), label = id] = /^\s*(\S+?)\s*\[(.*)\]\s*$/.exec(tail) ?? []
      // A name that is used again opens the same group, which could otherwise come to lie inside itself.
      if (!this.chart.groups.some((group) => group.id === id))
        this.chart.groups.push({ id, label: labelOf(label), group: this.open.at(-1) })
      this.open.push(id)
    } else
      for (const name of names.split(',')) {
        if (word === 'classDef') this.classes.set(name, others.join(''))
        if (word === 'class') this.styled.push([name, () => this.classes.get(others[0] ?? '')])
        if (word === 'style') this.styled.push([name, () => others.join('')])
      }
    return true
  }

  line(text: string): boolean {
    this.rest = text
    while (this.take(/^[\s;]*/) && this.rest !== '') if (!this.statement()) return false
    return true
  }

  finish(): Flowchart {
    const { nodes, edges, groups } = this.chart
    for (const [id, rule] of this.styled) {
      const [node, text = ''] = [nodes.get(id), rule()]
      if (node)
        Object.assign(node, {
          fill: hexOf(/fill:(#\w+)/.exec(text)?.[1] ?? '') ?? node.fill,
          ink: hexOf(/(?:^|,)color:(#\w+)/.exec(text)?.[1] ?? '') ?? node.ink,
        })
    }
    // A link to a subgraph leaves from its last node and arrives at its first.
    for (const { id } of groups.toReversed()) {
      const members = [...nodes.values()].filter(
        (node) =>
          node.id !== id &&
          (node.group === id || groups.some((inner) => inner.id === node.group && inner.group === id)),
      )
      if (members.length === 0) continue
      nodes.delete(id)
      for (const edge of edges)
        Object.assign(edge, {
          from: edge.from === id ? members.at(-1)?.id : edge.from,
          to: edge.to === id ? members[0]?.id : edge.to,
        })
    }
    return this.chart
  }
}

/** Null for a kind of Mermaid diagram that is not a flowchart. */
export function readMermaid(source: string): Flowchart | null {
  const lines = source
    .replace(/^\s*---\n[\s\S]*?\n---/, (head) => head.replace(/./g, ''))
    .split(/\r?\n/)
    .map((line) => line.replace(/%%.*|^\s*```.*/, ''))
  const first = lines.findIndex((line) => line.trim() !== '')
  const [, kind, direction = 'TB', rest = ''] =
    /^\s*(flowchart|graph)\b(?:-\w+)?\s*(TB|TD|BT|LR|RL)?\b(.*)/i.exec(lines[first] ?? '') ?? []
  if (!kind) return null
  const reader = new Reader()
  reader.chart.direction = direction.toUpperCase().replace('TD', 'TB')
  const refuse = (cause: string, next: string): ProblemError => new ProblemError({ code: 'input.mermaid', cause, next })
  lines.forEach((line, at) => {
    if (at >= first && !reader.line(at === first ? rest : line))
      throw refuse(
        `Line ${at + 1} of the mermaid diagram cannot be read: ${line.trim().slice(0, 80)}`,
        'Write steps as A[First] --> B[Second], and put labels with brackets in double quotes.',
      )
    if (
      reader.chart.nodes.size > MOST.nodes ||
      reader.chart.groups.length > MOST.nodes ||
      reader.chart.edges.length > MOST.edges
    )
      throw refuse(
        `The mermaid diagram has over ${MOST.nodes} boxes or ${MOST.edges} links, more than a slide can show.`,
        'Split it over several slides.',
      )
  })
  if (reader.chart.nodes.size === 0)
    throw refuse('The mermaid diagram has no boxes.', 'Write steps as A[First] --> B[Second].')
  return reader.finish()
}
