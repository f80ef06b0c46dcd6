import { type ReactNode, useEffect, useId, useRef } from 'react'

export function Dialog({
  title,
  onClose,
  actions,
  children,
}: {
  title: string
  onClose(): void
  actions: ReactNode
  children: ReactNode
}): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null)
  const id = useId()
  useEffect(() => dialog.current?.showModal(), [])
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={onClose}>
      <h2 id={id}>{title}</h2>
      {children}
      <div className="row end">{actions}</div>
    </dialog>
  )
}
