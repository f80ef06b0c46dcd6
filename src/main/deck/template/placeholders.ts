import { inset } from '../geometry/boxes'
import { lineHeight } from '../layout/text'
import { isTitle, type Layout, type Placeholder, type TextLevel, takesText } from '../master'
import { placeholderOf } from '../ooxml/shapes'
import { lineageOf, type Sheet, shapeTreeOf } from '../ooxml/sheet'
import { paragraphsOf, stylesOf } from '../ooxml/text'
import { child, children, descendants, flag, inherited, type XmlNode } from '../ooxml/xml'
import { type Box, type Element, leavesOf } from '../scene'
import { contrast, groundOf } from '../style/colours'
import { covered, overlapOf } from './areas'

const NAMES_A_TITLE =
  /(?<!sub-?|sous-|unter|sotto|サブ|副)(?:title|titel|titre|t[ií]tulo|titolo|tytuł|заголов|タイトル|标题|標題|제목)/i

const promptOf = (shape: XmlNode): string =>
  descendants(child(shape, 'txBody'), 't')
    .map(({ textContent }) => textContent)
    .join('')

/** The words of a footer that the template has switched on for new slides. */
function footerText({ root, master }: Sheet, shape: XmlNode): string | undefined {
  const switches = inherited([root, master], (each) => child(each, 'hf'))
  return (switches && flag(switches, 'ftr') !== false && promptOf(shape).trim()) || undefined
}

/** LibreOffice writes no text styles, and formats each prompt instead. Slides cannot inherit that, so they state it. */
function styledByPrompt(sheet: Sheet, shape: XmlNode, placeholder: Placeholder): Placeholder {
  const lineage = lineageOf(sheet, shape)
  if (child(sheet.master, 'txStyles') || lineage.some((each) => children(child(each, 'txBody', 'lstStyle')).length > 0))
    return placeholder
  const isList = placeholder.type === 'body' || placeholder.type === 'obj'
  const prompts = (isList ? lineage.toReversed() : lineage).flatMap((each) =>
    paragraphsOf(sheet, child(each, 'txBody'), stylesOf(sheet, lineage)),
  )
  const levels = placeholder.levels.map((level, at): TextLevel => {
    const { runs, level: _, ...style } = prompts.find((each) => each.level === at) ?? { runs: [], level: at }
    return { ...level, ...style, size: runs[0]?.size ?? level.size }
  })
  return { ...placeholder, levels: levels as Placeholder['levels'], inherits: placeholder }
}

/** Some templates make the title an ordinary text placeholder: a wide, low one that asks for a title or has the largest type. */
function titleAmong(found: { placeholder: Placeholder; prompt: string }[], page: Box): Placeholder | undefined {
  if (found.some(({ placeholder }) => isTitle(placeholder))) return undefined
  const texts = found.filter(({ placeholder }) => takesText(placeholder) && placeholder.type !== 'subTitle')
  const largest = Math.max(...texts.map(({ placeholder }) => placeholder.levels[0].size))
  const fit = texts
    .filter(({ placeholder: { box, levels } }) => !levels[0].bullet && box.w > page.w * 0.4 && box.h < page.h * 0.35)
    .sort((a, b) => a.placeholder.box.y - b.placeholder.box.y)
  return (
    fit.find(({ prompt }) => NAMES_A_TITLE.test(prompt)) ??
    fit.find(({ placeholder }) => placeholder.levels[0].size === largest)
  )?.placeholder
}

/** A box may hang over the slide's edge or over the band that its title is read on, or be lower than one line. */
function withRoom(placeholder: Placeholder, page: Box, artwork: Element[], paper: string): Placeholder {
  const { box, levels, anchor, inset: padding, rotation } = placeholder
  const middle = { x: box.x + box.w / 2 - 0.01, y: box.y + box.h / 2 - 0.01, w: 0.02, h: 0.02 }
  const band =
    isTitle(placeholder) && !placeholder.fill && contrast(levels[0].colour.hex, paper) < 2
      ? leavesOf(artwork).findLast(
          (each) => !each.rotation && covered(middle, each.box) > 0.99 && covered(box, each.box) > 0.4,
        )
      : undefined
  const [text, line] = [inset(box, padding), lineHeight(levels[0].size) * levels[0].lineSpacing]
  const seen = overlapOf(text, band ? overlapOf(band.box, page) : page)
  const [above, below] = [seen.y - text.y, text.y + text.h - seen.y - seen.h]
  const lost = anchor === 'middle' ? 2 * Math.max(above, below) : anchor === 'top' ? below : above
  const h = Math.max(line + 0.01, text.h - lost) + padding.top + padding.bottom
  if (rotation || Math.abs(h - box.h) < 0.005) return placeholder
  return { ...placeholder, room: { ...box, y: box.y + (box.h - h) * { top: 0, middle: 0.5, bottom: 1 }[anchor], h } }
}

export function placeholdersOf(sheet: Sheet, backdrop?: Pick<Layout, 'artwork' | 'background'>): Placeholder[] {
  const page = { x: 0, y: 0, w: sheet.deck.size.width, h: sheet.deck.size.height }
  const found = children(shapeTreeOf(sheet), 'sp', 'pic', 'graphicFrame').flatMap((shape) => {
    const own = placeholderOf(sheet, shape)
    // One that is parked off the slide is the designer's way of hiding it.
    if (!own || covered(own.box, page) < 0.5) return []
    const text = own.type === 'ftr' ? footerText(sheet, shape) : undefined
    return { placeholder: { ...styledByPrompt(sheet, shape, own), text, ofTemplate: true }, prompt: promptOf(shape) }
  })
  const head = titleAmong(found, page)
  return found.map(({ placeholder }) => {
    const each = placeholder === head ? { ...placeholder, heads: true } : placeholder
    return backdrop ? withRoom(each, page, backdrop.artwork, groundOf(backdrop.background).hex) : each
  })
}
