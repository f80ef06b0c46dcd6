import { isTitle, type Layout, type Master, type Placeholder, takesText } from '../../master'
import type { Media } from './media'
import type { Package } from './package'
import { placeholderXml, ShapeWriter, treeXml } from './shapes'
import { bodyProperties, levelsXml, same } from './text'
import { colourMapXml, themeXml } from './theme'
import {
  attributes,
  backgroundXml,
  DECLARATION,
  emu,
  fillXml,
  geometryXml,
  NAMESPACES,
  OPEN_XML,
  officeType,
  transformXml,
  xmlText,
} from './xml'

const FIRST_ID = 2_147_483_648
const PRESENTATION = 'ppt/presentation.xml'
const DEFAULT_TEXT =
  '<a:lvl1pPr><a:defRPr sz="1800" kern="1200"><a:solidFill><a:schemeClr val="tx1"/></a:solidFill><a:latin typeface="+mn-lt"/><a:ea typeface="+mn-ea"/><a:cs typeface="+mn-cs"/></a:defRPr></a:lvl1pPr>'

/** `inherited` is what the master's text styles already give it. */
function promptXml(placeholder: Placeholder, id: number, inherited?: Placeholder): string {
  const { type, name, levels, geometry = { preset: 'rect' }, fill } = placeholder
  const prompt =
    type === 'sldNum'
      ? '<a:fld id="{5B2E7C41-9A63-4D08-B1F5-3C6A8E0D2F17}" type="slidenum"><a:t>‹#›</a:t></a:fld>'
      : `<a:r><a:t>${isTitle(placeholder) ? 'State the finding' : 'Add text'}</a:t></a:r>`
  const body = bodyProperties({
    ...placeholder,
    wrap: type !== 'sldNum',
    autofit: type === 'sldNum' ? 'none' : 'shrink',
  })
  return `<p:sp><p:nvSpPr><p:cNvPr id="${id}" name="${xmlText(name)}"/><p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr>${placeholderXml(placeholder)}</p:nvSpPr><p:spPr>${transformXml(placeholder)}${geometryXml(geometry)}${fill ? fillXml(fill) : ''}</p:spPr><p:txBody>${body}<a:lstStyle>${same(levels, inherited?.levels) ? '' : levelsXml(levels)}</a:lstStyle><a:p>${prompt}</a:p></p:txBody></p:sp>`
}

/** Makes an empty package into a presentation with this master, so that a slide added by hand matches the rest. */
export async function writeMaster(
  host: Package,
  media: Media,
  { width, height, layouts, roles }: Master,
): Promise<void> {
  const model: Layout = layouts[roles.content] ?? layouts[0]
  const [title, body] = [
    model.placeholders.find(isTitle),
    layouts.flatMap(({ placeholders }) => placeholders).find(({ type }) => type === 'obj'),
  ]
  const inherited = (placeholder: Placeholder): Placeholder | undefined =>
    isTitle(placeholder) ? title : takesText(placeholder) ? body : undefined
  const master = host.add('ppt/slideMasters/slideMaster1.xml', '', officeType('presentationml.slideMaster'))
  await media.store(layouts.flatMap(({ artwork }) => artwork))
  const entries = layouts.map((layout, at) => {
    const { part, name, type, background, artwork, placeholders } = layout
    host.relate(part, 'slideMaster', master)
    const writer = new ShapeWriter({ ...media.relationsOf(part), chart: () => '' })
    const shapes =
      writer.write(artwork) + placeholders.map((each) => promptXml(each, writer.idOf(each), inherited(each))).join('')
    host.add(
      part,
      `${DECLARATION}<p:sldLayout ${NAMESPACES}${attributes({ type, preserve: 1 })}><p:cSld name="${xmlText(name)}">${same(background, model.background) ? '' : backgroundXml(background)}${treeXml(shapes)}</p:cSld><p:clrMapOvr><a:masterClrMapping/></p:clrMapOvr></p:sldLayout>`,
      officeType('presentationml.slideLayout'),
    )
    return `<p:sldLayoutId id="${FIRST_ID + at + 1}" r:id="${host.relate(master, 'slideLayout', part)}"/>`
  })
  const theme = host.add('ppt/theme/theme1.xml', themeXml(model.theme), officeType('theme'))
  host.relate(master, 'theme', theme)
  const prompts = [
    title,
    body && { ...body, type: 'body' },
    model.placeholders.find(({ type }) => type === 'sldNum'),
  ].map((each, at) => (each ? promptXml(each, at + 2, inherited(each)) : ''))
  const styles = `<p:titleStyle>${levelsXml(title?.levels ?? [])}</p:titleStyle><p:bodyStyle>${levelsXml(body?.levels ?? [])}</p:bodyStyle><p:otherStyle>${DEFAULT_TEXT}</p:otherStyle>`
  host.set(
    master,
    `${DECLARATION}<p:sldMaster ${NAMESPACES}><p:cSld>${backgroundXml(model.background)}${treeXml(prompts.join(''))}</p:cSld>${colourMapXml(model.theme)}<p:sldLayoutIdLst>${entries.join('')}</p:sldLayoutIdLst><p:txStyles>${styles}</p:txStyles></p:sldMaster>`,
  )

  const masters = `<p:sldMasterIdLst><p:sldMasterId id="${FIRST_ID}" r:id="${host.relate(PRESENTATION, 'slideMaster', master)}"/></p:sldMasterIdLst>`
  // 13.333 inches is how people write PowerPoint's widescreen, which is a hair wider.
  const cx = Math.abs(width - 40 / 3) < 0.001 ? emu(40 / 3) : emu(width)
  host.add(
    PRESENTATION,
    `${DECLARATION}<p:presentation ${NAMESPACES}>${masters}<p:sldSz cx="${cx}" cy="${emu(height)}"/><p:notesSz cx="6858000" cy="9144000"/><p:defaultTextStyle>${DEFAULT_TEXT}</p:defaultTextStyle></p:presentation>`,
    officeType('presentationml.presentation.main'),
  )
  host.relate('', 'officeDocument', PRESENTATION)
  host.relate(PRESENTATION, 'theme', theme)
  const settings = {
    presProps: `<p:presentationPr ${NAMESPACES}/>`,
    viewProps: `<p:viewPr ${NAMESPACES}/>`,
    tableStyles: `<a:tblStyleLst xmlns:a="${OPEN_XML}/drawingml/2006/main" def="{5C22544A-7EE6-4342-B048-85BDC9FD1C3A}"/>`,
  }
  for (const [name, xml] of Object.entries(settings))
    host.relate(
      PRESENTATION,
      name,
      host.add(`ppt/${name}.xml`, DECLARATION + xml, officeType(`presentationml.${name}`)),
    )
}
