import { useEffect, useEffectEvent } from 'react'
import { attempt } from './toasts'

/** Shortcuts by key, as in `j`, `ArrowDown` or `mod+z`. They are off while the user types, and behind a dialog. */
export function useKeys(keys: Record<string, () => unknown>): void {
  const press = useEffectEvent((event: KeyboardEvent) => {
    const isTyping =
      event.target instanceof Element &&
      event.target.closest('input, textarea, select, [contenteditable], dialog') !== null
    const run =
      keys[
        `${event.metaKey || event.ctrlKey ? 'mod+' : ''}${event.key.length === 1 ? event.key.toLowerCase() : event.key}`
      ]
    if (!run || isTyping || event.altKey) return
    event.preventDefault()
    void attempt(run)
  })
  useEffect(() => {
    addEventListener('keydown', press)
    return () => removeEventListener('keydown', press)
  }, [])
}

/** J and K, and the arrows, through a list. */
export function stepKeys(step: (by: 1 | -1) => unknown): Record<string, () => unknown> {
  const [next, previous] = [(): unknown => step(1), (): unknown => step(-1)]
  return { j: next, ArrowDown: next, k: previous, ArrowUp: previous }
}

/** A `ref` that brings its element into view. */
export function keepInView(element: Element | null): void {
  element?.scrollIntoView({ block: 'nearest' })
}
