import type { FreeElement } from '../../../../shared/slide-elements'
import type { Box } from '../../scene'
import { frameOf } from '../frame'
import { withoutMarkdown } from '../inline'
import type { SlideType } from '../slide-type'

// A slide of `content/`, where the author places everything. Its `title` names it, and is drawn only if there is room.

function wordsOf(element: FreeElement): string {
  const segments = [
    ...('segments' in element ? element.segments : []),
    ...('paragraphs' in element ? (element.paragraphs ?? []).flatMap((each) => each.segments) : []),
  ]
  return ('text' in element ? element.text : '') + segments.map(({ text }) => text).join('')
}

const bare = (text: string): string => withoutMarkdown(text).replace(/\s/g, '').toLowerCase()

function takesThePlaceOf(title: string, ink: Box, element: FreeElement): boolean {
  if (element.type === 'group') return element.elements.some((each) => takesThePlaceOf(title, ink, each))
  if (element.type === 'connector') return false
  const words = bare(wordsOf(element))
  if (words === title) return true
  const { left, top, width = 0, height = 0 } = element
  const across = Math.min(left + width, ink.x + ink.w) - Math.max(left, ink.x)
  const down = Math.min(top + height, ink.y + ink.h) - Math.max(top, ink.y)
  return across > 0 && down > ink.h / 3
}

export const slideType: SlideType = {
  names: ['free'],
  shows: () => [],
  layouts: ({ placeholders }) => [Object.keys(placeholders).length > 0 ? 'content' : 'title_only'],
  layOut(stage) {
    const { title, elements } = stage.slide
    const [page = []] = frameOf(stage).around([])
    if (stage.slide.extracted_from) return [page]
    return [
      page.filter((each) => {
        if (each.role !== 'title' || each.kind !== 'shape') return true
        return !elements.some((element) => takesThePlaceOf(bare(title), each.text?.ink ?? each.box, element))
      }),
    ]
  },
}
