import { createRequire } from 'node:module'
import { decodeXML } from 'entities'
import type { UnzipFileInfo, Unzipped } from 'fflate'
import { LIMITS, megabytes, pastLimit } from './limits'

// Word, Excel, PowerPoint and OpenDocument files are ZIP archives of XML parts.

function unzip(bytes: Buffer, filter: (part: UnzipFileInfo) => boolean): Unzipped {
  const { unzipSync }: typeof import('fflate') = createRequire(import.meta.url)('fflate')
  return unzipSync(bytes, { filter })
}

/** The name and unpacked size of each part. Nothing is unpacked. */
export function listParts(bytes: Buffer): Map<string, number> {
  const parts = new Map<string, number>()
  unzip(bytes, ({ name, originalSize }) => !parts.set(name, originalSize))
  return parts
}

export function checkUnpackedSize(bytes: Buffer): void {
  const size = [...listParts(bytes)].reduce((sum, [name, size]) => sum + (/\.(?:xml|rels)$/.test(name) ? size : 0), 0)
  if (size > LIMITS.officeBytes)
    throw pastLimit(`This file unpacks to more than the limit of ${megabytes(LIMITS.officeBytes)}.`)
}

export function readParts(bytes: Buffer, wanted: RegExp): Map<string, string> {
  checkUnpackedSize(bytes)
  const parts = Object.entries(unzip(bytes, ({ name }) => wanted.test(name)))
  return new Map(parts.map(([name, content]) => [name, Buffer.from(content).toString('utf8')]))
}

export function withoutTags(xml: string): string {
  return decodeXML(xml.replace(/<[^<>]*>/g, ''))
}
