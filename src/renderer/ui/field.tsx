import { type ReactNode, useId, useState } from 'react'
import type { Problem } from '../../shared/problem'
import { problemOf } from '../engine/port'
import { ProblemNotice } from './notice'

export function Field({
  label,
  hint,
  children,
}: {
  label: string
  hint?: ReactNode
  children(id: string): ReactNode
}): ReactNode {
  const id = useId()
  return (
    <div className="field">
      <div>
        <label htmlFor={id}>{label}</label>
        {hint && <p className="hint">{hint}</p>}
      </div>
      <div className="stack tight">{children(id)}</div>
    </div>
  )
}

type SavedProps = {
  label: string
  hint?: ReactNode
  value: string
  type?: 'text' | 'number' | 'password'
  placeholder?: string
  list?: string
  save(value: string): Promise<unknown>
}

/** Saves itself on Enter or on leaving, and shows beside itself why it could not. */
export function SavedField({ label, hint, value, save, ...input }: SavedProps): ReactNode {
  const [typed, setTyped] = useState<string | null>(null)
  const [problem, setProblem] = useState<Problem | null>(null)
  async function commit(): Promise<void> {
    try {
      if (typed !== null && typed !== value) await save(typed)
      setTyped(null)
      setProblem(null)
    } catch (error) {
      setProblem(problemOf(error))
    }
  }
  return (
    <Field label={label} hint={hint}>
      {(id) => (
        <>
          <input
            {...input}
            id={id}
            step="any"
            autoComplete="off"
            spellCheck={false}
            aria-invalid={problem !== null}
            value={typed ?? value}
            onChange={(event) => setTyped(event.target.value)}
            onBlur={commit}
            onKeyDown={(event) => event.key === 'Enter' && commit()}
          />
          <ProblemNotice problem={problem} />
        </>
      )}
    </Field>
  )
}

type SelectProps<T> = {
  id?: string
  label?: string
  value: T
  options: readonly (readonly [value: T, label: string])[]
  onChange(value: T): unknown
}

export function Select<T extends string>({ id, label, value, options, onChange }: SelectProps<T>): ReactNode {
  return (
    <select id={id} aria-label={label} value={value} onChange={(event) => onChange(event.target.value as T)}>
      {options.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  )
}
