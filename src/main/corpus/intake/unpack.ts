import { isUtf8 } from 'node:buffer'
import { statSync } from 'node:fs'
import { basename } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { gunzipSync } from 'node:zlib'
import type { Entry, ZipFile } from 'yauzl'
import { type Problem, ProblemError } from '../../../shared/problem'
import { counted } from '../../../shared/wording'
import { errorCode, toProblem } from '../../workspace/problems'
import { checkFileSize, LIMITS, megabytes, pastLimit } from './limits'
import { loadFile } from './read-file'
import { locked, unreadable } from './reader'
import { extensionOf, sniff } from './sniff'
import { type FoundFile, isClutter } from './walk'

/** A dropped file, or one out of an archive. With a `problem`, `bytes` is as much of it as could be had. */
export type OpenedFile = { source: string; bytes: Buffer; problem?: Problem }

/** What one dropped archive has used of the limits, with the archives inside it. */
type Unpacking = { bytes: number; files: number; wanted(source: string): boolean }

const NOTHING = Buffer.alloc(0)
const UNPACK_IT = 'Unpack it yourself, then add the files that you need.'
// Names are decoded here, because the library would refuse a whole archive for one odd name. None is used as a path.
const ZIP_OPTIONS = { decodeStrings: false, autoClose: false }

function failed(source: string, bytes: Buffer, error: unknown): OpenedFile {
  const known = error instanceof ProblemError || /^E[A-Z]+$/.test(errorCode(error) ?? '')
  const damaged = unreadable(
    'broken',
    'This archive is damaged or was cut short, so it cannot be unpacked.',
    'Download it again.',
  )
  return { source, bytes, problem: { ...toProblem(known ? error : damaged), file: source } }
}

/** Sizes are taken from the archive's index before anything is unpacked. The library holds each file to its own. */
async function listEntries(zip: ZipFile, unpacking: Unpacking): Promise<Entry[]> {
  unpacking.files += zip.entryCount
  if (unpacking.files > LIMITS.archiveFiles)
    throw pastLimit(`This archive holds more than the limit of ${counted(LIMITS.archiveFiles, 'file')}.`, UNPACK_IT)
  const entries: Entry[] = []
  for await (const entry of zip.eachEntry()) {
    unpacking.bytes += entry.uncompressedSize
    if (unpacking.bytes > LIMITS.archiveBytes)
      throw pastLimit(`This archive unpacks to more than the limit of ${megabytes(LIMITS.archiveBytes)}.`, UNPACK_IT)
    entries.push(entry)
  }
  return entries
}

async function* openZip(
  source: string,
  from: Buffer | string,
  unpacking: Unpacking,
  depth: number,
): AsyncGenerator<OpenedFile> {
  const { default: yauzl } = await import('yauzl')
  const zip = await (typeof from === 'string'
    ? yauzl.openPromise(from, ZIP_OPTIONS)
    : yauzl.fromBufferPromise(from, ZIP_OPTIONS))
  try {
    const entries = await listEntries(zip, unpacking)
    if (
      entries.some((entry) => entry.isEncrypted()) &&
      entries.every((entry) => entry.isEncrypted() || entry.uncompressedSize === 0)
    )
      throw locked()
    for (const entry of entries) {
      // macOS writes UTF-8 names without the flag that says so.
      const name = yauzl.getFileNameLowLevel(
        entry.generalPurposeBitFlag | (isUtf8(entry.fileNameRaw) ? 0x800 : 0),
        entry.fileNameRaw,
        entry.extraFields,
        false,
      )
      const parts = name.split('/').filter((part) => !/^\.{0,2}$/.test(part))
      const inner = [source, ...parts].join('/')
      const isLink = entry.externalFileAttributes >>> 28 === 0xa
      if (name.endsWith('/') || isLink || parts.some(isClutter) || !unpacking.wanted(inner)) continue
      let bytes: Buffer
      try {
        if (entry.isEncrypted()) throw locked()
        if (!entry.canDecodeFileData())
          throw unreadable('format', 'This file is packed in a way that Winnow cannot undo.', UNPACK_IT)
        checkFileSize(entry.uncompressedSize)
        bytes = await buffer(await zip.openReadStreamPromise(entry))
      } catch (error) {
        yield failed(inner, NOTHING, error)
        continue
      }
      yield* open(inner, bytes, unpacking, depth + 1)
    }
  } finally {
    zip.close()
  }
}

function gunzip(bytes: Buffer, unpacking: Unpacking): Buffer {
  try {
    const unpacked = gunzipSync(bytes, {
      maxOutputLength: Math.max(1, Math.min(LIMITS.fileBytes, LIMITS.archiveBytes - unpacking.bytes)),
    })
    unpacking.bytes += unpacked.length
    return unpacked
  } catch (error) {
    if (errorCode(error) !== 'ERR_BUFFER_TOO_LARGE') throw error
    throw pastLimit(
      `This archive unpacks to more than the limit of ${megabytes(LIMITS.fileBytes)} for one file.`,
      UNPACK_IT,
    )
  }
}

async function* open(source: string, bytes: Buffer, unpacking: Unpacking, depth: number): AsyncGenerator<OpenedFile> {
  const mayBeArchive = bytes[0] === 0x1f || (bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] ?? 0) < 8)
  const format = mayBeArchive ? sniff({ name: source, bytes }).format : ''
  if (format !== 'zip' && format !== 'gz') return yield { source, bytes }
  try {
    if (depth >= LIMITS.nesting)
      throw pastLimit(`This archive is inside ${LIMITS.nesting} others, which is past the limit.`, UNPACK_IT)
    if (format === 'zip') yield* openZip(source, bytes, unpacking, depth)
    else yield* open(source.replace(/\.gz$/i, ''), gunzip(bytes, unpacking), unpacking, depth + 1)
  } catch (error) {
    yield failed(source, bytes, error)
  }
}

/** A file's bytes or, if it is an archive, those of each `wanted` file in it. One is in memory at a time. */
export async function* openFile(
  { path, source }: FoundFile,
  wanted: Unpacking['wanted'] = () => true,
): AsyncGenerator<OpenedFile> {
  const unpacking = { bytes: 0, files: 0, wanted }
  try {
    if (extensionOf(source) === 'zip' && statSync(path).size > LIMITS.fileBytes)
      yield* openZip(source, path, unpacking, 0)
    else yield* open(source, loadFile(path, basename(source)).bytes, unpacking, 0)
  } catch (error) {
    yield failed(source, NOTHING, error)
  }
}
