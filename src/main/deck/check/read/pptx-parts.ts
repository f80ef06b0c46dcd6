import { posix } from 'node:path'
import { DOMParser, type Element } from '@xmldom/xmldom'
import { listParts, readParts } from '../../../corpus/intake/office'

export type { Element }
export type Link = { type: string; target: string; external: boolean }

/** By local name, so that Strict Open XML reads like the usual kind. */
export function childrenOf(element: Element | undefined, name?: string): Element[] {
  return Array.from(element?.childNodes ?? []).filter(
    (node): node is Element => node.nodeType === 1 && (!name || node.localName === name),
  )
}

export function at(element: Element | undefined, ...path: string[]): Element | undefined {
  return path.reduce((parent, name) => childrenOf(parent, name)[0], element)
}

export function allOf(element: Element | undefined, name: string): Element[] {
  return Array.from(element?.getElementsByTagNameNS('*', name) ?? [])
}

export const attribute = (element: Element | undefined, name: string): string | undefined =>
  element?.getAttribute(name) ?? undefined

export function numberOf(element: Element | undefined, name: string): number | undefined {
  const value = Number.parseFloat(attribute(element, name) ?? '')
  return Number.isFinite(value) ? value : undefined
}

export class Parts {
  readonly sizes: Map<string, number>
  readonly damaged = new Set<string>()
  private readonly texts: Map<string, string>
  private readonly parsed = new Map<string, Element | undefined>()

  constructor(bytes: Buffer) {
    this.sizes = listParts(bytes)
    this.texts = readParts(bytes, /\.(?:xml|rels)$/)
  }

  /** Slides are read once, and so are not kept. */
  xml(name: string | undefined = ''): Element | undefined {
    const text = this.texts.get(name)
    if (text === undefined || this.parsed.has(name)) return this.parsed.get(name)
    let root: Element | undefined
    try {
      const parser = new DOMParser({
        onError(level, message) {
          if (level !== 'warning') throw new Error(message)
        },
      })
      root = parser.parseFromString(text.replace(/^\ufeff/, ''), 'text/xml').documentElement ?? undefined
    } catch {
      this.damaged.add(name)
    }
    if (!/\/(?:notesS|s)lides\//.test(name)) this.parsed.set(name, root)
    return root
  }

  links(name: string | undefined = ''): Map<string, Link> {
    const folder = posix.dirname(name)
    const links = childrenOf(this.xml(posix.join(folder, '_rels', `${posix.basename(name)}.rels`))).map(
      (link): [string, Link] => {
        const [target = '', external] = [attribute(link, 'Target'), attribute(link, 'TargetMode') === 'External']
        const path = posix.resolve('/', folder, target).slice(1)
        return [
          attribute(link, 'Id') ?? '',
          {
            type: attribute(link, 'Type')?.split('/').at(-1) ?? '',
            external,
            target: external ? target : this.sizes.has(path) ? path : path.replaceAll('%20', ' '),
          },
        ]
      },
    )
    return new Map(links)
  }

  linked(name: string | undefined, type: string): string | undefined {
    return [...this.links(name).values()].find((link) => link.type === type)?.target
  }
}
