import type { Nodes } from 'mdast'
import type { Range } from '../../../shared/span'
import { escapeMarkdown } from '../../text/markdown'
import { imagesIn, parseMarkdown } from '../narrative/blocks'
import { type Words, wordsIn } from '../narrative/parts'
import type { Line } from './sections'

export const FIELDS = {
  layout: ['layout', 'レイアウト'],
  title: ['title', 'タイトル'],
  subtitle: ['subtitle', 'サブタイトル', '副題'],
  message: ['keymessage', 'キーメッセージ'],
  notes: ['notes', 'speakernotes', 'ノート', '発表者ノート', 'スピーカーノート'],
  caption: ['caption', 'キャプション'],
  chart: ['chart', 'charttype', 'graph', 'グラフ', 'グラフ種類', 'グラフの種類'],
  data: ['data', 'データ'],
} as const
export type FieldName = keyof typeof FIELDS

export function fieldNamed(label: string): FieldName | undefined {
  const name = label
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s*_\\-]/g, '')
  return (Object.keys(FIELDS) as FieldName[]).find((field) => FIELDS[field].some((each) => each === name))
}

/** `mark` starts its line in a list, and is empty for a paragraph. `label` and `value` stand either side of a colon. */
export type Item = Words & { kind: 'item'; level: number; mark: string; label?: string; value: Words }

/** What stands under a slide's heading, in order, each at its line of the file. */
export type Entry = { place: Range } & (
  | Item
  | ({ kind: 'heading' } & Words)
  | { kind: 'table'; rows: Words[][] }
  | { kind: 'mermaid'; source: string }
  | { kind: 'image'; path: string; alt: string }
)

const LABEL = /^([^:：]{1,40})[:：]\s*/

function itemOf(words: Words, level: number, mark: string): Item {
  const [all = '', label] = LABEL.exec(words.plain) ?? []
  // The stars of `**Title:** x` close after the colon, and those of `**Title: x**` at the end.
  const [, open = '', rest = ''] =
    /^(\*{0,3})[^:：*]*[:：](.*)$/.exec(words.marked) ?? /^()[^:：]*[:：](.*)$/.exec(words.marked) ?? []
  const marked = (rest.startsWith(open) ? rest.slice(open.length) : open + rest.trimStart()).trim()
  return {
    ...words,
    kind: 'item',
    level,
    mark,
    label: label?.trim(),
    value: label ? { marked, plain: words.plain.slice(all.length) } : words,
  }
}

/** As people type it: bullets and spaces of Japanese keyboards, and fields and tables with no empty line before them. */
function asMarkdown(lines: Line[]): Line[] {
  return lines.flatMap((line, at) => {
    if (line.isCode) return [line]
    const text = line.text
      .replace(/^[\s\u3000]+/, (space) => space.replace(/[\u3000\u00a0]/g, '  '))
      .replace(/^(\s*)(?:[・•]\s*|[-*]\u3000)/, '$1- ')
    const isRow = (each = ''): boolean => each.trimStart().startsWith('|')
    const startsAnew =
      isRow(text) !== isRow(lines[at - 1]?.text) || (/^[^\s-]/.test(text) && fieldNamed(LABEL.exec(text)?.[1] ?? ''))
    return [...(startsAnew ? [{ ...line, text: '' }] : []), { ...line, text }]
  })
}

export function entriesOf(given: Line[]): Entry[] {
  const lines = asMarkdown(given)
  function walk(node: Nodes, level: number, mark: string): Entry[] {
    const { start = 0, end = 0 } = lines[(node.position?.start.line ?? 1) - 1] ?? {}
    const place = { start, end }
    if (node.type === 'list')
      return node.children.flatMap(({ children }, at) =>
        children.flatMap((child) => walk(child, level + 1, node.ordered ? `${(node.start ?? 1) + at}. ` : '- ')),
      )
    if (node.type === 'blockquote') return node.children.flatMap((child) => walk(child, level, mark))
    if (node.type === 'heading') return [{ kind: 'heading', ...wordsIn(node), place }]
    if (node.type === 'table')
      return [{ kind: 'table', rows: node.children.map((row) => row.children.map(wordsIn)), place }]
    if (node.type === 'code' && node.lang?.toLowerCase() === 'mermaid')
      return [{ kind: 'mermaid', source: node.value, place }]
    const texts =
      node.type === 'code'
        ? node.value.split('\n').map((plain) => ({ plain: plain.trim(), marked: escapeMarkdown(plain.trim()) }))
        : [wordsIn(node)]
    return [
      ...texts
        .filter(({ plain }) => plain !== '')
        .map((words) => ({ ...itemOf(words, Math.max(0, level), mark), place })),
      ...imagesIn(node).map(({ url, alt }): Entry => ({ kind: 'image', path: url, alt: alt ?? '', place })),
    ]
  }
  return parseMarkdown(lines.map(({ text }) => text).join('\n')).flatMap((node) => walk(node, -1, ''))
}
