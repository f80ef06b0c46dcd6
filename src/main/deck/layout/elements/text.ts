import type { RichParagraph } from '../../../../shared/slide-elements'
import { groundOf } from '../../style/colours'
import { defined } from '../../style/look'
import type { Placers } from '../free-element'
import { framed, linesOf, richText, strokeOf } from '../free-text'
import { safeLink } from '../inline'
import type { TextOptions } from '../stage'

const geometry = { preset: 'rect' }

export const placers: Placers = {
  textbox(element, stage) {
    const { font, font_size: size = stage.style.sizes.body, font_color, italic, underline } = element
    const fill = stage.fill(element.fill)
    const colour = font_color ? stage.colour(font_color) : fill ? stage.inkOn(groundOf(fill)) : stage.ink()
    const base = (): TextOptions =>
      defined({
        font: stage.font(font),
        size,
        colour,
        bold: element.font_bold ?? element.bold,
        italic,
        underline,
        link: safeLink(element.hyperlink),
      })
    const paragraphs = element.paragraphs
      ? richText(stage, element.paragraphs, base, element)
      : linesOf(stage, element.text, base, element)
    return {
      kind: 'shape',
      role: 'free',
      name: 'Text',
      geometry,
      fill,
      stroke: strokeOf(stage, element),
      ...framed(element, paragraphs, geometry, 'top'),
    }
  },

  rich_text(element, stage) {
    const paragraphs: RichParagraph[] = [{ segments: [] }]
    for (const segment of element.segments)
      segment.text.split(/\r?\n/).forEach((text, at) => {
        if (at > 0) paragraphs.push({ segments: [] })
        paragraphs.at(-1)?.segments.push({ ...segment, text })
      })
    return {
      kind: 'shape',
      role: 'free',
      name: 'Text',
      geometry,
      ...framed(
        element,
        richText(stage, element.paragraphs ?? paragraphs, () => ({ size: stage.style.sizes.body }), element),
        geometry,
        'top',
      ),
    }
  },
}
