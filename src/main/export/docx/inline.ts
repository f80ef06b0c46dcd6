import { ExternalHyperlink, ImageRun, type IRunOptions, type ParagraphChild, Tab, TextRun } from 'docx'
import type { Definition, Nodes, PhrasingContent } from 'mdast'
import type { Picture } from './pictures'

export type InlineContext = {
  definitions: Map<string, Definition>
  pictures: Map<string, Picture>
  footnote(identifier: string): ParagraphChild[]
}

// XML has no way to hold these, and Word refuses a file that has one.
const NOT_IN_XML = /[^\t\n\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu
const TAG_MARKS: Record<string, keyof IRunOptions> = {
  sup: 'superScript',
  sub: 'subScript',
  b: 'bold',
  strong: 'bold',
  i: 'italics',
  em: 'italics',
}

export const forXml = (text: string): string => text.replace(NOT_IN_XML, '')

export function plainText(node: Nodes): string {
  return 'children' in node ? node.children.map(plainText).join('') : 'value' in node ? node.value : ''
}

export const withoutComments = (html: string): string => html.replace(/<!--[\s\S]*?-->/g, '')

/** Keeps line breaks and tabs. */
export function textRuns(text: string, marks: IRunOptions = {}): TextRun[] {
  return forXml(text)
    .split('\n')
    .map((line, at) => {
      const children = line.split('\t').flatMap((part, tab) => (tab > 0 ? [new Tab(), part] : [part]))
      // As a child, a word such as CURRENT would be taken for a page-number field.
      return new TextRun({ ...marks, break: at > 0 ? 1 : 0, ...(children.length > 1 ? { children } : { text: line }) })
    })
}

export function inline(nodes: PhrasingContent[], context: InlineContext, outer: IRunOptions = {}): ParagraphChild[] {
  let marks = outer
  return nodes.flatMap((node): ParagraphChild[] => {
    switch (node.type) {
      case 'text':
        return textRuns(node.value, marks)
      case 'strong':
        return inline(node.children, context, { ...marks, bold: true })
      case 'emphasis':
        return inline(node.children, context, { ...marks, italics: true })
      case 'delete':
        return inline(node.children, context, { ...marks, strike: true })
      case 'inlineCode':
        return textRuns(node.value, { ...marks, style: 'Code' })
      case 'break':
        return textRuns('\n')
      case 'footnoteReference':
        return context.footnote(node.identifier)
      case 'link':
      case 'linkReference': {
        const url = URL.parse((node.type === 'link' ? node : context.definitions.get(node.identifier))?.url ?? '')
        // A link to a file or a script could run something on the reader's machine.
        if (!url || !/^(?:https?|mailto):$/.test(url.protocol)) return inline(node.children, context, marks)
        const children = inline(node.children, context, { ...marks, style: 'Hyperlink' })
        return [new ExternalHyperlink({ link: url.href, children })]
      }
      case 'image':
      case 'imageReference': {
        const url = (node.type === 'image' ? node : context.definitions.get(node.identifier))?.url ?? ''
        const [picture, alt] = [context.pictures.get(url), forXml(node.alt ?? '')]
        if (!picture) return textRuns(`[Picture: ${alt || url}]`, { ...marks, italics: true })
        return [new ImageRun({ ...picture, altText: { name: 'Picture', description: alt } })]
      }
      default: {
        const [, closing, tag = ''] = /^<(\/?)(\w+)\s*\/?>$/.exec(node.value.toLowerCase()) ?? []
        if (tag === 'br') return textRuns('\n')
        const mark = Object.hasOwn(TAG_MARKS, tag) ? TAG_MARKS[tag] : undefined
        if (!mark) return textRuns(withoutComments(node.value), marks)
        marks = { ...marks, [mark]: closing ? outer[mark] : true }
        return []
      }
    }
  })
}
