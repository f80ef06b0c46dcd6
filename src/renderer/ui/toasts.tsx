import { CircleAlert, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { describeProblem } from '../../shared/problem'
import { problemOf } from '../engine/port'
import { createStore } from './store'

type Toast = { text: string; isError?: boolean; action?: { label: string; run(): unknown } }

const SHOWN_MS = 8000
const current = createStore<Toast | null>(null)

/** An action labelled Undo also answers to Cmd/Ctrl+Z. Errors stay until they are closed. */
export function toast(next: Toast): void {
  current.set(next)
  if (!next.isError) setTimeout(() => current.get() === next && current.set(null), SHOWN_MS)
}

/** Runs what the user asked for, and shows why if it fails. */
export async function attempt(work: () => unknown): Promise<void> {
  try {
    await work()
  } catch (error) {
    toast({ text: describeProblem(problemOf(error)), isError: true })
  }
}

function act({ action }: Toast): void {
  current.set(null)
  if (action) void attempt(action.run)
}

export function undoLast(): void {
  const shown = current.get()
  if (shown?.action?.label === 'Undo') act(shown)
}

export function Toasts(): ReactNode {
  const shown = current.use()
  return (
    <div className="toasts" role="status">
      {shown && (
        <div className="toast">
          {shown.isError && <CircleAlert aria-hidden />}
          <span>{shown.text}</span>
          {shown.action && (
            <button type="button" onClick={() => act(shown)}>
              {shown.action.label}
            </button>
          )}
          <button type="button" aria-label="Close" onClick={() => current.set(null)}>
            <X aria-hidden />
          </button>
        </div>
      )}
    </div>
  )
}
