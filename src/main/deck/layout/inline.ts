import type { Nodes } from 'mdast'
import { onFirstUse } from '../../text/lazy'

const parser = onFirstUse<typeof import('mdast-util-from-markdown')>('mdast-util-from-markdown')

export type Piece = { text: string; bold?: boolean; italic?: boolean; code?: boolean; link?: string }

// Only emphasis, code and links are Markdown on a slide. "# 1", "<b>" and "&amp;" are shown as typed.
const INLINE_ONLY = {
  extensions: [
    {
      disable: {
        null: [
          'headingAtx',
          'list',
          'blockQuote',
          'codeIndented',
          'codeFenced',
          'thematicBreak',
          'setextUnderline',
          'htmlFlow',
          'htmlText',
          'definition',
          'labelStartImage',
          'characterReference',
        ],
      },
    },
  ],
}
// Markdown does not see emphasis that has punctuation inside it and a letter outside, which East Asian text always has.
const EASTERN_BOLD = /\*\*(?=[^*]*[\u3000-\u9fff])([^*\s][^*]*)\*\*/g

/** Text that every format can hold: no control characters but the line feed, and no broken surrogates. */
export function cleanText(text: string): string {
  if (/^[ -~]*$/.test(text)) return text
  return text
    .replace(/\r\n?|[\v\u2028\u2029]/g, '\n')
    .replace(/[\t\f]/g, ' ')
    .replace(/[^\P{Cc}\n]|[\ufeff\ufffe\uffff]/gu, '')
    .toWellFormed()
    .normalize('NFC')
}

/** A link may open a web page or write a mail, and nothing else. */
export function safeLink(target: string | undefined): string | undefined {
  const url = URL.parse(target?.replace(/^www\./, 'https://www.') ?? '')
  return url && /^(?:https?|mailto):$/.test(url.protocol) ? url.href : undefined
}

function piecesIn(node: Nodes, style: Omit<Piece, 'text'>): Piece[] {
  if (node.type === 'break') return [{ ...style, text: '\n' }]
  if ('value' in node) return [{ ...style, text: node.value, code: node.type === 'inlineCode' }]
  const inner = {
    ...style,
    ...(node.type === 'strong' && { bold: true }),
    ...(node.type === 'emphasis' && { italic: true }),
    ...(node.type === 'link' && { link: safeLink(node.url) }),
  }
  return 'children' in node
    ? node.children.flatMap((child, at) => [
        ...(node.type === 'root' && at > 0 ? [{ text: '\n' }] : []),
        ...piecesIn(child, inner),
      ])
    : []
}

export function piecesOf(markdown: string): Piece[] {
  const text = cleanText(markdown).trim()
  if (!/[*_`[\\]|<\w+:/.test(text) || text.length > 20_000) return [{ text }]
  // A product such as 2*3*4 is arithmetic, not emphasis.
  const guarded = text
    .replace(/(?<=\d)\*(?=\d)/g, (star) => (text.includes('`') ? star : '\\*'))
    .replace(EASTERN_BOLD, '**\u2060$1\u2060**')
  const pieces = piecesIn(parser().fromMarkdown(guarded, INLINE_ONLY), {})
    .map((piece) => ({ ...piece, text: piece.text.replaceAll('\u2060', '') }))
    .filter((piece) => piece.text !== '')
  return pieces.length > 0 ? pieces : [{ text: '' }]
}

export function withoutMarkdown(markdown: string): string {
  return piecesOf(markdown)
    .map(({ text }) => text)
    .join('')
}
