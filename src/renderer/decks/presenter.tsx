import { ChevronLeft, ChevronRight, NotebookText, X } from 'lucide-react'
import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react'
import type { DeckPreview } from '../../shared/api/deck'
import { Button } from '../ui/button'
import { SlidePicture } from './slide-picture'

const STEPS: Record<string, number> = {
  ArrowRight: 1,
  ArrowDown: 1,
  PageDown: 1,
  ' ': 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageUp: -1,
  Backspace: -1,
  Home: Number.NEGATIVE_INFINITY,
  End: Number.POSITIVE_INFINITY,
}

/** The deck on the whole screen. `onClose` gets the slide that it ended on. */
export function Presenter({
  deck: { slides, width, height },
  from,
  onClose,
}: {
  deck: DeckPreview
  from: number
  onClose(at: number): void
}): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null)
  const stage = useRef<HTMLDivElement>(null)
  const [at, setAt] = useState(from)
  const [hasNotes, setHasNotes] = useState(false)
  const slide = slides[Math.min(at, slides.length - 1)]
  const step = (by: number): void => setAt(Math.max(0, Math.min(slides.length - 1, at + by)))
  const close = useEffectEvent(() => document.fullscreenElement ?? onClose(at))
  useEffect(() => {
    dialog.current?.showModal()
    stage.current?.focus()
    // Where the full screen is refused, the slides still fill the window.
    stage.current?.requestFullscreen().catch(() => {})
    document.addEventListener('fullscreenchange', close)
    return () => document.removeEventListener('fullscreenchange', close)
  }, [])
  function press(event: KeyboardEvent): void {
    if (event.key === 'Escape') onClose(at)
    else if (event.key.toLowerCase() === 'n') setHasNotes(!hasNotes)
    else if (event.key in STEPS) step(STEPS[event.key] ?? 0)
    else return
    event.preventDefault()
  }
  return (
    <dialog ref={dialog} className="presenter" aria-label="Presentation" onClose={() => onClose(at)} onKeyDown={press}>
      <div ref={stage} className="presenter-stage" tabIndex={-1}>
        <div
          className="presenter-slide"
          onPointerUp={({ button, target }) => button === 0 && !(target as Element).closest('a') && step(1)}
        >
          <div style={{ width: `min(100cqw, ${(100 * width) / height}cqh)` }}>
            <SlidePicture svg={slide?.svg ?? ''} />
          </div>
        </div>
        {hasNotes && <p className="presenter-notes">{slide?.notes || 'This slide has no notes.'}</p>}
        <div className="presenter-tools row">
          <Button kind="quiet" icon={ChevronLeft} label="Previous slide" onClick={() => step(-1)} />
          <span role="status">
            {at + 1} of {slides.length}
          </span>
          <Button kind="quiet" icon={ChevronRight} label="Next slide" onClick={() => step(1)} />
          <Button
            kind="quiet"
            icon={NotebookText}
            label="Show or hide the notes (N)"
            onClick={() => setHasNotes(!hasNotes)}
          />
          <Button kind="quiet" icon={X} label="Stop presenting" onClick={() => onClose(at)} />
        </div>
      </div>
    </dialog>
  )
}
