import { posix } from 'node:path'
import { XMLSerializer } from '@xmldom/xmldom'
import { CONTENT_TYPES, type Link, type OfficeFile } from '../../ooxml/presentation'
import { attribute, children, parseXml, type XmlNode } from '../../ooxml/xml'
import { relationshipsPart } from '../../painters/pptx/package'
import { DECLARATION } from '../../painters/pptx/xml'

// Changes to single parts. A part that is not named here is never written again, so it stays byte for byte.

export const LINKS_TYPE = 'application/vnd.openxmlformats-package.relationships+xml'

export const everyNode = (root: XmlNode | undefined, name = '*'): XmlNode[] => [
  ...(root?.getElementsByTagNameNS('*', name) ?? []),
]

export const discard = (node: XmlNode | undefined): void => void node?.parentNode?.removeChild(node)

export const xmlOf = (node: XmlNode): string => new XMLSerializer().serializeToString(node)

/** A new element with the prefix and namespace of `like`. */
export function sibling(like: XmlNode, name: string, attributes: Record<string, string | number> = {}): XmlNode {
  const node = like.ownerDocument?.createElementNS(
    like.namespaceURI,
    like.prefix ? `${like.prefix}:${name}` : name,
  ) as XmlNode
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, String(value))
  return node
}

export function editXml(file: OfficeFile, part: string, change: (root: XmlNode) => void): void {
  const kept = file.xml(part)
  // The parsed tree is shared with readers, so a copy of it is changed.
  const root = kept && parseXml(xmlOf(kept))
  if (!root) return
  change(root)
  file.parts.set(part, DECLARATION + xmlOf(root))
}

const linksPart = (file: OfficeFile, part: string): string => file.find(relationshipsPart(part))

/** Cuts links, and takes out what used them, since PowerPoint repairs a file that names a link it lacks. */
export function cutLinks(file: OfficeFile, part: string, isCut: (link: Link) => boolean): void {
  const ids = new Set(
    file
      .links(part)
      .filter(isCut)
      .map(({ id }) => id),
  )
  if (ids.size === 0) return
  editXml(file, linksPart(file, part), (root) => {
    for (const node of children(root)) if (ids.has(attribute(node, 'Id') ?? '')) discard(node)
  })
  const uses = (node: XmlNode): boolean =>
    [...node.attributes].some(({ namespaceURI, value }) => namespaceURI?.endsWith('/relationships') && ids.has(value))
  if (everyNode(file.xml(part)).some(uses)) editXml(file, part, (root) => everyNode(root).filter(uses).forEach(discard))
}

export function contentTypeOf(file: OfficeFile, part: string): string {
  const types = children(file.xml(CONTENT_TYPES))
  const entry =
    types.find((node) => file.find(attribute(node, 'PartName')?.slice(1) ?? '') === part) ??
    types.find((node) => `.${attribute(node, 'Extension')?.toLowerCase()}` === posix.extname(part).toLowerCase())
  return attribute(entry, 'ContentType') ?? 'application/xml'
}

const SHARED = /^(?:slide|slideLayout|slideMaster|notesMaster|theme|image|hdphoto|media|video|audio)$/

/** A copy with its own charts, workbooks, diagrams and notes, so that a change to one never reaches the other. */
export function copyPart(file: OfficeFile, part: string, copies = new Map<string, string>()): string {
  const pattern = part.replace(/\d*(\.\w+)?$/, '#$1').replace(/[^\w/.#-]/g, '_')
  const copy = file.parts.add(pattern, file.parts.bytes(part), contentTypeOf(file, part))
  copies.set(part, copy)
  const links = file.links(part)
  if (links.length === 0) return copy
  file.parts.add(relationshipsPart(copy), file.parts.bytes(linksPart(file, part)), LINKS_TYPE)
  editXml(file, relationshipsPart(copy), (root) =>
    children(root, 'Relationship').forEach((node, at) => {
      const link = links[at]
      if (!link || link.isExternal || !file.parts.has(link.target) || link.kind === 'comments') return
      const target =
        copies.get(link.target) ?? (SHARED.test(link.kind) ? undefined : copyPart(file, link.target, copies))
      if (target) node.setAttribute('Target', posix.relative(`/${posix.dirname(copy)}`, `/${target}`))
    }),
  )
  cutLinks(file, copy, ({ kind }) => kind === 'comments')
  return copy
}
