import type { EditableSlide } from '../../../../shared/api/existing-deck'
import type { Presentation } from '../../ooxml/presentation'
import { familyOf, namingOf, placeholderKey } from '../../ooxml/sheet'
import { attribute, child, children, flag, type Maybe, type XmlNode } from '../../ooxml/xml'
import { chartsOn, columnsOf } from './chart-figures'
import { everyNode } from './parts'
import { typedText } from './retype'

const LABELS: Record<string, string> = {
  title: 'Title',
  ctrTitle: 'Title',
  subTitle: 'Subtitle',
  ftr: 'Footer',
  dt: 'Date',
}

/** What a newer program keeps in two forms, such as an equation, cannot be changed in one of them alone. */
function hasTwin(node: XmlNode): boolean {
  for (let above = node.parentNode; above; above = above.parentNode)
    if (above.localName === 'AlternateContent') return true
  return ['AlternateContent', 'oMath'].some((name) => everyNode(node, name).length > 0)
}

/** An id is a place in one of these lists. */
export const bodiesOf = (root: Maybe): XmlNode[] =>
  everyNode(root, 'txBody').filter((body) => !hasTwin(body) && child(body, 'p'))
export const picturesOf = (root: Maybe): XmlNode[] =>
  everyNode(root, 'pic').filter((picture) => picture.parentNode?.localName !== 'oleObj' && !hasTwin(picture))

export const notesBodyOf = (notes: Maybe): Maybe =>
  child(
    everyNode(notes, 'sp').find((shape) => placeholderKey(shape)?.type === 'body'),
    'txBody',
  )

export const factsOf = (shape: XmlNode): Maybe => child(namingOf(shape), 'cNvPr')

/** All that can be changed on a slide without rebuilding it. */
export function fieldsOf(deck: Presentation, slide: string): Omit<EditableSlide, 'remarks'> {
  const root = deck.xml(slide)
  const ids = new Map(bodiesOf(root).map((body, id) => [body, id]))
  const texts = [...ids].flatMap(([body, id]) => {
    const shape = body.parentNode as XmlNode
    const [text, type] = [typedText(body), placeholderKey(shape)?.type]
    const isTextBox = flag(child(namingOf(shape), 'cNvSpPr'), 'txBox')
    if (shape.localName !== 'sp' || type === 'sldNum' || !(text || isTextBox || type)) return []
    return {
      id,
      text,
      label: LABELS[type ?? ''] ?? (attribute(factsOf(shape), 'name') || 'Text'),
      isTitle: familyOf(type ?? '') === 'title',
    }
  })
  const tables = everyNode(root, 'tbl').map((table, at, all) => ({
    label: all.length > 1 ? `Table ${at + 1}` : 'Table',
    rows: children(table, 'tr').map((row) =>
      children(row, 'tc').map((cell) => {
        const id = ids.get(child(cell, 'txBody') as XmlNode)
        return id === undefined || flag(cell, 'hMerge') || flag(cell, 'vMerge')
          ? null
          : { id, text: typedText(child(cell, 'txBody')) }
      }),
    ),
  }))
  return {
    texts: texts.sort((a, b) => Number(b.isTitle) - Number(a.isTitle)).map(({ isTitle: _, ...text }) => text),
    tables,
    charts: chartsOn(deck, slide)
      .map((part, id, all) => ({
        id,
        label: all.length > 1 ? `Chart ${id + 1}` : 'Chart',
        columns: columnsOf(deck.xml(part)).map(({ formula: _, ...column }) => column),
      }))
      .filter(({ columns }) => columns.length > 0),
    pictures: picturesOf(root).map((picture, id) => ({
      id,
      label: attribute(factsOf(picture), 'name') || 'Picture',
      alt: attribute(factsOf(picture), 'descr') ?? '',
    })),
    hidden: flag(root, 'show') === false,
  }
}
