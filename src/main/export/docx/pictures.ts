import { readFileSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import type { Problem } from '../../../shared/problem'
import { isInside, resolveInside } from '../../workspace/paths'

export type Picture = { type: 'png' | 'jpg'; data: Buffer; transformation: { width: number; height: number } }

const TALLEST = 720

async function loadPicture(path: string, widest: number): Promise<Picture> {
  const { createCanvas, loadImage } = await import('@napi-rs/canvas')
  const data = readFileSync(path)
  const image = await loadImage(data)
  const scale = Math.min(1, widest / image.width, TALLEST / image.height)
  const transformation = { width: Math.ceil(image.width * scale), height: Math.ceil(image.height * scale) }
  const type = data.subarray(1, 4).toString() === 'PNG' ? 'png' : data.readUInt16BE() === 0xffd8 ? 'jpg' : null
  if (type) return { type, data, transformation }
  const canvas = createCanvas(transformation.width * 2, transformation.height * 2)
  canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height)
  return { type: 'png', data: await canvas.encode('png'), transformation }
}

/** Pictures come only from the workspace or the draft's own folder: nothing is fetched. `widest` is in pixels. */
export async function loadPictures(
  urls: string[],
  { root, file, widest }: { root: string; file: string; widest: number },
): Promise<{ pictures: Map<string, Picture>; warnings: Problem[] }> {
  const pictures = new Map<string, Picture>()
  const warnings: Problem[] = []
  const bounds = isInside(root, file) ? root : dirname(file)
  for (const url of new Set(urls)) {
    try {
      const path = resolve(dirname(file), url.replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent))
      pictures.set(url, await loadPicture(resolveInside(bounds, relative(bounds, path)), widest))
    } catch {
      warnings.push({
        code: 'output.picture',
        file,
        cause: `The picture “${url.slice(0, 80)}” could not be read here, so its description stands in its place.`,
        next: 'Put it beside the draft as a PNG or JPEG file, then export again.',
      })
    }
  }
  return { pictures, warnings }
}
