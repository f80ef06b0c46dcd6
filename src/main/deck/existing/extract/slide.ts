import type { SlideSource } from '../../../../shared/slides'
import { findLayout, isTitle, levelOf, type Master, type Placeholder, takesText } from '../../master'
import type { Box, Element, Scene, ShapeElement, TextBody } from '../../scene'
import type { ReadSlide } from '../read/slide'
import { elementSources, type Setting } from './elements'
import { asLines, asMarkdown, type Base, inlineMarkdown, richParagraphs } from './text'
import { alike, fillValue } from './values'

type Filled = ShapeElement & { placeholder: Placeholder; text: TextBody }

const meets = (a: Box, b: Box): boolean => a.x < b.x + b.w && b.x < a.x + a.w && a.y < b.y + b.h && b.y < a.y + a.h
const baseOf =
  ({ placeholder }: Filled): Base =>
  (level) =>
    levelOf(placeholder, level)
const isFilled = (element: Element): element is Filled =>
  element.kind === 'shape' && Boolean(element.placeholder && element.text)

/** It lies where its layout puts it, and looks as its layout says. */
function followsLayout({ box, fill, stroke, rotation, text, placeholder: slot }: Filled): boolean {
  return (
    !stroke &&
    alike([box, fill, rotation, text.inset, text.anchor], [slot.box, slot.fill, slot.rotation, slot.inset, slot.anchor])
  )
}

/** `bullets` go to the layout's largest place for text, so only that one can be written so. */
function bulletsOf(shape: Filled, { placeholders }: Scene['layout']): SlideSource['bullets'] {
  const area = ({ box }: Placeholder): number => Math.round(box.w * box.h)
  const { placeholder: slot, text } = shape
  if (
    slot.type === 'subTitle' ||
    !takesText(slot) ||
    placeholders.some((other) => other.idx !== slot.idx && takesText(other) && area(other) >= area(slot))
  )
    return undefined
  const bullets = text.paragraphs.map((paragraph) => ({
    text: asMarkdown(paragraph, baseOf(shape)) ?? '',
    level: paragraph.level,
  }))
  return bullets.every((bullet) => bullet.text)
    ? bullets.map((bullet) => (bullet.level ? bullet : bullet.text))
    : undefined
}

export type SlideSetting = Omit<Setting, 'theme'> & { master: Master; hasBullets: boolean }

/** A slide's source. Text that follows its layout stays text in its placeholder, and the rest become elements. */
export function slideSource(
  { scene, backgroundPicture }: ReadSlide,
  section: string | undefined,
  { master, keep, hasBullets }: SlideSetting,
): SlideSource {
  const { layout, elements } = scene
  const index = master.layouts.findIndex(({ part }) => part === layout.part)
  // Names repeat, and may be one of ours for another layout.
  const slide: SlideSource = {
    title: '',
    section,
    layout: findLayout(master, layout.name) === master.layouts[index] ? layout.name : index,
  }
  const placeholders: NonNullable<SlideSource['placeholders']> = {}
  const [free, taken] = [[] as Element[], new Set<number>()]
  for (const given of elements) {
    const slot = given.placeholder
    if (slot?.type === 'sldNum') continue
    // Two shapes may name one placeholder, but only the first can be built in it.
    const element = slot && taken.has(slot.idx) ? { ...given, placeholder: undefined } : given
    if (slot) taken.add(slot.idx)
    if (!isFilled(element)) {
      free.push(element)
      continue
    }
    const [{ paragraphs }, base, { idx }] = [element.text, baseOf(element), element.placeholder]
    // Placeholders are drawn first, so one that lies on top of an element has to be an element too.
    const stays = followsLayout(element) && !free.some(({ box }) => meets(box, element.box))
    const lines = asLines(paragraphs, base)
    if (isTitle(element.placeholder)) {
      const whole = paragraphs.length === 1 && paragraphs[0] ? asMarkdown(paragraphs[0], base) : undefined
      slide.title =
        lines ??
        whole ??
        paragraphs
          .map(({ runs }) =>
            inlineMarkdown(runs.map((run) => ({ ...run, bold: false, italic: false, link: undefined }))),
          )
          .join('\n')
      if (!stays || whole === undefined || element.text.overflows) free.push(element)
      continue
    }
    const bullets = stays && hasBullets ? bulletsOf(element, layout) : undefined
    if (bullets) slide.bullets = bullets
    else if (stays) placeholders[idx] = lines ?? richParagraphs(paragraphs, base)
    else free.push(element)
  }
  const sources = free.flatMap((element) => elementSources(element, { theme: layout.theme, keep }))
  return {
    ...slide,
    title: slide.title || undefined,
    background:
      scene.background &&
      (backgroundPicture ? { image: keep(backgroundPicture) } : { fill: fillValue(scene.background) }),
    placeholders: Object.keys(placeholders).length > 0 ? placeholders : undefined,
    elements: sources.length > 0 ? sources : undefined,
    notes: scene.notes || undefined,
    hidden: scene.hidden || undefined,
    slide_number: layout.placeholders.some(({ type }) => type === 'sldNum')
      ? elements.some(({ placeholder }) => placeholder?.type === 'sldNum')
      : undefined,
    extracted_from: scene.number,
  }
}
