import type { Box, Scene } from '../../layout/scene'
import { BULLET_INDENT } from '../../layout/text'
import { type Layout, layoutsOf, type Placeholder, type Style, type ThemeColour } from '../../old-style'
import type { Package } from './package'

const OPEN = 'http://schemas.openxmlformats.org'
const NAMESPACES = `xmlns:a="${OPEN}/drawingml/2006/main" xmlns:r="${OPEN}/officeDocument/2006/relationships" xmlns:p="${OPEN}/presentationml/2006/main"`
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
const THEME_SLOTS: Record<string, ThemeColour> = {
  dk1: 'tx1',
  lt1: 'bg1',
  dk2: 'tx2',
  lt2: 'bg2',
  hlink: 'accent1',
  folHlink: 'accent4',
}

const emu = (inches: number): number => Math.round(inches * 914_400)
const fill = (colour: ThemeColour): string => `<a:solidFill><a:schemeClr val="${colour}"/></a:solidFill>`
const frame = ({ x, y, w, h }: Box): string =>
  `<a:xfrm><a:off x="${emu(x)}" y="${emu(y)}"/><a:ext cx="${emu(w)}" cy="${emu(h)}"/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom>`

function level(at: number, { size, bold, colour, type }: Placeholder): string {
  const isList = type === 'body'
  const list = isList
    ? `<a:spcBef><a:spcPts val="${at === 0 ? 1200 : 400}"/></a:spcBef><a:buFont typeface="Arial"/><a:buChar char="•"/>`
    : '<a:buNone/>'
  const indent = isList
    ? `marL="${emu(BULLET_INDENT * (at + 1))}" indent="${emu(-BULLET_INDENT)}"`
    : 'marL="0" indent="0"'
  return `<a:lvl${at + 1}pPr ${indent} algn="l">${list}<a:defRPr sz="${(at === 0 ? size : 16) * 100}" b="${Number(bold)}">${fill(colour)}<a:latin typeface="+${bold ? 'mj' : 'mn'}-lt"/></a:defRPr></a:lvl${at + 1}pPr>`
}

function shapeTree({ title, body, artwork }: Layout, isMaster: boolean): string {
  const placeholders = [title, body].map((each, at) => {
    const type = each.type === 'body' && !isMaster ? '' : ` type="${each.type}"`
    const text = `<a:bodyPr lIns="0" tIns="0" rIns="0" bIns="0" anchor="${each.anchor.charAt(0)}"><a:normAutofit/></a:bodyPr><a:lstStyle>${level(0, each)}</a:lstStyle><a:p><a:r><a:rPr lang="en-US"/><a:t>${at === 0 ? 'Headline' : 'Text'}</a:t></a:r></a:p>`
    return `<p:sp><p:nvSpPr><p:cNvPr id="${at + 2}" name="${at === 0 ? 'Title' : 'Text'}"/><p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr><p:nvPr><p:ph${type}${each.idx ? ` idx="${each.idx}"` : ''}/></p:nvPr></p:nvSpPr><p:spPr>${frame(each.box)}</p:spPr><p:txBody>${text}</p:txBody></p:sp>`
  })
  const shapes = artwork.map(
    ({ box, fill: colour }, at) =>
      `<p:sp><p:nvSpPr><p:cNvPr id="${at + 4}" name="Rule"/><p:cNvSpPr/><p:nvPr userDrawn="1"/></p:nvSpPr><p:spPr>${frame(box)}${fill(colour)}</p:spPr></p:sp>`,
  )
  return `<p:spTree><p:nvGrpSpPr><p:cNvPr id="1" name=""/><p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr/>${shapes.join('')}${placeholders.join('')}</p:spTree>`
}

function relationships(targets: [kind: string, target: string][]): string {
  const entries = targets.map(
    ([kind, target], at) =>
      `<Relationship Id="rId${at + 1}" Type="${OPEN}/officeDocument/2006/relationships/${kind}" Target="${target}"/>`,
  )
  return `${DECLARATION}<Relationships xmlns="${OPEN}/package/2006/relationships">${entries.join('')}</Relationships>`
}

/** Puts the style's master, layouts and theme colours in place of pptxgenjs's, so that a slide added by hand matches. */
export function addMaster(parts: Package, scenes: Scene[], style: Style): void {
  const byName = layoutsOf(style)
  const layouts = Object.values(byName)
  const { content } = byName
  layouts.forEach((layout, at) => {
    parts.set(
      `ppt/slideLayouts/slideLayout${at + 1}.xml`,
      `${DECLARATION}<p:sldLayout ${NAMESPACES} type="${layout.type}" preserve="1"><p:cSld name="${layout.name}">${shapeTree(layout, false)}</p:cSld></p:sldLayout>`,
    )
    parts.set(
      `ppt/slideLayouts/_rels/slideLayout${at + 1}.xml.rels`,
      relationships([['slideMaster', '../slideMasters/slideMaster1.xml']]),
    )
  })
  const accents = [1, 2, 3, 4, 5, 6].map((at) => `accent${at}="accent${at}"`).join(' ')
  const master = [
    `<p:cSld><p:bg><p:bgRef idx="1001"><a:schemeClr val="bg1"/></p:bgRef></p:bg>${shapeTree(content, true)}</p:cSld>`,
    `<p:clrMap bg1="lt1" tx1="dk1" bg2="lt2" tx2="dk2" ${accents} hlink="hlink" folHlink="folHlink"/>`,
    `<p:sldLayoutIdLst>${layouts.map((_, at) => `<p:sldLayoutId id="${2_147_483_649 + at}" r:id="rId${at + 1}"/>`).join('')}</p:sldLayoutIdLst>`,
    `<p:txStyles><p:titleStyle>${level(0, content.title)}</p:titleStyle><p:bodyStyle>${Array.from({ length: 9 }, (_, at) => level(at, content.body)).join('')}</p:bodyStyle></p:txStyles>`,
  ]
  parts.set(
    'ppt/slideMasters/slideMaster1.xml',
    `${DECLARATION}<p:sldMaster ${NAMESPACES}>${master.join('')}</p:sldMaster>`,
  )
  parts.set(
    'ppt/slideMasters/_rels/slideMaster1.xml.rels',
    relationships([
      ...layouts.map((_, at): [string, string] => ['slideLayout', `../slideLayouts/slideLayout${at + 1}.xml`]),
      ['theme', '../theme/theme1.xml'],
    ]),
  )
  parts.edit(/^\[Content_Types\]/, (xml) =>
    xml.replace(/<Override PartName="\/ppt\/slideLayouts\/[^>]*>/, (override) =>
      layouts.map((_, at) => override.replace('Layout1', `Layout${at + 1}`)).join(''),
    ),
  )
  parts.edit(/^ppt\/slides\/_rels\//, (xml, name) => {
    const scene = scenes[Number(/\d+/.exec(name)?.[0]) - 1]
    return xml.replace(
      /slideLayout\d+\.xml/,
      `slideLayout${layouts.indexOf(byName[scene?.layout ?? 'content']) + 1}.xml`,
    )
  })
  parts.edit(/^ppt\/theme\//, (xml) =>
    xml.replace(
      /<a:(dk\d|lt\d|accent\d|hlink|folHlink)>.*?<\/a:\1>/g,
      (_all, slot: string) =>
        `<a:${slot}><a:srgbClr val="${style.colours[THEME_SLOTS[slot] ?? (slot as ThemeColour)]}"/></a:${slot}>`,
    ),
  )
}
