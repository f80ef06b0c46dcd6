import { memo, type ReactNode } from 'react'

/** `isThumbnail` hides it from screen readers and the keyboard, since the button over it has the name. */
export const SlidePicture = memo(function SlidePicture({
  svg,
  isThumbnail,
}: {
  svg: string
  isThumbnail?: boolean
}): ReactNode {
  // Our own painter wrote it, and escaped all text in it.
  return <div className="slide-picture" inert={isThumbnail} dangerouslySetInnerHTML={{ __html: svg }} />
})
