import { Resvg } from '@resvg/resvg-js'
import { ProblemError } from '../../../shared/problem'
import type { Master } from '../master'
import { Recent } from '../recent'
import type { Scene } from '../scene'
import { bitmapOf } from './bitmap'
import { flattened, marksOfScene } from './marks'
import { dataUrl, svgOf } from './svg'

export const USUAL_DPI = 150
const MOST_PIXELS = 64_000_000

const urls = new Recent<Promise<string>>(8)

export function pixelsOf(master: Pick<Master, 'width' | 'height'>, dpi = USUAL_DPI): { width: number; height: number } {
  const [width, height] = [Math.round(master.width * dpi), Math.round(master.height * dpi)]
  if (width * height > MOST_PIXELS)
    throw new ProblemError({
      code: 'usage.dpi',
      cause: `At ${dpi} dpi a slide would have over ${MOST_PIXELS / 1e6} million pixels.`,
      next: 'Choose a lower --dpi.',
    })
  return { width, height }
}

/** One slide as a PNG or a JPG: the preview's SVG, drawn with the fonts that it was measured with. */
export async function paintPicture(
  scene: Scene,
  master: Master,
  format: 'png' | 'jpg',
  dpi = USUAL_DPI,
): Promise<Uint8Array> {
  const { width, height } = pixelsOf(master, dpi)
  const marks = marksOfScene(scene, master)
  const [hrefs, fontFiles] = [new Map<string, string>(), new Set<string>()]
  for (const mark of flattened(marks)) {
    if (mark.kind === 'text') fontFiles.add(mark.fragment.face.file)
    if (mark.kind === 'picture')
      hrefs.set(
        mark.picture.key,
        await urls.get(`${mark.picture.key} ${width}`, async () =>
          dataUrl(await bitmapOf(mark.picture, Math.max(width, height))),
        ),
      )
  }
  const svg = svgOf(marks, master, {
    id: 's',
    attributes: ` width="${width}" height="${height}" preserveAspectRatio="none"`,
    href: ({ key }) => hrefs.get(key) ?? '',
  })
  const image = new Resvg(svg, {
    font: { loadSystemFonts: false, fontFiles: [...fontFiles] },
    background: 'white',
    logLevel: 'off',
  }).render()
  if (format === 'png') return image.asPng()
  const { createCanvas, ImageData } = await import('@napi-rs/canvas')
  const canvas = createCanvas(width, height)
  canvas.getContext('2d').putImageData(new ImageData(new Uint8ClampedArray(image.pixels), width, height), 0, 0)
  return canvas.encode('jpeg', 90)
}
