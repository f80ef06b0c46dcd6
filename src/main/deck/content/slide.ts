import { isAbsolute, posix } from 'node:path'
import { z } from 'zod'
import type { FreeElement } from '../../../shared/slide-elements'
import { Text, tidyName } from '../../../shared/slide-values'
import { Slide } from '../../../shared/slides'
import { has, MATTER } from '../layout/slide-type'

/** `content.yaml`. It may also hold any field of a slide in `slides.json`. */
export const ContentFile = Slide.extend({
  slide: Text.optional(),
  type: Slide.shape.type.unwrap().optional(),
  speaker_notes: z.union([Text, z.array(Text).transform((lines) => lines.join('\n'))], 'expected text').optional(),
})
export type ContentFile = z.infer<typeof ContentFile>

const IS_COVER = /^(?:title|title_slide|cover)$/

/** `folder` is the slide's own, from where the deck's pictures are looked for. */
export function slideOf(
  { slide: _, speaker_notes, type, ...given }: ContentFile,
  extra: FreeElement[],
  folder: string,
): Slide {
  const moved = (path: string): string =>
    isAbsolute(path) || /^[a-z][a-z\d+.-]+:/i.test(path) ? path : posix.join(folder, path.replaceAll('\\', '/'))
  const withPaths = (element: FreeElement): FreeElement => {
    if (element.type === 'group') return { ...element, elements: element.elements.map(withPaths) }
    return element.type === 'image' ? { ...element, path: moved(element.path) } : element
  }
  const { image, images, background, layout, title, elements } = given
  const slide: Slide = {
    ...given,
    type: type ?? 'content',
    notes: speaker_notes ?? given.notes,
    image: image && moved(image),
    images: images.map((figure) => ({ ...figure, path: moved(figure.path) })),
    blocks: given.blocks.map((block) => (block.image ? { ...block, image: moved(block.image) } : block)),
    background: background?.image ? { ...background, image: moved(background.image) } : background,
    elements: [...elements, ...extra].map(withPaths),
  }
  if (type || MATTER.some((field) => has(slide, field))) return slide
  const isCover = title && slide.elements.length === 0 && IS_COVER.test(String(tidyName(layout)))
  return { ...slide, type: isCover ? 'title' : 'free' }
}
