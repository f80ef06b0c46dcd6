import type { Problem } from '../../../shared/problem'
import { listed } from '../../../shared/wording'
import { sha256 } from '../../text/hash'
import { isTitle, type Layout, type Master, type Placeholder, takesText } from '../master'
import { LIMITS, readOfficeFile, refusal } from '../ooxml/archive'
import { type Presentation, presentationFrom } from '../ooxml/presentation'
import { backdropOf, placeholderOf } from '../ooxml/shapes'
import { type Sheet, shapeTreeOf, sheetOf } from '../ooxml/sheet'
import { attribute, child, children, descendants, flag, inherited, type XmlNode } from '../ooxml/xml'
import { Recent } from '../recent'
import { stampOf } from '../stamp'
import { areaOf, type BareLayout, contentAreaOf, covered, groundUnder, mainPlaces, type Size } from './areas'
import { chooseRoles } from './roles'
import { withoutSlides } from './strip'

export const FIRST_SLIDE = 'ppt/slides/slide1.xml'

/** `key` is the hash of `bytes`, the file as it was read. */
export type Template = {
  file: string
  key: string
  bytes: Buffer
  deck: Presentation
  master: Master
  warnings: Problem[]
}

/** The words of a footer that the template has switched on for new slides. */
function footerText({ root, master }: Sheet, shape: XmlNode): string | undefined {
  const switches = inherited([root, master], (each) => child(each, 'hf'))
  const text = descendants(child(shape, 'txBody'), 't')
    .map(({ textContent }) => textContent)
    .join('')
  return switches && flag(switches, 'ftr') !== false && text.trim() ? text : undefined
}

/** Some programs make the title an ordinary text placeholder: a wide, low one at the top, in the largest type. */
function withTitle(placeholders: Placeholder[], { width, height }: Size): Placeholder[] {
  if (placeholders.some(isTitle)) return placeholders
  const texts = placeholders.filter(takesText)
  const largest = Math.max(...texts.map(({ levels }) => levels[0].size))
  const [head] = texts
    .filter(
      ({ box, levels }) =>
        levels[0].size === largest && !levels[0].bullet && box.w > width * 0.4 && box.h < height * 0.25,
    )
    .sort((a, b) => a.box.y - b.box.y)
  return placeholders.map((each) => (each === head ? { ...each, heads: true } : each))
}

function placeholdersOf(sheet: Sheet): Placeholder[] {
  const { width, height } = sheet.deck.size
  const found = children(shapeTreeOf(sheet), 'sp', 'pic', 'graphicFrame').flatMap((shape) => {
    const placeholder = placeholderOf(sheet, shape)
    // One that is parked off the slide is the designer's way of hiding it.
    if (!placeholder || covered(placeholder.box, { x: 0, y: 0, w: width, h: height }) < 0.5) return []
    return placeholder.type === 'ftr' ? { ...placeholder, text: footerText(sheet, shape) } : placeholder
  })
  return withTitle(found, { width, height })
}

function bareLayout(sheet: Sheet, index: number): BareLayout {
  return {
    name: attribute(child(sheet.root, 'cSld'), 'name')?.replace(/\s+/g, ' ').trim() || `Layout ${index}`,
    part: sheet.part,
    type: attribute(sheet.root, 'type'),
    theme: sheet.theme,
    ...backdropOf(sheet),
    placeholders: placeholdersOf(sheet),
  }
}

function commonest(values: (string | undefined)[]): string | undefined {
  return [...Map.groupBy(values, (value) => value)].sort((a, b) => b[1].length - a[1].length)[0]?.[0]
}

/** Every layout of a presentation, as the layout pass knows them. */
export function masterOf(deck: Presentation, note?: Sheet['note']): Master {
  const { size } = deck
  const sheets = deck.layouts.map((part) => sheetOf(deck, part, note))
  const masters = sheets.map(({ parent }) => parent?.part ?? '')
  const bare = sheets.map(bareLayout)
  const usualAreas = new Map(
    [...new Set(masters)].map((master) => {
      const own = bare.filter((layout, at) => masters[at] === master && layout.type === 'obj')
      const [places = []] = own.map((layout) => mainPlaces(layout, size)).filter(({ length }) => length === 1)
      const body = places[0] ?? placeholdersOf(sheetOf(deck, master)).find(({ type }) => type === 'body')
      return [master, body && areaOf(body.box) > size.width * size.height * 0.25 ? body.box : undefined]
    }),
  )
  const [first, ...rest] = bare.map((layout, at): Layout => {
    const contentArea = contentAreaOf(layout, usualAreas.get(masters[at] ?? ''), size)
    return { ...layout, contentArea, ground: groundUnder(layout, contentArea) }
  })
  if (!first)
    throw refusal(
      deck.file,
      'no-layouts',
      'This presentation has no slide layouts to build on.',
      'Open it in PowerPoint and save a new copy, which adds them.',
    )
  const inUse = deck.slides
    .slice(0, 30)
    .map((slide) => masters[sheets.findIndex(({ part }) => part === deck.linked(slide, 'slideLayout')[0])])
  return {
    ...size,
    layouts: [first, ...rest],
    roles: chooseRoles([first, ...rest], size, masters, commonest(inUse) ?? masters[0]),
    package: withoutSlides(deck, { firstSlide: FIRST_SLIDE }),
  }
}

async function read(file: string): Promise<Template> {
  const bytes = readOfficeFile(file, LIMITS.templateBytes)
  const deck = await presentationFrom(bytes, file)
  const undrawn = new Set<string>()
  const master = masterOf(deck, (what) => undrawn.add(what))
  const warning = {
    code: 'template.undrawn',
    file,
    cause: `The preview, PDF, HTML and pictures cannot show ${listed([...undrawn].slice(0, 6))}.`,
    next: 'The PowerPoint file has the template’s artwork whole.',
  }
  return { file, key: sha256(bytes), bytes, deck, master, warnings: undrawn.size > 0 ? [warning] : [] }
}

const recent = new Recent<{ template?: Promise<Template> }>(3)

/** Kept for as long as the file stays the same, since the preview asks at every keystroke. */
export function readTemplate(file: string): Promise<Template> {
  const kept = recent.get(`${file} ${stampOf(file)}`, () => ({}))
  kept.template ??= read(file).catch((error) => {
    kept.template = undefined
    throw error
  })
  return kept.template
}
