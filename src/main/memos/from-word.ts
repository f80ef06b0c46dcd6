import { fromHtml } from 'hast-util-from-html'
import { defaultHandlers, type Handle, toMdast } from 'hast-util-to-mdast'
import mammoth from 'mammoth'
import type { BlockContent, Nodes } from 'mdast'
import { gfmToMarkdown } from 'mdast-util-gfm'
import { toMarkdown } from 'mdast-util-to-markdown'

export type Converted = { markdown: string; pictures: Record<string, Uint8Array> }

const STYLES = [
  "p[style-name='Title'] => h1:fresh",
  "p[style-name='Quote'] => blockquote > p:fresh",
  "p[style-name='Intense Quote'] => blockquote > p:fresh",
  "p[style-name='Quotations'] => blockquote > p:fresh",
  "p[style-name='Code Block'] => pre:separator('\\n')",
  "r[style-name='Code'] => code",
]
const NOTE = /^#?(?:(f)ootnote|(e)ndnote)-(\d+)$/

/** `#footnote-3` is note `3`, and `#endnote-3` is note `e3`. */
function noteName(anchor: unknown): string | null {
  const match = NOTE.exec(String(anchor))
  return match && `${match[2] ?? ''}${match[3]}`
}

const link: Handle = (state, element) => {
  const identifier = noteName(element.properties.href)
  if (identifier) return { type: 'footnoteReference', identifier }
  if (/^#(?:foot|end)note-ref-/.test(String(element.properties.href))) return []
  // Bookmarks, and links to them, mean nothing in Markdown.
  return /^[^#]/.test(String(element.properties.href ?? '')) ? defaultHandlers.a(state, element) : state.all(element)
}

const orderedList: Handle = (state, list) => {
  const notes = list.children.flatMap((item) => {
    const identifier = item.type === 'element' && noteName(item.properties.id)
    if (!identifier) return []
    return {
      type: 'footnoteDefinition' as const,
      identifier,
      children: state.toFlow(state.all(item)) as BlockContent[],
    }
  })
  return notes.length > 0 ? notes : defaultHandlers.ol(state, list)
}

/** Word does not say which row is the header, and Markdown needs one; it also pads notes and spaces out lists. */
function tidy(node: Nodes): void {
  if (node.type === 'table' && node.children.length > 1)
    if (node.children[0]?.children.every(({ children }) => children.length === 0)) node.children.shift()
  if (node.type === 'list' || node.type === 'listItem') node.spread = false
  if (node.type === 'paragraph') {
    const last = node.children.at(-1)
    if (last?.type === 'text') last.value = last.value.trimEnd()
  }
  if ('children' in node) node.children.forEach(tidy)
}

export function htmlToMarkdown(html: string): string {
  const tree = toMdast(fromHtml(html), { handlers: { a: link, ol: orderedList } })
  tidy(tree)
  return toMarkdown(tree, { extensions: [gfmToMarkdown()], bullet: '-', rule: '-' })
}

/** Keeps headings, emphasis, lists, tables, links, footnotes and pictures. */
export async function wordToMarkdown(buffer: Buffer): Promise<Converted> {
  const pictures: Converted['pictures'] = {}
  let count = 0
  const convertImage = mammoth.images.imgElement(async (image) => {
    const src = `pictures/picture-${++count}.${/(\w+)(?:\+xml)?$/.exec(image.contentType)?.[1] ?? 'bin'}`
    pictures[src] = await image.readAsBuffer()
    return { src }
  })
  const { value } = await mammoth.convertToHtml({ buffer }, { styleMap: STYLES, convertImage })
  return { markdown: htmlToMarkdown(value), pictures }
}
