import { ImagePlus } from 'lucide-react'
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react'
import type { DeckEdit, EditableSlide } from '../../../shared/api/existing-deck'
import { choosePaths } from '../../engine/files'
import { Button } from '../../ui/button'
import { attempt } from '../../ui/toasts'
import { Group } from '../form/fields'

const PAUSE_MS = 700

type TypedProps = { label: string; value: string; isCell?: boolean; save(text: string): Promise<void> }

/** Saves itself on leaving, and text also at a pause. A cell waits, since "1." is only on its way to a number. */
export function Typed({ label, value, isCell, save }: TypedProps): ReactNode {
  const [typed, setTyped] = useState<string>()
  const unsaved = useRef<string>(undefined)
  function commit(): void {
    const text = unsaved.current
    unsaved.current = undefined
    if (text !== undefined)
      void attempt(() => save(text).finally(() => setTyped((now) => (now === text ? undefined : now))))
  }
  const commitLatest = useEffectEvent(commit)
  useEffect(() => {
    // A shape that is emptied leaves the list, so that waits until the user has left it.
    const timer = !typed || isCell ? undefined : setTimeout(commitLatest, PAUSE_MS)
    return () => clearTimeout(timer)
  }, [typed, isCell])
  useEffect(() => () => commitLatest(), [])
  const control = (
    <textarea
      rows={1}
      aria-label={isCell ? label : undefined}
      value={typed ?? value}
      onChange={({ target }) => {
        unsaved.current = target.value
        setTyped(target.value)
      }}
      onKeyDown={(event) => {
        if (!isCell || event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return
        event.preventDefault()
        commit()
      }}
      onBlur={commit}
    />
  )
  return isCell ? (
    control
  ) : (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is the text area above.
    <label className="labelled">
      <span>{label}</span>
      {control}
    </label>
  )
}

function Cells({
  label,
  head,
  rows,
}: {
  label: string
  head?: string[]
  rows: (Omit<TypedProps, 'label'> | null)[][]
}): ReactNode {
  return (
    <Group label={label}>
      <div className="form-grid existing-cells">
        <table aria-label={label}>
          {head && (
            <thead>
              <tr>
                {[...head.keys()].map((at) => (
                  <th key={at} scope="col">
                    {head[at]}
                  </th>
                ))}
              </tr>
            </thead>
          )}
          <tbody>
            {[...rows.entries()].map(([row, cells]) => (
              <tr key={row}>
                {[...cells.entries()].map(([column, cell]) => (
                  <td key={column}>
                    {cell && <Typed {...cell} isCell label={`${label}, row ${row + 1}, column ${column + 1}`} />}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Group>
  )
}

type Props = { slide: number; fields: EditableSlide; edit(edit: DeckEdit): Promise<void> }

export function SlideFields({ slide, fields: { texts, tables, charts, pictures, hidden }, edit }: Props): ReactNode {
  const retype =
    (id: number) =>
    (text: string): Promise<void> =>
      edit({ kind: 'text', slide, id, text })
  async function replace(id: number): Promise<void> {
    const [file] = (await choosePaths('files')) ?? []
    if (file) await edit({ kind: 'picture', slide, id, file })
  }
  return (
    <div className="stack">
      {texts.map(({ id, label, text }) => (
        <Typed key={id} label={label} value={text} save={retype(id)} />
      ))}
      {tables.map(({ label, rows }) => (
        <Cells
          key={label}
          label={label}
          rows={rows.map((row) => row.map((cell) => cell && { value: cell.text, save: retype(cell.id) }))}
        />
      ))}
      {charts.map(({ id, label, columns }) => (
        <Cells
          key={id}
          label={label}
          head={columns.map(({ name }) => name)}
          rows={Array.from({ length: Math.max(...columns.map(({ cells }) => cells.length)) }, (_, row) =>
            columns.map(({ cells }, column) =>
              row < cells.length
                ? {
                    value: cells[row] ?? '',
                    save: (text: string) => edit({ kind: 'figure', slide, id, column, row, text }),
                  }
                : null,
            ),
          )}
        />
      ))}
      {pictures.map(({ id, label, alt }) => (
        <Group key={id} label={label}>
          <Typed label="What it shows" value={alt} save={(text) => edit({ kind: 'alt', slide, id, text })} />
          <Button icon={ImagePlus} onClick={() => replace(id)}>
            Replace the picture
          </Button>
        </Group>
      ))}
      <label className="row">
        <input
          type="checkbox"
          checked={hidden}
          onChange={() => attempt(() => edit({ kind: 'hide', slide, hidden: !hidden }))}
        />
        Hide it in the slide show
      </label>
      <p className="hint">
        Formatting and animation stay as they are. To move things or add new ones, rebuild the deck in the studio.
      </p>
    </div>
  )
}
