import type { Element, Nodes } from 'hast'
import { oneLine } from '../../../text/sentences'
import type { Edit } from '../rule'

export function within(node: Nodes, skip: (element: Element) => boolean = () => false): Element[] {
  return 'children' in node
    ? node.children.flatMap((child) =>
        child.type === 'element' && !skip(child) ? [child, ...within(child, skip)] : [],
      )
    : []
}

export function classesOf({ properties: { className } }: Element): string[] {
  return Array.isArray(className) ? className.map(String) : []
}

const INLINE = /^(?:a|b|i|u|em|strong|span|code|small|sub|sup|mark|tspan)$/

export function rawText(node: Nodes): string {
  if (node.type === 'text') return node.value
  const inner = 'children' in node ? node.children.map(rawText).join('') : ''
  return node.type === 'element' && !INLINE.test(node.tagName) ? ` ${inner} ` : inner
}

export const textIn = (node: Nodes): string => oneLine(rawText(node))

export function isHidden({ properties: { hidden, style } }: Element): boolean {
  return Boolean(hidden) || /display\s*:\s*none/.test(String(style))
}

export function intoStartTag(element: Element, attribute: string): Edit {
  const at = (element.position?.start.offset ?? 0) + 1 + element.tagName.length
  return { start: at, end: at, text: attribute }
}

export function withClass(html: string, element: Element, names: string): Edit {
  const from = element.position?.start.offset ?? 0
  const [, before, quoted, bare] =
    /^(<[^>]*?\sclass\s*=\s*)(?:("[^"]*|'[^']*)|([^\s>]+))/i.exec(html.slice(from, from + 4000)) ?? []
  if (before === undefined) return intoStartTag(element, ` class="${names}"`)
  const start = from + before.length
  return quoted
    ? { start: start + quoted.length, end: start + quoted.length, text: ` ${names}` }
    : { start, end: start + (bare?.length ?? 0), text: `"${bare} ${names}"` }
}

/** Before the closing tag; or, in a page that leaves it out, at the very end. */
export function atEndOf(html: string, tag: 'head' | 'body', text: string): Edit {
  const ends = [...html.matchAll(new RegExp(`</${tag}\\s*>`, 'gi'))]
  const at = ends.at(tag === 'head' ? 0 : -1)?.index ?? html.length
  return { start: at, end: at, text }
}
