import type { List, Nodes, Paragraph, RootContent } from 'mdast'
import { z } from 'zod'
import type { Range } from '../../../../shared/span'
import { capitalised } from '../../../../shared/wording'
import type { Source } from '../../../facts/source'
import { splitFrontMatter } from '../../../text/markdown'
import { oneLine, splitSentences } from '../../../text/sentences'
import { spanAt } from '../../../text/spans'
import { countWords } from '../../../text/words'
import { imagesIn, parseMarkdown, plainOf, rangeOf, textOf } from '../../narrative/blocks'
import { type Exhibit, hasContent, type Material, newTopic, type Point, type Topic } from './model'
import { roleOfHeading } from './roles'

const Heading = z.object({ title: z.coerce.string(), author: z.coerce.string(), date: z.coerce.string() }).partial()
const HEADER_FIELD = /^(to|from|cc|date|re|subject|author|title|status|attendees|present)\s*:\s*(.+)$/i
const SIDE =
  /^(?:pros?|cons?|advantages|disadvantages|strengths|weaknesses|before|after|for|against|today|proposed|(?:option|plan|scenario) \w{1,3})(?:\s*[:–—-].*)?$/i
const CAPTION = /^(?:source|note|figure \d+|table \d+|chart \d+)s?\s*[:.]/i
const ATTRIBUTION = /\s+(?:[—–]|--)\s*([^—–]{2,80})$/
const OPENING = 'Opening'
const SERIES = /\b((?:two|three|four|five|six|seven|eight|nine|ten|\d{1,2}) (?:[\w-]+ ){0,2}?[\w-]+s)\b.*:$/i
const APPARATUS =
  /^(?:\[\d+\]|[*^®†]|(?:sourc?e|table \d+|figure \d+)s?:|(?:sincerely|regards|yours|respectfully|dear)\b|to the [^.]{3,60}:$)/i
const LONGEST_ITEM = 30

/** Not prose: a footnote, a line of an address, or a row of a table that has lost its columns. */
function isApparatus(text: string): boolean {
  const words = text.split(' ')
  const share = (kind: RegExp): number => words.filter((word) => kind.test(word)).length / words.length
  return (
    APPARATUS.test(text) ||
    (words.length > 4 && share(/^\P{L}+$/u) > 0.45) ||
    (!/[.!?:]["”’)]?$/.test(text) && !/: \W?\d/.test(text) && share(/^[\p{Lu}\d]/u) > 0.55)
  )
}

/** Gives the path of a figure that the memo names, or null when it cannot be used. */
export type FindImage = (url: string) => string | null

class MemoReader {
  readonly topics: Topic[] = []
  readonly fields: Record<string, string> = {}
  private topic: Topic
  private group: string | undefined
  private series: string | undefined
  private readonly parents: { depth: number; topic: Topic }[] = []
  private afterExhibit: Exhibit | undefined

  constructor(
    private readonly source: Source,
    private readonly origin: string,
    private readonly findImage: FindImage,
  ) {
    this.topic = newTopic(OPENING, origin, null)
    this.topics.push(this.topic)
  }

  read(node: RootContent): void {
    const previous = this.afterExhibit
    this.afterExhibit = undefined
    if (node.type === 'heading') this.heading(textOf(node), node.depth, rangeOf(node))
    else if (node.type === 'paragraph') this.paragraph(node, previous)
    else if (node.type === 'list') this.list(node)
    else if (node.type === 'table')
      this.exhibit({
        kind: 'table',
        rows: node.children.map((row) => row.children.map(textOf)),
        spans: [this.span(rangeOf(node))],
      })
    else if (node.type === 'code' && node.lang?.toLowerCase() === 'mermaid')
      this.exhibit({ kind: 'diagram', mermaid: node.value, spans: [this.span(rangeOf(node))] })
    else if (node.type === 'blockquote') this.quote(node)
  }

  private span(range: Range): Point['spans'][number] {
    return spanAt(this.source.file, this.source.text, range)
  }

  private raw(node: Nodes): string {
    const { start, end } = rangeOf(node)
    return this.source.text.slice(start, end)
  }

  private heading(text: string, depth: number, range: Range): void {
    const name = capitalised(text.replace(/^(?:\d+(?:\.\d+)*[.)]?|[IVX]+\.)\s+(?=\p{Lu})/u, '').replace(/:$/, ''))
    if (name === '' || /^memo(?:randum)?$|^(?:To the|Dear) /i.test(name)) return
    if (depth > (this.parents.at(-1)?.depth ?? 2) && SIDE.test(name)) {
      this.group = name
      return
    }
    while ((this.parents.at(-1)?.depth ?? 0) >= depth) this.parents.pop()
    this.group = undefined
    if (/^1[.)] /.test(text)) this.series = SERIES.exec(this.topic.points.at(-1)?.text ?? '')?.[1]
    // Answers to criticism are often set at the level of their own heading, which then has no text.
    const amongObjections =
      this.topic.role === 'objection' && (!hasContent(this.topic) || this.topic.frame !== undefined)
    const parent = this.parents.at(-1)?.topic.role
    const role =
      parent === 'method' ? parent : (roleOfHeading(name) ?? parent ?? (amongObjections ? 'objection' : null))
    const frame =
      role === 'objection' && !roleOfHeading(name)
        ? 'An objection, and its answer'
        : this.series && /^\d+[.)] /.test(text)
          ? `One of ${this.series}`
          : undefined
    this.topic = newTopic(name, this.origin, role, {
      frame,
      headline: { text: name, spans: [this.span(range)] },
    })
    this.topics.push(this.topic)
    this.parents.push({ depth, topic: this.topic })
  }

  private paragraph(node: Paragraph, previous: Exhibit | undefined): void {
    for (const { url, alt } of imagesIn(node)) {
      const path = this.findImage(url)
      if (path) this.exhibit({ kind: 'image', path, alt: alt ?? '', spans: [this.span(rangeOf(node))] })
    }
    const text = textOf(node)
    if (text === '') return
    const [only, ...others] = node.children
    const alone = others.length === 0 ? only?.type : undefined
    const fields = this.raw(node)
      .split('\n')
      .map((line) => HEADER_FIELD.exec(plainOf(line)))
    if (this.topics.flatMap(({ points }) => points).length < 3 && fields.every(Boolean))
      for (const field of fields) this.fields[field?.[1]?.toLowerCase() ?? ''] ??= field?.[2] ?? ''
    else if (previous && (CAPTION.test(text) || alone === 'emphasis')) previous.caption = text
    // People who do not write Markdown headings set a line in bold, or end it with a colon.
    else if (
      countWords(text) <= (alone === 'strong' ? 10 : 3) &&
      (alone === 'strong' ? !/[.!]$/.test(text) : text.endsWith(':'))
    )
      this.heading(text, 7, rangeOf(node))
    else if (!isApparatus(text)) this.topic.points.push(...this.sentences(node))
  }

  private sentences(node: Paragraph): Point[] {
    const from = rangeOf(node).start
    // Same length, so offsets hold: within a paragraph a line break is only a space.
    return splitSentences(this.raw(node).replace(/[\r\n]/g, ' ')).flatMap(({ start, end, text }): Point[] => {
      const plain = plainOf(text)
      return plain === ''
        ? []
        : [{ text: plain, spans: [this.span({ start: from + start, end: from + end })], group: this.group }]
    })
  }

  private list(list: List): void {
    for (const item of list.children) {
      const [first, ...rest] = item.children
      const side =
        first && rest[0]?.type === 'list' && SIDE.test(textOf(first)) ? textOf(first).replace(/:$/, '') : null
      if (side) this.group = side
      else if (first?.type === 'paragraph') {
        const [lead, ...more] = this.sentences(first)
        // "**Cost.** It doubles." is one point, under a label.
        const [next] = lead && countWords(lead.text) <= 3 ? more.splice(0, 1) : []
        if (lead)
          this.topic.points.push(
            {
              ...lead,
              listed: countWords(lead.text) <= LONGEST_ITEM,
              ...(next && {
                text: `${lead.text.replace(/[.:]$/, '')}: ${next.text}`,
                spans: [...lead.spans, ...next.spans],
              }),
            },
            ...more,
          )
      } else if (first) this.read(first)
      for (const node of rest) this.read(node)
    }
  }

  private quote(node: Nodes): void {
    const whole = textOf(node)
    const credit = ATTRIBUTION.exec(whole)?.[1]
    const text = oneLine(whole.replace(ATTRIBUTION, '')).replace(/^["“](.*)["”]$/, '$1')
    const point = { text, credit, verbatim: true, spans: [this.span(rangeOf(node))] }
    // A block quotation with neither a speaker nor quotation marks is the author's own aside.
    if (credit || /^["“]/.test(whole)) this.topic.quotes.push(point)
    else if (text) this.topic.points.push({ ...point, verbatim: false, weight: -2 })
  }

  private exhibit(exhibit: Exhibit): void {
    this.topic.exhibits.push(exhibit)
    this.afterExhibit = exhibit
  }
}

/** Notes with no headings still have parts: a long run of sentences is cut into runs of whole paragraphs. */
function inParts(topic: Topic, text: string): Topic[] {
  if (topic.name !== OPENING || topic.points.length < 12) return [topic]
  const parts: Topic[] = [{ ...topic, points: [] }]
  topic.points.forEach((point, at) => {
    const between = text.slice(topic.points[at - 1]?.spans.at(-1)?.end ?? 0, point.spans[0]?.start)
    const isBreak = /\n\s*\n/.test(between) && !point.listed
    const held = parts.at(-1)?.points.length ?? 0
    if ((isBreak ? held >= 5 : held >= 16) && topic.points.length - at > 2)
      parts.push(newTopic(`Part ${parts.length + 1}`, topic.origin, null))
    parts.at(-1)?.points.push(point)
  })
  return parts
}

/** A memo or notes in Markdown, as topics whose every point keeps its place in the text. */
export function readMemo(source: Source, name: string, findImage: FindImage): Material {
  const { data, bodyStart } = splitFrontMatter(source.text)
  const front = Heading.safeParse(data).data ?? {}
  const nodes = parseMarkdown('\n'.repeat(bodyStart) + source.text.slice(bodyStart))
  const headings = nodes.filter((node) => node.type === 'heading')
  const [first] = headings
  const titled =
    first &&
    first === nodes[0] &&
    !roleOfHeading(textOf(first)) &&
    headings.every((each) => each === first || each.depth > first.depth || roleOfHeading(textOf(each)) === 'method')
      ? first
      : undefined
  const reader = new MemoReader(source, name, findImage)
  for (const node of nodes) if (node !== titled) reader.read(node)
  const { subject, re, title, from, author, date } = reader.fields
  return {
    title:
      front.title ?? subject ?? re ?? title ?? (titled ? textOf(titled).replace(/^memo(?:randum)?\b\W*/i, '') : ''),
    author: front.author ?? from ?? author,
    date: front.date ?? date,
    topics: reader.topics
      .filter((topic) => topic.role !== 'skip' && hasContent(topic))
      .flatMap((topic) => inParts(topic, source.text)),
    caveats: [],
  }
}

/** Whether a topic's name is the source's own, and so worth saying aloud. */
export function isNamed({ name }: Topic): boolean {
  return !/^(?:Opening|Part \d+)\b/.test(name)
}
