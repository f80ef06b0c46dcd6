import {
  Document,
  Footer,
  FootnoteReferenceRun,
  type ILevelsOptions,
  type IParagraphOptions,
  PageNumber,
  Paragraph,
  type ParagraphChild,
  type Table,
  TextRun,
} from 'docx'
import type { Definition, FootnoteDefinition, List, Nodes, Root, RootContent } from 'mdast'
import { forXml, type InlineContext, inline, plainText, textRuns, withoutComments } from './inline'
import type { Picture } from './pictures'
import { INDENT, LIST_DEPTH, listLevels, MARGIN, pageSize, RULE, STYLES } from './styles'
import { table } from './table'

/** Where a block stands: in a quotation, a note or a list. */
type Place = { depth: number; options: IParagraphOptions }

export const textWidth = (): number => pageSize().width - 2 * MARGIN

export function everyNode(node: Nodes): Nodes[] {
  return [node, ...('children' in node ? node.children.flatMap(everyNode) : [])]
}

class Writer implements InlineContext {
  readonly definitions = new Map<string, Definition>()
  readonly notes = new Map<string, FootnoteDefinition>()
  readonly noteNumbers = new Map<string, number>()
  readonly footnotes: Record<number, { children: Paragraph[] }> = {}
  readonly lists: { reference: string; levels: ILevelsOptions[] }[] = []
  private noteCount = 0
  private isInNote = false

  constructor(
    tree: Root,
    readonly pictures: Map<string, Picture>,
  ) {
    for (const node of everyNode(tree).reverse()) {
      if (node.type === 'definition') this.definitions.set(node.identifier, node)
      if (node.type === 'footnoteDefinition') this.notes.set(node.identifier, node)
    }
  }

  /** Word has no note inside a note, and no note with two marks: the first is put in brackets, the second repeated. */
  footnote(identifier: string): ParagraphChild[] {
    const note = this.notes.get(identifier)
    if (!note) return []
    const number = this.isInNote ? this.noteCount : ++this.noteCount
    this.noteNumbers.set(identifier, number)
    if (this.isInNote) return textRuns(` [${plainText(note)}]`)
    this.isInNote = true
    const [first, ...rest] = note.children
    const options = { style: 'FootnoteText' }
    const opening = first?.type === 'paragraph' ? inline(first.children, this) : []
    const others = (first?.type === 'paragraph' ? rest : note.children).map(
      (node): RootContent => (node.type === 'table' ? { type: 'code', value: tableText(node) } : node),
    )
    const children = [
      new Paragraph({ ...options, children: [new TextRun(' '), ...opening] }),
      ...this.blocks(others, { depth: 0, options }).filter((block) => block instanceof Paragraph),
    ]
    this.footnotes[number] = { children }
    this.isInNote = false
    return [new FootnoteReferenceRun(number)]
  }

  /** Each list gets its own numbering, or Word would carry on counting from the list before. */
  private list({ ordered, start, children: items }: List, { depth }: Place): (Paragraph | Table)[] {
    const level = Math.min(depth, LIST_DEPTH - 1)
    const reference = ordered ? `list-${this.lists.length}` : 'bullets'
    if (!this.lists.some((list) => list.reference === reference))
      this.lists.push({ reference, levels: listLevels(ordered === true, start ?? 1) })
    const inside = { depth: depth + 1, options: { style: 'ListParagraph', indent: { left: INDENT * (level + 1) } } }
    return items.flatMap(({ children: blocks, checked }) => {
      const [first, ...rest] = blocks
      const box = typeof checked === 'boolean' ? textRuns(checked ? '☒ ' : '☐ ') : []
      const words = first?.type === 'paragraph' ? inline(first.children, this) : []
      return [
        new Paragraph({ numbering: { reference, level }, children: [...box, ...words] }),
        ...this.blocks(first?.type === 'paragraph' ? rest : blocks, inside),
      ]
    })
  }

  blocks(nodes: RootContent[], place: Place): (Paragraph | Table)[] {
    return nodes.flatMap((node, at) => {
      // Tables and lists leave little room below themselves.
      const before = nodes[at - 1]?.type
      const room = before === 'table' ? 200 : before === 'list' && place.depth === 0 ? 140 : 0
      const options = { ...place.options, ...(room > 0 && { spacing: { before: room } }) }
      switch (node.type) {
        case 'heading':
          return new Paragraph({ heading: `Heading${node.depth}`, children: inline(node.children, this) })
        case 'paragraph':
          return new Paragraph({ ...options, children: inline(node.children, this) })
        case 'blockquote':
          return this.blocks(node.children, { ...place, options: { ...place.options, style: 'Quote' } })
        case 'list':
          return this.list(node, place)
        case 'code':
          return new Paragraph({ ...options, style: 'CodeBlock', children: textRuns(node.value) })
        case 'table':
          // Word joins two tables that touch.
          return [...(before === 'table' ? [new Paragraph({})] : []), table(node, this, textWidth())]
        case 'thematicBreak':
          return new Paragraph({ border: { bottom: { style: 'single', size: 4, color: RULE } } })
        case 'html': {
          const text = withoutComments(node.value).trim()
          return text === '' ? [] : new Paragraph({ ...options, children: textRuns(text) })
        }
        default:
          return []
      }
    })
  }
}

function tableText({ children: rows }: Extract<Nodes, { type: 'table' }>): string {
  return rows.map((row) => row.children.map(plainText).join('\t')).join('\n')
}

/** `unusedNotes` are footnotes that nothing in the text points to. */
export function wordDocument(
  tree: Root,
  pictures: Map<string, Picture>,
  facts: { title?: string | undefined; author?: string | undefined },
): { document: Document; unusedNotes: string[] } {
  const writer = new Writer(tree, pictures)
  const heading = tree.children.find(({ type }) => type === 'heading')
  const body = writer.blocks(tree.children, { depth: 0, options: {} })
  const hasOwnTitle = heading?.type === 'heading' && heading.depth === 1
  const title = facts.title && !hasOwnTitle ? [new Paragraph({ heading: 'Heading1', text: forXml(facts.title) })] : []
  const pageNumber = new Paragraph({ style: 'Footer', children: [new TextRun({ children: [PageNumber.CURRENT] })] })
  const author = forXml(facts.author ?? '') || ' '
  const document = new Document({
    title: forXml(facts.title ?? (heading ? plainText(heading) : '')),
    creator: author,
    lastModifiedBy: author,
    styles: STYLES,
    numbering: { config: writer.lists },
    footnotes: writer.footnotes,
    sections: [
      {
        properties: {
          page: { size: pageSize(), margin: { top: MARGIN, right: MARGIN, bottom: MARGIN, left: MARGIN } },
        },
        footers: { default: new Footer({ children: [pageNumber] }) },
        children: [...title, ...body],
      },
    ],
  })
  return { document, unusedNotes: [...writer.notes.keys()].filter((name) => !writer.noteNumbers.has(name)).reverse() }
}
