import { strToU8, zipSync } from 'fflate'

// Invented templates, written part by part so that each test can have the one quirk that it is about.

const OPEN = 'http://schemas.openxmlformats.org'
const SPACES = `xmlns:a="${OPEN}/drawingml/2006/main" xmlns:r="${OPEN}/officeDocument/2006/relationships" xmlns:p="${OPEN}/presentationml/2006/main"`
const TYPE = 'application/vnd.openxmlformats-officedocument'
const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
)

export type Area = [x: number, y: number, w: number, h: number]
export const LOGO: Area = [8.4, 6.2, 1.2, 0.9]
export const LOGO_COLOUR = '#c81e64'
export const SAMPLE_WORDS = 'Quarterly secrets of the sample slide'

let ids = 1
const emu = (inches: number) => Math.round(inches * 914_400)
const place = (area?: Area) =>
  area
    ? `<a:xfrm><a:off x="${emu(area[0])}" y="${emu(area[1])}"/><a:ext cx="${emu(area[2])}" cy="${emu(area[3])}"/></a:xfrm>`
    : ''
export const fill = (name: string, changes = '') =>
  `<a:solidFill><a:schemeClr val="${name}">${changes}</a:schemeClr></a:solidFill>`

export const holder = (
  mark: string,
  area?: Area,
  { body = '', style = '', text = '<a:p><a:r><a:t>Prompt</a:t></a:r></a:p>' } = {},
) =>
  `<p:sp><p:nvSpPr><p:cNvPr id="${++ids}" name="Place"/><p:cNvSpPr/><p:nvPr><p:ph ${mark}/></p:nvPr></p:nvSpPr><p:spPr>${place(area)}</p:spPr><p:txBody><a:bodyPr ${body}/><a:lstStyle>${style}</a:lstStyle>${text}</p:txBody></p:sp>`
export const shape = (area: Area, paint: string, geometry = '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>') =>
  `<p:sp><p:nvSpPr><p:cNvPr id="${++ids}" name="Art"/><p:cNvSpPr/><p:nvPr/></p:nvSpPr><p:spPr>${place(area)}${geometry}${paint}</p:spPr></p:sp>`
const logo = () =>
  `<p:pic><p:nvPicPr><p:cNvPr id="${++ids}" name="Logo"/><p:cNvPicPr/><p:nvPr/></p:nvPicPr><p:blipFill><a:blip r:embed="png"><a:extLst><a:ext uri="{96DAC541-7B7A-43D3-8B79-37D633B846F1}"><asvg:svgBlip xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="svg"/></a:ext></a:extLst></a:blip><a:stretch><a:fillRect/></a:stretch></p:blipFill><p:spPr>${place(LOGO)}<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></p:spPr></p:pic>`

const tree = (shapes: string) =>
  `<p:spTree><p:nvGrpSpPr><p:cNvPr id="1" name=""/><p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr/>${shapes}</p:spTree>`
const links = (...all: [id: string, kind: string, target: string][]) =>
  `<Relationships xmlns="${OPEN}/package/2006/relationships">${all.map(([id, kind, target]) => `<Relationship Id="${id}" Type="${OPEN}/officeDocument/2006/relationships/${kind}" Target="${target}"/>`).join('')}</Relationships>`

const COLOURS = {
  dk1: '1B2A33',
  lt1: 'FFFDF7',
  dk2: '33475B',
  lt2: 'EEE8DA',
  accent1: '0B7A75',
  accent2: 'D9662A',
  accent3: '6A4C93',
  accent4: 'B59A1B',
  accent5: '2D6CB3',
  accent6: '8A3033',
  hlink: '2D6CB3',
  folHlink: '6A4C93',
}
const font = (name: string) => `<a:latin typeface="${name}"/><a:ea typeface=""/><a:cs typeface=""/>`
const THEME = `<a:theme ${SPACES} name="Harbour"><a:themeElements><a:clrScheme name="Harbour">${Object.entries(COLOURS)
  .map(([name, hex]) => `<a:${name}><a:srgbClr val="${hex}"/></a:${name}>`)
  .join(
    '',
  )}</a:clrScheme><a:fontScheme name="Harbour"><a:majorFont>${font('Georgia')}</a:majorFont><a:minorFont>${font('Cambria')}</a:minorFont></a:fontScheme><a:fmtScheme name="Harbour"><a:fillStyleLst>${fill('phClr').repeat(3)}</a:fillStyleLst><a:lnStyleLst>${`<a:ln w="12700">${fill('phClr')}</a:ln>`.repeat(3)}</a:lnStyleLst><a:effectStyleLst>${'<a:effectStyle><a:effectLst/></a:effectStyle>'.repeat(3)}</a:effectStyleLst><a:bgFillStyleLst>${fill('phClr').repeat(3)}</a:bgFillStyleLst></a:fmtScheme></a:themeElements></a:theme>`

const level = (at: number, size: number, face: string, bullet: string) =>
  `<a:lvl${at}pPr marL="${bullet ? emu(0.4 * at) : 0}" indent="${bullet ? emu(-0.4) : 0}">${bullet}<a:defRPr sz="${size * 100}">${fill('tx1')}<a:latin typeface="+${face}-lt"/></a:defRPr></a:lvl${at}pPr>`

export type MadeLayout = { name: string; shapes: string; head?: string; background?: string }
const title = () => holder('type="title"')
const noBullet = { style: '<a:lvl1pPr marL="0" indent="0"><a:buNone/></a:lvl1pPr>' }

/** No layout has a type, the names say nothing and repeat, and the order is not the usual one. */
export const LAYOUTS: MadeLayout[] = [
  {
    name: 'Układ',
    shapes: title() + holder('type="body" orient="vert" idx="1"', undefined, { body: 'vert="eaVert"' }),
  },
  {
    name: 'Układ',
    shapes: holder('type="title"', [0.5, 3, 9, 1.2]) + holder('type="body" idx="1"', [0.5, 4.3, 9, 0.8], noBullet),
  },
  {
    name: 'Układ',
    shapes: title() + holder('idx="1"', [0.5, 1.6, 4.3, 4.4]) + holder('idx="2"', [5.2, 1.6, 4.3, 4.4]),
  },
  {
    name: 'Okładka',
    shapes: holder('type="ctrTitle"', [1, 2.2, 8, 1.6]) + holder('type="subTitle" idx="1"', [1, 4, 8, 1.4], noBullet),
  },
  { name: 'Treść', shapes: title() + holder('idx="7"') },
  { name: 'Sam', shapes: title() },
  { name: 'Wykres', shapes: title() + holder('type="chart" idx="9"', [0.8, 1.6, 8.4, 4.4]) },
]

type Options = {
  layouts?: MadeLayout[]
  dark?: boolean
  bullets?: [string, string]
  artwork?: string
  switches?: string
  styles?: boolean
  bodyText?: string
}

/** A 10 by 7.5 inch .potx with an SVG logo, and one sample slide in a section and a custom show. */
export function templateParts({
  layouts = LAYOUTS,
  dark = false,
  bullets = ['<a:buChar char="–"/>', '<a:buChar char="·"/>'],
  artwork = '',
  switches = '',
  styles = true,
  bodyText,
}: Options = {}) {
  const [paper, ink] = dark ? ['dk', 'lt'] : ['lt', 'dk']
  const same = Object.keys(COLOURS)
    .slice(4)
    .map((name) => `${name}="${name}"`)
    .join(' ')
  const textStyles = `<p:txStyles><p:titleStyle>${level(1, 30, 'mj', '')}</p:titleStyle><p:bodyStyle>${level(1, 22, 'mn', bullets[0])}${level(2, 18, 'mn', bullets[1])}</p:bodyStyle><p:otherStyle/></p:txStyles>`
  const kinds = {
    'presentation.xml': 'presentationml.template.main',
    'slideMasters/slideMaster1.xml': 'presentationml.slideMaster',
    'theme/theme1.xml': 'theme',
    'slides/slide1.xml': 'presentationml.slide',
    ...Object.fromEntries(layouts.map((_, at) => [`slideLayouts/slideLayout${at}.xml`, 'presentationml.slideLayout'])),
  }
  const parts: Record<string, string | Uint8Array> = {
    '[Content_Types].xml': `<Types xmlns="${OPEN}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="png" ContentType="image/png"/><Default Extension="svg" ContentType="image/svg+xml"/>${Object.entries(
      kinds,
    )
      .map(([name, kind]) => `<Override PartName="/ppt/${name}" ContentType="${TYPE}.${kind}+xml"/>`)
      .join('')}</Types>`,
    '_rels/.rels': links(['main', 'officeDocument', 'ppt/presentation.xml']),
    'ppt/presentation.xml': `<p:presentation ${SPACES}><p:sldMasterIdLst><p:sldMasterId id="2147483648" r:id="master"/></p:sldMasterIdLst><p:sldIdLst><p:sldId id="300" r:id="sample"/></p:sldIdLst><p:sldSz cy="6858000" cx="9144000"/><p:notesSz cx="6858000" cy="9144000"/><p:custShowLst><p:custShow name="Sample show" id="0"><p:sldLst><p:sld r:id="sample"/></p:sldLst></p:custShow></p:custShowLst><p:extLst><p:ext uri="{521415D9-36F7-43E2-AB2F-B90AF26B5E84}"><p14:sectionLst xmlns:p14="http://schemas.microsoft.com/office/powerpoint/2010/main"><p14:section name="Sample section" id="{6A1C0B52-7D34-4E19-9F80-2B5C7D9E1A33}"><p14:sldIdLst><p14:sldId id="300"/></p14:sldIdLst></p14:section></p14:sectionLst></p:ext></p:extLst></p:presentation>`,
    'ppt/_rels/presentation.xml.rels': links(
      ['master', 'slideMaster', 'slideMasters/slideMaster1.xml'],
      ['sample', 'slide', 'slides/slide1.xml'],
      ['theme', 'theme', 'theme/theme1.xml'],
    ),
    'ppt/theme/theme1.xml': THEME,
    'ppt/slideMasters/slideMaster1.xml': `<p:sldMaster ${SPACES}><p:cSld><p:bg><p:bgRef idx="1001"><a:schemeClr val="bg1"/></p:bgRef></p:bg>${tree(artwork + holder('type="title"', [0.5, 0.3, 9, 1.1], { body: 'anchor="ctr"' }) + holder('type="body" idx="1"', [0.5, 1.6, 9, 5.2], { text: bodyText }) + logo())}</p:cSld><p:clrMap bg1="${paper}1" tx1="${ink}1" bg2="${paper}2" tx2="${ink}2" ${same}/><p:sldLayoutIdLst>${layouts.map((_, at) => `<p:sldLayoutId id="${2147483649 + at}" r:id="l${at}"/>`).join('')}</p:sldLayoutIdLst>${switches}${styles ? textStyles : ''}</p:sldMaster>`,
    'ppt/slideMasters/_rels/slideMaster1.xml.rels': links(
      ['theme', 'theme', '../theme/theme1.xml'],
      ['png', 'image', '../media/logo.png'],
      ['svg', 'image', '../media/logo.svg'],
      ...layouts.map((_, at): [string, string, string] => [
        `l${at}`,
        'slideLayout',
        `../slideLayouts/slideLayout${at}.xml`,
      ]),
    ),
    'ppt/media/logo.png': PIXEL,
    'ppt/media/logo.svg': `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 3"><rect width="4" height="3" fill="${LOGO_COLOUR}"/></svg>`,
    'ppt/media/sample.png': PIXEL,
    'ppt/slides/slide1.xml': `<p:sld ${SPACES}><p:cSld>${tree(holder('type="title"', undefined, { text: `<a:p><a:r><a:t>${SAMPLE_WORDS}</a:t></a:r></a:p>` }))}</p:cSld></p:sld>`,
    'ppt/slides/_rels/slide1.xml.rels': links(
      ['layout', 'slideLayout', '../slideLayouts/slideLayout0.xml'],
      ['photo', 'image', '../media/sample.png'],
    ),
  }
  layouts.forEach(({ name, shapes, head = '', background = '' }, at) => {
    parts[`ppt/slideLayouts/slideLayout${at}.xml`] =
      `<p:sldLayout ${SPACES} ${head}><p:cSld name="${name}">${background}${tree(shapes)}</p:cSld></p:sldLayout>`
    parts[`ppt/slideLayouts/_rels/slideLayout${at}.xml.rels`] = links(
      ['master', 'slideMaster', '../slideMasters/slideMaster1.xml'],
      ['png', 'image', '../media/logo.png'],
    )
  })
  return parts
}

export const zipped = (parts: Record<string, string | Uint8Array>) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(parts).map(([name, content]) => [
          name,
          typeof content === 'string' ? strToU8(content) : content,
        ]),
      ),
    ),
  )

export const makeTemplate = (options?: Options) => zipped(templateParts(options))

export const makeChartTemplate = () =>
  zipped({
    '_rels/.rels': links(['chart', 'officeDocument', 'chart/chart.xml']),
    'chart/chart.xml': `<c:chartSpace xmlns:c="${OPEN}/drawingml/2006/chart" ${SPACES}><c:chart><c:plotArea><c:barChart><c:ser><c:spPr><a:solidFill><a:srgbClr val="AA3366"/></a:solidFill></c:spPr></c:ser><c:ser><c:spPr>${fill('accent3', '<a:lumMod val="75000"/>')}</c:spPr></c:ser></c:barChart><c:catAx><c:delete val="0"/><c:txPr><a:p><a:pPr><a:defRPr sz="1097"/></a:pPr></a:p></c:txPr></c:catAx><c:valAx><c:delete val="1"/></c:valAx></c:plotArea><c:legend><c:legendPos val="r"/></c:legend></c:chart></c:chartSpace>`,
  })
