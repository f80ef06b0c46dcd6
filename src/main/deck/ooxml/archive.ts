import { existsSync, readFileSync, statSync } from 'node:fs'
import { crc32, inflateRawSync } from 'node:zlib'
import { type Entry, fromBufferPromise } from 'yauzl'
import { ProblemError } from '../../../shared/problem'

const MB = 1024 * 1024
/** Each is checked before anything is unpacked. docs/templates.md lists them. */
export const LIMITS = {
  templateBytes: 50 * MB,
  deckBytes: 500 * MB,
  unpackedBytes: 1024 * MB,
  xmlBytes: 200 * MB,
  xmlPartBytes: 30 * MB,
  parts: 20_000,
} as const

export const isXmlPart = (name: string): boolean => /\.(?:xml|rels)$/i.test(name)

export const refusal = (file: string, reason: string, cause: string, next: string): ProblemError =>
  new ProblemError({ code: `input.${reason}`, file, cause, next })

export const damaged = (file: string, cause: string): ProblemError =>
  refusal(file, 'damaged', cause, 'Copy or download it again, or open it in PowerPoint and save a new copy.')

const tooLarge = (file: string, cause: string): ProblemError =>
  refusal(file, 'too-large', cause, 'In PowerPoint, remove videos and unused slides or compress its pictures.')

export const notAPresentation = (file: string, kind?: string): ProblemError =>
  refusal(
    file,
    'not-a-presentation',
    kind ? `This is ${kind}, not a PowerPoint presentation.` : 'This is not a PowerPoint presentation.',
    'Choose a .pptx or .potx file. Keynote, Google Slides and LibreOffice can all save one.',
  )

const locked = (file: string): ProblemError =>
  refusal(
    file,
    'password',
    'This file is protected with a password.',
    'Open it in PowerPoint, remove the password under File, Info, Protect Presentation, and save a copy.',
  )

export function readOfficeFile(file: string, mostBytes: number): Buffer {
  if (!existsSync(file)) throw refusal(file, 'missing', 'There is no such file.', 'Check the name, then try again.')
  const stats = statSync(file)
  if (!stats.isFile()) throw notAPresentation(file, 'a folder')
  if (stats.size > mostBytes) throw tooLarge(file, `This file is larger than the limit of ${mostBytes / MB} MB.`)
  return readFileSync(file)
}

function whyNoArchive(bytes: Buffer, file: string): ProblemError {
  const head = bytes.toString('latin1', 0, 8)
  const hasStream = (name: string): boolean => bytes.includes(name, 0, 'utf16le')
  if (bytes.length === 0) return damaged(file, 'This file is empty.')
  if (head.startsWith('%PDF')) return notAPresentation(file, 'a PDF')
  if (!head.startsWith('\xd0\xcf\x11\xe0')) return notAPresentation(file)
  if (hasStream('EncryptedPackage') || hasStream('EncryptionInfo')) return locked(file)
  if (!hasStream('PowerPoint Document') && (hasStream('WordDocument') || hasStream('Workbook')))
    return notAPresentation(file, 'an old Word or Excel file')
  return refusal(
    file,
    'old-format',
    'This is in the old .ppt format of PowerPoint 97 to 2003.',
    'Open it in PowerPoint or LibreOffice and save it as .pptx.',
  )
}

async function listEntries(bytes: Buffer, file: string): Promise<Map<string, Entry>> {
  // Some mail and download programs leave bytes after the archive's end.
  const end = bytes.lastIndexOf('PK\x05\x06', undefined, 'latin1')
  const entries = new Map<string, Entry>()
  try {
    const whole = bytes.subarray(0, end + 22 + bytes.readUInt16LE(end + 20))
    const zip = await fromBufferPromise(whole, { decodeStrings: false, validateEntrySizes: false })
    if (zip.entryCount > LIMITS.parts)
      throw tooLarge(file, `This file has more than the limit of ${LIMITS.parts.toLocaleString('en')} parts.`)
    for await (const entry of zip.eachEntry()) {
      // An archive that is cut short may end with the directory of a workbook stored inside it.
      if (bytes.readUInt32LE(entry.relativeOffsetOfLocalHeader) !== 0x04034b50) throw new Error('no such entry')
      const name = entry.fileNameRaw
        .toString()
        .replaceAll('\\', '/')
        .replace(/^\.?\//, '')
      if (!/\/$|^__MACOSX\/|\.DS_Store$|^\[trash\]/.test(name)) entries.set(name, entry)
    }
    return entries
  } catch (error) {
    throw error instanceof ProblemError ? error : damaged(file, 'This file is cut short or damaged.')
  }
}

function checkSizes(entries: Map<string, Entry>, file: string): void {
  let [all, xml] = [0, 0]
  for (const [name, entry] of entries) {
    if (entry.isEncrypted()) throw locked(file)
    all += entry.uncompressedSize
    if (!isXmlPart(name)) continue
    xml += entry.uncompressedSize
    if (entry.uncompressedSize > LIMITS.xmlPartBytes)
      throw tooLarge(file, `Its part ${name} unpacks to more than the limit of ${LIMITS.xmlPartBytes / MB} MB.`)
  }
  if (xml > LIMITS.xmlBytes)
    throw tooLarge(file, `Its XML unpacks to more than the limit of ${LIMITS.xmlBytes / MB} MB.`)
  if (all > LIMITS.unpackedBytes)
    throw tooLarge(file, `This file unpacks to more than the limit of ${LIMITS.unpackedBytes / MB} MB.`)
}

/** Stops at the size that the archive declares, so a false one cannot get round the limits. */
function unpack(bytes: Buffer, entry: Entry): Buffer {
  const header = entry.relativeOffsetOfLocalHeader
  const start = header + 30 + bytes.readUInt16LE(header + 26) + bytes.readUInt16LE(header + 28)
  const packed = bytes.subarray(start, start + entry.compressedSize)
  const content =
    entry.compressionMethod === 0 || packed.length === 0
      ? packed
      : inflateRawSync(packed, { maxOutputLength: entry.uncompressedSize + 1 })
  if (content.length !== entry.uncompressedSize || crc32(content) !== entry.crc32) throw new Error('wrong checksum')
  return content
}

/** The parts of an Office file, in memory, or an error that says what the file is instead. */
export async function openArchive(bytes: Buffer, file: string): Promise<Map<string, Buffer>> {
  if (bytes.toString('latin1', 0, 2) !== 'PK') throw whyNoArchive(bytes, file)
  const entries = await listEntries(bytes, file)
  checkSizes(entries, file)
  const parts = new Map<string, Buffer>()
  for (const [name, entry] of entries) {
    try {
      parts.set(name, unpack(bytes, entry))
    } catch {
      throw damaged(file, `This file is damaged: its part ${name} cannot be unpacked.`)
    }
    const start = isXmlPart(name) ? parts.get(name)?.toString('latin1', 0, 65_536).replaceAll('\0', '') : ''
    if (/<!(?:DOCTYPE|ENTITY)/.test(start ?? ''))
      throw refusal(
        file,
        'unsafe',
        `Its part ${name} declares XML entities, which PowerPoint never writes and Winnow never follows.`,
        'Ask whoever made it for a copy saved by PowerPoint.',
      )
  }
  return parts
}
