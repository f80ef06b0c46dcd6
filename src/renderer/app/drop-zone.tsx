import { FolderDown, LoaderCircle } from 'lucide-react'
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react'
import { copying, droppedPaths } from '../engine/files'
import { attempt } from '../ui/toasts'
import type { DropTarget } from './navigation'

/** Makes the whole window a target for files and folders. */
export function DropZone({ target }: { target: DropTarget }): ReactNode {
  const [isOver, setIsOver] = useState(false)
  const progress = copying.use()
  const take = useEffectEvent((transfer: DataTransfer) =>
    attempt(async () => target.take(await droppedPaths(transfer))),
  )
  useEffect(() => {
    const listening = new AbortController()
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return
        event.preventDefault()
        event.stopPropagation()
        setIsOver(type === 'dragover' || (type === 'dragleave' && event.relatedTarget !== null))
        if (type === 'drop') void take(event.dataTransfer)
      }
      addEventListener(type, listener, { signal: listening.signal, capture: true })
    }
    return () => listening.abort()
  }, [])
  return (
    (isOver || progress) && (
      <div className="drop-zone" role="status">
        {progress ? <LoaderCircle aria-hidden className="spin" /> : <FolderDown aria-hidden />}
        {progress ?? target.label}
      </div>
    )
  )
}
