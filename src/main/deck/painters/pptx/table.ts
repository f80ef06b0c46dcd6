import type { TableCell, TableElement } from '../../scene'
import { ANCHOR, type Links, paragraphsXml } from './text'
import { attributes, emu, fillXml, strokeXml } from './xml'

// Office's own "No Style, No Grid", so that only the fills and lines given here show.
const NO_STYLE = '{2D5ABB26-0587-4C30-8999-92F81FD0307C}'

function cellXml({ text, fill, borders, columnSpan, rowSpan, covered }: TableCell, links: Links): string {
  const merges = attributes({
    rowSpan: rowSpan > 1 ? rowSpan : undefined,
    gridSpan: columnSpan > 1 ? columnSpan : undefined,
    hMerge: covered?.across || undefined,
    vMerge: covered?.down || undefined,
  })
  const { left, right, top, bottom } = text.inset
  const lines =
    strokeXml(borders.left, 'a:lnL') +
    strokeXml(borders.right, 'a:lnR') +
    strokeXml(borders.top, 'a:lnT') +
    strokeXml(borders.bottom, 'a:lnB')
  return `<a:tc${merges}><a:txBody><a:bodyPr/><a:lstStyle/>${paragraphsXml(text.paragraphs, links)}</a:txBody><a:tcPr${attributes({ marL: emu(left), marR: emu(right), marT: emu(top), marB: emu(bottom), anchor: ANCHOR[text.anchor] })}>${lines}${fillXml(fill)}</a:tcPr></a:tc>`
}

export function tableXml({ columns, rows, flags }: TableElement, links: Links): string {
  const grid = columns.map((width) => `<a:gridCol w="${emu(width)}"/>`).join('')
  return `<a:tbl><a:tblPr${attributes(flags)}><a:tableStyleId>${NO_STYLE}</a:tableStyleId></a:tblPr><a:tblGrid>${grid}</a:tblGrid>${rows.map(({ height, cells }) => `<a:tr h="${emu(height)}">${cells.map((cell) => cellXml(cell, links)).join('')}</a:tr>`).join('')}</a:tbl>`
}
