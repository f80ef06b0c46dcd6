import { ProblemError } from '../../../../shared/problem'
import { pictureOf } from '../../assets'
import { readOfficeFile } from '../../ooxml/archive'
import type { Presentation } from '../../ooxml/presentation'
import { lineageOf, sheetOf } from '../../ooxml/sheet'
import { child, children, inherited, linkId, numeric, type XmlNode } from '../../ooxml/xml'
import { bitmapOf } from '../../painters/bitmap'
import { OPEN_XML, thousandths } from '../../painters/pptx/xml'
import { picturesOf } from './fields'
import { cutLinks, discard, editXml, everyNode, sibling, xmlOf } from './parts'

const MOST_BYTES = 50 * 1024 * 1024

/** The new picture is shown whole in the old one's frame, never stretched, and the old one leaves the file. */
export async function replacePicture(deck: Presentation, slide: string, id: number, file: string): Promise<void> {
  const picture = pictureOf(readOfficeFile(file, MOST_BYTES), file)
  if ('cause' in picture)
    throw new ProblemError({
      code: 'input.not-a-figure',
      file,
      cause: picture.cause,
      next: 'Choose a PNG, JPEG or SVG picture.',
    })
  const { format, bytes } = await bitmapOf(picture)
  const link = deck.parts.relate(
    slide,
    'image',
    deck.parts.add(`ppt/media/picture#.${format}`, bytes, `image/${format}`),
  )
  const old = picturesOf(deck.xml(slide))[id] as XmlNode
  const size = inherited(lineageOf(sheetOf(deck, slide), old), (shape) => child(shape, 'spPr', 'xfrm', 'ext'))
  const wider = (numeric(size, 'cx') || 1) / (numeric(size, 'cy') || 1) / (picture.width / picture.height)
  const [across, down] = [wider, 1 / wider].map((ratio) => -thousandths(Math.max(0, ratio - 1) / 2)) as [number, number]
  editXml(deck, slide, (root) => {
    const fill = child(picturesOf(root)[id], 'blipFill') as XmlNode
    const like = root.ownerDocument?.createElementNS(`${OPEN_XML}/drawingml/2006/main`, 'a:blip') as XmlNode
    children(fill).forEach(discard)
    like.setAttributeNS(`${OPEN_XML}/officeDocument/2006/relationships`, 'r:embed', link)
    fill.appendChild(like)
    fill.appendChild(sibling(like, 'srcRect', { l: across, t: down, r: across, b: down }))
    fill.appendChild(sibling(like, 'stretch')).appendChild(sibling(like, 'fillRect'))
  })
  const xml = xmlOf(deck.xml(slide) as XmlNode)
  const used = everyNode(child(old, 'blipFill')).flatMap((node) => [linkId(node, 'embed'), linkId(node, 'link')])
  cutLinks(deck, slide, (each) => used.includes(each.id) && !xml.includes(`"${each.id}"`))
}
