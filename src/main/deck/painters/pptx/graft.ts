import type { Scene } from '../../scene'
import { chartXml } from './chart'
import type { Generated, GeneratedSlide } from './generate'
import type { Media } from './media'
import type { Package } from './package'
import { ShapeWriter, treeXml } from './shapes'
import { backgroundXml, officeType } from './xml'

const WORKBOOK = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet'

export const presentationOf = (host: Package): string => host.related('', 'officeDocument')[0] ?? 'ppt/presentation.xml'

/** The host's notes master, or else pptxgenjs's, with a theme of its own as PowerPoint demands. */
export function notesMasterOf(host: Package, { notesMaster, notesTheme }: Generated): string {
  const presentation = presentationOf(host)
  const [own] = host.related(presentation, 'notesMaster')
  if (own) return own
  const part = host.add('ppt/notesMasters/notesMaster#.xml', notesMaster, officeType('presentationml.notesMaster'))
  host.relate(part, 'theme', host.add('ppt/theme/theme#.xml', notesTheme, officeType('theme')))
  const list = `<p:notesMasterIdLst><p:notesMasterId r:id="${host.relate(presentation, 'notesMaster', part)}"/></p:notesMasterIdLst>`
  host.edit(presentation, (xml) => xml.replace('</p:sldMasterIdLst>', `$&${list}`))
  return part
}

export function attachNotes(host: Package, slide: string, notes: string, notesMaster: string): void {
  const page = host.add('ppt/notesSlides/notesSlide#.xml', notes, officeType('presentationml.notesSlide'))
  host.relate(page, 'notesMaster', notesMaster)
  host.relate(page, 'slide', slide)
  host.relate(slide, 'notesSlide', page)
}

function graftSlide(
  host: Package,
  media: Media,
  scene: Scene,
  { xml, notes, charts }: GeneratedSlide,
  notesMaster: string,
  part = host.add('ppt/slides/slide#.xml', '', officeType('presentationml.slide')),
): string {
  host.relate(part, 'slideLayout', scene.layout.part)
  const shapes = new ShapeWriter({
    ...media.relationsOf(part),
    chart(element) {
      const { columns = [], workbook = '' } = charts.get(element) ?? {}
      const chart = host.add('ppt/charts/chart#.xml', '', officeType('drawingml.chart'))
      host.set(
        chart,
        chartXml(
          element,
          columns,
          host.relate(chart, 'package', host.add('ppt/embeddings/Microsoft_Excel_Worksheet#.xlsx', workbook, WORKBOOK)),
        ),
      )
      return host.relate(part, 'chart', chart)
    },
  }).write(scene.elements)
  host.set(
    part,
    xml
      .replace('<p:sld ', scene.hidden ? '$&show="0" ' : '$&')
      .replace(
        /<p:cSld\b.*<\/p:cSld>/s,
        () => `<p:cSld>${scene.background ? backgroundXml(scene.background) : ''}${treeXml(shapes)}</p:cSld>`,
      ),
  )
  if (notes) attachNotes(host, part, notes, notesMaster)
  return part
}

/** Puts the slides into a presentation under unused names, or those of `over`, each on its scene's layout. They are not yet in its list of slides. */
export async function graft(
  host: Package,
  media: Media,
  scenes: Scene[],
  generated: Generated,
  over: (string | undefined)[] = [],
): Promise<string[]> {
  await media.store(scenes.flatMap(({ elements }) => elements))
  const notesMaster = scenes.some(({ notes }) => notes) ? notesMasterOf(host, generated) : ''
  return scenes.map((scene, at) =>
    graftSlide(host, media, scene, generated.slides[at] as GeneratedSlide, notesMaster, over[at]),
  )
}

/** Adds slides to the end of the presentation. */
export function listSlides(host: Package, slides: string[]): void {
  const presentation = presentationOf(host)
  const last = [...host.text(presentation).matchAll(/<p:sldId\b[^>]*\sid="(\d+)"/g)].reduce(
    (found, match) => Math.max(found, Number(match[1])),
    255,
  )
  const entries = host
    .relateAll(presentation, 'slide', slides)
    .map((link, at) => `<p:sldId id="${last + at + 1}" r:id="${link}"/>`)
    .join('')
  host.edit(presentation, (xml) =>
    xml.includes('</p:sldIdLst>')
      ? xml.replace('</p:sldIdLst>', `${entries}$&`)
      : xml.replace(/(?:<p:sldIdLst\s*\/>\s*)?(<p:sldSz|<p:notesSz)/, `<p:sldIdLst>${entries}</p:sldIdLst>$1`),
  )
}
