import { parseDocument, stringify } from 'yaml'
import { z } from 'zod'
import type { SourceIssue } from '../../../shared/api/deck'
import { findDeliveryContext } from '../../../shared/deck-types'
import type { DeckSource, SlideSource } from '../../../shared/slides'
import type { Range } from '../../../shared/span'
import { escapeMarkdown } from '../../text/markdown'
import { lineAt, SourceError } from '../source'
import { parseMarkdown, plainOf } from './blocks'
import { partsOf, withFieldsApart, wordsIn } from './parts'
import { type SourcesOf, toSlide } from './to-slide'

export const SLIDE_HEADING = /^#{2,4}[ \t]+(?:Slide[ \t]+\d+|(A\d+))[ \t]*[:.–—-][ \t]*(.*)$/gim
const SECTION_END = /^#{1,3}[ \t]+(?:Appendix|Stress Test|Smell Test|Narrative Arc)\b|^>[ \t]*\*\*Context note/im
const AgentBlock = z.object({ agent_block: z.record(z.string(), z.unknown()) })

export type Narrative = {
  deck: DeckSource
  places: Range[]
  block: Record<string, unknown>
  /** What a slide asked for and did not get. */
  compromises: SourceIssue[]
}

function issueAt(
  text: string,
  start: number,
  message: string,
  severity: SourceIssue['severity'] = 'error',
): SourceIssue {
  const end = text.indexOf('\n', start)
  return { severity, message, start, end: end < 0 ? text.length : end, line: lineAt(text, start) }
}

function agentBlock(file: string, text: string): Record<string, unknown> {
  const [, before = '', yaml] = /^([\s\S]*?<!--\s*AGENT BLOCK\s*-->\s*```\w*[ \t]*\r?\n)([\s\S]*?)```/i.exec(text) ?? []
  if (yaml === undefined) return {}
  const document = parseDocument(yaml, { prettyErrors: false })
  const [error] = document.errors
  if (error)
    throw new SourceError(
      file,
      [issueAt(text, before.length + error.pos[0], `the YAML of the agent block is broken: ${error.message}`)],
      'input.yaml',
    )
  return AgentBlock.safeParse(document.toJS()).data?.agent_block ?? {}
}

export function readNarrative(file: string, saved: string, sourcesOf: SourcesOf = () => []): Narrative {
  // Word processors put no-break spaces where Markdown needs plain ones.
  const text = saved.replaceAll('\u00a0', ' ')
  const block = agentBlock(file, text)
  const headings = [...text.matchAll(SLIDE_HEADING)]
  if (headings.length === 0)
    throw new SourceError(file, [
      issueAt(text, 0, 'this narrative has no slides. Each starts with a line like “### Slide 1: Its headline”'),
    ])
  const head = text.slice(0, headings[0]?.index)
  const field = (name: string): string | undefined => {
    const value = new RegExp(`^\\W*${name}(?:\\*\\*)?:(?:\\*\\*)?[ \\t]*(.+)$`, 'im').exec(head)?.[1]
    return value && plainOf(value)
  }
  const compromises: SourceIssue[] = []
  const read = headings.map((heading, at): { slide: SlideSource; place: Range } => {
    const from = heading.index + heading[0].length
    const section = text.slice(from, headings[at + 1]?.index)
    const body = section.slice(0, SECTION_END.exec(section)?.index)
    const parts = partsOf(parseMarkdown(withFieldsApart(body)))
    const [title] = parseMarkdown(`# ${parts.fields.headline ? escapeMarkdown(parts.fields.headline) : heading[2]}`)
    const made = toSlide(title ? wordsIn(title) : { marked: '', plain: '' }, parts, sourcesOf)
    compromises.push(
      ...made.compromises.map((message) => ({ ...issueAt(text, heading.index, message, 'warning'), slide: at + 1 })),
    )
    return {
      slide: { ...made.slide, ...(heading[1] && { section: 'Appendix', appendix: true }) },
      place: { start: heading.index, end: from + body.length },
    }
  })
  const title = escapeMarkdown(field('Presentation') ?? '')
  const [purpose, audience, type] = [field('Purpose'), field('Audience'), field('Deck type')]
  // A narrative of someone else's lists no cover, yet its deck needs one. Ours say for themselves whether they have one.
  if (title && block.cover !== false && !read.some(({ slide }) => slide.type === 'title')) {
    const notes = [block.situation, block.complication, block.resolution]
      .filter((part) => typeof part === 'string')
      .join(' ')
    read.unshift({
      slide: { type: 'title', title, subtitle: purpose && escapeMarkdown(purpose), notes: notes || purpose },
      place: { start: 0, end: head.length },
    })
    for (const issue of compromises) issue.slide = (issue.slide ?? 0) + 1
  }
  const [cover] = read.filter(({ slide }) => slide.type === 'title')
  const deck = {
    title,
    subtitle: cover?.slide.subtitle,
    author: field('Author'),
    date: field('Date'),
    audience,
    deck_type: type === 'Not stated' ? undefined : type,
    delivery_context: findDeliveryContext(field('Delivery context') ?? ''),
    slides: read.map(({ slide }) => slide),
  }
  return { deck, places: read.map(({ place }) => place), block, compromises }
}

export function agentBlockText(block: Record<string, unknown>): string {
  const yaml = stringify({ agent_block: block }, { lineWidth: 0 })
  return `<!-- AGENT BLOCK -->\n\`\`\`yaml\n${yaml.replaceAll('```', "'''")}\`\`\`\n<!-- /AGENT BLOCK -->`
}
