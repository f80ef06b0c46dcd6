import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { markdown, markdownLanguage } from '@codemirror/lang-markdown'
import { HighlightStyle, syntaxHighlighting, syntaxTree } from '@codemirror/language'
import { search, searchKeymap } from '@codemirror/search'
import type { Extension } from '@codemirror/state'
import { Decoration, EditorView, keymap, MatchDecorator, ViewPlugin } from '@codemirror/view'
import { tags } from '@lezer/highlight'
import { formattingKeys } from './formatting'
import { underlines } from './underlines'

const COLOURS = HighlightStyle.define([
  { tag: tags.heading, class: 'ink-strong' },
  { tag: tags.strong, class: 'ink-strong' },
  { tag: tags.emphasis, class: 'ink-emphasis' },
  { tag: tags.strikethrough, class: 'ink-struck' },
  { tag: tags.monospace, class: 'ink-code' },
  { tag: [tags.processingInstruction, tags.comment, tags.contentSeparator, tags.punctuation], class: 'ink-soft' },
  { tag: [tags.url, tags.propertyName], class: 'ink-accent' },
  { tag: [tags.number, tags.bool, tags.null], class: 'ink-value' },
])

/** What every editor has, whatever its language. */
export function editorBasics(label: string): Extension {
  return [
    history(),
    search({ top: true }),
    keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
    syntaxHighlighting(COLOURS),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    underlines,
  ]
}

const LINE_CLASSES: Record<string, string> = {
  ATXHeading1: 'line-h1',
  ATXHeading2: 'line-h2',
  ATXHeading3: 'line-h3',
  Blockquote: 'line-quote',
  Table: 'line-fixed',
  FencedCode: 'line-fixed',
}

/** Sets whole lines as they will read, so that a draft looks like a page though its marks stay in sight. */
const blockStyles = EditorView.decorations.of(({ state, viewport }) => {
  const classes = new Map<number, string>()
  syntaxTree(state).iterate({
    ...viewport,
    enter({ name, from, to }) {
      const style = LINE_CLASSES[name]
      for (let at = from; style && at <= to; at = state.doc.lineAt(at).to + 1)
        classes.set(state.doc.lineAt(at).from, style)
    },
  })
  for (let at = viewport.from; at <= viewport.to; at = state.doc.lineAt(at).to + 1) {
    const { from, text } = state.doc.lineAt(at)
    if (classes.has(from)) continue
    if (/^<!-- winnow:\w+ -->$/.test(text)) classes.set(from, 'line-seal')
    else if (text === '') classes.set(from, 'line-gap')
    else if (/^\[\^[^\]]+\]:/.test(text)) classes.set(from, 'line-note')
    else if (/^(?:[-*+]|\d\.) /.test(text)) classes.set(from, 'line-item')
  }
  const lines = [...classes].map(([at, style]) => Decoration.line({ class: style }).range(at))
  return Decoration.set(lines, true)
})

const noteMatcher = new MatchDecorator({
  regexp: /\[\^[^\]\s]+\]/g,
  decoration: Decoration.mark({ class: 'ink-note' }),
})
const noteMarks = ViewPlugin.define(
  (view) => ({
    marks: noteMatcher.createDeco(view),
    update(update) {
      this.marks = noteMatcher.updateDeco(update, this.marks)
    },
  }),
  { decorations: ({ marks }) => marks },
)

export const markdownEditing: Extension = [
  markdown({ base: markdownLanguage }),
  blockStyles,
  noteMarks,
  formattingKeys,
  EditorView.contentAttributes.of({ spellcheck: 'true' }),
  EditorView.editorAttributes.of({ class: 'is-prose' }),
]
