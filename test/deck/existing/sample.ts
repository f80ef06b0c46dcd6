import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildFile } from '../../../src/main/deck/build'
import { CONTENT_TYPES, openPresentation, type Presentation } from '../../../src/main/deck/ooxml/presentation'
import { relationshipsPart } from '../../../src/main/deck/painters/pptx/package'
import { deckOf, svgOfSize } from '../paint/decks'

const box = { left: 1, top: 2, width: 5, height: 2 }
const SLIDES = [
  { type: 'title', title: 'Night ferry', subtitle: 'An invented review' },
  {
    title: 'Riders rose by a third',
    bullets: ['Fares **held** at 2*3', { text: 'See [the timetable](https://example.com/times)', level: 1 }],
    notes: 'Say it slowly.',
  },
  {
    type: 'chart',
    title: 'The last boat is fullest',
    chart: { chart_kind: 'column', categories: ['7 pm', '9 pm'], series: [{ name: 'Boardings', values: [120, 190] }] },
    notes: 'Secret aside.',
  },
  {
    title: 'Costs are shared',
    elements: [
      {
        type: 'table',
        ...box,
        rows: [{ cells: [{ text: 'Late riders', merge_right: 1 }, ''] }, { cells: ['Season', '71%'] }],
      },
      { type: 'image', ...box, left: 7, path: 'boat.svg', alt: 'The boat' },
      {
        type: 'group',
        elements: [
          {
            type: 'shape',
            ...box,
            top: 5,
            height: 1,
            shape: 'oval',
            fill: { theme: '@accent_2', brightness: 0.4 },
            text: 'Pier',
          },
          { type: 'connector', begin_x: 6, begin_y: 5.5, end_x: 8, end_y: 5.5, tail_end: 'arrow' },
        ],
      },
    ],
  },
  {
    title: 'Three steps remain',
    elements: [
      { type: 'shape', name: 'Wave', ...box, outline: { path: 'M 0 0 L 1 0 L 0.5 1 Z' }, text: 'High tide' },
      { type: 'textbox', ...box, left: 11, text: 'Past the edge of the slide, as it always was' },
    ],
  },
]
const DIAGRAM = 'http://schemas.openxmlformats.org/drawingml/2006/diagram'

/** Five slides as another program might leave them: with sections, SmartArt, a freeform and a link between slides. */
export async function sampleDeck() {
  const { root, source } = deckOf(SLIDES, { 'decks/talk/boat.svg': svgOfSize(40, 16) })
  const deck = await openPresentation((await buildFile({ root, source })).file)
  const { parts, slides, main } = deck
  const point = (id: number, text: string) =>
    `<pt modelId="${id}"><t><p xmlns="http://schemas.openxmlformats.org/drawingml/2006/main"><r><t>${text}</t></r></p></t></pt>`
  const data = parts.add(
    'ppt/diagrams/data#.xml',
    `<dataModel xmlns="${DIAGRAM}"><ptLst><pt modelId="0" type="doc"/>${point(1, 'Moor')}${point(2, 'Board')}</ptLst><cxnLst><cxn srcId="0" destId="2" srcOrd="0"/><cxn srcId="2" destId="1" srcOrd="0"/></cxnLst></dataModel>`,
    'application/vnd.openxmlformats-officedocument.drawingml.diagramData+xml',
  )
  const frame = `<p:graphicFrame><p:nvGraphicFramePr><p:cNvPr id="90" name="Steps"/><p:cNvGraphicFramePr/><p:nvPr/></p:nvGraphicFramePr><p:xfrm><a:off x="914400" y="4572000"/><a:ext cx="4572000" cy="1371600"/></p:xfrm><a:graphic><a:graphicData uri="${DIAGRAM}"><relIds xmlns="${DIAGRAM}" r:dm="${parts.relate(slides[4], 'diagramData', data)}"/></a:graphicData></a:graphic></p:graphicFrame>`
  parts.edit(slides[4], (xml) => xml.replace('</p:spTree>', `${frame}$&`))
  const jump = `<a:hlinkClick r:id="${parts.relate(slides[0], 'slide', slides[2])}" action="ppaction://hlinksldjump"/>`
  parts.edit(slides[0], (xml) => xml.replace(/(<p:cNvPr id="2"[^>]*)\/>/, `$1>${jump}</p:cNvPr>`))
  const section = (name: string, ids: number[]) =>
    `<s:section name="${name}"><s:sldIdLst>${ids.map((id) => `<s:sldId id="${id}"/>`).join('')}</s:sldIdLst></s:section>`
  parts.edit(main, (xml) =>
    xml.replace(
      '</p:presentation>',
      `<p:extLst><p:ext uri="{521415D9-36F7-43E2-AB2F-B90AF26B5E84}"><s:sectionLst xmlns:s="http://schemas.microsoft.com/office/powerpoint/2010/main">${section('Start', [256, 257])}${section('Rest', [258, 259, 260])}</s:sectionLst></p:ext></p:extLst>$&`,
    ),
  )
  const file = join(root, 'Last quarter.pptx')
  writeFileSync(file, parts.toBytes())
  return { root, file, source }
}

export const slideBytes = ({ parts }: Presentation, slide: string) =>
  parts.text(slide) + parts.text(relationshipsPart(slide))

/** Links that lead nowhere, links that are used but not there, and types of parts that are gone. */
export function looseEnds(deck: Presentation) {
  const { parts } = deck
  const overrides = [...parts.text(CONTENT_TYPES).matchAll(/PartName="\/([^"]+)/g)].map(([, name]) => name)
  return [
    ...overrides.filter((name, at) => !parts.has(name) || overrides.indexOf(name) !== at),
    ...parts
      .names(/\.xml$/)
      .flatMap((part) => [
        ...deck.links(part).filter(({ target, isExternal }) => !isExternal && !parts.has(target)),
        ...[...parts.text(part).matchAll(/ r:\w+="([^"]+)"/g)].filter(([, id]) => !deck.link(part, id)),
      ]),
  ]
}
