import { clamp, most, sum } from '../../geometry/boxes'
import { heightOf, setText } from '../../layout/text'
import { colourIn } from '../../ooxml/colour'
import { fillNodeIn, fillOf, strokeOf, themeFill } from '../../ooxml/fill'
import type { Sheet } from '../../ooxml/sheet'
import { paragraphsOf, stylesOf } from '../../ooxml/text'
import {
  attribute,
  child,
  children,
  flag,
  inches,
  inherited,
  type Maybe,
  numeric,
  parseXml,
  type XmlNode,
} from '../../ooxml/xml'
import type { Box, Sides, TableCell, TableElement, TableFlags } from '../../scene'

const FLAGS = ['firstRow', 'lastRow', 'firstCol', 'lastCol', 'bandRow', 'bandCol'] as const
const OWN_LINES = { left: 'lnL', top: 'lnT', right: 'lnR', bottom: 'lnB' }
const USUAL_STYLE = '{5C22544A-7EE6-4342-B048-85BDC9FD1C3A}'

/** PowerPoint knows its usual table style by heart, so other programs name it without writing it down. */
function usualStyle(): Maybe {
  const colour = (name: string, tint = 0): string =>
    `<schemeClr val="${name}">${tint ? `<tint val="${tint}"/>` : ''}</schemeClr>`
  const fill = (tint?: number): string => `<fill><solidFill>${colour('accent1', tint)}</solidFill></fill>`
  const lines = ['left', 'right', 'top', 'bottom', 'insideH', 'insideV'].map(
    (side) => `<${side}><ln w="12700"><solidFill>${colour('lt1')}</solidFill></ln></${side}>`,
  )
  const bands = ['band1H', 'band1V'].map((name) => `<${name}><tcStyle>${fill(40_000)}</tcStyle></${name}>`)
  const edges = FLAGS.slice(0, 4).map(
    (name) => `<${name}><tcTxStyle b="on">${colour('lt1')}</tcTxStyle><tcStyle>${fill()}</tcStyle></${name}>`,
  )
  return parseXml(
    `<tblStyle><wholeTbl><tcTxStyle>${colour('dk1')}</tcTxStyle><tcStyle><tcBdr>${lines.join('')}</tcBdr>${fill(20_000)}</tcStyle></wholeTbl>${[...bands, ...edges].join('')}</tblStyle>`,
  )
}

function styleOf({ deck }: Sheet, properties: Maybe): Maybe {
  const id = child(properties, 'tableStyleId')?.textContent?.trim().toUpperCase()
  const listed = children(deck.xml(deck.linked(deck.main, 'tableStyles')[0])).find(
    (style) => attribute(style, 'styleId')?.toUpperCase() === id,
  )
  return child(properties, 'tableStyle') ?? listed ?? (id === USUAL_STYLE ? usualStyle() : undefined)
}

type Spot = { row: number; column: number; edges: Record<keyof Sides, boolean> }

/** The parts of a table style that reach a cell, the strongest first. */
function regionsOf(flags: TableFlags, { row, column, edges }: Spot): string[] {
  const band = (at: number, skipsFirst = false): number => ((at - Number(skipsFirst)) % 2 === 0 ? 1 : 2)
  return [
    flags.firstRow && edges.top && 'firstRow',
    flags.lastRow && edges.bottom && 'lastRow',
    flags.firstCol && edges.left && 'firstCol',
    flags.lastCol && edges.right && 'lastCol',
    flags.bandCol && `band${band(column, flags.firstCol)}V`,
    flags.bandRow && !(flags.firstRow && edges.top) && `band${band(row, flags.firstRow)}H`,
    'wholeTbl',
  ].filter((name) => typeof name === 'string')
}

function lookOf(
  sheet: Sheet,
  node: Maybe,
  style: Maybe,
  flags: TableFlags,
  spot: Spot,
): Pick<TableCell, 'fill' | 'borders'> & Pick<TableCell['text'], 'paragraphs' | 'inset' | 'anchor'> {
  const own = child(node, 'tcPr')
  const regions = regionsOf(flags, spot).flatMap((name) => child(style, name) ?? [])
  const borderOf = (side: keyof Sides): Maybe[] => {
    const isAcross = side === 'top' || side === 'bottom'
    return regions.map((region) => {
      const isOuter = spot.edges[side] || (isAcross ? /Row|H$/ : /Col|V$/).test(region.localName ?? '')
      return child(region, 'tcStyle', 'tcBdr', isOuter ? side : isAcross ? 'insideH' : 'insideV')
    })
  }
  const borders = Object.entries(OWN_LINES).map(([side, name]) => {
    const styled = borderOf(side as keyof Sides).find(Boolean)
    return [side, strokeOf(sheet, [child(own, name), child(styled, 'ln')], child(styled, 'lnRef'))]
  })
  const fill = inherited(
    [own, ...regions.map((region) => child(region, 'tcStyle')), child(style, 'tblBg')],
    (holder) => {
      const plain = fillNodeIn(holder) ?? fillNodeIn(child(holder, 'fill'))
      return plain ? { node: plain, given: undefined } : themeFill(sheet, child(holder, 'fillRef'))
    },
  )
  const lettering = regions.map((region) => child(region, 'tcTxStyle'))
  const base = {
    colour: inherited(lettering, (each) => colourIn(each, sheet.theme)),
    bold: inherited(lettering, (each) => flag(each, 'b')),
    italic: inherited(lettering, (each) => flag(each, 'i')),
  }
  return {
    fill: fillOf(fill?.node, sheet.theme, fill?.given),
    borders: Object.fromEntries(borders),
    paragraphs: paragraphsOf(sheet, child(node, 'txBody'), { ...stylesOf(sheet, node ? [node] : []), base }),
    inset: {
      left: inches(own, 'marL') ?? 0.1,
      top: inches(own, 'marT') ?? 0.05,
      right: inches(own, 'marR') ?? 0.1,
      bottom: inches(own, 'marB') ?? 0.05,
    },
    anchor: ({ ctr: 'middle', b: 'bottom' } as const)[attribute(own, 'anchor') ?? ''] ?? 'top',
  }
}

/** Short rows are filled, and a merge stops at the table's edge or at another merge. Rows grow to hold their text. */
export function readTable(sheet: Sheet, table: XmlNode, frame: Box): TableElement {
  const [properties, lines, grid] = [
    child(table, 'tblPr'),
    children(table, 'tr'),
    children(child(table, 'tblGrid'), 'gridCol'),
  ]
  const count = most(
    lines.map((line) => children(line, 'tc').length),
    Math.max(1, grid.length),
  )
  const columns = Array.from({ length: count }, (_, at) => inches(grid[at], 'w') || frame.w / count)
  const flags: TableFlags = Object.fromEntries(FLAGS.flatMap((name) => (flag(properties, name) ? [[name, true]] : [])))
  const style = styleOf(sheet, properties)
  const covers = new Map<string, TableCell['covered']>()
  const cells = lines.map((line, row) => {
    const nodes = children(line, 'tc')
    return columns.map((_, column) => {
      const [node, covered] = [nodes[column], covers.get(`${row},${column}`)]
      const span = (name: string, room: number): number =>
        covered ? 1 : clamp(Math.floor(numeric(node, name) ?? 1), 1, room)
      const blocked = columns.findIndex((_width, at) => at > column && covers.has(`${row},${at}`))
      const [columnSpan, rowSpan] = [
        span('gridSpan', (blocked < 0 ? count : blocked) - column),
        span('rowSpan', lines.length - row),
      ]
      for (let y = 0; y < rowSpan; y++)
        for (let x = y === 0 ? 1 : 0; x < columnSpan; x++)
          covers.set(`${row + y},${column + x}`, { across: x > 0, down: y > 0 })
      const edges = {
        left: column === 0,
        top: row === 0,
        right: column + columnSpan === count,
        bottom: row + rowSpan === lines.length,
      }
      const look = lookOf(sheet, node, style, flags, { row, column, edges })
      return {
        ...look,
        paragraphs: covered ? [] : look.paragraphs,
        columnSpan,
        rowSpan,
        covered,
        w: sum(columns.slice(column, column + columnSpan)),
      }
    })
  })
  const heights = cells.map((row, at) =>
    most(
      row
        .filter(({ rowSpan }) => rowSpan === 1)
        .map(
          ({ paragraphs, inset, w }) => heightOf(paragraphs, w - inset.left - inset.right) + inset.top + inset.bottom,
        ),
      inches(lines[at], 'h') ?? 0,
    ),
  )
  const rows = cells.map((row, at) => ({
    height: heights[at] ?? 0,
    cells: row.map(({ paragraphs, inset, anchor, w, ...cell }, column): TableCell => {
      const box = {
        x: frame.x + sum(columns.slice(0, column)),
        y: frame.y + sum(heights.slice(0, at)),
        w,
        h: sum(heights.slice(at, at + cell.rowSpan)),
      }
      return { ...cell, box, text: setText(paragraphs, box, { inset, anchor }) }
    }),
  }))
  return {
    kind: 'table',
    role: 'free',
    box: { ...frame, w: sum(columns), h: sum(heights) },
    columns,
    rows,
    flags,
    overflows: false,
  }
}
