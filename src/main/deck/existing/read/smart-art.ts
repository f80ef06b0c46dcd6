import { sides } from '../../geometry/boxes'
import type { Stage } from '../../layout/stage'
import { fitText } from '../../layout/text'
import { elementsOf, type Placement } from '../../ooxml/shapes'
import type { Sheet } from '../../ooxml/sheet'
import { attribute, child, children, descendants, linkId, type Maybe, numeric } from '../../ooxml/xml'
import type { Element } from '../../scene'

const SMALLEST = 6

/** The diagram's texts in the order of its outline, each with its depth. */
function outlineOf(data: Maybe): { text: string; level: number }[] {
  const points = new Map(children(child(data, 'ptLst'), 'pt').map((point) => [attribute(point, 'modelId'), point]))
  const ties = children(child(data, 'cxnLst'), 'cxn').filter((tie) => (attribute(tie, 'type') ?? 'parOf') === 'parOf')
  const under = Map.groupBy(
    ties.sort((a, b) => (numeric(a, 'srcOrd') ?? 0) - (numeric(b, 'srcOrd') ?? 0)),
    (tie) => attribute(tie, 'srcId'),
  )
  const visit = (id: string | undefined, level: number): ReturnType<typeof outlineOf> => {
    const point = points.get(id)
    if (!points.delete(id)) return []
    const text = children(child(point, 't'), 'p')
      .map((line) =>
        descendants(line, 't')
          .map(({ textContent }) => textContent)
          .join(''),
      )
      .join('\n')
      .trim()
    return [
      ...(text ? [{ text, level: Math.min(level, 8) }] : []),
      ...(under.get(id) ?? []).flatMap((tie) => visit(attribute(tie, 'destId'), text ? level + 1 : level)),
    ]
  }
  const top = [...points].find(([, point]) => attribute(point, 'type') === 'doc')?.[0]
  return [top, ...points.keys()].flatMap((id) => visit(id, 0))
}

/** The shapes that PowerPoint last drew for it, or where it saved none, its text as a list. */
export function readSmartArt(
  stage: Stage,
  sheet: Sheet,
  links: Maybe,
  placement: Placement,
): { element: Element; isDrawn: boolean } {
  const { deck, part } = sheet
  const data = deck.xml(deck.link(part, linkId(links, 'dm'))?.target)
  const drawing = deck.link(part, attribute(descendants(data, 'dataModelExt')[0], 'relId'))?.target ?? ''
  const root = deck.xml(drawing)
  const shapes = root
    ? elementsOf({ ...sheet, part: drawing, root, parent: undefined }, {}, child(root, 'spTree'), placement.box)
    : []
  if (shapes.length > 0)
    return { element: { kind: 'group', ...placement, role: 'free', children: shapes }, isDrawn: true }
  const paragraphs = outlineOf(data).map(({ text, level }) =>
    stage.paragraph([{ text }], { level, bullet: { character: '•' }, margin: 0.3 * (level + 1), indent: -0.3 }),
  )
  const text =
    paragraphs.length > 0 ? fitText(paragraphs, placement.box, SMALLEST, { inset: sides(0.1, 0.05) }) : undefined
  return { element: { kind: 'shape', ...placement, role: 'free', geometry: { preset: 'rect' }, text }, isDrawn: false }
}
