import { decodeHTMLStrict } from 'entities'
import type { Nodes } from 'mdast'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { gfmFromMarkdown } from 'mdast-util-gfm'
import { gfm } from 'micromark-extension-gfm'
import type { Range } from '../../shared/span'
import { splitFrontMatter } from './markdown'
import { splitSentences } from './sentences'

/** Stands in a block's `text` for inline code or a bare address: part of the sentence, but not the author's words. */
export const NOT_PROSE = '\uFFFC'

/** One paragraph, heading, list item or footnote of the author's own. `start` and `end` index the Markdown. */
export type ProseBlock = Range & {
  kind: 'paragraph' | 'heading' | 'item' | 'footnote'
  /** As it reads: on one line, with no markup. */
  text: string
  /** Where each character of `text` stands in the Markdown; see `sourceRange`. */
  starts: number[]
  ends: number[]
  /** The runs of the Markdown that hold the author's words. */
  parts: Range[]
}

/** `start` and `end` index the Markdown. `text` is as it reads, and begins at `at` in the text of `block`. */
export type ProseSentence = Range & { text: string; at: number; block: ProseBlock }

const SYNTAX = {
  extensions: [gfm()],
  // The one transform finds more bare addresses, and drops the positions of the text around them as it does.
  mdastExtensions: gfmFromMarkdown().map((extension) => ({ ...extension, transforms: [] })),
}
const INNER_WORDS = /(?<= [a-z]{1,30} )(?:[a-z][a-z'’-]*[,.]? ){1,500}(?=[a-z]+[,.]?\s)/gi
const NOT_AS_WRITTEN = /\\[!-/:-@[-`{-~]|&#?\w{1,32};|\s{2,}|[^\S ]/g

function rangeOf({ position }: Nodes): Range {
  return { start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 }
}

function append(block: ProseBlock, text: string, { start, end }: Range): void {
  const asWritten = text.length === end - start
  for (let at = 0; at < text.length; at++) {
    block.starts.push(asWritten ? start + at : start)
    block.ends.push(asWritten ? start + at + 1 : end)
  }
  block.text += text
}

function appendText(block: ProseBlock, markdown: string, range: Range): void {
  let from = range.start
  for (const { 0: written, index } of markdown.slice(range.start, range.end).matchAll(NOT_AS_WRITTEN)) {
    const start = range.start + index
    append(block, markdown.slice(from, start), { start: from, end: start })
    from = start + written.length
    const read = written[0] === '\\' ? written.slice(1) : written[0] === '&' ? decodeHTMLStrict(written) : ' '
    append(block, read, { start, end: from })
  }
  append(block, markdown.slice(from, range.end), { start: from, end: range.end })
  block.parts.push(range)
}

function appendInline(block: ProseBlock, markdown: string, node: Nodes): void {
  const range = rangeOf(node)
  if (node.type === 'text') appendText(block, markdown, range)
  else if (node.type === 'break') append(block, ' ', range)
  else if (node.type === 'inlineCode' || (node.type === 'link' && markdown[range.start] !== '['))
    append(block, NOT_PROSE, range)
  else if ('children' in node) for (const child of node.children) appendInline(block, markdown, child)
}

/** The Markdown at the same length, with a byte order mark and front matter turned into empty lines. */
function withoutFrontMatter(markdown: string): string {
  const mark = markdown.startsWith('\uFEFF') ? 1 : 0
  const rest = markdown.slice(mark)
  const { data, bodyStart } = splitFrontMatter(rest)
  // A plain sentence between two rules is prose.
  const yaml = typeof data === 'string' ? 0 : bodyStart
  const length = mark + (/^\+\+\+\r?\n[\s\S]*?\n\+\+\+/.exec(rest)?.[0].length ?? yaml)
  return '\n'.repeat(length) + markdown.slice(length)
}

/**
 * The parser's time goes by the character, and words between other plain words cannot change a text's structure.
 * So it is given the text without them, and the positions that it finds are moved back.
 */
function parse(markdown: string): Nodes {
  const cuts: { at: number; removed: number }[] = []
  const short = markdown.replace(INNER_WORDS, ({ length }, index: number) => {
    const before = cuts.at(-1)?.removed ?? 0
    cuts.push({ at: index - before, removed: before + length })
    return ''
  })
  const restored = (offset = 0): number => {
    let [low, high] = [0, cuts.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((cuts[middle]?.at ?? 0) <= offset) low = middle + 1
      else high = middle
    }
    return offset + (cuts[low - 1]?.removed ?? 0)
  }
  const tree = fromMarkdown(short, SYNTAX)
  const waiting: Nodes[] = [tree]
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (node.position) {
      const { start, end } = node.position
      node.position = {
        start: { ...start, offset: restored(start.offset) },
        end: { ...end, offset: restored(end.offset) },
      }
    }
    if ('children' in node) for (const child of node.children) waiting.push(child)
  }
  return tree
}

/** The author's prose, in order: not code, tables, link targets, pictures, HTML, block quotations or front matter. */
export function proseBlocks(markdown: string): ProseBlock[] {
  const blocks: ProseBlock[] = []
  const visit = (node: Nodes, kind: ProseBlock['kind']): void => {
    if (node.type === 'paragraph' || node.type === 'heading') {
      const block: ProseBlock = {
        ...rangeOf(node),
        kind: node.type === 'heading' ? 'heading' : kind,
        text: '',
        starts: [],
        ends: [],
        parts: [],
      }
      appendInline(block, markdown, node)
      if (/[\p{L}\p{N}]/u.test(block.text)) blocks.push(block)
    } else if (node.type === 'root' || node.type === 'list') for (const child of node.children) visit(child, kind)
    else if (node.type === 'listItem') for (const child of node.children) visit(child, 'item')
    else if (node.type === 'footnoteDefinition') for (const child of node.children) visit(child, 'footnote')
  }
  visit(parse(withoutFrontMatter(markdown)), 'paragraph')
  return blocks
}

/** The same for text with no markup, such as speaker notes, in which every line is a paragraph. */
export function plainBlocks(text: string): ProseBlock[] {
  return [...text.matchAll(/^([ \t]*(?:[-*•]|\d{1,2}[.)])[ \t]+)?[ \t]*(\S.*)$/gm)].map((line) => {
    const [whole, bullet, words = ''] = line
    const start = line.index + whole.length - words.length
    const range = { start, end: start + words.length }
    const kind = bullet ? 'item' : 'paragraph'
    const block: ProseBlock = { ...range, kind, text: '', starts: [], ends: [], parts: [range] }
    append(block, words.replace(/\s/g, ' '), range)
    return block
  })
}

/** The runs of a Markdown draft that are the author's own words. */
export function proseRanges(markdown: string): Range[] {
  return proseBlocks(markdown).flatMap(({ parts }) => parts)
}

/** Where a range of a block's `text` stands in the Markdown. */
export function sourceRange(block: ProseBlock, { start, end }: Range): Range {
  const from = block.starts[start] ?? block.end
  return { start: from, end: end > start ? (block.ends[end - 1] ?? block.end) : from }
}

/** The sentences of these blocks. One never runs across two blocks. */
export function proseSentences(blocks: ProseBlock[]): ProseSentence[] {
  return blocks.flatMap((block) =>
    splitSentences(block.text).map((sentence) => ({
      ...sourceRange(block, sentence),
      text: sentence.text,
      at: sentence.start,
      block,
    })),
  )
}
