import { THEME_COLOURS } from '../../../shared/slide-values'
import type { Theme } from '../master'
import { colourIn } from './colour'
import type { Presentation } from './presentation'
import { attribute, child, children, descendants, inherited, type Maybe, numeric, type XmlNode } from './xml'

/** A slide, a layout or a master, with all that it inherits from. */
export type Sheet = {
  deck: Presentation
  part: string
  root: Maybe
  /** A slide's layout, or a layout's master. They take the colour map of the sheet that is being drawn. */
  parent?: Sheet
  master: Maybe
  theme: Theme
  themePart: string
  /** The theme's fills and lines, which shapes name by number. */
  formats: Maybe
  /** Is told of whatever is drawn otherwise than PowerPoint draws it, or not at all. */
  note(what: string): void
}

const USUAL_MAP: Record<string, string> = { tx1: 'dk1', tx2: 'dk2', bg1: 'lt1', bg2: 'lt2' }

/** `elements` holds a theme's `clrScheme` and `fontScheme`. */
export function themeOf(elements: Maybe, map?: Maybe): Theme {
  const colours = THEME_COLOURS.map((name) => {
    const slot = attribute(map, name) ?? USUAL_MAP[name] ?? name
    const colour = colourIn(child(elements, 'clrScheme', slot), { colours: {} })
    return [name, colour?.hex ?? (slot.startsWith('lt') ? 'FFFFFF' : '000000')]
  })
  const font = (name: string): string =>
    attribute(child(elements, 'fontScheme', name, 'latin'), 'typeface') ||
    attribute(child(elements, 'fontScheme', name, 'ea'), 'typeface') ||
    'Arial'
  return { colours: Object.fromEntries(colours), fonts: { heading: font('majorFont'), body: font('minorFont') } }
}

export function sheetOf(deck: Presentation, part: string, note: Sheet['note'] = () => {}): Sheet {
  const kind = deck.xml(part)?.localName
  const layout = kind === 'sld' ? (deck.linked(part, 'slideLayout')[0] ?? deck.layouts[0]) : undefined
  const master = kind?.endsWith('Master')
    ? undefined
    : (deck.linked(layout ?? part, kind === 'notes' ? 'notesMaster' : 'slideMaster')[0] ?? deck.masters[0])
  const parts = [part, layout, master].filter((each) => each !== undefined)
  const themePart = deck.linked(master ?? part, 'theme')[0] ?? deck.linked(deck.main, 'theme')[0] ?? ''
  const elements = child(deck.xml(themePart), 'themeElements')
  const map = inherited(
    parts.map((each) => deck.xml(each)),
    (root) => child(root, 'clrMapOvr', 'overrideClrMapping') ?? child(root, 'clrMap'),
  )
  const own = parts
    .map((each) => deck.xml(deck.linked(each, 'themeOverride')[0]))
    .find((root) => child(root, 'clrScheme'))
  const theme = { ...themeOf(elements, map), ...(own && { colours: themeOf(own, map).colours }) }
  const shared = {
    deck,
    theme,
    themePart,
    note,
    master: deck.xml(master ?? part),
    formats: child(elements, 'fmtScheme'),
  }
  return parts.reduceRight<Sheet | undefined>(
    (parent, each) => ({ ...shared, part: each, root: deck.xml(each), parent }),
    undefined,
  ) as Sheet
}

export const shapeTreeOf = ({ root }: Sheet): Maybe => child(root, 'cSld', 'spTree')

/** The `nvSpPr`, `nvPicPr` or the like of any shape. */
export const namingOf = (shape: XmlNode): Maybe => children(shape).find(({ localName }) => localName?.startsWith('nv'))

export function placeholderKey(shape: XmlNode): { type: string; idx: number } | undefined {
  const mark = child(namingOf(shape), 'nvPr', 'ph')
  return mark && { type: attribute(mark, 'type') ?? 'obj', idx: numeric(mark, 'idx') ?? 0 }
}

/** Which of a master's five placeholders one of this type follows. */
export const familyOf = (type: string): string =>
  /^(?:title|ctrTitle)$/.test(type) ? 'title' : /^(?:dt|ftr|hdr|sldNum|sldImg)$/.test(type) ? type : 'body'

/** The shape, then the layout's and the master's placeholders that it follows. */
export function lineageOf(sheet: Sheet, shape: XmlNode): XmlNode[] {
  const [key, { parent }] = [placeholderKey(shape), sheet]
  if (!key || !parent) return [shape]
  const offered = descendants(shapeTreeOf(parent), 'sp').flatMap((node) => {
    const found = placeholderKey(node)
    return found ? { ...found, node } : []
  })
  const akin = offered.filter(({ type }) => familyOf(type) === familyOf(key.type))
  const match = parent.parent
    ? (akin.find(({ idx }) => idx === key.idx) ??
      offered.find(({ idx }) => idx === key.idx && idx > 0 && key.type === 'obj') ??
      akin.find(({ type }) => type === key.type) ??
      akin[0])
    : akin[0]
  return [shape, ...(match ? lineageOf(parent, match.node) : lineageOf(parent, shape).slice(1))]
}
