import { DOMParser, type Element } from '@xmldom/xmldom'

// Parts are read by local names, so that no prefix matters. Every step takes a node that may be absent.

export type XmlNode = Element
export type Maybe = XmlNode | undefined

const INCHES_IN: Record<string, number> = { in: 1, cm: 1 / 2.54, mm: 1 / 25.4, pt: 1 / 72, pc: 1 / 6, pi: 1 / 6 }
const EMU = 914_400

/** Throws if it is not well formed. The parser fetches nothing and expands no entity of the file's own. */
export function parseXml(text: string): Maybe {
  const parser = new DOMParser({
    locator: false,
    normalizeLineEndings: (source) => source.replace(/\r\n?/g, '\n'),
    onError(level, message) {
      if (level === 'fatalError') throw new Error(message)
    },
  })
  return parser.parseFromString(text.trimStart(), 'text/xml').documentElement ?? undefined
}

function own(node: Maybe): XmlNode[] {
  const found: XmlNode[] = []
  for (let next = node?.firstChild; next; next = next.nextSibling) if (next.nodeType === 1) found.push(next as XmlNode)
  return found
}

/** Where a newer program offers a choice, the fallback stands in its place. */
export function children(node: Maybe, ...names: string[]): XmlNode[] {
  const all = own(node).flatMap((each) => (each.localName === 'AlternateContent' ? children(own(each).at(-1)) : each))
  return names.length > 0 ? all.filter(({ localName }) => names.includes(localName ?? '')) : all
}

/** Down a path of names. */
export function child(node: Maybe, ...path: string[]): Maybe {
  let at = node
  for (const name of path) {
    let next = at?.firstChild as XmlNode | null | undefined
    while (next && next.localName !== name && next.localName !== 'AlternateContent')
      next = next.nextSibling as XmlNode | null
    at = next?.localName === 'AlternateContent' ? children(at, name)[0] : (next ?? undefined)
  }
  return at
}

export function descendants(node: Maybe, name: string): XmlNode[] {
  return children(node).flatMap((each) => (each.localName === name ? each : descendants(each, name)))
}

export function attribute(node: Maybe, name: string): string | undefined {
  const value = node?.getAttribute(name) ?? undefined
  // Values are looked up in plain objects, all of which have a "constructor". With a space it reads the same and finds nothing.
  return value !== undefined && value in Object.prototype ? `${value} ` : value
}

/** The id of a link to another part, such as `r:id` or `r:embed`. */
export function linkId(node: Maybe, name = 'id'): string | undefined {
  return [...(node?.attributes ?? [])].find(
    ({ localName, namespaceURI }) => localName === name && namespaceURI?.endsWith('/relationships'),
  )?.value
}

export function numeric(node: Maybe, name: string, per = 1): number | undefined {
  const value = Number.parseFloat(attribute(node, name) ?? '')
  return Number.isFinite(value) ? value / per : undefined
}

/** `50000` and `50%` are both a half. */
export const share = (node: Maybe, name = 'val'): number | undefined =>
  numeric(node, name, attribute(node, name)?.endsWith('%') ? 100 : 100_000)

export const inches = (node: Maybe, name: string): number | undefined =>
  numeric(node, name, 1 / (INCHES_IN[attribute(node, name)?.slice(-2) ?? ''] ?? 1 / EMU))

export function flag(node: Maybe, name: string): boolean | undefined {
  const value = attribute(node, name)
  return value === undefined ? undefined : /^(?:1|true|on)$/i.test(value)
}

/** The first answer along a chain of inheritance. */
export function inherited<T>(nodes: Maybe[], read: (node: XmlNode) => T | undefined): T | undefined {
  for (const node of nodes) {
    const value = node && read(node)
    if (value !== undefined) return value
  }
  return undefined
}
