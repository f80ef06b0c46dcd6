import type { Problem } from '../../../shared/problem'
import { listed } from '../../../shared/wording'
import { sha256 } from '../../text/hash'
import type { Layout, Master } from '../master'
import { LIMITS, readOfficeFile, refusal } from '../ooxml/archive'
import { type Presentation, presentationFrom } from '../ooxml/presentation'
import { backdropOf } from '../ooxml/shapes'
import { type Sheet, sheetOf } from '../ooxml/sheet'
import { attribute, child } from '../ooxml/xml'
import { Recent } from '../recent'
import { stampOf } from '../stamp'
import { areaOf, type BareLayout, contentAreaOf, groundUnder, mainPlaces } from './areas'
import { placeholdersOf } from './placeholders'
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

function bareLayout(sheet: Sheet, index: number): BareLayout {
  const backdrop = backdropOf(sheet)
  return {
    name: attribute(child(sheet.root, 'cSld'), 'name')?.replace(/\s+/g, ' ').trim() || `Layout ${index}`,
    part: sheet.part,
    type: attribute(sheet.root, 'type'),
    theme: sheet.theme,
    ...backdrop,
    placeholders: placeholdersOf(sheet, backdrop),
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
  // A layout with no body of its own puts its matter, in the same ink, where its master's plainest layout does.
  const bodies = new Map(
    [...new Set(masters)].map((master) => {
      const own = bare.filter((layout, at) => masters[at] === master && (layout.type === 'obj' || layout.type === 'tx'))
      const [only] =
        own
          .map((layout) => mainPlaces(layout, size))
          .find((each) => each.length === 1 && each[0]?.type !== 'subTitle') ?? []
      return [master, only ?? placeholdersOf(sheetOf(deck, master)).find(({ type }) => type === 'body')]
    }),
  )
  const [first, ...rest] = bare.map((layout, at): Layout => {
    const body = bodies.get(masters[at] ?? '')
    const usual = body && areaOf(body.box) > size.width * size.height * 0.25 ? body.box : undefined
    const contentArea = contentAreaOf(layout, usual, size)
    const ink = (mainPlaces(layout, size).find(({ type }) => type === 'obj') ?? body)?.levels[0].colour
    return { ...layout, contentArea, ink, ground: groundUnder(layout, contentArea) }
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
