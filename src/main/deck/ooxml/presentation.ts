import { posix } from 'node:path'
import { Package, relationshipsPart } from '../painters/pptx/package'
import { damaged, isXmlPart, LIMITS, notAPresentation, openArchive, readOfficeFile } from './archive'
import { decodeXml, transitional, usualPresentation, withPrefix } from './usual-form'
import { attribute, child, children, inches, linkId, type Maybe, parseXml } from './xml'

export const CONTENT_TYPES = '[Content_Types].xml'

/** `kind` is the last word of its type. `target` is a part's name, or with `isExternal` an address that is never opened. */
export type Link = { id: string; kind: string; target: string; isExternal: boolean }

function folded(name: string): string {
  try {
    return decodeURIComponent(name).toLowerCase()
  } catch {
    return name.toLowerCase()
  }
}

/** An Office file in memory. What is parsed is kept until the part is changed through `parts`. */
export class OfficeFile {
  private readonly trees = new Map<string, { bytes: Uint8Array; root: Maybe }>()
  private readonly names: Map<string, string>

  constructor(
    readonly file: string,
    readonly parts: Package,
  ) {
    this.names = new Map(parts.names(/./).map((name) => [folded(name), name]))
  }

  /** Part names are the same in any letter case, with or without percent signs. */
  find(name: string): string {
    return this.parts.has(name) ? name : (this.names.get(folded(name)) ?? name)
  }

  /** The part's root element, if there is such a part. */
  xml(part: string | undefined): Maybe {
    if (part === undefined || !this.parts.has(part)) return undefined
    const [bytes, kept] = [this.parts.bytes(part), this.trees.get(part)]
    if (kept && (kept.bytes === bytes || Buffer.compare(kept.bytes, bytes) === 0)) return kept.root
    try {
      const root = parseXml(decodeXml(bytes))
      this.trees.set(part, { bytes, root })
      return root
    } catch {
      throw damaged(this.file, `This file is damaged: its part ${part} is not well-formed XML.`)
    }
  }

  /** `''` is the package itself. A link may name a part that is not there. */
  links(part: string): Link[] {
    return children(this.xml(this.find(relationshipsPart(part))), 'Relationship').map((node) => {
      const [target, isExternal] = [attribute(node, 'Target') ?? '', attribute(node, 'TargetMode') === 'External']
      return {
        id: attribute(node, 'Id') ?? '',
        kind: attribute(node, 'Type')?.split('/').at(-1) ?? '',
        target: isExternal
          ? target
          : this.find(
              posix.resolve('/', posix.dirname(part), target.replaceAll('\\', '/').replace(/#.*/, '')).slice(1),
            ),
        isExternal,
      }
    })
  }

  link(part: string, id: string | undefined): Link | undefined {
    return id ? this.links(part).find((link) => link.id === id) : undefined
  }

  /** The parts of one kind that a part links to, and that are there. */
  linked(part: string, kind: string): string[] {
    return this.links(part)
      .filter((link) => link.kind === kind && !link.isExternal && this.parts.has(link.target))
      .map(({ target }) => target)
  }
}

export class Presentation extends OfficeFile {
  readonly main: string = this.linked('', 'officeDocument')[0] ?? this.find('ppt/presentation.xml')

  get size(): { width: number; height: number } {
    const size = child(this.xml(this.main), 'sldSz')
    return { width: inches(size, 'cx') || 10, height: inches(size, 'cy') || 7.5 }
  }

  private listed(part: string, list: string): string[] {
    const links = new Map(this.links(part).map((link) => [link.id, link]))
    return children(child(this.xml(part), list)).flatMap((entry) => {
      const link = links.get(linkId(entry) ?? '')
      return link && !link.isExternal && this.parts.has(link.target) ? link.target : []
    })
  }

  /** In the order that they are shown. */
  get slides(): string[] {
    return this.listed(this.main, 'sldIdLst')
  }

  get masters(): string[] {
    const listed = this.listed(this.main, 'sldMasterIdLst')
    return listed.length > 0 ? listed : this.linked(this.main, 'slideMaster')
  }

  /** Those of every master, in the order of PowerPoint's menu. */
  get layouts(): string[] {
    return [
      ...new Set(
        this.masters.flatMap((master) => {
          const listed = this.listed(master, 'sldLayoutIdLst')
          return listed.length > 0 ? listed : this.linked(master, 'slideLayout')
        }),
      ),
    ]
  }
}

export async function openParts(bytes: Buffer, file: string): Promise<Package> {
  const parts = new Package()
  parts.delete(CONTENT_TYPES)
  for (const [name, content] of await openArchive(bytes, file)) {
    const isTypes = name.toLowerCase() === CONTENT_TYPES.toLowerCase()
    const isStrict = isXmlPart(name) && content.includes('//purl.oclc.org/ooxml/')
    const isIndex = isTypes || name.endsWith('.rels')
    const text = isStrict || isIndex ? decodeXml(content) : ''
    const usual = isStrict ? transitional(text) : text
    const changed = isIndex ? withPrefix(usual, '') : usual
    parts.set(isTypes ? CONTENT_TYPES : name, changed === text && !(text && content.includes(0)) ? content : changed)
  }
  return parts
}

const OTHER_KINDS: [start: RegExp, kind: string][] = [
  [/^word\//, 'a Word document'],
  [/^xl\//, 'an Excel workbook'],
  [/^chart\//, 'a chart template'],
  [/^theme\//, 'an Office theme'],
  [/^mimetype$/, 'an OpenDocument file'],
  [/\.iwa$/, 'a Keynote or Pages file'],
]

/** `file` only names it in messages. */
export async function presentationFrom(bytes: Buffer, file: string): Promise<Presentation> {
  const deck = new Presentation(file, await openParts(bytes, file))
  const { parts, main } = deck
  if (deck.xml(main)?.localName !== 'presentation') {
    if (parts.names(/^ppt\//).length > 0) throw damaged(file, 'This file is damaged: its list of slides is missing.')
    throw notAPresentation(file, OTHER_KINDS.find(([start]) => parts.names(start).length > 0)?.[1] ?? 'a ZIP archive')
  }
  if (!parts.has(CONTENT_TYPES)) throw damaged(file, `This file is damaged: its part ${CONTENT_TYPES} is missing.`)
  const usual = usualPresentation(decodeXml(parts.bytes(main)))
  if (usual !== parts.text(main)) parts.set(main, usual)
  return deck
}

/** Any .pptx, .potx, .ppsx or .pptm. The file is only read. */
export async function openPresentation(file: string, mostBytes: number = LIMITS.deckBytes): Promise<Presentation> {
  return presentationFrom(readOfficeFile(file, mostBytes), file)
}
