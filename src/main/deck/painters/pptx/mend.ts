import { Package } from './package'

/** A shape whose name starts with this is turned into the placeholder of that type. */
export const PLACEHOLDER_MARK = 'placeholder:'

const SLIDES = /^ppt\/slides\/slide\d+\.xml$/

function asPlaceholder(shape: string): string {
  const type = new RegExp(`name="${PLACEHOLDER_MARK}(\\w+)"`).exec(shape)?.[1]
  if (!type) return shape
  const isTitle = /title$/i.test(type) && type !== 'subTitle'
  return shape
    .replace(`${PLACEHOLDER_MARK}${type}`, isTitle ? 'Title' : 'Text')
    .replace(
      /<p:cNvSpPr[^>]*\/>\s*<p:nvPr>\s*<\/p:nvPr>/,
      `<p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr><p:nvPr><p:ph${type === 'body' ? '' : ` type="${type}"`}${isTitle ? '' : ' idx="1"'}/></p:nvPr>`,
    )
}

/** pptxgenjs numbers charts by a counter that the whole process shares. */
function numberCharts(parts: Package): void {
  const numbers = parts.names(/^ppt\/charts\/chart\d+\.xml$/).map((name) => Number(/\d+/.exec(name)?.[0]))
  const renumber = (text: string): string =>
    text.replace(
      /(chart|Worksheet)(\d+)(?=\.x)/g,
      (_all, kind: string, number: string) => `${kind}${Number(number) - Math.min(...numbers) + 1}`,
    )
  parts.rename(renumber)
  parts.edit(/\.rels$|^\[Content_Types\]/, renumber)
  for (const name of parts.names(/\.xlsx$/)) parts.set(name, new Package(parts.bytes(name)).toBytes())
}

/** Mends what pptxgenjs writes that would make PowerPoint offer to repair the file. */
export function mendPackage(parts: Package): void {
  numberCharts(parts)
  parts.edit(SLIDES, (xml) => {
    let id = 0
    return xml
      .replace(/<p:sp>.*?<\/p:sp>/gs, asPlaceholder)
      .replace(/<p:cNvPr id="\d+"/g, () => `<p:cNvPr id="${++id}"`)
  })
  parts.edit(/^ppt\/charts\/chart\d+\.xml$/, (xml) =>
    xml.replace(/((?:<c:axId val="\d+"\/>\s*){2})<c:axId val="\d+"\/>/g, '$1'),
  )
  parts.edit(/^ppt\/presentation\.xml$/, (xml) =>
    xml.replace(/(<p:sldIdLst>.*<\/p:sldIdLst>)(<p:notesMasterIdLst>.*<\/p:notesMasterIdLst>)/s, '$2$1'),
  )
  parts.set('ppt/theme/theme2.xml', parts.bytes('ppt/theme/theme1.xml'))
  parts.edit(/notesMaster1\.xml\.rels$/, (xml) => xml.replace('theme1.xml', 'theme2.xml'))
  const present = new Set(parts.names(/./))
  parts.edit(/^\[Content_Types\]/, (xml) =>
    xml
      .replace(/<Override PartName="\/([^"]+)"[^>]*>/g, (override, name: string) => (present.has(name) ? override : ''))
      .replace(
        /<Override PartName="\/ppt\/theme\/theme1[^>]*>/,
        (override) => override + override.replace('theme1', 'theme2'),
      ),
  )
}
