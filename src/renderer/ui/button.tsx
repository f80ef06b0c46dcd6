import { FolderOpen, LoaderCircle, type LucideIcon } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { workspaceRoutes } from '../../shared/api/workspace'
import { call } from '../engine/port'
import { attempt } from './toasts'

type Props = {
  /** May be async: the button shows that it is busy, and any error is shown to the user. */
  onClick(): unknown
  kind?: 'primary' | 'plain' | 'quiet'
  icon?: LucideIcon
  /** The name of a button that shows only its icon. */
  label?: string
  shortcut?: string
  disabled?: boolean
  children?: ReactNode
}

export function Button({ onClick, kind = 'plain', icon, label, shortcut, disabled, children }: Props): ReactNode {
  const [busy, setBusy] = useState(false)
  const Icon = busy && icon ? LoaderCircle : icon
  async function press(): Promise<void> {
    if (busy) return
    setBusy(true)
    await attempt(onClick)
    setBusy(false)
  }
  return (
    <button
      type="button"
      className={`button ${kind}`}
      aria-label={label}
      title={label}
      aria-busy={busy}
      aria-keyshortcuts={shortcut}
      disabled={disabled}
      onClick={press}
    >
      {Icon && <Icon aria-hidden className={busy ? 'spin' : undefined} />}
      {children}
      {shortcut && <kbd aria-hidden>{shortcut}</kbd>}
    </button>
  )
}

export function RevealButton({ file }: { file: string }): ReactNode {
  return (
    <Button icon={FolderOpen} onClick={() => call(workspaceRoutes.reveal, { file })}>
      Show in folder
    </Button>
  )
}
