import { createRequire } from 'node:module'
import { posix } from 'node:path'
import { imageSize } from 'image-size'
import { sha256 } from '../../text/hash'
import { pictureOf } from '../assets'
import { pathOf } from '../geometry/presets'
import { dataUrl, pathData, points } from '../painters/svg'
import { Recent } from '../recent'
import type { Box, Colour, Geometry, Picture, PictureElement, Sides } from '../scene'
import { coloursIn } from './colour'
import { type FillSource, fillOf } from './fill'
import type { Presentation } from './presentation'
import type { Sheet } from './sheet'
import { attribute, child, descendants, linkId, type Maybe, share } from './xml'

// Painters draw plain pictures only, so one that is tiled, recoloured, faded or cut to a shape is made into a plain one here.

const MOST_SIDE = 1600
const stored = new WeakMap<Presentation, Map<string, Picture | undefined>>()
const made = new Recent<Picture | undefined>(60)

const svgOf = (width: number | string, height: number | string, content: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">${content}</svg>`

function usable(bytes: Uint8Array, file: string): Picture | undefined {
  const picture = pictureOf(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), file)
  return 'key' in picture ? picture : undefined
}

function flattened(svg: string, side: number, isWide: boolean, file: string): Picture | undefined {
  return made.get(sha256(svg), () => {
    const { Resvg }: typeof import('@resvg/resvg-js') = createRequire(import.meta.url)('@resvg/resvg-js')
    const fitTo = {
      mode: isWide ? 'width' : 'height',
      value: Math.max(8, Math.min(MOST_SIDE, Math.round(side))),
    } as const
    try {
      return usable(new Resvg(svg, { fitTo, font: { loadSystemFonts: false }, logLevel: 'off' }).render().asPng(), file)
    } catch {
      return undefined
    }
  })
}

function decoded(bytes: Uint8Array, part: string): Picture | undefined {
  if (Buffer.from(bytes.subarray(0, 4)).toString() !== 'GIF8' || bytes.length < 14) return usable(bytes, part)
  const { width, height } = imageSize(bytes)
  const image = `<image width="${width}" height="${height}" href="data:image/gif;base64,${Buffer.from(bytes).toString('base64')}"/>`
  return width * height > 25e6
    ? undefined
    : flattened(svgOf(width, height, image), Math.max(width, height), width > height, part)
}

/** The picture behind a `blip`: its SVG where it has one. One that is only linked to is never fetched. */
export function pictureIn(
  { deck, note }: Pick<Sheet, 'deck' | 'note'>,
  part: string,
  blip: Maybe,
): Picture | undefined {
  const pictures = stored.get(deck) ?? new Map<string, Picture | undefined>()
  stored.set(deck, pictures)
  const targets = [...descendants(blip, 'svgBlip'), blip].flatMap((node) => {
    const link = deck.link(part, linkId(node, 'embed'))
    return link && !link.isExternal && deck.parts.has(link.target) ? link.target : []
  })
  for (const target of targets) {
    if (!pictures.has(target)) pictures.set(target, decoded(deck.parts.bytes(target), target))
    if (pictures.get(target)) return pictures.get(target)
  }
  const [target] = targets
  if (target) note(`the picture ${posix.basename(target)}`)
  else if (blip) note('a picture that lies outside the file')
  return undefined
}

function sidesOf(node: Maybe): Sides {
  const side = (name: string): number => share(node, name) ?? 0
  return { left: side('l'), top: side('t'), right: side('r'), bottom: side('b') }
}

function recolouring(sheet: Sheet, blip: Maybe, given?: Colour): string {
  const transfer = (each: (channel: number) => string): string =>
    `<feComponentTransfer>${['R', 'G', 'B'].map((name, at) => `<feFunc${name} ${each(at)}/>`).join('')}</feComponentTransfer>`
  const tones = coloursIn(child(blip, 'duotone'), sheet.theme, given)
  const [bright = 0, contrast = 0] = ['bright', 'contrast'].map((name) => share(child(blip, 'lum'), name))
  const slope = contrast > 0 ? 1 / Math.max(0.01, 1 - contrast) : 1 + contrast
  return [
    (tones.length > 1 || child(blip, 'grayscl')) && '<feColorMatrix type="saturate" values="0"/>',
    tones.length > 1 &&
      transfer(
        (at) =>
          `type="table" tableValues="${tones.map(({ hex }) => Number.parseInt(hex.slice(2 * at, 2 * at + 2), 16) / 255).join(' ')}"`,
      ),
    (bright || contrast) &&
      transfer(() => `type="linear" slope="${slope}" intercept="${(1 - slope) / 2 + (bright * (1 + slope)) / 2}"`),
  ]
    .filter(Boolean)
    .join('')
}

type Drawn = Pick<PictureElement, 'picture' | 'crop'>
const outlineOf = (geometry: Geometry, { w, h }: Box): string => pathData(pathOf(geometry, { x: 0, y: 0, w, h }))

/** A `blipFill` as it is seen in this outline. */
export function filledPicture(sheet: Sheet, { node, part, given }: FillSource, box: Box, geometry: Geometry): Drawn {
  const [blip, tile] = [child(node, 'blip'), child(node, 'tile')]
  const picture = pictureIn(sheet, part, blip)
  if (!picture) return {}
  const [cut, room] = [sidesOf(child(node, 'srcRect')), sidesOf(child(node, 'stretch', 'fillRect'))]
  const across = (1 - cut.left - cut.right) / Math.max(0.01, 1 - room.left - room.right)
  const down = (1 - cut.top - cut.bottom) / Math.max(0.01, 1 - room.top - room.bottom)
  const crop = {
    left: cut.left - room.left * across,
    right: cut.right - room.right * across,
    top: cut.top - room.top * down,
    bottom: cut.bottom - room.bottom * down,
  }
  const plain = { picture, ...(Object.values(crop).some(Boolean) && { crop }) }
  const [filter, opacity] = [recolouring(sheet, blip, given), share(child(blip, 'alphaModFix'), 'amt') ?? 1]
  const isBox = 'preset' in geometry && geometry.preset === 'rect'
  if ((isBox && !tile && !filter && opacity >= 1) || !(box.w * box.h * across * down > 0)) return plain
  const [w, h] = tile
    ? [(picture.width / 96) * (share(tile, 'sx') ?? 1), (picture.height / 96) * (share(tile, 'sy') ?? 1)]
    : [box.w / across, box.h / down]
  const size = `width="${points(w)}" height="${points(h)}"`
  const image = `<image ${size} preserveAspectRatio="none" href="${dataUrl(picture)}"`
  const content = tile
    ? `<pattern id="t" patternUnits="userSpaceOnUse" ${size}>${image}/></pattern><rect width="100%" height="100%" fill="url(#t)"/>`
    : `${image} x="${points(-w * crop.left)}" y="${points(-h * crop.top)}"/>`
  const svg = svgOf(
    points(box.w),
    points(box.h),
    `<clipPath id="c"><path d="${outlineOf(geometry, box)}"/></clipPath><filter id="f" color-interpolation-filters="sRGB">${filter}</filter><g clip-path="url(#c)" opacity="${opacity}"${filter && ' filter="url(#f)"'}>${content}</g>`,
  )
  const flat = flattened(svg, Math.max(box.w, box.h) * (box.w > 6 ? 100 : 200), box.w > box.h, picture.file)
  return flat ? { picture: flat } : plain
}

/** A gradient that spreads from a point, which painters cannot draw as a fill. */
export function spreadGradient(sheet: Sheet, { node, given }: FillSource, box: Box, geometry: Geometry): Drawn {
  const [path, fill] = [child(node, 'path'), fillOf(node, sheet.theme, given)]
  if (!attribute(path, 'path') || fill?.kind !== 'gradient') return {}
  const { left, top, right, bottom } = sidesOf(child(path, 'fillToRect'))
  const [x, y] = [(box.w * (1 + left - right)) / 2, (box.h * (1 + top - bottom)) / 2]
  const reach = Math.hypot(Math.max(x, box.w - x), Math.max(y, box.h - y))
  const stops = fill.stops.map(
    ({ position, colour: { hex, alpha = 1 } }) =>
      `<stop offset="${position / 100}" stop-color="#${hex}" stop-opacity="${alpha}"/>`,
  )
  const content = `<radialGradient id="g" gradientUnits="userSpaceOnUse" cx="${points(x)}" cy="${points(y)}" r="${points(reach)}">${stops.join('')}</radialGradient><path d="${outlineOf(geometry, box)}" fill="url(#g)"/>`
  return { picture: usable(Buffer.from(svgOf(points(box.w), points(box.h), content)), 'gradient.svg') }
}
