import { createCanvas, loadImage } from '@napi-rs/canvas'
import { inset } from '../geometry/boxes'
import { fitText } from '../layout/text'
import { isTitle, type Layout, type Master, type Placeholder } from '../master'
import { familyOf } from '../ooxml/sheet'
import { paintPicture } from '../painters/pictures'
import { dataUrl } from '../painters/svg'
import { Recent } from '../recent'
import type { Element, Picture } from '../scene'
import type { Template } from './read'

const PIXELS = 360
const PROMPTS: Record<string, string> = {
  subTitle: 'Subtitle',
  body: 'Text',
  obj: 'Text or figure',
  chart: 'Chart',
  tbl: 'Table',
  pic: 'Picture',
}

function prompt(placeholder: Placeholder): Element {
  const { type, box, levels, fill, rotation, anchor } = placeholder
  const text = isTitle(placeholder) ? 'Title' : (PROMPTS[type] ?? 'Object')
  const paragraph = { ...levels[0], level: 0, runs: [{ ...levels[0], text }] }
  return {
    kind: 'shape',
    role: 'label',
    box,
    fill,
    rotation,
    geometry: { preset: 'rect' },
    stroke: { colour: { ...levels[0].colour, alpha: 0.6 }, width: 2, dash: 'dash' },
    text: fitText([paragraph], inset(box, placeholder.inset), 8, { anchor }),
  }
}

/** A large photograph would otherwise be decoded once for each layout. */
async function reduced(picture: Picture): Promise<Picture> {
  const scale = (2 * PIXELS) / Math.max(picture.width, picture.height)
  if (picture.format === 'svg' || scale >= 1) return picture
  const canvas = createCanvas(Math.ceil(picture.width * scale), Math.ceil(picture.height * scale))
  canvas.getContext('2d').drawImage(await loadImage(picture.bytes), 0, 0, canvas.width, canvas.height)
  return {
    ...picture,
    key: `${picture.key} small`,
    format: 'png',
    orientation: undefined,
    bytes: await canvas.encode('png'),
  }
}

async function paintAll(master: Master): Promise<string[]> {
  const small = new Map<string, Picture>()
  async function thumbnail(layout: Layout): Promise<string> {
    const artwork: Element[] = []
    for (const each of layout.artwork) {
      const picture = each.kind === 'picture' ? each.picture : undefined
      if (picture && !small.has(picture.key)) small.set(picture.key, await reduced(picture))
      artwork.push(picture && each.kind === 'picture' ? { ...each, picture: small.get(picture.key) } : each)
    }
    const elements = layout.placeholders.filter(({ type }) => /^(?:title|body)$/.test(familyOf(type))).map(prompt)
    const scene = {
      number: 1,
      sourceIndex: 0,
      part: 0,
      type: '',
      title: '',
      notes: '',
      key: '',
      layout: { ...layout, artwork },
      elements,
    }
    return dataUrl({
      format: 'jpeg',
      bytes: await paintPicture(scene, master, 'jpg', PIXELS / Math.max(master.width, master.height)),
    })
  }
  const pictures: string[] = []
  for (const layout of master.layouts) pictures.push(await thumbnail(layout))
  return pictures
}

const recent = new Recent<Promise<string[]>>(3)

/** Each layout with its placeholders outlined, as the address of a small picture. */
export const thumbnailsOf = ({ key, master }: Template): Promise<string[]> => recent.get(key, () => paintAll(master))
