import { Resvg, type ResvgRenderOptions } from '@resvg/resvg-js'
import { ProblemError } from '../../../shared/problem'
import { bundledFile } from '../fonts/faces'
import type { Picture } from '../scene'

export type Bitmap = { format: 'png' | 'jpeg'; bytes: Uint8Array }

const LONGEST_SIDE = 2000

/** A user's SVG may name any font, so it gets the system's, with ours behind them. */
function fontsFor(svg: Buffer): ResvgRenderOptions['font'] {
  const [defaultFontFamily, serifFamily, monospaceFamily] = ['Arimo', 'Tinos', 'Cousine']
  const fontFiles = [defaultFontFamily, serifFamily, monospaceFamily].flatMap((family) => [
    bundledFile(family),
    bundledFile(family, true),
  ])
  return svg.includes('<text')
    ? {
        loadSystemFonts: true,
        fontFiles,
        defaultFontFamily,
        sansSerifFamily: defaultFontFamily,
        serifFamily,
        monospaceFamily,
      }
    : { loadSystemFonts: false }
}

/** Logos often come in the four inks of a printer, which not every painter can read. */
function isForPrint(jpeg: Uint8Array): boolean {
  for (let at = 2; jpeg[at] === 0xff; at += 2 + 256 * (jpeg[at + 2] ?? 0) + (jpeg[at + 3] ?? 0))
    if ([0xc0, 0xc1, 0xc2].includes(jpeg[at + 1] ?? 0)) return jpeg[at + 9] === 4
  return false
}

/** A picture as upright pixels, for programs that draw neither SVG nor a camera's note of which way is up. */
export async function bitmapOf(
  { format, bytes, width, height, orientation, file }: Picture,
  side = LONGEST_SIDE,
): Promise<Bitmap> {
  try {
    if (format === 'svg') {
      const svg = Buffer.from(bytes)
      return {
        format: 'png',
        bytes: new Resvg(svg, {
          font: fontsFor(svg),
          fitTo: { mode: width > height ? 'width' : 'height', value: Math.round(side) },
          logLevel: 'off',
        })
          .render()
          .asPng(),
      }
    }
    if (!orientation && !(format === 'jpeg' && isForPrint(bytes))) return { format, bytes }
    const { createCanvas, loadImage } = await import('@napi-rs/canvas')
    const canvas = createCanvas(width, height)
    canvas.getContext('2d').drawImage(await loadImage(bytes), 0, 0, width, height)
    return { format: 'jpeg', bytes: await canvas.encode('jpeg', 92) }
  } catch (error) {
    throw new ProblemError({
      code: 'input.picture',
      file,
      cause: `This picture is damaged (${error instanceof Error ? error.message : error}).`,
      next: 'Save it again from the program that made it. The last deck was left as it was.',
    })
  }
}
