import { isTitle, type Layout, takesText } from '../../master'
import type { Presentation } from '../../ooxml/presentation'
import { attribute, child, children, linkId, type XmlNode } from '../../ooxml/xml'
import { listSlides } from '../../painters/pptx/graft'
import { placeholderXml, treeXml } from '../../painters/pptx/shapes'
import { attributes, DECLARATION, NAMESPACES, officeType } from '../../painters/pptx/xml'
import { copyPart, cutLinks, discard, editXml, everyNode, sibling } from './parts'

// Slides are added, copied, moved and removed in the presentation's list. No other slide is rebuilt.

function entriesOf(deck: Presentation, root: XmlNode | undefined): Map<string, XmlNode> {
  const targets = new Map(deck.links(deck.main).map(({ id, target }) => [id, target]))
  return new Map(children(child(root, 'sldIdLst')).map((entry) => [targets.get(linkId(entry) ?? '') ?? '', entry]))
}

const inSection = (root: XmlNode | undefined, entry: XmlNode | undefined): XmlNode | undefined =>
  everyNode(root, 'section')
    .flatMap((section) => everyNode(section, 'sldId'))
    .find((each) => attribute(each, 'id') === attribute(entry, 'id'))

/** The name of each slide's section, by its part. */
export function sectionsOf(deck: Presentation): Map<string, string | undefined> {
  const root = deck.xml(deck.main)
  const names = new Map(
    everyNode(root, 'section').flatMap((section) =>
      everyNode(section, 'sldId').map((each) => [attribute(each, 'id'), attribute(section, 'name')]),
    ),
  )
  return new Map([...entriesOf(deck, root)].map(([part, entry]) => [part, names.get(attribute(entry, 'id'))]))
}

/** Sections have to follow the slides' order, so the slide joins that of the one before it, or at the start the one after. */
export function moveSlide(deck: Presentation, slide: string, to: number): void {
  const others = deck.slides.filter((part) => part !== slide)
  const at = Math.min(to, others.length)
  editXml(deck, deck.main, (root) => {
    const entries = entriesOf(deck, root)
    const [entry, neighbour] = [entries.get(slide), entries.get(others[Math.max(0, at - 1)] ?? '')]
    if (!entry) return
    const put = (node: XmlNode, beside: XmlNode | undefined): unknown =>
      beside?.parentNode?.insertBefore(node, at > 0 ? beside.nextSibling : beside)
    if (neighbour) discard(entry)
    put(entry, neighbour)
    discard(inSection(root, entry))
    const [member, first] = [inSection(root, neighbour), child(everyNode(root, 'section')[0], 'sldIdLst')]
    if (!first) return
    const listed = sibling(first, 'sldId', { id: attribute(entry, 'id') ?? '' })
    if (member) put(listed, member)
    else first.appendChild(listed)
  })
}

export function insertSlide(deck: Presentation, slide: string, at: number): void {
  listSlides(deck.parts, [slide])
  moveSlide(deck, slide, at)
}

export function duplicateSlide(deck: Presentation, slide: string): void {
  insertSlide(deck, copyPart(deck, slide), deck.slides.indexOf(slide) + 1)
}

/** A link to it on another slide goes too, and leaves its text. */
export function removeSlide(deck: Presentation, slide: string): void {
  editXml(deck, deck.main, (root) => discard(inSection(root, entriesOf(deck, root).get(slide))))
  for (const part of deck.parts.names(/\.xml$/i))
    cutLinks(deck, part, ({ target, isExternal }) => !isExternal && target === slide)
}

/** An empty slide with the layout's places for text, and its number. */
export function addSlide(deck: Presentation, layout: Layout, at: number): void {
  const shapes = layout.placeholders
    .filter((slot) => isTitle(slot) || takesText(slot) || slot.type === 'sldNum')
    .map((slot, index) => {
      const number =
        slot.type === 'sldNum'
          ? `<a:fld id="{5B2E7C41-9A63-4D08-B1F5-3C6A8E0D2F17}" type="slidenum"><a:t>${at + 1}</a:t></a:fld>`
          : ''
      return `<p:sp><p:nvSpPr><p:cNvPr${attributes({ id: index + 2, name: slot.name })}/><p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr>${placeholderXml(slot)}</p:nvSpPr><p:spPr/><p:txBody><a:bodyPr/><a:lstStyle/><a:p>${number}</a:p></p:txBody></p:sp>`
    })
  const xml = `${DECLARATION}<p:sld ${NAMESPACES}><p:cSld>${treeXml(shapes.join(''))}</p:cSld><p:clrMapOvr><a:masterClrMapping/></p:clrMapOvr></p:sld>`
  const slide = deck.parts.add('ppt/slides/slide#.xml', xml, officeType('presentationml.slide'))
  deck.parts.relate(slide, 'slideLayout', layout.part)
  insertSlide(deck, slide, at)
}
