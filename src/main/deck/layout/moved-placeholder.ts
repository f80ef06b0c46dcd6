import type { ElementOf, RichParagraph } from '../../../shared/slide-elements'
import { isTitle, levelOf, type Placeholder } from '../master'
import type { ShapeElement } from '../scene'
import { defined } from '../style/look'
import { framed, linesOf, richText, strokeOf } from './free-text'
import { withoutMarkdown } from './inline'
import type { Stage, TextOptions } from './stage'

const squeezed = (text: string): string => text.replace(/\s+/g, '')

/** A title's words are the slide's `title`. Its paragraphs only format them, and give way once the title is changed. */
function titleParagraphs(stage: Stage, paragraphs: RichParagraph[] | undefined): RichParagraph[] | undefined {
  const title = withoutMarkdown(stage.slide.title)
  const words = paragraphs?.flatMap(({ segments }) => segments.map(({ text }) => text)).join('') ?? ''
  const [first] = paragraphs ?? []
  if (!first || !title || squeezed(words) === squeezed(title)) return paragraphs
  if (words)
    stage.warn({
      code: 'deck.title',
      cause: 'Its title differs from the text in its title’s placeholder, and the title was used.',
      next: 'Give both the same words to keep their formatting.',
    })
  return [{ ...first, segments: [{ ...first.segments[0], text: title }] }]
}

/** A placeholder in a box of its own. What the element leaves unsaid still comes from the layout. */
export function movedPlaceholder(stage: Stage, slot: Placeholder, element: ElementOf<'textbox'>): ShapeElement {
  const { font, font_size: size, font_color, font_bold, bold = font_bold, italic, underline } = element
  const base = (level: number): TextOptions => ({
    ...levelOf(slot, level),
    ...defined({
      size,
      bold,
      italic,
      underline,
      font: font ? stage.font(font) : undefined,
      colour: (font_color && stage.colour(font_color)) || undefined,
    }),
  })
  const rich = isTitle(slot) ? titleParagraphs(stage, element.paragraphs) : element.paragraphs
  const paragraphs = rich
    ? richText(stage, rich, base, element)
    : linesOf(stage, element.text || (isTitle(slot) ? stage.slide.title : ''), base, element)
  const { geometry = { preset: 'rect' }, inset, name, anchor } = slot
  const margins = {
    margin_left: inset.left,
    margin_top: inset.top,
    margin_right: inset.right,
    margin_bottom: inset.bottom,
  }
  return {
    kind: 'shape',
    role: isTitle(slot)
      ? 'title'
      : slot.type === 'subTitle'
        ? 'subtitle'
        : /^(?:ftr|dt|sldNum)$/.test(slot.type)
          ? 'footer'
          : 'body',
    name,
    geometry,
    fill: element.fill ? stage.fill(element.fill) : slot.fill,
    stroke: strokeOf(stage, element),
    ...framed({ ...margins, ...element }, paragraphs, geometry, anchor),
  }
}
