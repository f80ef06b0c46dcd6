import { ArrowDown, ArrowUp, Plus, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { moved, type Path, valueAt } from '../../../shared/slide-edits'
import { Button } from '../../ui/button'

/** A place in the source that a control reads and writes. It may hold anything, since the user may be halfway through. */
export class Slot {
  constructor(
    private readonly source: unknown,
    private readonly write: (changes: [Path, unknown][], typing: boolean) => void,
    readonly path: Path = [],
  ) {}

  at(...keys: Path): Slot {
    return new Slot(this.source, this.write, [...this.path, ...keys])
  }

  /** The field under whichever of its names the file uses, else the first. */
  named(...names: [string, ...string[]]): Slot {
    return this.at(names.find((name) => this.at(name).value !== undefined) ?? names[0])
  }

  get value(): unknown {
    return valueAt(this.source, this.path)
  }

  get text(): string {
    const { value } = this
    return Array.isArray(value) ? value.join('\n') : typeof value === 'object' ? '' : String(value ?? '')
  }

  get list(): unknown[] {
    const { value } = this
    return Array.isArray(value) ? value : []
  }

  get items(): Slot[] {
    return this.list.map((_, index) => this.at(index))
  }

  get isFilled(): boolean {
    const { value } = this
    return Array.isArray(value) ? value.length > 0 : value !== undefined && value !== null && value !== ''
  }

  get isObject(): boolean {
    return typeof this.value === 'object' && this.value !== null && !Array.isArray(this.value)
  }

  set(value: unknown): void {
    this.write([[this.path, value]], false)
  }

  /** Like `set`, but one Undo takes back a whole run of typing. */
  type(value: unknown): void {
    this.write([[this.path, value]], true)
  }

  /** Sets several fields as one step. */
  assign(fields: Record<string, unknown>, typing = false): void {
    this.write(
      Object.entries(fields).map(([key, value]) => [[...this.path, key], value]),
      typing,
    )
  }
}

type TextProps = { label: string; slot: Slot; placeholder?: string; code?: boolean; required?: boolean }

/** A field that is emptied leaves the file, unless it is `required`. */
export function TextField({ label, slot, placeholder, code, required }: TextProps): ReactNode {
  return (
    <label className="labelled">
      <span>{label}</span>
      <textarea
        rows={1}
        className={code ? 'code' : undefined}
        spellCheck={!code}
        placeholder={placeholder}
        value={slot.text}
        onChange={({ target }) => slot.type(target.value || (required ? '' : undefined))}
      />
    </label>
  )
}

export function CheckField({
  label,
  slot,
  byDefault = false,
}: {
  label: string
  slot: Slot
  byDefault?: boolean
}): ReactNode {
  return (
    <label className="row">
      <input
        type="checkbox"
        checked={Boolean(slot.value ?? byDefault)}
        onChange={({ target }) => slot.set(target.checked === byDefault ? undefined : target.checked)}
      />
      {label}
    </label>
  )
}

export function Group({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <fieldset className="form-group">
      <legend>{label}</legend>
      {children}
    </fieldset>
  )
}

/** Figures, options or events: a box for each, which can be moved and removed. */
export function ListField({
  name,
  slot,
  blank,
  children,
}: {
  name: string
  slot: Slot
  blank: object
  children(item: Slot): ReactNode
}): ReactNode {
  const { list } = slot
  return (
    <>
      {slot.items.map((item, at) => (
        <div key={item.path.join()} className="form-item stack tight">
          <div className="row">
            <strong className="grow">
              {name} {at + 1}
            </strong>
            <Button
              kind="quiet"
              icon={ArrowUp}
              label={`Move ${name.toLowerCase()} ${at + 1} earlier`}
              disabled={at === 0}
              onClick={() => slot.set(moved(list, at, at - 1))}
            />
            <Button
              kind="quiet"
              icon={ArrowDown}
              label={`Move ${name.toLowerCase()} ${at + 1} later`}
              disabled={at === list.length - 1}
              onClick={() => slot.set(moved(list, at, at + 1))}
            />
            <Button
              kind="quiet"
              icon={X}
              label={`Remove ${name.toLowerCase()} ${at + 1}`}
              onClick={() => slot.set(list.toSpliced(at, 1))}
            />
          </div>
          {item.isObject && children(item)}
        </div>
      ))}
      <Button icon={Plus} onClick={() => slot.set([...list, blank])}>
        Add {/^[AEIOU]/.test(name) ? 'an' : 'a'} {name.toLowerCase()}
      </Button>
    </>
  )
}
