import { Slide } from '../../../../shared/slides'
import { keyOf, sha256 } from '../../../text/hash'
import { layOutChart } from '../../layout/chart/chart'
import { Stage } from '../../layout/stage'
import { placeGrid } from '../../layout/table'
import type { Layout } from '../../master'
import type { Presentation } from '../../ooxml/presentation'
import { backdropOf, elementsOf, type Placement, quarterTurned } from '../../ooxml/shapes'
import { familyOf, placeholderKey, type Sheet, sheetOf } from '../../ooxml/sheet'
import { attribute, child, children, descendants, flag, linkId, type Maybe, type XmlNode } from '../../ooxml/xml'
import { type Element, leavesOf, type Picture, type Scene, textOf } from '../../scene'
import type { Style } from '../../style/style'
import { notesBodyOf } from '../edit/fields'
import { everyNode } from '../edit/parts'
import { typedText } from '../edit/retype'
import { readChart } from './chart'
import { readSmartArt } from './smart-art'
import { readTable } from './table'

/** A slide is read to be looked at, or to be built again. Each has its own limits, which `remarks` names. */
export type Purpose = 'draw' | 'rebuild'
export type ReadSlide = { scene: Scene; part: string; remarks: string[]; backgroundPicture?: Picture }

const NO_FACTS = { title: '', byline: '', sections: [], sectionNumber: 0 }
const NO_ASSETS = { picture: () => ({ cause: 'It lies outside the deck.' }) }
const MOST_ROWS = 500

function chartIn(stage: Stage, sheet: Sheet, holder: Maybe, { box, name, alt }: Placement): Element | undefined {
  const link = sheet.deck.link(sheet.part, linkId(holder))
  const space = link?.isExternal ? undefined : sheet.deck.xml(link?.target)
  if (!space) return undefined
  const read = readChart(sheet, space)
  if ('chart' in read) return { ...layOutChart(stage, read.chart, box), name, ...(alt && { alt }) }
  if (read.rows.length > MOST_ROWS) sheet.note(`only the first ${MOST_ROWS} rows of a chart’s figures are kept`)
  const rows = read.rows
    .slice(0, MOST_ROWS)
    .map((row, at) => ({ cells: row.map((text, column) => ({ text: at + column === 0 ? (read.title ?? '') : text })) }))
  return { ...placeGrid(stage, { rows, flags: { firstRow: true } }, box, []), name }
}

/** What a slide has that no source can say. */
export function unsayable(deck: Presentation, part: string): string[] {
  const root = deck.xml(part)
  const has = (...names: string[]): boolean => names.some((name) => everyNode(root, name).length > 0)
  const isKept = (click: XmlNode): boolean =>
    /[rR]Pr$/.test(click.parentNode?.localName ?? '') &&
    /^(?:https?|mailto):/i.test(deck.link(part, linkId(click))?.target ?? '')
  return [
    has('spTgt') && 'its animation is left out',
    everyNode(root, 'transition').some((each) => children(each).length > 0 || attribute(each, 'advTm')) &&
      'its transition is left out',
    has('videoFile', 'audioFile', 'wavAudioFile') && 'a video or sound is left out',
    descendants(root, 'oMath').length > 0 && 'an equation becomes plain text',
    has('oleObj', 'control') && 'an embedded object keeps only its picture',
    deck.linked(part, 'comments').length > 0 && 'its comments are left out',
    everyNode(root, 'hlinkClick').some((click) => linkId(click) && !isKept(click)) &&
      'a link on a shape, or to a slide or a file, is left out',
    everyNode(root, 'cNvPr').some((facts) => flag(facts, 'hidden')) && 'a hidden shape is left out',
    flag(root, 'showMasterSp') === false && 'the layout’s artwork, which it hides, is shown again',
  ].filter((remark) => typeof remark === 'string')
}

function titleOf(elements: Element[]): string {
  const shapes = leavesOf(elements).flatMap((each) =>
    each.kind === 'shape' && each.text ? { ...each, text: each.text } : [],
  )
  const title = shapes.find(({ role }) => role === 'title')
  return title ? textOf(title.text).replace(/\s+/g, ' ').trim() : ''
}

function slotOf({ placeholders }: Layout, node: XmlNode): Layout['placeholders'][number] | undefined {
  const key = placeholderKey(node)
  if (!key) return undefined
  const akin = placeholders.filter(({ type }) => familyOf(type) === familyOf(key.type))
  return (
    akin.find(({ idx }) => idx === key.idx) ??
    (familyOf(key.type) === 'body' ? akin.find(({ type }) => type === key.type) : akin[0])
  )
}

export function readSlide(deck: Presentation, style: Style, part: string, number: number, purpose: Purpose): ReadSlide {
  const remarks = new Set<string>(purpose === 'rebuild' ? unsayable(deck, part) : [])
  const sheet = sheetOf(deck, part, (what) => {
    if (!what.startsWith('the outline')) remarks.add(`${what} is left out`)
    else if (purpose === 'draw') remarks.add(`${what} is drawn as a rectangle`)
  })
  const telling = { ...sheet, note: (remark: string): void => void remarks.add(remark) }
  const { layouts } = style.master
  const base = layouts.find((each) => each.part === sheet.parent?.part) ?? layouts[0]
  const hasBackground = child(sheet.root, 'cSld', 'bg') !== undefined
  const isOwn =
    hasBackground || flag(sheet.root, 'showMasterSp') === false || child(sheet.root, 'clrMapOvr', 'overrideClrMapping')
  const layout = isOwn ? { ...base, ...backdropOf(sheet), theme: sheet.theme } : base
  const stage = new Stage(Slide.parse({}), NO_FACTS, style, layout, NO_ASSETS, () => {})
  const contentOf = (frame: Maybe): Maybe => children(child(frame, 'graphic', 'graphicData'))[0]

  const replaced = new Map<Element, Element | undefined>()
  const seen = new Set<XmlNode>()
  const elements = elementsOf(sheet, {
    slideNumber: number,
    frame(node, placement) {
      const content = contentOf(node)
      if (content?.localName === 'tbl')
        return child(content, 'tr') ? [{ ...placement, ...readTable(sheet, content, placement.box) }] : []
      if (content?.localName === 'relIds') {
        const { element, isDrawn } = readSmartArt(stage, sheet, content, placement)
        if (purpose === 'rebuild' || !isDrawn)
          remarks.add(
            `the SmartArt “${placement.name}” becomes ${isDrawn ? 'plain shapes with' : 'a list of'} its text`,
          )
        return [element]
      }
      const chart = content?.localName === 'chart' && chartIn(stage, telling, content, placement)
      return chart ? [chart] : undefined
    },
    onRead(element, node) {
      const newer =
        node.parentNode?.localName === 'Fallback'
          ? children(children(node.parentNode.parentNode as XmlNode, 'Choice')[0])[0]
          : undefined
      if (contentOf(newer)?.localName === 'chart' && (purpose === 'rebuild' || element.kind !== 'picture')) {
        replaced.set(
          element,
          seen.has(node) ? undefined : (chartIn(stage, telling, contentOf(newer), element) ?? element),
        )
        seen.add(node)
      } else if (newer && purpose === 'rebuild' && element.kind === 'picture') {
        element.alt ??= everyNode(newer, 't')
          .map(({ textContent }) => textContent)
          .join('')
        remarks.add(`“${element.name}”, an equation or other newer object, becomes a picture with its text as alt text`)
      }
      if (purpose === 'rebuild' && child(node, 'spPr', 'custGeom'))
        remarks.add(`the freeform “${element.name}” is traced from its outline, with its text`)
      // Only one of the elements that a shape gives can be its placeholder.
      const isWords = element.kind === 'shape' && element.text
      const slot =
        isWords || (node.localName !== 'sp' && element.kind !== 'group' && element.kind !== 'shape')
          ? slotOf(layout, node)
          : undefined
      if (slot) element.placeholder = slot
      // Its layout turns the lines, so built in that placeholder it must not be turned again.
      if (slot?.vertical && purpose === 'rebuild' && isWords && element.rotation)
        Object.assign(element, { box: quarterTurned(element.box), rotation: slot.rotation })
    },
  })
  const settled = (all: Element[]): Element[] =>
    all.flatMap((each) =>
      replaced.has(each)
        ? (replaced.get(each) ?? [])
        : each.kind === 'group'
          ? { ...each, children: settled(each.children) }
          : each,
    )
  const [first] = layout.artwork
  const scene: Scene = {
    number,
    sourceIndex: number - 1,
    part: 0,
    type: 'content',
    title: titleOf(elements),
    notes: typedText(notesBodyOf(deck.xml(deck.linked(part, 'notesSlide')[0]))),
    hidden: flag(sheet.root, 'show') === false,
    layout,
    background: hasBackground ? layout.background : undefined,
    elements: settled(elements),
    key: keyOf(
      number,
      style.key,
      [
        part,
        ...deck
          .links(part)
          .filter(({ kind }) => !/^(?:notesSlide|slide)$/.test(kind))
          .map(({ target }) => target),
      ].map((each) => sha256(deck.parts.bytes(each))),
    ).slice(0, 16),
  }
  return {
    scene,
    part,
    remarks: [...remarks],
    backgroundPicture:
      hasBackground && first?.kind === 'picture' && first.name === 'Background' ? first.picture : undefined,
  }
}
