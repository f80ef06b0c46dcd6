import { CONTENT_TYPES, type Presentation } from '../../ooxml/presentation'
import { attribute, children } from '../../ooxml/xml'
import { relationshipsPart } from '../../painters/pptx/package'
import { officeType } from '../../painters/pptx/xml'
import { cutLinks, discard, editXml, everyNode, LINKS_TYPE, sibling } from './parts'

/** What was deleted must not stay in the file, where anyone who is sent it could find it. */
function dropUnreached(deck: Presentation): void {
  const reached = new Set(['', deck.main])
  for (const part of reached)
    for (const { target, isExternal } of deck.links(part)) if (!isExternal) reached.add(target)
  const kept = new Set([CONTENT_TYPES, ...reached, ...[...reached].map((part) => deck.find(relationshipsPart(part)))])
  const gone = new Set(deck.parts.names(/./).filter((name) => !kept.has(name)))
  if (gone.size === 0) return
  editXml(deck, CONTENT_TYPES, (root) =>
    children(root, 'Override')
      .filter((node) => gone.has(deck.find(attribute(node, 'PartName')?.slice(1) ?? '')))
      .forEach(discard),
  )
  for (const name of gone) deck.parts.delete(name)
}

/** The file's summary repeats every title, the deleted ones too. PowerPoint writes it anew at its next save. */
function dropSummary(deck: Presentation): void {
  for (const part of deck.linked('', 'extended-properties'))
    editXml(deck, part, (root) => {
      children(root, 'TitlesOfParts', 'HeadingPairs').forEach(discard)
      for (const count of everyNode(root, 'Slides')) count.textContent = String(deck.slides.length)
    })
}

/** LibreOffice names the type of each list of links singly, which would leave a new list without one. */
function typeAllLinks(deck: Presentation): void {
  if (
    children(deck.xml(CONTENT_TYPES), 'Default').some((node) => attribute(node, 'Extension')?.toLowerCase() === 'rels')
  )
    return
  editXml(deck, CONTENT_TYPES, (root) =>
    root.insertBefore(sibling(root, 'Default', { Extension: 'rels', ContentType: LINKS_TYPE }), root.firstChild),
  )
}

export function savedBytes(deck: Presentation): Uint8Array {
  typeAllLinks(deck)
  dropSummary(deck)
  dropUnreached(deck)
  return deck.parts.toBytes()
}

/** A template, a show or a deck with macros becomes a plain .pptx. */
export function makePlain(deck: Presentation): void {
  cutLinks(deck, deck.main, ({ kind }) => kind === 'vbaProject')
  deck.parts.edit(CONTENT_TYPES, (xml) =>
    xml.replace(
      /application\/vnd\.(?:openxmlformats-officedocument\.presentationml|ms-powerpoint)\.[\w.]+\.main\+xml/,
      officeType('presentationml.presentation.main'),
    ),
  )
}
