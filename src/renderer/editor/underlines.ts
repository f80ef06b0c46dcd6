import { StateEffect, StateField } from '@codemirror/state'
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view'
import type { Range } from '../../shared/span'

export type Underline = Range & { className: string; title?: string }

const replace = StateEffect.define<Underline[]>()

export const underlines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { changes, effects }) {
    const next = effects.find((effect) => effect.is(replace))?.value
    if (!next) return marks.map(changes)
    const ranges = (next as Underline[])
      .filter(({ start, end }) => end > start)
      .map(({ start, end, className, title }) =>
        Decoration.mark({ class: className, attributes: title ? { title } : {} }).range(start, end),
      )
    return Decoration.set(ranges, true)
  },
  provide: (field) => EditorView.decorations.from(field),
})

/** `text` is what the offsets belong to: if the editor has moved on since, nothing is drawn. */
export function drawUnderlines(view: EditorView, text: string, marks: Underline[]): void {
  if (view.state.doc.toString() === text) view.dispatch({ effects: replace.of(marks) })
}

/** Puts the cursor there and scrolls to it, without taking the focus. */
export function showPlace(view: EditorView, at: number, y: 'center' | 'start' = 'center'): void {
  const anchor = Math.min(at, view.state.doc.length)
  view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y }) })
}
