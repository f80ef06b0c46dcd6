import type { ListItem, Nodes, RootContent } from 'mdast'
import { escapeMarkdown } from '../../text/markdown'
import { oneLine } from '../../text/sentences'
import { imagesIn, textOf } from './blocks'

/** `marked` keeps bold, italic, code and links, which slides take; `plain` is the words alone. */
export type Words = { marked: string; plain: string }
export type Item = Words & { level: number; side?: string; lead?: { value: string; rest: Words } }

/** What stands under one slide's heading. */
export type Parts = {
  items: Item[]
  fields: Record<string, string>
  rows?: string[][]
  images: { path: string; alt: string }[]
  mermaid?: string
  quote?: { words: Words; attribution?: string }
  /** The kinds of content that there was no place for. */
  dropped: string[]
}

const FIELD = /^(visual|speaker notes|notes|subtitle|caption|source|gap|headline|content|body)\s*:\s*/i

function marked(node: Nodes): string {
  const inner = 'children' in node ? node.children.map(marked).join('') : ''
  if (node.type === 'text') return node.value.replace(/\S(?:.*\S)?/s, (words) => escapeMarkdown(`x${words}`).slice(1))
  if (node.type === 'strong') return `**${inner}**`
  if (node.type === 'emphasis') return `*${inner}*`
  if (node.type === 'inlineCode') return `\`${node.value}\``
  if (node.type === 'link') return textOf(node) === node.url.replace(/^mailto:/, '') ? inner : `[${inner}](${node.url})`
  if (node.type === 'break') return ' '
  return node.type === 'html' ? escapeMarkdown(textOf(node)) : node.type === 'delete' ? '' : inner
}

export function wordsIn(node: Nodes): Words {
  return { marked: oneLine(marked(node)), plain: textOf(node) }
}

function itemOf(node: Nodes, level: number, side: string | undefined): Item {
  const [first, ...others] = node.type === 'paragraph' ? node.children : []
  const rest = wordsIn({ type: 'paragraph', children: others })
  const bare = (text: string): string => text.replace(/^[:–—-]\s+/, '')
  const lead =
    first?.type === 'strong'
      ? { value: textOf(first).replace(/:$/, ''), rest: { marked: bare(rest.marked), plain: bare(rest.plain) } }
      : undefined
  return { ...wordsIn(node), level, side, lead }
}

function itemsOf(items: ListItem[], level: number, side: string | undefined): Item[] {
  return items.flatMap(({ children }) =>
    children.flatMap((child) =>
      child.type === 'list' ? itemsOf(child.children, Math.min(8, level + 1), side) : [itemOf(child, level, side)],
    ),
  )
}

/** `**Visual:**` and `**Speaker notes:**` often share a paragraph, with each other or with the last bullet. */
export function withFieldsApart(markdown: string): string {
  return markdown
    .replace(/^[ \t]*(?=(?:\*\*|__)?(?:visual|speaker notes|notes|subtitle|caption|source|gap)(?:\*\*|__)?:)/gim, '\n')
    .replace(/^(?=-{3,}\s*$)/gm, '\n')
}

export function partsOf(nodes: RootContent[]): Parts {
  const parts: Parts = { items: [], fields: {}, images: [], dropped: [] }
  let side: string | undefined
  let inNotes = false
  nodes.forEach((node, at) => {
    const text = textOf(node)
    const field = node.type === 'paragraph' ? FIELD.exec(text) : null
    if (field) {
      const name = (field[1] ?? '').toLowerCase().replace('speaker ', '')
      const value = text.slice(field[0].length)
      inNotes = name === 'notes'
      if (name === 'content' || name === 'body')
        parts.items.push(...(value ? [{ marked: escapeMarkdown(value), plain: value, level: 0 }] : []))
      else parts.fields[name] = [parts.fields[name], value].filter(Boolean).join(' ')
    } else if (node.type === 'thematicBreak') inNotes = false
    else if (inNotes) parts.fields.notes = `${parts.fields.notes} ${text}`.trim()
    else if (node.type === 'list') parts.items.push(...itemsOf(node.children, 0, side))
    else if (node.type === 'table' && !parts.rows) parts.rows = node.children.map((row) => row.children.map(textOf))
    else if (node.type === 'code' && node.lang?.toLowerCase() === 'mermaid') parts.mermaid = node.value
    else if (node.type === 'blockquote' && !parts.quote) {
      const [, words = text, attribution] = /^(.*\S)\s+(?:—|--)\s+([^—]{2,160})$/.exec(text) ?? []
      const plain = words.replace(/^["“]([^“”"]*)["”]$/, '$1')
      parts.quote = { words: { plain, marked: escapeMarkdown(plain) }, attribution }
    } else if (
      node.type === 'heading' ||
      (node.type === 'paragraph' &&
        node.children.length === 1 &&
        node.children[0]?.type === 'strong' &&
        nodes[at + 1]?.type === 'list')
    )
      side = text.replace(/:$/, '')
    else if (node.type === 'table') parts.dropped.push('a second table')
    else {
      parts.images.push(...imagesIn(node).map(({ url, alt }) => ({ path: url, alt: alt ?? '' })))
      if (text !== '')
        parts.items.push(
          node.type === 'paragraph' ? itemOf(node, 0, side) : { marked: escapeMarkdown(text), plain: text, level: 0 },
        )
    }
  })
  return parts
}
