import { BookOpenText, IndentDecrease, IndentIncrease, Plus, X } from 'lucide-react'
import { createContext, type KeyboardEvent, type ReactNode, useContext, useRef } from 'react'
import { flushSync } from 'react-dom'
import { moved } from '../../../shared/slide-edits'
import { Span } from '../../../shared/span'
import { Button } from '../../ui/button'
import { Group, type Slot } from './fields'

export const OpenSource = createContext<(span: Span) => void>(() => {})

/** Opens the passage that a point or a slide rests on, where it has one. */
export function SourceButton({ slot, label }: { slot: Slot; label: string }): ReactNode {
  const open = useContext(OpenSource)
  const span = slot
    .at('sources')
    .list.map((each) => Span.safeParse(each).data)
    .find((each) => each?.quote)
  return span && <Button kind="quiet" icon={BookOpenText} label={label} onClick={() => open(span)} />
}

/** Enter starts a point, Backspace removes an empty one, and Alt with an arrow moves one. Edits keep a point's sources. */
export function BulletsField({ slot, label = 'Points' }: { slot: Slot; label?: string }): ReactNode {
  const box = useRef<HTMLUListElement>(null)
  // Other tools write the points as one text.
  const list = typeof slot.value === 'string' ? slot.value.split('\n') : slot.list
  function change(next: unknown[], focus: number): void {
    flushSync(() => slot.set(next))
    const field = box.current?.querySelectorAll('textarea')[focus]
    field?.focus()
    field?.setSelectionRange(field.value.length, field.value.length)
  }
  function press(event: KeyboardEvent<HTMLTextAreaElement>, at: number): void {
    const to = at + (event.key === 'ArrowUp' ? -1 : 1)
    if (event.nativeEvent.isComposing) return
    if (event.key === 'Enter') change(list.toSpliced(at + 1, 0, ''), at + 1)
    else if (event.key === 'Backspace' && event.currentTarget.value === '') change(list.toSpliced(at, 1), at - 1)
    else if (event.altKey && /^Arrow(?:Up|Down)$/.test(event.key) && to in list) change(moved(list, at, to), to)
    else return
    event.preventDefault()
  }
  return (
    <Group label={label}>
      <ul ref={box} className="stack tight">
        {list.map((bullet, at) => {
          const item = slot.at(at)
          const words = item.isObject ? item.at('text').text : String(bullet ?? '')
          const fields = item.isObject ? (bullet as object) : { text: words }
          const level = Number(item.at('level').value) || 0
          const write = (value: string): void =>
            typeof slot.value === 'string'
              ? slot.type(list.with(at, value))
              : (item.isObject ? item.at('text') : item).type(value)
          return (
            <li key={item.path.join()} className="form-point" style={{ marginLeft: 12 * Math.min(level, 4) }}>
              <textarea
                rows={1}
                aria-label={`Point ${at + 1}`}
                value={words}
                onChange={({ target }) => write(target.value)}
                onKeyDown={(event) => press(event, at)}
              />
              <SourceButton slot={item} label={`Source of point ${at + 1}`} />
              <Button
                kind="quiet"
                icon={level > 0 ? IndentDecrease : IndentIncrease}
                label={`${level > 0 ? 'Outdent' : 'Indent'} point ${at + 1}`}
                onClick={() => slot.set(list.with(at, { ...fields, level: level > 0 ? level - 1 : 1 }))}
              />
              <Button
                kind="quiet"
                icon={X}
                label={`Remove point ${at + 1}`}
                onClick={() => slot.set(list.toSpliced(at, 1))}
              />
            </li>
          )
        })}
      </ul>
      <Button icon={Plus} onClick={() => change([...list, ''], list.length)}>
        Add a point
      </Button>
    </Group>
  )
}
