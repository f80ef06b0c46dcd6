import { ProblemError } from '../../../../shared/problem'
import { OfficeFile, openParts, type Presentation } from '../../ooxml/presentation'
import { attribute, child, children, linkId, type Maybe, numeric, type XmlNode } from '../../ooxml/xml'
import { pointsIn, seriesName } from '../read/chart'
import { discard, editXml, everyNode, sibling } from './parts'

// A chart holds each figure twice: in itself, and in its workbook. PowerPoint puts the workbook's back when the data is
// next opened, so both are changed, or neither.

type Column = { name: string; isNumeric: boolean; cells: string[]; formula: string }

const RANGE = /^'?(.+?)'?!\$?([A-Z]+)\$?(\d+)(?::\$?([A-Z]+)\$?(\d+))?$/
const MOST_ROWS = 200

function holdsItsFigures(deck: Presentation, chart: string): boolean {
  const data = deck.link(chart, linkId(child(deck.xml(chart), 'externalData')))
  return !data || (!data.isExternal && data.kind === 'package')
}

/** Those that can be changed. One that is linked to a workbook elsewhere would lose the change. */
export const chartsOn = (deck: Presentation, slide: string): string[] =>
  everyNode(deck.xml(slide), 'chart').flatMap((node) => {
    const link = deck.link(slide, linkId(node))
    return link?.kind === 'chart' && holdsItsFigures(deck, link.target) ? link.target : []
  })

const referenceIn = (holder: Maybe): Maybe => children(holder, 'numRef', 'strRef', 'multiLvlStrRef')[0]
const formulaOf = (holder: Maybe): string => child(referenceIn(holder), 'f')?.textContent ?? ''
const holdersOf = (chart: Maybe): XmlNode[] =>
  everyNode(chart, 'ser').flatMap((series) => children(series, 'cat', 'xVal', 'val', 'yVal', 'bubbleSize'))

export function columnsOf(chart: Maybe): Column[] {
  const columns = new Map<string, Column>()
  for (const holder of holdersOf(chart)) {
    const [formula, kind, cells] = [formulaOf(holder), holder.localName ?? '', pointsIn(holder)]
    const isDate = kind === 'cat' && referenceIn(holder)?.localName === 'numRef'
    if (!RANGE.test(formula) || isDate || everyNode(holder, 'lvl').length > 1 || cells.length > MOST_ROWS) continue
    const name =
      kind === 'cat'
        ? 'Category'
        : `${seriesName(holder.parentNode as XmlNode) || 'Value'}${{ xVal: ' (x)', bubbleSize: ' (size)' }[kind] ?? ''}`
    if (!columns.has(formula))
      columns.set(formula, { name, formula, cells, isNumeric: referenceIn(holder)?.localName === 'numRef' })
  }
  return [...columns.values()]
}

const columnNumber = (letters: string): number =>
  [...letters].reduce((total, letter) => total * 26 + letter.charCodeAt(0) - 64, 0)
const columnLetters = (number: number): string =>
  number > 0 ? columnLetters(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26)) : ''

/** The child at `place`, made where it belongs if it is not there. */
function childAt(
  parent: XmlNode,
  name: string,
  place: number,
  placeOf: (node: XmlNode) => number,
  attributes: Record<string, string | number>,
): XmlNode {
  const next = children(parent, name).find((node) => placeOf(node) >= place)
  return next && placeOf(next) === place
    ? next
    : (parent.insertBefore(sibling(parent, name, attributes), next ?? child(parent, 'extLst') ?? null) as XmlNode)
}

function fill(node: XmlNode, text: string, ...path: string[]): void {
  children(node).forEach(discard)
  path.reduce((parent, name) => parent.appendChild(sibling(node, name)) as XmlNode, node).textContent = text
}

const refused = (cause: string, next = 'Change it in PowerPoint, with Edit Data.'): ProblemError =>
  new ProblemError({ code: 'input.chart', cause, next })

async function setInWorkbook(
  deck: Presentation,
  part: string,
  { formula, isNumeric }: Column,
  index: number,
  text: string,
): Promise<void> {
  const [, name = '', left = 'A', top = '1', right = left] = RANGE.exec(formula) ?? []
  const [column, row] =
    left === right ? [columnNumber(left), Number(top) + index] : [columnNumber(left) + index, Number(top)]
  const book = new OfficeFile(deck.file, await openParts(Buffer.from(deck.parts.bytes(part)), deck.file))
  const [main = ''] = book.linked('', 'officeDocument')
  const entry = /\.xml$/.test(main)
    ? everyNode(book.xml(main), 'sheet').find((sheet) => attribute(sheet, 'name') === name.replaceAll("''", "'"))
    : undefined
  const sheet = book.link(main, linkId(entry))?.target
  if (!sheet || !child(book.xml(sheet), 'sheetData'))
    throw refused('This chart’s workbook lacks the sheet that the chart names.')
  if (
    book
      .linked(sheet, 'table')
      .some((table) => /\d+/.exec(attribute(book.xml(table), 'ref') ?? '')?.[0] === String(row))
  )
    throw refused('This is a heading of a table in the chart’s workbook.')
  editXml(book, sheet, (root) => {
    const line = childAt(child(root, 'sheetData') as XmlNode, 'row', row, (node) => numeric(node, 'r') ?? 0, { r: row })
    const cell = childAt(line, 'c', column, (node) => columnNumber(attribute(node, 'r')?.replace(/\d+/, '') ?? ''), {
      r: columnLetters(column) + row,
    })
    if (child(cell, 'f')) throw refused('This figure is worked out by a formula in the chart’s workbook.')
    cell.removeAttribute('t')
    if (!isNumeric && text) cell.setAttribute('t', 'inlineStr')
    if (text) fill(cell, text, ...(isNumeric ? ['v'] : ['is', 't']))
    else children(cell).forEach(discard)
  })
  deck.parts.set(part, book.parts.toBytes())
}

export async function setFigure(
  deck: Presentation,
  chart: string,
  column: Column,
  row: number,
  typed: string,
): Promise<void> {
  const text = typed
    .replace(/\p{Cc}/gu, ' ')
    .toWellFormed()
    .trim()
  if (column.isNumeric && !/^(?:-?\d*\.?\d+(?:e[-+]?\d{1,2})?)?$/i.test(text))
    throw refused(`“${text.slice(0, 40)}” is not a plain number.`, 'Write it as 1250 or 12.5, with no commas or units.')
  const data = deck.link(chart, linkId(child(deck.xml(chart), 'externalData')))
  if (data && deck.parts.has(data.target)) await setInWorkbook(deck, data.target, column, row, text)
  editXml(deck, chart, (root) => {
    for (const holder of holdersOf(root).filter((each) => formulaOf(each) === column.formula)) {
      const cache = everyNode(holder, 'lvl')[0] ?? children(referenceIn(holder), 'numCache', 'strCache')[0]
      const point = cache && childAt(cache, 'pt', row, (node) => numeric(node, 'idx') ?? 0, { idx: row })
      if (point && text) fill(point, text, 'v')
      else discard(point)
    }
  })
}
