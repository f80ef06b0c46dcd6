import { metadataOf } from '../../metadata'
import type { Style } from '../../style/style'
import type { Painter } from '../painter'
import { generate } from './generate'
import { graft, listSlides } from './graft'
import { writeMaster } from './master'
import { Media } from './media'
import { Package } from './package'
import { DECLARATION, OPEN_XML, officeType, xmlText } from './xml'

function describe(
  host: Package,
  { title, author, subject, keywords, category }: Required<Style['metadata']>,
  slides: number,
): void {
  const fields = Object.entries({
    'dc:title': title,
    'dc:subject': subject,
    'dc:creator': author,
    'cp:keywords': keywords,
    'cp:category': category,
  }).map(([tag, text]) => `<${tag}>${xmlText(text)}</${tag}>`)
  const parts = [
    {
      name: 'docProps/core.xml',
      kind: `${OPEN_XML}/package/2006/relationships/metadata/core-properties`,
      type: 'application/vnd.openxmlformats-package.core-properties+xml',
      xml: `<cp:coreProperties xmlns:cp="${OPEN_XML}/package/2006/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/">${fields.join('')}</cp:coreProperties>`,
    },
    {
      name: 'docProps/app.xml',
      kind: 'extended-properties',
      type: officeType('extended-properties'),
      xml: `<Properties xmlns="${OPEN_XML}/officeDocument/2006/extended-properties"><Application>Winnow</Application><Slides>${slides}</Slides></Properties>`,
    },
  ]
  for (const { name, kind, type, xml } of parts) {
    const [own] = host.related('', kind.split('/').at(-1) ?? '')
    if (own) host.set(own, DECLARATION + xml)
    else host.relate('', kind, host.add(name, DECLARATION + xml, type))
  }
}

export const paintPptx: Painter = async ({ deck, style, scenes }) => {
  const { master } = style
  const host = new Package(master.package)
  const media = new Media(host)
  if (!master.package) await writeMaster(host, media, master)
  listSlides(host, await graft(host, media, scenes, await generate(scenes, master)))
  describe(host, metadataOf(deck, style), scenes.length)
  return host.toBytes()
}
