import type { Layout } from '../master'
import { Recent } from '../recent'
import type { Element, Picture, PictureElement, Scene } from '../scene'

// A template's photograph is repeated in every slide of a preview or a web page, so it is first brought down to the
// size of a screen.

const PIXELS_TO_THE_INCH = 144
const LIGHT_BYTES = 100_000
const made = new Recent<Promise<Picture>>(40)

async function reduced(picture: Picture, scale: number): Promise<Picture> {
  const { createCanvas, loadImage } = await import('@napi-rs/canvas')
  const [width, height] = [Math.ceil(picture.width * scale), Math.ceil(picture.height * scale)]
  const canvas = createCanvas(width, height)
  const context = canvas.getContext('2d')
  context.imageSmoothingQuality = 'high'
  context.drawImage(await loadImage(picture.bytes), 0, 0, width, height)
  const isOpaque =
    picture.format === 'jpeg' ||
    context.getImageData(0, 0, width, height).data.every((value, at) => at % 4 < 3 || value === 255)
  const bytes = await (isOpaque ? canvas.encode('jpeg', 88) : canvas.encode('png'))
  return bytes.length < picture.bytes.length
    ? {
        ...picture,
        key: `${picture.key}-${width}`,
        format: isOpaque ? 'jpeg' : 'png',
        orientation: undefined,
        width,
        height,
        bytes,
      }
    : picture
}

async function lightPicture(element: PictureElement): Promise<Element> {
  const { picture, box, crop } = element
  if (!picture || picture.format === 'svg' || picture.bytes.length < LIGHT_BYTES) return element
  const shown = picture.width * Math.max(0.01, 1 - (crop?.left ?? 0) - (crop?.right ?? 0))
  // A logo is small, and is looked at closely.
  const scale = Math.min(1, Math.max(600, box.w * PIXELS_TO_THE_INCH) / shown)
  return {
    ...element,
    picture: await made.get(`${picture.key} ${scale}`, () => reduced(picture, scale).catch(() => picture)),
  }
}

const lightArtwork = (artwork: Element[]): Promise<Element[]> =>
  Promise.all(
    artwork.map(async (each) =>
      each.kind === 'picture'
        ? lightPicture(each)
        : each.kind === 'group'
          ? { ...each, children: await lightArtwork(each.children) }
          : each,
    ),
  )

export const lightLayout = async (layout: Layout): Promise<Layout> => ({
  ...layout,
  artwork: await lightArtwork(layout.artwork),
})

export async function lightScenes(scenes: Scene[]): Promise<Scene[]> {
  const layouts = new Map<Layout, Layout>()
  for (const { layout } of scenes) if (!layouts.has(layout)) layouts.set(layout, await lightLayout(layout))
  return scenes.map((scene) => ({ ...scene, layout: layouts.get(scene.layout) ?? scene.layout }))
}
