import { posix } from 'node:path'
import { strFromU8, unzipSync, type Zippable, zipSync } from 'fflate'
import { ProblemError } from '../../../../shared/problem'
import { compareText } from '../../../text/hash'
import { FIXED_TIME } from '../painter'
import { DECLARATION, OPEN_XML, xmlText } from './xml'

const TYPES = '[Content_Types].xml'
const MOST_PARTS = 0xffff
// Packing thousands of small parts took a fifth of a large build, to save a kilobyte on each.
const WORTH_PACKING = 4096
const ALREADY_PACKED = /\.(?:png|jpe?g|xlsx)$/i

export const relationshipsPart = (part: string): string => part.replace(/[^/]*$/, '_rels/$&.rels')

function wayBetween(from: string, to: string): string {
  const [folders, steps] = [from.split('/').slice(0, -1), to.split('/')]
  const shared = [...folders, null].findIndex((folder, at) => folder !== steps[at])
  return '../'.repeat(folders.length - shared) + steps.slice(shared).join('/')
}

/** The parts of an Office file, to be read and changed as text. */
export class Package {
  private readonly parts = new Map<string, Uint8Array | string>()
  private readonly newTypes: string[] = []
  private readonly counters = new Map<string, number>()

  constructor(bytes?: Uint8Array) {
    if (bytes)
      for (const [name, content] of Object.entries(unzipSync(bytes)))
        if (!name.endsWith('/')) this.parts.set(name, content)
    if (!bytes)
      this.set(
        TYPES,
        `${DECLARATION}<Types xmlns="${OPEN_XML}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/></Types>`,
      )
  }

  has(name: string): boolean {
    return this.parts.has(name)
  }

  names(pattern: RegExp): string[] {
    return [...this.parts.keys()].filter((name) => pattern.test(name))
  }

  bytes(name: string): Uint8Array {
    const content = this.parts.get(name) ?? ''
    return typeof content === 'string' ? Buffer.from(content) : content
  }

  text(name: string): string {
    const content = this.parts.get(name) ?? ''
    return typeof content === 'string' ? content : strFromU8(content)
  }

  set(name: string, content: string | Uint8Array): void {
    this.parts.set(name, content)
  }

  delete(name: string): void {
    this.parts.delete(name)
  }

  edit(name: string, change: (xml: string) => string): void {
    this.set(name, change(this.text(name)))
  }

  /** A new part with its content type. A `#` in the name becomes the first number that is free. */
  add(pattern: string, content: string | Uint8Array, type: string): string {
    let name = pattern
    while (pattern.includes('#') && (name === pattern || this.has(name))) {
      this.counters.set(pattern, (this.counters.get(pattern) ?? 0) + 1)
      name = pattern.replace('#', String(this.counters.get(pattern)))
    }
    this.set(name, content)
    this.newTypes.push(`<Override PartName="/${name}" ContentType="${type}"/>`)
    return name
  }

  /** Links a part to another, or with `isExternal` to an address, and returns the link's id. `''` is the package itself. */
  relate(from: string, kind: string, target: string, isExternal = false): string {
    return this.relateAll(from, kind, [target], isExternal)[0] ?? ''
  }

  relateAll(from: string, kind: string, targets: string[], isExternal = false): string[] {
    const name = relationshipsPart(from)
    const xml =
      this.text(name) || `${DECLARATION}<Relationships xmlns="${OPEN_XML}/package/2006/relationships"></Relationships>`
    const last =
      this.counters.get(name) ??
      [...xml.matchAll(/\bId=["']rId(\d+)/g)].reduce((found, match) => Math.max(found, Number(match[1])), 0)
    this.counters.set(name, last + targets.length)
    const ids = targets.map((_, at) => `rId${last + at + 1}`)
    const type = kind.includes('/') ? kind : `${OPEN_XML}/officeDocument/2006/relationships/${kind}`
    const entry = targets
      .map(
        (target, at) =>
          `<Relationship Id="${ids[at]}" Type="${type}" Target="${isExternal ? `${xmlText(target)}" TargetMode="External` : wayBetween(from, target)}"/>`,
      )
      .join('')
    const end = xml.lastIndexOf('</')
    this.set(
      name,
      end < 0 ? xml.replace(/\/>\s*$/, () => `>${entry}</Relationships>`) : xml.slice(0, end) + entry + xml.slice(end),
    )
    return ids
  }

  /** The parts that a part links to, by the last word of the link's type. */
  related(from: string, kind: string): string[] {
    return [...this.text(relationshipsPart(from)).matchAll(/<Relationship\b[^>]*>/g)].flatMap(([tag]) => {
      const target = /\bTarget=["']([^"']*)/.exec(tag)?.[1] ?? ''
      return /\bType=["']([^"']*)/.exec(tag)?.[1]?.endsWith(`/${kind}`)
        ? [posix.resolve('/', posix.dirname(from), target).slice(1)]
        : []
    })
  }

  /** In one order and with one date, so that the same parts give the same bytes. */
  toBytes(): Uint8Array {
    const added = this.newTypes.splice(0).join('')
    if (added) this.edit(TYPES, (xml) => xml.replace('</Types>', () => `${added}</Types>`))
    const names = [...this.parts.keys()].sort((a, b) => Number(b === TYPES) - Number(a === TYPES) || compareText(a, b))
    if (names.length > MOST_PARTS)
      throw new ProblemError({
        code: 'input.too-large',
        cause: 'This deck has more slides and charts than one PowerPoint file can hold.',
        next: 'Build it in parts, with --slides.',
      })
    const entries: Zippable = {}
    for (const name of names) {
      const bytes = this.bytes(name)
      entries[name] = [bytes, { level: bytes.length < WORTH_PACKING || ALREADY_PACKED.test(name) ? 0 : 4 }]
    }
    return zipSync(entries, { mtime: new Date(FIXED_TIME) })
  }
}
