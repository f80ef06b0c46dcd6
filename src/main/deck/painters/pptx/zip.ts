import { crc32, deflateRawSync } from 'node:zlib'
import { ProblemError } from '../../../../shared/problem'

// A deck is thousands of small parts, and fflate spent longer on them than all the rest of a build. Node's zlib does
// the packing here, inside the plainest form of archive.

const MOST_PARTS = 0xffff
const WORTH_PACKING = 512
const ALREADY_PACKED = /\.(?:png|jpe?g|xlsx)$/i
const UTF8_NAMES = 0x800
// Noon on 1 January 2020, as MS-DOS wrote it.
const [TIME, DATE] = [12 << 11, (40 << 9) | (1 << 5) | 1]

export function zip(parts: [name: string, bytes: Uint8Array][]): Buffer {
  if (parts.length > MOST_PARTS)
    throw new ProblemError({
      code: 'input.too-large',
      cause: 'This deck has more slides and charts than one PowerPoint file can hold.',
      next: 'Build it in parts, with --slides.',
    })
  const [body, directory]: [Uint8Array[], Buffer[]] = [[], []]
  let offset = 0
  for (const [name, bytes] of parts) {
    const packs = bytes.length >= WORTH_PACKING && !ALREADY_PACKED.test(name)
    const data = packs
      ? deflateRawSync(bytes, { memLevel: 5, chunkSize: 2048, windowBits: bytes.length < 4096 ? 12 : 15 })
      : bytes
    const length = Buffer.byteLength(name)
    const [header, entry] = [Buffer.allocUnsafe(30 + length).fill(0), Buffer.allocUnsafe(46 + length).fill(0)]
    header.writeUInt32LE(0x04034b50)
    for (const [at, value] of [20, UTF8_NAMES, packs ? 8 : 0, TIME, DATE].entries())
      header.writeUInt16LE(value, 4 + 2 * at)
    for (const [at, value] of [crc32(bytes), data.length, bytes.length].entries())
      header.writeUInt32LE(value, 14 + 4 * at)
    header.writeUInt16LE(length, 26)
    header.write(name, 30)
    entry.writeUInt32LE(0x02014b50)
    entry.writeUInt16LE(20, 4)
    header.copy(entry, 6, 4, 30)
    entry.writeUInt32LE(offset, 42)
    entry.write(name, 46)
    body.push(header, data)
    directory.push(entry)
    offset += header.length + data.length
  }
  const listing = Buffer.concat(directory)
  const end = Buffer.alloc(22)
  end.writeUInt32LE(0x06054b50)
  end.writeUInt16LE(parts.length, 8)
  end.writeUInt16LE(parts.length, 10)
  end.writeUInt32LE(listing.length, 12)
  end.writeUInt32LE(offset, 16)
  return Buffer.concat([...body, listing, end])
}
