import { inset } from '../geometry/boxes'
import { fitText } from '../layout/text'
import { isTitle, type Layout, type Master, type Placeholder } from '../master'
import { familyOf } from '../ooxml/sheet'
import { paintPicture } from '../painters/pictures'
import { dataUrl } from '../painters/svg'
import { Recent } from '../recent'
import type { Element } from '../scene'
import { lightLayout } from './light'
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

async function paintAll(master: Master): Promise<string[]> {
  async function thumbnail(layout: Layout): Promise<string> {
    const elements = layout.placeholders.filter(({ type }) => /^(?:title|body)$/.test(familyOf(type))).map(prompt)
    const scene = {
      number: 1,
      sourceIndex: 0,
      part: 0,
      type: '',
      title: '',
      notes: '',
      key: '',
      layout: await lightLayout(layout),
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
