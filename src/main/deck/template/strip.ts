import { type Zippable, zipSync } from 'fflate'
import { CONTENT_TYPES, type Link, type Presentation } from '../ooxml/presentation'
import { attribute, children } from '../ooxml/xml'
import { FIXED_TIME } from '../painters/painter'
import { relationshipsPart } from '../painters/pptx/package'
import { DECLARATION, OPEN_XML, officeType, xmlText } from '../painters/pptx/xml'

// A presentation less its slides and all that only they used. Masters, layouts and themes are copied as they are.

const OF_THE_SAMPLES =
  /^(?:slide|thumbnail|commentAuthors|authors|changesInfo|revisionInfo|vbaProject|origin|core-properties|extended-properties)$/

const without = (xml: string, name: string): string =>
  xml.replace(new RegExp(`<((?:\\w+:)?${name})\\b(?:[^>]*/>|[^>]*>.*?</\\1>)`, 'gs'), '')

const MENDS: Record<string, (xml: string) => string> = {
  officeDocument: (xml) =>
    ['sldIdLst', 'custShowLst', 'modifyVerifier', 'photoAlbum', 'sectionLst']
      .reduce(without, xml)
      .replace(/<p:ext\b[^>]*>\s*<\/p:ext>/g, '')
      .replace(/\sfirstSlideNum=(["'])\d+\1/, ''),
  viewProps: (xml) => without(xml, 'sldLst'),
  presProps: (xml) => ['custShow', 'sldRg'].reduce(without, xml),
}

function typesXml(deck: Presentation, kept: string[]): string {
  const entries = children(deck.xml(CONTENT_TYPES))
  const given = (name: string, key: string): [string, string][] =>
    entries
      .filter(({ localName }) => localName === name)
      .map((node) => [attribute(node, key) ?? '', attribute(node, 'ContentType') ?? ''])
  const defaults = new Map([
    ['rels', 'application/vnd.openxmlformats-package.relationships+xml'],
    ['xml', 'application/xml'],
    ...given('Default', 'Extension').map(([extension, type]): [string, string] => [
      extension.toLowerCase(),
      type.endsWith('.main+xml') ? 'application/xml' : type,
    ]),
  ])
  const overrides = new Map(
    given('Override', 'PartName').map(([name, type]) => [deck.find(name.replace(/^\//, '')), { name, type }]),
  )
  overrides.set(deck.main, { name: `/${deck.main}`, type: officeType('presentationml.presentation.main') })
  return `${DECLARATION}<Types xmlns="${OPEN_XML}/package/2006/content-types">${[
    ...[...defaults]
      .filter(([, type]) => !/macroEnabled|vbaProject/.test(type))
      .map(([extension, type]) => `<Default Extension="${xmlText(extension)}" ContentType="${xmlText(type)}"/>`),
    ...kept
      .flatMap((part) => overrides.get(part) ?? [])
      .map(({ name, type }) => `<Override PartName="${xmlText(name)}" ContentType="${xmlText(type)}"/>`),
  ].join('')}</Types>`
}

export type StripOptions = {
  size?: { width: number; height: number }
  /** Where a master's button to one of the old slides leads now. Without it, it leads nowhere. */
  firstSlide?: string
}

/** A .pptx with no slides. It is stored without compression, since it is usually opened again at once. */
export function withoutSlides(deck: Presentation, { size, firstSlide }: StripOptions = {}): Uint8Array {
  const kept = new Map<string, Uint8Array | string>()
  function visit(part: string, kind: string): void {
    if (part)
      kept.set(part, Object.hasOwn(MENDS, kind) ? (MENDS[kind]?.(deck.parts.text(part)) ?? '') : deck.parts.bytes(part))
    const [links, name] = [deck.links(part), deck.find(relationshipsPart(part))]
    const isIndex = part === '' || Object.hasOwn(MENDS, kind)
    const isMissing = ({ isExternal, target }: Link): boolean => !isExternal && !deck.parts.has(target)
    const isUsed = ({ id }: Link): boolean => part !== '' && String(kept.get(part)).includes(`"${id}"`)
    const gone = links.filter((link) =>
      isIndex ? OF_THE_SAMPLES.test(link.kind) || (isMissing(link) && !isUsed(link)) : link.kind === 'slide',
    )
    const mended = (tag: string): string => {
      if (!gone.some(({ id }) => id === /\sId=["']([^"']*)/.exec(tag)?.[1])) return tag
      return isIndex
        ? ''
        : tag.replace(
            /\sTarget=(["']).*?\1/,
            firstSlide ? ` Target="/${firstSlide}"` : ' Target="NULL" TargetMode="External"',
          )
    }
    if (links.length > 0)
      kept.set(
        relationshipsPart(part),
        gone.length > 0
          ? deck.parts.text(name).replace(/<Relationship\b[^>]*?(?:\/>|>\s*<\/Relationship>)/g, mended)
          : deck.parts.bytes(name),
      )
    for (const link of links)
      if (!gone.includes(link) && !link.isExternal && !isMissing(link) && !kept.has(link.target))
        visit(link.target, link.kind)
  }
  visit('', '')
  if (!kept.has(deck.main)) visit(deck.main, 'officeDocument')
  if (size) {
    const [cx, cy] = [size.width, size.height].map((side) => Math.round(side * 914_400))
    kept.set(
      deck.main,
      String(kept.get(deck.main)).replace(/<p:sldSz\b[^>]*?(\/?)>/, `<p:sldSz cx="${cx}" cy="${cy}"$1>`),
    )
  }
  const parts: [string, Uint8Array | string][] = [[CONTENT_TYPES, typesXml(deck, [...kept.keys()])], ...kept]
  const entries: Zippable = Object.fromEntries(
    parts.map(([name, content]) => [name, typeof content === 'string' ? Buffer.from(content) : content]),
  )
  return zipSync(entries, { level: 0, mtime: FIXED_TIME })
}
