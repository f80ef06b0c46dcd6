import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { crc32 } from 'node:zlib'
import { decodeText } from '../text/decode'
import { sha256 } from '../text/hash'
import { onFirstUse } from '../text/lazy'
import { isInside } from '../workspace/paths'
import { Recent } from './recent'
import type { Picture } from './scene'
import { stampOf } from './stamp'

const headers = onFirstUse<typeof import('image-size')>('image-size')
const MOST_BYTES = 50_000_000
const MOST_PIXELS = 120_000_000

export type Unusable = { cause: string }
const pictures = new Recent<Picture | Unusable>(200)

/** A figure is only drawn: it may not run scripts, define entities or bring in other files. */
function selfContained(svg: string): string {
  const entities = new Map(
    [...svg.matchAll(/<!ENTITY\s+(\w+)\s+"([^"&<]{0,300})"/g)].map(([, name, value]) => [name, value]),
  )
  return svg
    .replace(/<\?xml[^>]*>|<!DOCTYPE[^[>]*(?:\[[\s\S]*?\])?\s*>|<script\b[\s\S]*?<\/script\s*>/gi, '')
    .replace(/&(\w+);/g, (all, name: string) => entities.get(name) ?? all)
    .replace(
      /\s(?:[\w-]+:)?href\s*=\s*(?:"(?!#|data:image\/)[^"]*"|'(?!#|data:image\/)[^']*')|\son\w+\s*=\s*(?:"[^"]*"|'[^']*')/gi,
      '',
    )
    .replace(/<svg\b(?![^>]*\sxmlns=)/, '<svg xmlns="http://www.w3.org/2000/svg"')
    .trim()
}

function isWholePng(bytes: Buffer): boolean {
  for (let at = 8; ; ) {
    const end = at + 8 + bytes.readUInt32BE(at)
    if (crc32(bytes.subarray(at + 4, end)) !== bytes.readUInt32BE(end)) return false
    if (bytes.toString('latin1', at + 4, at + 8) === 'IEND') return true
    at = end + 4
  }
}

/** A picture from its bytes, whatever its name says. */
export function pictureOf(raw: Buffer, file: string): Picture | Unusable {
  const name = basename(file)
  const text = raw[0] === 0x89 || raw[1] === 0xd8 ? undefined : decodeText(raw)?.text
  const bytes = text?.includes('<svg') ? Buffer.from(selfContained(text)) : raw
  const unreadable = { cause: `${name} is not a PNG, JPEG or SVG picture, or it is damaged.` }
  try {
    const {
      type,
      width,
      height,
      orientation = 1,
    } = headers().imageSize(bytes === raw ? raw : Buffer.from(/<svg\b[^>]*>/.exec(bytes.toString())?.[0] ?? ''))
    const format = type === 'jpg' ? 'jpeg' : type
    if (format !== 'png' && format !== 'jpeg' && format !== 'svg')
      return { cause: `${name} is a ${type?.toUpperCase()} picture; save it as PNG or JPEG.` }
    const isWhole =
      format === 'png'
        ? isWholePng(bytes)
        : format === 'svg'
          ? /<\/(?:\w+:)?svg\s*>|\/>$/.test(bytes.toString())
          : bytes.includes(Buffer.from([0xff, 0xd9]))
    if (!isWhole || !(width > 0 && height > 0)) return unreadable
    if (format !== 'svg' && width * height > MOST_PIXELS)
      return { cause: `${name} has over ${MOST_PIXELS / 1e6} million pixels.` }
    const size = orientation > 4 ? { width: height, height: width } : { width, height }
    // Without a viewBox an SVG is cut off, not scaled, in a box of another size.
    const scalable =
      format === 'svg'
        ? Buffer.from(bytes.toString().replace(/<svg\b(?![^>]*\sviewBox)/, `<svg viewBox="0 0 ${width} ${height}"`))
        : bytes
    return {
      key: sha256(bytes).slice(0, 24),
      file,
      format,
      bytes: scalable,
      ...size,
      ...(orientation > 1 && { orientation }),
    }
  } catch {
    return unreadable
  }
}

/** The pictures that a deck may use: those in its workspace, or in its own folder. */
export class Assets {
  /** Every file asked for, found or not. */
  readonly files = new Set<string>()

  constructor(
    readonly folder: string,
    private readonly root: string,
  ) {}

  locate(path: string): string {
    const file = resolve(this.folder, path)
    return existsSync(file) ? file : resolve(this.folder, path.replaceAll('\\', '/'))
  }

  picture(path: string): Picture | Unusable {
    if (/^[a-z][a-z\d+.-]+:/i.test(path))
      return {
        cause: `${path.slice(0, 80)} is an address, and nothing is downloaded; save the picture beside the deck.`,
      }
    const file = this.locate(path)
    this.files.add(file)
    if (!existsSync(file) || !statSync(file).isFile()) return { cause: `${path} was not found.` }
    if (
      ![this.root, this.folder].some(
        (folder) => existsSync(folder) && isInside(realpathSync(folder), realpathSync(file)),
      )
    )
      return { cause: `${path} lies outside the workspace; copy it in, or choose a workspace that holds it.` }
    if (statSync(file).size > MOST_BYTES) return { cause: `${path} is over ${MOST_BYTES / 1e6} MB.` }
    return pictures.get(`${file} ${stampOf(file)}`, () => pictureOf(readFileSync(file), file))
  }
}
