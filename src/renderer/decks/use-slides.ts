import { useEffect, useEffectEvent, useMemo, useState } from 'react'
import type { PreviewSlide } from '../../shared/api/deck'
import { copySlide, insertSlide, moveSlide, outlineOf, removeSlide, setValue } from '../../shared/slide-edits'
import type { Range } from '../../shared/span'
import type { LinkedFile } from '../editor/linked-file'
import { showPlace } from '../editor/underlines'
import { toast } from '../ui/toasts'
import { Slot } from './form/fields'
import { kindOf } from './form/kinds'
import { outlineArranging } from './outline-arranging'
import type { Arranging } from './thumbnails'
import type { Preview } from './use-preview'

export type Slides = {
  /** The picture on show. */
  current: PreviewSlide | undefined
  /** Missing unless the source is JSON that can be read. */
  editing: { source: Slot; slide: Slot } | undefined
  /** Missing while the slides cannot be rearranged. */
  arranging: Arranging | undefined
  choose(slide: PreviewSlide | undefined): void
  chooseAt(offset: number): void
}

/** Which slide is chosen, and the changes that the form and the thumbnails make to the source's text. */
export function useSlides(link: LinkedFile, preview: Preview, open: (file: string) => void): Slides {
  const pictures = preview.good
  const { text, cursor, file } = link.state.use()
  const outline = useMemo(() => outlineOf(/\.json$/i.test(file) ? text : ''), [file, text])
  const indexAt = (offset: number): number => {
    const own = outlineOf(/\.json$/i.test(file) ? link.text : '').slides
    const ranges: (Range | null)[] =
      own.length > 0 ? own : (pictures?.slides.filter(({ part }) => part === 0).map(({ range }) => range) ?? [])
    return Math.max(
      0,
      ranges.findLastIndex((range) => range !== null && range.start <= offset),
    )
  }
  const [chosen, setChosen] = useState(() => ({ index: indexAt(cursor), part: 0 }))
  const index = outline.isSound ? Math.min(chosen.index, outline.slides.length - 1) : chosen.index
  const current = pictures?.slides.findLast(
    ({ sourceIndex, part }) => sourceIndex < index || (sourceIndex === index && part <= chosen.part),
  )

  // Where each slide has a folder of its own, the open file says which is on show, and the cursor does not.
  const folderOf = (path = ''): string => path.slice(0, path.lastIndexOf('/'))
  const ofFile = pictures?.slides.find((slide) => folderOf(slide.file) === folderOf(file))?.sourceIndex
  useEffect(() => {
    if (ofFile !== undefined) setChosen((last) => (last.index === ofFile ? last : { index: ofFile, part: 0 }))
  }, [ofFile])

  function chooseAt(offset: number): void {
    if (current?.file) return
    const next = indexAt(offset)
    if (next !== chosen.index) setChosen({ index: next, part: 0 })
  }
  const followCursor = useEffectEvent(() => link.view.hasFocus && chooseAt(cursor))
  useEffect(() => void followCursor(), [cursor])

  function go(to: number, part = 0, range = outlineOf(link.text).slides[to]): void {
    setChosen({ index: to, part })
    if (range) showPlace(link.view, range.start, 'start')
  }
  function change(next: string, to: number): void {
    link.replaceText(next)
    go(to)
  }
  const arranging: Arranging = {
    add: (type) =>
      change(
        insertSlide(link.text, index + 1, { type, title: '[Placeholder headline]', ...kindOf(type)?.starter }),
        index + 1,
      ),
    copy: () => change(copySlide(link.text, index), index + 1),
    move: (from, to) => change(moveSlide(link.text, from, to), to),
    remove() {
      if (outline.slides.length < 2) return
      const before = link.text
      change(removeSlide(before, index), Math.min(index, outline.slides.length - 2))
      const after = link.text
      const bringBack = (): unknown =>
        link.text === after
          ? change(before, index)
          : toast({ text: 'The deck has changed since. Use Undo above the slide to step back.' })
      toast({ text: 'Slide deleted.', action: { label: 'Undo', run: bringBack } })
    },
  }
  const source = new Slot(outline.value, (changes, typing) =>
    link.replaceText(
      changes.reduce((edited, [path, value]) => setValue(edited, path, value), link.text),
      { typing },
    ),
  )
  const slide = source.at('slides', index)
  const editing = outline.isSound && slide.isObject ? { source, slide } : undefined
  return {
    current,
    editing,
    arranging: editing ? arranging : outlineArranging(link, preview, index, go),
    choose(picture) {
      if (picture?.file) open(picture.file)
      if (picture)
        go(picture.sourceIndex, picture.part, outline.slides[picture.sourceIndex] ?? picture.range ?? undefined)
    },
    chooseAt,
  }
}
