import { CircleAlert, Copy, Trash2, TriangleAlert } from 'lucide-react'
import { type KeyboardEvent, type ReactNode, useCallback, useState } from 'react'
import type { PreviewSlide } from '../../shared/api/deck'
import { Button } from '../ui/button'
import { Select } from '../ui/field'
import { KIND_OPTIONS } from './form/kinds'
import { SlidePicture } from './slide-picture'

/** Places are those of the source's slides. */
export type Arranging = {
  /** What can be added, where that is not every kind of slide. */
  kinds?: [string, string][]
  add(type: string): void
  copy(): void
  remove(): void
  move(from: number, to: number): void
}

type Props = {
  slides: PreviewSlide[]
  current: PreviewSlide | undefined
  /** By the slide's number. */
  marks: Map<number, 'error' | 'warning'>
  /** Missing while the slides cannot be rearranged. */
  arranging: Arranging | undefined
  onChoose(slide: PreviewSlide): void
}

export function Thumbnails({ slides, current, marks, arranging, onChoose }: Props): ReactNode {
  const [drag, setDrag] = useState<{ from: number; to: number }>()
  const count = (slides.at(-1)?.sourceIndex ?? 0) + 1
  const follow = useCallback((button: HTMLButtonElement | null) => {
    button?.scrollIntoView({ block: 'nearest' })
    if (button?.closest('ol')?.contains(document.activeElement)) button.focus()
  }, [])
  function press(event: KeyboardEvent): void {
    const from = current?.sourceIndex ?? 0
    const to = from + (event.key === 'ArrowUp' ? -1 : 1)
    if (event.key === 'Delete' || event.key === 'Backspace') arranging?.remove()
    else if (event.altKey && /^Arrow(?:Up|Down)$/.test(event.key) && to >= 0 && to < count) arranging?.move(from, to)
    else return
    event.preventDefault()
  }
  return (
    <div className="filmstrip">
      <fieldset className="filmstrip-tools" disabled={!arranging} aria-label="Arrange the slides">
        <Select
          label="Add a slide"
          value=""
          options={[['', 'Add…'], ...(arranging?.kinds ?? KIND_OPTIONS)]}
          onChange={(type) => arranging?.add(type)}
        />
        <Button kind="quiet" icon={Copy} label="Duplicate this slide" onClick={() => arranging?.copy()} />
        <Button
          kind="quiet"
          icon={Trash2}
          label="Delete this slide"
          disabled={count < 2}
          onClick={() => arranging?.remove()}
        />
      </fieldset>
      <ol aria-label="Slides">
        {slides.map((slide, at) => {
          const { sourceIndex, part, title, svg, overflows } = slide
          const mark = overflows ? 'error' : marks.get(at + 1)
          const isTarget = drag?.to === sourceIndex && drag.from !== drag.to
          return (
            <li
              key={`${sourceIndex}.${part}`}
              draggable={arranging !== undefined}
              data-drop={isTarget ? (drag.to < drag.from ? 'before' : 'after') : undefined}
              onDragStart={({ dataTransfer }) => {
                dataTransfer.effectAllowed = 'move'
                dataTransfer.setData('application/x-winnow-slide', String(sourceIndex))
                setDrag({ from: sourceIndex, to: sourceIndex })
              }}
              onDragOver={(event) => {
                if (!drag) return
                event.preventDefault()
                if (drag.to !== sourceIndex) setDrag({ ...drag, to: sourceIndex })
              }}
              onDrop={() => drag && arranging?.move(drag.from, sourceIndex)}
              onDragEnd={() => setDrag(undefined)}
            >
              <button
                type="button"
                ref={slide.sourceIndex === current?.sourceIndex && part === current.part ? follow : undefined}
                aria-label={`Slide ${at + 1}: ${title}${mark ? `, has ${mark === 'error' ? 'an error' : 'a warning'}` : ''}`}
                aria-current={slide === current}
                aria-keyshortcuts="Alt+ArrowUp Alt+ArrowDown Delete"
                title={arranging && 'Drag it, or press Alt with an arrow, to move it'}
                onClick={() => onChoose(slide)}
                onKeyDown={press}
              />
              <span className={`slide-number ${mark ?? ''}`} aria-hidden>
                {at + 1}
                {mark === 'error' && <CircleAlert />}
                {mark === 'warning' && <TriangleAlert />}
              </span>
              <SlidePicture svg={svg} isThumbnail />
            </li>
          )
        })}
      </ol>
    </div>
  )
}
