import type { ElementOf, RichParagraph, Segment } from '../../../shared/slide-elements'
import { textAreaOf } from '../geometry/presets'
import type { Box, Geometry, Paragraph, Stroke, TextBody } from '../scene'
import { defined } from '../style/look'
import { cleanText, piecesOf, safeLink } from './inline'
import type { Stage, TextOptions } from './stage'
import { fitText, heightOf, LINE_HEIGHT, setText } from './text'

// The text of free elements, which is set as the user gave it and shrinks only when asked to.

type Spacing = Omit<RichParagraph, 'segments' | 'list'>
export type TextFields = Omit<ElementOf<'rich_text'>, 'type' | 'segments'>
/** The style of a list level before the element has its say. */
export type Base = (level: number) => TextOptions

const LIST_LINE = /^([ \t]*)(?:([-*+•‣◦▪])|(\d{1,3})[.)])[ \t]+(.*)$/
const INDENT = 0.3

function spacingOf({ alignment, space_before, space_after, line_spacing }: Spacing, size = 18): TextOptions {
  return defined({
    align: alignment,
    spaceBefore: space_before,
    spaceAfter: space_after,
    lineSpacing: line_spacing && line_spacing > 4 ? Math.min(13, line_spacing / size / LINE_HEIGHT) : line_spacing,
  })
}

function listOf(base: TextOptions, level: number, mark: 'bullet' | 'none' | number | undefined): TextOptions {
  if (mark === undefined) return base.margin === undefined ? { level, margin: INDENT * level } : { level }
  if (mark === 'none') return { level, bullet: null, indent: 0, margin: INDENT * level }
  if (mark === 'bullet' && base.bullet) return { level }
  const hang = mark === 'bullet' ? INDENT : Math.max(INDENT, (base.size ?? 18) / 42)
  return {
    level,
    bullet: mark === 'bullet' ? { character: level % 2 ? '–' : '•' } : { number: Math.max(1, mark) },
    margin: INDENT * level + hang,
    indent: -hang,
  }
}

/** Numbers a list as Office will: each level counts on from its first number. */
function counter(): (level: number, first: number | undefined) => number | undefined {
  const counts: (number | undefined)[] = []
  return (level, first) => {
    counts.length = level + 1
    counts[level] = first === undefined ? undefined : (counts[level] ?? first - 1) + 1
    return counts[level]
  }
}

/** Lines of Markdown. Those that start like a list item become real ones. */
export function linesOf(stage: Stage, text: string, base: Base, spacing: Spacing = {}): Paragraph[] {
  const count = counter()
  const depths: number[] = []
  return text.trim() === ''
    ? []
    : cleanText(text.replaceAll('\t', '  '))
        .trimEnd()
        .split('\n')
        .map((line) => {
          const [, space, bullet, number, rest = line] = LIST_LINE.exec(line) ?? []
          while (depths.length > 0 && (space === undefined || (depths.at(-1) ?? 0) >= space.length)) depths.pop()
          const level = Math.min(8, (spacing.level ?? 0) + depths.length)
          if (space !== undefined) depths.push(space.length)
          const style = base(level)
          const numbered = count(level, number === undefined ? undefined : Number(number))
          return stage.paragraph(piecesOf(rest), {
            ...style,
            ...listOf(style, level, bullet ? 'bullet' : numbered),
            ...spacingOf(spacing, style.size),
          })
        })
}

export function richText(stage: Stage, paragraphs: RichParagraph[], base: Base, shared: Spacing = {}): Paragraph[] {
  const count = counter()
  const runOf = ({ text, font, color, hyperlink, ...rest }: Segment): Parameters<Stage['paragraph']>[0][number] => ({
    ...defined({
      ...rest,
      font: font ? stage.font(font) : undefined,
      colour: color ? stage.colour(color) : undefined,
      link: safeLink(hyperlink),
    }),
    text: cleanText(text),
  })
  return paragraphs.map(
    ({ segments, list, bullet, start_at = 1, margin, indent, level = shared.level ?? 0, ...own }) => {
      const style = base(level)
      const numbered = count(level, list === 'number' ? start_at : undefined)
      return stage.paragraph(segments.map(runOf), {
        ...style,
        ...listOf(style, level, list === 'number' ? numbered : list),
        ...defined({ margin, indent, bullet: bullet ? { character: cleanText(bullet) } : undefined }),
        ...spacingOf({ ...shared, ...own }, segments[0]?.size ?? style.size),
      })
    },
  )
}

export const boxOf = ({ left, top, width, height }: Pick<TextFields, 'left' | 'top' | 'width' | 'height'>): Box => ({
  x: left,
  y: top,
  w: width,
  h: height,
})

export function strokeOf(
  stage: Stage,
  { line_color, line_width, dash_style }: Pick<ElementOf<'shape'>, 'line_color' | 'line_width' | 'dash_style'>,
): Stroke | undefined {
  if (line_width === 0 || !(line_color || line_width || dash_style)) return undefined
  return { colour: line_color ? stage.colour(line_color) : stage.muted(), width: line_width ?? 1, dash: dash_style }
}

/** Under `auto_size: fit` the box takes the height of its text. */
export function framed(
  fields: TextFields,
  paragraphs: Paragraph[],
  geometry: Geometry,
  usualAnchor: TextBody['anchor'],
): { box: Box; text?: TextBody } {
  const {
    margin_left: left = 0.1,
    margin_right: right = 0.1,
    margin_top: top = 0.05,
    margin_bottom: bottom = 0.05,
    auto_size: autofit = 'none',
    vertical_anchor: anchor = usualAnchor,
    word_wrap: wrap = true,
  } = fields
  const box = boxOf(fields)
  if (paragraphs.length === 0) return { box }
  const frame = { inset: { left, right, top, bottom }, anchor, wrap, autofit }
  const area = textAreaOf(geometry, box)
  if (autofit === 'fit')
    box.h =
      (heightOf(paragraphs, wrap ? area.w - left - right : Infinity) + top + bottom) * (area.h > 0 ? box.h / area.h : 1)
  const text =
    autofit === 'shrink'
      ? fitText(paragraphs, area, 10, frame)
      : setText(paragraphs, textAreaOf(geometry, { ...box }), frame)
  // Office lets a shape's text spread past its text area, which shows only once it leaves the shape.
  return { box, text: { ...text, overflows: text.overflows && text.ink.h > box.h - (anchor === 'middle' ? 0 : top) } }
}
