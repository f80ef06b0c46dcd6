import type { Placeholder } from '../../master'
import {
  type ChartElement,
  type ConnectorElement,
  type ConnectorEnd,
  type Element,
  leavesOf,
  type Picture,
  type PictureElement,
  type ShapeElement,
} from '../../scene'
import { tableXml } from './table'
import { bodyProperties, type Links, paragraphsXml, same } from './text'
import { attributes, extentXml, fillXml, geometryXml, OPEN_XML, strokeXml, thousandths, transformXml } from './xml'

// pptxgenjs writes no groups, gradients, patterns, attached connectors or text that follows its layout, so a slide's
// shapes are written here.

/** Gives the id of the link from this slide to each thing that lies in a part of its own. */
export type Relations = Links & {
  picture(picture: Picture): { bitmap: string; svg?: string }
  chart(element: ChartElement): string
}

const SHADOW =
  '<a:effectLst><a:outerShdw blurRad="25400" dist="38100" dir="2700000" algn="tl" rotWithShape="0"><a:srgbClr val="000000"><a:alpha val="25000"/></a:srgbClr></a:outerShdw></a:effectLst>'
const DECORATIVE =
  '<a:extLst><a:ext uri="{C183D7F6-B498-43B3-948B-1728B52AA6E4}"><adec:decorative xmlns:adec="http://schemas.microsoft.com/office/drawing/2017/decorative" val="1"/></a:ext></a:extLst>'
// The number of each shape's connection site at its top, left, bottom and right.
const SITES: Record<string, number[]> = {
  ellipse: [0, 2, 4, 6],
  flowChartInputOutput: [1, 2, 4, 5],
  flowChartMagneticDisk: [1, 2, 3, 4],
}
const CONNECTORS = { straight: 'straightConnector1', elbow: 'bentConnector3', curve: 'curvedConnector3' }

export function placeholderXml(placeholder: Placeholder | undefined): string {
  return placeholder
    ? `<p:nvPr><p:ph${attributes({ type: placeholder.type === 'obj' ? undefined : placeholder.type, idx: placeholder.idx || undefined })}/></p:nvPr>`
    : '<p:nvPr/>'
}

export const treeXml = (shapes: string): string =>
  `<p:spTree><p:nvGrpSpPr><p:cNvPr id="1" name=""/><p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr/>${shapes}</p:spTree>`

export class ShapeWriter {
  private readonly ids = new Map<object, number>()

  constructor(private readonly relations: Relations) {}

  idOf(thing: object): number {
    if (!this.ids.has(thing)) this.ids.set(thing, this.ids.size + 2)
    return this.ids.get(thing) ?? 0
  }

  write(elements: Element[]): string {
    return elements.map((element) => this.element(element, elements)).join('')
  }

  private naming(element: Element): string {
    const isDecorative =
      element.kind === 'picture'
        ? element.decorative
        : element.role === 'decoration' && element.kind === 'shape' && !element.text
    const id = this.idOf(element)
    const own = attributes({ id, name: element.name || `Shape ${id}`, descr: isDecorative ? undefined : element.alt })
    return isDecorative ? `<p:cNvPr${own}>${DECORATIVE}</p:cNvPr>` : `<p:cNvPr${own}/>`
  }

  private shape(element: ShapeElement): string {
    const { geometry, fill, stroke, text, shadow } = element
    const placeholder = element.placeholder?.inherits ?? element.placeholder
    const properties = placeholder
      ? (same(element.box, placeholder.box) && (element.rotation ?? 0) === (placeholder.rotation ?? 0)
          ? ''
          : transformXml(element)) +
        (same(fill, placeholder.fill) ? '' : fillXml(fill)) +
        (stroke ? strokeXml(stroke) : '')
      : transformXml(element) + geometryXml(geometry) + fillXml(fill) + strokeXml(stroke) + (shadow ? SHADOW : '')
    const kind = placeholder
      ? '<p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr>'
      : `<p:cNvSpPr${text && !fill && !stroke && same(geometry, { preset: 'rect' }) ? ' txBox="1"' : ''}/>`
    const body = text
      ? `<p:txBody>${bodyProperties(text, placeholder)}<a:lstStyle/>${paragraphsXml(text.paragraphs, this.relations, placeholder)}</p:txBody>`
      : ''
    return `<p:sp><p:nvSpPr>${this.naming(element)}${kind}${placeholderXml(placeholder)}</p:nvSpPr><p:spPr>${properties}</p:spPr>${body}</p:sp>`
  }

  private picture(element: PictureElement): string {
    const { picture, crop, drawing = [] } = element
    if (!picture) return this.write(drawing)
    const { bitmap, svg } = this.relations.picture(picture)
    const vector = svg
      ? `<a:extLst><a:ext uri="{96DAC541-7B7A-43D3-8B79-37D633B846F1}"><asvg:svgBlip xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="${svg}"/></a:ext></a:extLst>`
      : ''
    const cut = crop
      ? `<a:srcRect${attributes({ l: thousandths(crop.left), t: thousandths(crop.top), r: thousandths(crop.right), b: thousandths(crop.bottom) })}/>`
      : ''
    return `<p:pic><p:nvPicPr>${this.naming(element)}<p:cNvPicPr><a:picLocks noChangeAspect="1"/></p:cNvPicPr>${placeholderXml(element.placeholder)}</p:nvPicPr><p:blipFill><a:blip r:embed="${bitmap}">${vector}</a:blip>${cut}<a:stretch><a:fillRect/></a:stretch></p:blipFill><p:spPr>${transformXml(element)}${geometryXml({ preset: 'rect' })}</p:spPr></p:pic>`
  }

  private connector(element: ConnectorElement, siblings: Element[]): string {
    const { from, to, route, vertical, turn, stroke } = element
    const glue = (tag: string, { shape: id, site }: ConnectorEnd): string => {
      const shape = leavesOf(siblings).find(
        (each): each is ShapeElement => each.kind === 'shape' && id !== undefined && each.id === id,
      )
      const side = ['top', 'left', 'bottom', 'right'].indexOf(site ?? '')
      return shape && side >= 0
        ? `<a:${tag} id="${this.idOf(shape)}" idx="${('preset' in shape.geometry && SITES[shape.geometry.preset]?.[side]) || side}"/>`
        : ''
    }
    // The presets all leave sideways, so one that leaves up or down is given a quarter turn.
    const isTurned = route !== 'straight' && Boolean(vertical)
    const [along, aside] = isTurned ? [to.y - from.y, from.x - to.x] : [to.x - from.x, to.y - from.y]
    // The turn is a share of the length, which therefore cannot be nothing.
    const [w, h] = [Math.max(Math.abs(along), route === 'straight' ? 0 : 1 / 72), Math.abs(aside)]
    const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 }
    const adjust =
      route === 'straight' || turn === undefined
        ? undefined
        : { adj1: thousandths(0.5 + ((turn - (isTurned ? middle.y : middle.x)) / w) * (along < 0 ? -1 : 1)) }
    const transform = transformXml({
      box: { x: middle.x - w / 2, y: middle.y - h / 2, w, h },
      rotation: isTurned ? 90 : 0,
      flipH: along < 0,
      flipV: aside < 0,
    })
    return `<p:cxnSp><p:nvCxnSpPr>${this.naming(element)}<p:cNvCxnSpPr>${glue('stCxn', from)}${glue('endCxn', to)}</p:cNvCxnSpPr><p:nvPr/></p:nvCxnSpPr><p:spPr>${transform}${geometryXml({ preset: CONNECTORS[route], adjust })}${strokeXml(stroke, 'a:ln', `<a:headEnd type="${from.end}"/><a:tailEnd type="${to.end}"/>`)}</p:spPr></p:cxnSp>`
  }

  private frame(element: Element, kind: string, content: string): string {
    return `<p:graphicFrame><p:nvGraphicFramePr>${this.naming(element)}<p:cNvGraphicFramePr/>${placeholderXml(element.placeholder)}</p:nvGraphicFramePr><p:xfrm>${extentXml(element.box)}</p:xfrm><a:graphic><a:graphicData uri="${OPEN_XML}/drawingml/2006/${kind}">${content}</a:graphicData></a:graphic></p:graphicFrame>`
  }

  private element(element: Element, siblings: Element[]): string {
    switch (element.kind) {
      case 'shape':
        return this.shape(element)
      case 'picture':
        return this.picture(element)
      case 'connector':
        return this.connector(element, siblings)
      case 'table':
        return this.frame(element, 'table', tableXml(element, this.relations))
      case 'chart':
        return this.frame(
          element,
          'chart',
          `<c:chart xmlns:c="${OPEN_XML}/drawingml/2006/chart" r:id="${this.relations.chart(element)}"/>`,
        )
      case 'group':
        return `<p:grpSp><p:nvGrpSpPr>${this.naming(element)}<p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr>${transformXml(element, extentXml(element.box, 'a:chOff', 'a:chExt'))}</p:grpSpPr>${this.write(element.children)}</p:grpSp>`
    }
  }
}
