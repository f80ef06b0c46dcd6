import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { compareText } from '../../../text/hash'

// A fixed time, so that the same deck gives the same bytes.
const STAMP = '2020-01-01T12:00:00'

/** The parts of an Office file, to be read and changed as text. */
export class Package {
  private readonly parts: Map<string, Uint8Array>

  constructor(bytes: Uint8Array) {
    this.parts = new Map(Object.entries(unzipSync(bytes)).filter(([name]) => !name.endsWith('/')))
  }

  names(pattern: RegExp): string[] {
    return [...this.parts.keys()].filter((name) => pattern.test(name))
  }

  bytes(name: string): Uint8Array {
    return this.parts.get(name) ?? new Uint8Array()
  }

  set(name: string, content: string | Uint8Array): void {
    this.parts.set(name, typeof content === 'string' ? strToU8(content) : content)
  }

  edit(pattern: RegExp, change: (xml: string, name: string) => string): void {
    for (const name of this.names(pattern)) this.set(name, change(strFromU8(this.bytes(name)), name))
  }

  rename(change: (name: string) => string): void {
    const entries = [...this.parts]
    this.parts.clear()
    for (const [name, bytes] of entries) this.parts.set(change(name), bytes)
  }

  toBytes(): Uint8Array {
    this.edit(/^docProps\/core\.xml$/, (xml) => xml.replace(/(W3CDTF">)[^<]+/g, `$1${STAMP}Z`))
    return zipSync(Object.fromEntries([...this.parts].sort(([a], [b]) => compareText(a, b))), { mtime: STAMP })
  }
}
