import { defaultKeymap } from '@codemirror/commands'
import { EditorView, keymap, placeholder } from '@codemirror/view'
import { type ReactNode, useEffect, useEffectEvent, useLayoutEffect, useMemo, useState } from 'react'
import { studioRoutes } from '../../shared/api/studio'
import type { VoiceFlag } from '../../shared/api/voice'
import { dismissalOf, undismissed } from '../../shared/dismissals'
import { Dismissed, VoiceCard } from '../editor/cards'
import { Editor } from '../editor/editor'
import { drawUnderlines, underlines } from '../editor/underlines'
import { useVoiceFlags } from '../editor/use-voice-flags'
import { call } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { ProblemNotice } from '../ui/notice'
import type { Slot } from './form/fields'

/** One slide's notes with their voice flags. The text lives in the source, and so does its undo history. */
export function Notes({ deck, slot }: { deck: string; slot: Slot }): ReactNode {
  const text = slot.text.replace(/\r\n?/g, '\n')
  const [view, setView] = useState<EditorView>()
  const [cursor, setCursor] = useState(0)
  const voice = useVoiceFlags(text, 'speech')
  const { data: dismissed } = useQuery(studioRoutes.dismissed, { deck }, `decks/${deck}`)
  const flags = useMemo(() => undismissed(voice.flags, text, dismissed ?? []), [text, voice.flags, dismissed])
  const open = flags.findLast(({ start, end }) => start <= cursor && cursor <= end) ?? flags[0]

  const typed = useEffectEvent((words: string) => words !== text && slot.type(words))
  useEffect(() => {
    const listener = EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
      if (docChanged) typed(state.doc.toString())
      if (selectionSet) setCursor(state.selection.main.head)
    })
    const made = new EditorView({
      extensions: [
        keymap.of(defaultKeymap),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'Speaker notes', spellcheck: 'true', tabindex: '0' }),
        placeholder('What you will say, in two or three sentences.'),
        underlines,
        listener,
      ],
    })
    setView(made)
    return () => made.destroy()
  }, [])
  useLayoutEffect(() => {
    if (!view) return
    if (view.state.doc.toString() !== text)
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } })
    drawUnderlines(
      view,
      text,
      flags.map((flag) => ({ ...flag, className: `underline voice${flag === open ? ' is-chosen' : ''}` })),
    )
  }, [view, text, flags, open])

  const accept = ({ start, end, revision }: VoiceFlag): void =>
    slot.set(text.slice(0, start) + revision + text.slice(end))
  const dismiss = (flag: VoiceFlag): unknown => call(studioRoutes.dismiss, { deck, dismissal: dismissalOf(flag, text) })

  return (
    <section className="notes stack tight" aria-label="Notes">
      <div className="labelled">
        <span>Speaker notes</span>
        {view && <Editor view={view} />}
      </div>
      <ProblemNotice problem={voice.problem} tone="warning" />
      {flags.length > 0 && (
        <ul className="stack tight">
          {flags.map((flag) => (
            <VoiceCard
              key={flag.id}
              flag={flag}
              isOpen={flag === open}
              onOpen={() => setCursor(flag.start)}
              onAccept={() => accept(flag)}
              onDismiss={() => dismiss(flag)}
            />
          ))}
        </ul>
      )}
      <Dismissed
        dismissed={dismissed?.filter(({ text: words }) => text.includes(words)) ?? []}
        onRestore={({ key }) => call(studioRoutes.restore, { deck, key })}
      />
    </section>
  )
}
