import type { Image, Nodes, RootContent } from 'mdast'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { gfmFromMarkdown } from 'mdast-util-gfm'
import { gfm } from 'micromark-extension-gfm'
import type { Range } from '../../../shared/span'
import { oneLine } from '../../text/sentences'

export function parseMarkdown(text: string): RootContent[] {
  return fromMarkdown(text, { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] }).children
}

export function rangeOf({ position }: Nodes): Range {
  return { start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 }
}

function gather(node: Nodes): string {
  // What was struck out is no longer claimed.
  if (node.type === 'delete') return ''
  if (node.type === 'break') return ' '
  if (node.type === 'html')
    return node.value.replace(/<!--[\s\S]*?-->|<\/?(?:sup|sub|u|em|strong|span)>/g, '').replace(/<br\s*\/?>/g, ' ')
  if ('value' in node) return node.value
  if (!('children' in node)) return ''
  return node.children.map(gather).join(['blockquote', 'list', 'listItem'].includes(node.type) ? ' ' : '')
}

/** The words of a node, without their marks. */
export function textOf(node: Nodes): string {
  return oneLine(gather(node))
}

/** The same for a piece of a paragraph, in which emphasis may be left open. */
export function plainOf(markdown: string): string {
  if (!/[*_`[\\<&~]/.test(markdown)) return oneLine(markdown)
  const [node] = parseMarkdown(`. ${oneLine(markdown)}`)
  return node
    ? textOf(node)
        .slice(1)
        .replace(/\[\^\w+\]/g, '')
        .replace(/^\s*\*{1,2}(?=\S)|(?<=[.!?])[*_]{1,2}$/g, '')
        .trim()
    : ''
}

export function imagesIn(node: Nodes): Image[] {
  if (node.type === 'image') return [node]
  return 'children' in node ? node.children.flatMap(imagesIn) : []
}
