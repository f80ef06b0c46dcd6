import { numbered } from '../layout/numbering'
import type { Placeholder, TextLevel } from '../master'
import type { Colour, FontRef, Paragraph, ParagraphStyle, Run, RunStyle, TextBody } from '../scene'
import { themed } from '../style/colours'
import { colourIn } from './colour'
import { fillNodeIn, inkIn } from './fill'
import { familyOf, placeholderKey, type Sheet } from './sheet'
import {
  attribute,
  child,
  children,
  descendants,
  flag,
  inches,
  inherited,
  linkId,
  type Maybe,
  numeric,
  share,
  type XmlNode,
} from './xml'

/** The list styles that a text follows, the nearest first. `reference` is its shape's `fontRef`, which beats `defaults` only. */
export type TextStyles = { lists: Maybe[]; defaults: Maybe[]; reference?: Maybe; base?: Partial<RunStyle> }

const ALIGN: Record<string, ParagraphStyle['align']> = { ctr: 'center', r: 'right', just: 'justify', dist: 'justify' }
const ANCHOR: Record<string, TextBody['anchor']> = { ctr: 'middle', b: 'bottom' }
const AUTOFIT: Record<string, TextBody['autofit']> = { normAutofit: 'shrink', spAutoFit: 'fit' }
// Bullets in a font of symbols, by the letter that stands for each.
const SYMBOLS: Record<string, string> = {
  '§': '▪',
  n: '■',
  l: '●',
  q: '□',
  o: '□',
  p: '□',
  u: '◆',
  v: '◆',
  Ø: '►',
  ü: '✓',
  à: '→',
  è: '→',
  '}': '►',
  '\x84': '►',
  '-': '–',
}

export function stylesOf(sheet: Sheet, lineage: XmlNode[]): TextStyles {
  const key = inherited(lineage, placeholderKey)
  const family = key && familyOf(key.type)
  const style = family === 'title' ? 'titleStyle' : family === 'body' ? 'bodyStyle' : 'otherStyle'
  const [own, ...followed] = lineage.map((shape) => child(shape, 'txBody', 'lstStyle'))
  const ofMaster = child(sheet.master, 'txStyles', style) ?? child(sheet.master, 'notesStyle')
  const ofDeck = child(sheet.deck.xml(sheet.deck.main), 'defaultTextStyle')
  return {
    lists: [own, ...followed],
    defaults: key ? [ofMaster, ofDeck] : [ofDeck, ofMaster],
    reference: inherited(lineage, (shape) => child(shape, 'style', 'fontRef')),
  }
}

const levelNodes = (lists: Maybe[], level: number): Maybe[] =>
  lists.flatMap((list) => [child(list, `lvl${level + 1}pPr`), child(list, 'defPPr')]).filter(Boolean)

function fontOf({ theme: { fonts } }: Pick<Sheet, 'theme'>, typeface = '+mn'): FontRef {
  const theme = typeface.startsWith('+mj') ? 'heading' : typeface.startsWith('+mn') ? 'body' : undefined
  return theme ? { family: fonts[theme], theme } : { family: typeface }
}

/** `own` is the run's `rPr`, if there is a run. */
export function runStyleOf(sheet: Pick<Sheet, 'theme'>, styles: TextStyles, level: number, own?: Maybe): RunStyle {
  const runsIn = (lists: Maybe[]): Maybe[] => levelNodes(lists, level).map((node) => child(node, 'defRPr'))
  const [near, far] = [[own, ...runsIn(styles.lists)], runsIn(styles.defaults)]
  const [all, { reference, base = {} }] = [[...near, ...far], styles]
  const colour = (nodes: Maybe[]): Colour | undefined => inkIn(nodes.find(fillNodeIn), sheet.theme)
  const typeface = (nodes: Maybe[]): string | undefined =>
    inherited(nodes, (node) => attribute(child(node, 'latin'), 'typeface') || undefined)
  const word = (name: string): string => inherited(all, (node) => attribute(node, name)) ?? 'none'
  const isOn = (name: string, given?: boolean): boolean =>
    inherited(near, (node) => flag(node, name)) ?? given ?? inherited(far, (node) => flag(node, name)) ?? false
  return {
    font: fontOf(
      sheet,
      typeface(near) ?? { major: '+mj', minor: '+mn' }[attribute(reference, 'idx') ?? ''] ?? typeface(far),
    ),
    size: Math.max(1, inherited(all, (node) => numeric(node, 'sz', 100)) ?? base.size ?? 18),
    bold: isOn('b', base.bold),
    italic: isOn('i', base.italic),
    colour:
      colour(near) ?? colourIn(reference, sheet.theme) ?? base.colour ?? colour(far) ?? themed(sheet.theme, 'tx1'),
    ...(word('u') !== 'none' && { underline: true }),
    ...(word('cap') === 'all' && { capitals: true }),
  }
}

function bulletOf(sheet: Sheet, nodes: Maybe[]): ParagraphStyle['bullet'] {
  const nearest = (...names: string[]): Maybe => inherited(nodes, (node) => children(node, ...names)[0])
  const mark = nearest('buNone', 'buChar', 'buAutoNum', 'buBlip')
  if (!mark || mark.localName === 'buNone') return null
  const colour = colourIn(nearest('buClr', 'buClrTx'), sheet.theme)
  const coloured = colour && { colour }
  if (mark.localName === 'buAutoNum') {
    const scheme = /^[a-z]\w+$/.exec(attribute(mark, 'type') ?? '')?.[0]
    return {
      number: numeric(mark, 'startAt') ?? 1,
      ...(scheme && scheme !== 'arabicPeriod' && { scheme }),
      ...coloured,
    }
  }
  const character = attribute(mark, 'char') || '•'
  const isSymbol =
    /^(?:wingdings|webdings|symbol)/i.test(attribute(nearest('buFont', 'buFontTx'), 'typeface') ?? '') ||
    /\p{Co}/u.test(character)
  return {
    character: isSymbol ? (SYMBOLS[String.fromCharCode(character.charCodeAt(0) & 0xff)] ?? '•') : character,
    ...coloured,
  }
}

function paragraphStyleOf(sheet: Sheet, styles: TextStyles, level: number, size: number, own?: Maybe): ParagraphStyle {
  const nodes = [own, ...levelNodes([...styles.lists, ...styles.defaults], level)]
  const line = size * 1.2
  const points = (name: string): number | undefined =>
    inherited(nodes, (node) => {
      const part = share(child(node, name, 'spcPct'))
      return part === undefined ? numeric(child(node, name, 'spcPts'), 'val', 100) : part * line
    })
  return {
    align: ALIGN[inherited(nodes, (node) => attribute(node, 'algn')) ?? ''] ?? 'left',
    bullet: bulletOf(sheet, nodes),
    margin: inherited(nodes, (node) => inches(node, 'marL')) ?? 0,
    indent: inherited(nodes, (node) => inches(node, 'indent')) ?? 0,
    spaceBefore: points('spcBef') ?? 0,
    spaceAfter: points('spcAft') ?? 0,
    lineSpacing: Math.round((1000 * (points('lnSpc') || line)) / line) / 1000,
  }
}

/** The nine levels of a list. */
export function levelsOf(sheet: Sheet, styles: TextStyles): Placeholder['levels'] {
  const levels = Array.from({ length: 9 }, (_, level): TextLevel => {
    const run = runStyleOf(sheet, styles, level)
    return { ...run, ...paragraphStyleOf(sheet, styles, level, run.size) }
  })
  return levels as Placeholder['levels']
}

export type BodyFrame = Pick<TextBody, 'inset' | 'anchor' | 'wrap' | 'autofit'> & {
  /** Degrees by which the lines are turned in the box. */
  turn: number
  /** How far PowerPoint last shrank the type, and the space between lines. */
  scale: number
  tightening: number
}

/** `bodies` are `bodyPr` elements, the nearest first. */
export function bodyFrameOf(bodies: Maybe[]): BodyFrame {
  const side = (name: string, usual: number): number => inherited(bodies, (body) => inches(body, name)) ?? usual
  const word = (name: string): string => inherited(bodies, (body) => attribute(body, name)) ?? ''
  const fit = inherited(bodies, (body) => children(body, 'noAutofit', 'normAutofit', 'spAutoFit')[0])
  const own = child(bodies[0], 'normAutofit')
  return {
    inset: { left: side('lIns', 0.1), top: side('tIns', 0.05), right: side('rIns', 0.1), bottom: side('bIns', 0.05) },
    anchor: ANCHOR[word('anchor')] ?? 'top',
    wrap: word('wrap') !== 'none',
    autofit: AUTOFIT[fit?.localName ?? ''] ?? 'none',
    turn: word('vert') === 'vert270' ? 270 : /vert/i.test(word('vert')) ? 90 : 0,
    scale: share(own, 'fontScale') ?? 1,
    tightening: share(own, 'lnSpcReduction') ?? 0,
  }
}

/** The paragraphs of a `txBody`, with all that they inherit. `slideNumber` fills a field that asks for it. */
export function paragraphsOf(sheet: Sheet, body: Maybe, styles: TextStyles, slideNumber?: number): Paragraph[] {
  const paragraphs = children(body, 'p').map((node): Paragraph => {
    const own = child(node, 'pPr')
    const level = Math.min(8, Math.max(0, numeric(own, 'lvl') ?? 0))
    const runs = children(node, 'r', 'br', 'fld', 'm').map((run): Run => {
      const properties = child(run, 'rPr')
      const link = sheet.deck.link(sheet.part, linkId(child(properties, 'hlinkClick')))
      const isNumber = attribute(run, 'type') === 'slidenum' && slideNumber !== undefined
      return {
        ...runStyleOf(sheet, styles, level, properties),
        ...(link && { underline: true, colour: themed(sheet.theme, 'hlink') }),
        ...(link?.isExternal && /^(?:https?|mailto):/i.test(link.target) && { link: link.target }),
        text:
          run.localName === 'br'
            ? '\n'
            : isNumber
              ? String(slideNumber)
              : descendants(run, 't')
                  .map(({ textContent }) => textContent)
                  .join(''),
      }
    })
    if (runs.length === 0) runs.push({ ...runStyleOf(sheet, styles, level, child(node, 'endParaRPr')), text: '' })
    const style = paragraphStyleOf(sheet, styles, level, runs[0]?.size ?? 18, own)
    return { ...style, level, runs }
  })
  return numbered(paragraphs)
}
