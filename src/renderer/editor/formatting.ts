import { Prec } from '@codemirror/state'
import { type Command, keymap } from '@codemirror/view'

/** Puts the mark round the selection, or takes it off again. */
function wrap(mark: string): Command {
  return (view) => {
    const { main } = view.state.selection
    const words = view.state.sliceDoc(main.from, main.to)
    // Markdown ignores a mark that has a space on its inner side.
    const from = main.from + (words.trim() === '' ? 0 : words.length - words.trimStart().length)
    const to = from + words.trim().length
    const size = mark.length
    const has =
      view.state.sliceDoc(Math.max(0, from - size), from) === mark && view.state.sliceDoc(to, to + size) === mark
    const shift = has ? -size : size
    view.dispatch({
      changes: has
        ? [
            { from: from - size, to: from },
            { from: to, to: to + size },
          ]
        : [
            { from, insert: mark },
            { from: to, insert: mark },
          ],
      selection: { anchor: from + shift, head: to + shift },
    })
    return true
  }
}

const LINE_MARK = /^(?:#{1,6}|[-*+]|\d+[.)]|>) +/

/** Starts each selected line with the mark in place of any other, or takes it off again. */
function startLines(markOf: (index: number) => string): Command {
  return (view) => {
    const { doc, selection } = view.state
    const [first, last] = [doc.lineAt(selection.main.from).number, doc.lineAt(selection.main.to).number]
    const lines = Array.from({ length: last - first + 1 }, (_, at) => doc.line(first + at)).filter(
      ({ text }) => text !== '' || first === last,
    )
    const has = lines.every(({ text }, at) => text.startsWith(markOf(at)))
    const changes = view.state.changes(
      lines.map(({ from, text }, at) => ({
        from,
        to: from + (LINE_MARK.exec(text)?.[0].length ?? 0),
        insert: has ? '' : markOf(at),
      })),
    )
    view.dispatch({ changes, selection: selection.map(changes, 1) })
    return true
  }
}

const link: Command = (view) => {
  const { from, to } = view.state.selection.main
  const start = `[${view.state.sliceDoc(from, to) || 'words'}](`
  view.dispatch({
    changes: { from, to, insert: `${start}https://)` },
    selection: { anchor: from + start.length, head: from + start.length + 'https://'.length },
  })
  return true
}

const table: Command = (view) => {
  const { to, text } = view.state.doc.lineAt(view.state.selection.main.head)
  const gap = text === '' ? '\n' : '\n\n'
  const anchor = to + gap.length + '| '.length
  view.dispatch({
    changes: { from: to, insert: `${gap}| Heading | Heading |\n| ------- | ------- |\n|         |         |\n` },
    selection: { anchor, head: anchor + 'Heading'.length },
    scrollIntoView: true,
  })
  return true
}

const footnote: Command = (view) => {
  const text = view.state.doc.toString()
  const highest = [...text.matchAll(/\[\^(\d+)\]/g)].reduce((most, match) => Math.max(most, Number(match[1])), 0)
  const mark = `[^${highest + 1}]`
  const changes = view.state.changes([
    { from: view.state.selection.main.to, insert: mark },
    { from: text.length, insert: `\n\n${mark}: ` },
  ])
  view.dispatch({ changes, selection: { anchor: changes.newLength }, scrollIntoView: true })
  return true
}

export const FORMATS = {
  heading: startLines(() => '## '),
  bold: wrap('**'),
  italic: wrap('_'),
  bullets: startLines(() => '- '),
  numbers: startLines((at) => `${at + 1}. `),
  quotation: startLines(() => '> '),
  link,
  table,
  footnote,
}

export const formattingKeys = Prec.high(
  keymap.of([
    { key: 'Mod-b', run: FORMATS.bold },
    { key: 'Mod-i', run: FORMATS.italic },
  ]),
)
