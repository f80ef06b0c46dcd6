import { type InputHTMLAttributes, type ReactNode, useState } from 'react'
import type { Problem } from '../../shared/problem'
import { problemOf } from '../engine/port'
import { Button } from '../ui/button'
import { Dialog } from '../ui/dialog'
import { Field } from '../ui/field'
import { ProblemNotice } from '../ui/notice'

type Props = {
  title: string
  action: string
  isReady: boolean
  submit(): Promise<unknown>
  onClose(): void
  children: ReactNode
}

/** A dialog that stays open, with what was typed, until its action succeeds. */
export function FormDialog({ title, action, isReady, submit, onClose, children }: Props): ReactNode {
  const [problem, setProblem] = useState<Problem | null>(null)
  const [isBusy, setBusy] = useState(false)
  async function go(): Promise<void> {
    if (!isReady || isBusy) return
    setBusy(true)
    setProblem(null)
    await submit().then(onClose, (error) => setProblem(problemOf(error)))
    setBusy(false)
  }
  const actions = (
    <>
      <Button kind="quiet" onClick={onClose}>
        Cancel
      </Button>
      <Button kind="primary" disabled={!isReady || isBusy} onClick={go}>
        {isBusy ? 'One moment' : action}
      </Button>
    </>
  )
  return (
    <Dialog title={title} onClose={onClose} actions={actions}>
      <form
        className="dialog-form"
        onSubmit={(event) => {
          event.preventDefault()
          void go()
        }}
      >
        {children}
        <input type="submit" hidden />
      </form>
      <ProblemNotice problem={problem} />
    </Dialog>
  )
}

type TextProps = Pick<InputHTMLAttributes<HTMLInputElement>, 'type' | 'placeholder' | 'list'> & {
  label: string
  hint?: string
  value: string
  onChange(value: string): void
}

export function TextField({ label, hint, onChange, ...input }: TextProps): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(id) => (
        <input
          {...input}
          id={id}
          step="any"
          autoComplete="off"
          spellCheck={false}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </Field>
  )
}
