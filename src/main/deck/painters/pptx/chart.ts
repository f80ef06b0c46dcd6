import { BAR_GAP, HOLE, LINE_WIDTH, MARKER } from '../../layout/chart/easel'
import type { Axis, Box, ChartElement, Colour, RunStyle, Scale } from '../../scene'
import type { Column } from './generate'
import { runProperties } from './text'
import { DECLARATION, OPEN_XML, solidXml, strokeXml, xmlText } from './xml'

// A native chart around the cells that pptxgenjs put in its workbook, told to look as the layout drew it.

const value = (tag: string, content: string | number | boolean): string =>
  `<c:${tag} val="${typeof content === 'string' ? xmlText(content) : Number(content)}"/>`
const wrap = (tag: string, ...content: string[]): string => `<c:${tag}>${content.join('')}</c:${tag}>`
const format = (code: string): string => `<c:numFmt formatCode="${xmlText(code)}" sourceLinked="0"/>`
const font = (style: RunStyle, body = ''): string =>
  wrap(
    'txPr',
    `<a:bodyPr${body}/><a:lstStyle/><a:p><a:pPr>${runProperties('a:defRPr', style)}</a:pPr><a:endParaRPr lang="en-US"/></a:p>`,
  )
const BARE = wrap('spPr', '<a:noFill/>', strokeXml(undefined))
const [CATEGORY_AXIS, VALUE_AXIS] = [111_111_111, 222_222_222]
// LibreOffice ignores tickLblSkip, and thins out labels itself only where they are not exactly level.
const ALL_BUT_LEVEL = 1
const AXIS_IDS = value('axId', CATEGORY_AXIS) + value('axId', VALUE_AXIS)

function titleXml(text: string | undefined, style: RunStyle, body = ''): string {
  const paragraph = `<a:p><a:pPr>${runProperties('a:defRPr', style)}</a:pPr><a:r>${runProperties('a:rPr', style)}<a:t>${xmlText(text ?? '')}</a:t></a:r></a:p>`
  return text
    ? wrap('title', wrap('tx', wrap('rich', `<a:bodyPr${body}/><a:lstStyle/>`, paragraph)), value('overlay', 0))
    : ''
}

function placed(part: Box, whole: Box, target = ''): string {
  const shares = {
    x: (part.x - whole.x) / whole.w,
    y: (part.y - whole.y) / whole.h,
    w: part.w / whole.w,
    h: part.h / whole.h,
  }
  return wrap(
    'layout',
    wrap(
      'manualLayout',
      target,
      value('xMode', 'edge'),
      value('yMode', 'edge'),
      ...Object.entries(shares).map(([name, share]) =>
        value(name, Number(Math.min(1, Math.max(0, share || 0)).toFixed(5))),
      ),
    ),
  )
}

type Shown = 'Val' | 'CatName' | 'SerName' | 'Percent'

function label(shown: Shown[], style: RunStyle, code: string, position?: string): string {
  const switches = ['LegendKey', 'Val', 'CatName', 'SerName', 'Percent', 'BubbleSize'].map((name) =>
    value(`show${name}`, shown.includes(name as Shown)),
  )
  return [
    format(code),
    BARE,
    font(style, ' wrap="none"'),
    position ? value('dLblPos', position) : '',
    ...switches,
    shown.length > 1 ? '<c:separator>\n</c:separator>' : '',
  ].join('')
}

function labelsXml({ chart, look }: ChartElement, index: number): string {
  const { chart_kind: kind, categories } = chart
  const { labels, labelText, labelColours, numberFormat } = look
  if (labels === 'none') return ''
  const on = (colour: Colour | undefined): RunStyle => ({ ...labelText, colour: colour ?? labelText.colour })
  const each = (own: (at: number) => string): string[] =>
    categories
      .map((_, at) => (look.unlabelled.includes(`${index},${at}`) ? value('delete', 1) : own(at)))
      .map((content, at) => content && wrap('dLbl', value('idx', at), content))
  if (kind === 'pie' || kind === 'doughnut') {
    const inside = (style: RunStyle): string => label(['Percent'], style, '0%', kind === 'pie' ? 'ctr' : undefined)
    return labels === 'ends'
      ? wrap('dLbls', ...each(() => ''), label(['CatName', 'Percent'], labelText, '0%', 'outEnd'))
      : wrap('dLbls', ...each((at) => inside(on(labelColours[at]))), inside(labelText))
  }
  if (labels === 'ends')
    return wrap(
      'dLbls',
      ...each((at) =>
        at === categories.length - 1
          ? label(['SerName'], { ...on(labelColours[index]), bold: true }, numberFormat, 'r')
          : '',
      ),
      label([], labelText, numberFormat),
    )
  if (!kind.endsWith('stacked'))
    return wrap(
      'dLbls',
      ...each((at) => (look.dips.includes(at) ? label(['Val'], labelText, numberFormat, 'b') : '')),
      label(['Val'], labelText, numberFormat, kind.startsWith('line') ? 't' : 'outEnd'),
    )
  return wrap(
    'dLbls',
    ...each((at) => (look.pointColours ? label(['Val'], on(labelColours[at]), numberFormat, 'ctr') : '')),
    label(['Val'], on(labelColours[index]), numberFormat, 'ctr'),
  )
}

function plotXml(element: ChartElement, columns: Column[]): string {
  const {
    chart: { chart_kind: kind, series },
    look,
  } = element
  const each = columns.length / series.length
  const isSliced = kind === 'pie' || kind === 'doughnut'
  const body = (colour: Colour): string =>
    wrap('spPr', solidXml(colour), strokeXml(isSliced ? { colour: look.background, width: 1.5 } : undefined))
  const marker = (colour: Colour, size: number): string =>
    wrap('marker', size ? value('symbol', 'circle') + value('size', size) + body(colour) : value('symbol', 'none'))
  const upright = isSliced ? '' : value('invertIfNegative', 0)
  const points = (look.pointColours ?? [])
    .map((colour, at) => wrap('dPt', value('idx', at), upright, value('bubble3D', 0), body(colour)))
    .join('')
  const all = series.map((_, index) => {
    const [first, second, third] = columns.slice(index * each, (index + 1) * each)
    const colour = look.colours[index] ?? look.labelText.colour
    const line = wrap('spPr', strokeXml({ colour, width: LINE_WIDTH }))
    const cells = wrap('cat', first?.categories ?? '') + wrap('val', first?.values ?? '')
    const pairs = wrap('xVal', first?.values ?? '') + wrap('yVal', second?.values ?? '')
    const labels = labelsXml(element, index)
    const rest =
      kind === 'scatter'
        ? [BARE, marker(colour, MARKER + 2), pairs, value('smooth', 0)]
        : kind === 'bubble'
          ? [body(colour), upright, pairs, wrap('bubbleSize', third?.values ?? ''), value('bubble3D', 0)]
          : kind === 'radar'
            ? [line, marker(colour, 0), cells]
            : kind.startsWith('line')
              ? [line, marker(colour, kind === 'line' ? 0 : MARKER), labels, cells, value('smooth', 0)]
              : [body(colour), kind === 'area' ? '' : upright, points, labels, cells]
    return wrap('ser', value('idx', index), value('order', index), wrap('tx', (second ?? first)?.name ?? ''), ...rest)
  })
  const shared = value('varyColors', isSliced) + all.join('')
  const isStacked = kind.endsWith('stacked')
  if (kind === 'pie') return wrap('pieChart', shared, value('firstSliceAng', 0))
  if (kind === 'doughnut')
    return wrap('doughnutChart', shared, value('firstSliceAng', 0), value('holeSize', HOLE * 100))
  if (kind === 'scatter') return wrap('scatterChart', value('scatterStyle', 'lineMarker'), shared, AXIS_IDS)
  if (kind === 'bubble')
    return wrap('bubbleChart', shared, value('bubbleScale', 100), value('showNegBubbles', 0), AXIS_IDS)
  if (kind === 'radar') return wrap('radarChart', value('radarStyle', 'marker'), shared, AXIS_IDS)
  if (kind === 'area') return wrap('areaChart', value('grouping', 'standard'), shared, AXIS_IDS)
  if (kind.startsWith('line'))
    return wrap('lineChart', value('grouping', 'standard'), shared, value('marker', 1), AXIS_IDS)
  return wrap(
    'barChart',
    value('barDir', kind.startsWith('bar') ? 'bar' : 'col'),
    value('grouping', isStacked ? 'stacked' : 'clustered'),
    shared,
    value('gapWidth', Math.round(BAR_GAP * 100)),
    value('overlap', isStacked ? 100 : 0),
    AXIS_IDS,
  )
}

function axesXml({ chart: { chart_kind: kind }, look }: ChartElement): string {
  if (kind === 'pie' || kind === 'doughnut') return ''
  const isLying = kind.startsWith('bar')
  const axis = (id: number, { visible, text, line, grid, title }: Axis, side: 'l' | 'b', scale?: Scale): string =>
    [
      value('axId', id),
      wrap(
        'scaling',
        value('orientation', isLying && !scale ? 'maxMin' : 'minMax'),
        scale ? value('max', scale.max) + value('min', scale.min) : '',
      ),
      value('delete', !visible && !title && !line),
      value('axPos', side),
      grid ? wrap('majorGridlines', wrap('spPr', strokeXml(grid))) : '',
      titleXml(title, look.valueAxis.text, side === 'l' ? ' rot="-5400000" vert="horz"' : ''),
      format(scale?.format ?? 'General'),
      value('majorTickMark', 'none'),
      value('minorTickMark', 'none'),
      value('tickLblPos', !visible ? 'none' : kind === 'radar' || (isLying && scale) ? 'nextTo' : 'low'),
      wrap('spPr', strokeXml(kind === 'radar' ? look.valueAxis.grid : line)),
      font(text, ` rot="${scale || look.categoryAxis.every === 1 ? 0 : ALL_BUT_LEVEL}" vert="horz"`),
      value('crossAx', CATEGORY_AXIS + VALUE_AXIS - id),
      value('crosses', look.xScale ? 'min' : isLying && scale ? 'max' : 'autoZero'),
      scale
        ? value('crossBetween', kind === 'area' || look.xScale ? 'midCat' : 'between') + value('majorUnit', scale.step)
        : '',
    ].join('')
  const first = axis(CATEGORY_AXIS, look.categoryAxis, isLying ? 'l' : 'b', look.xScale)
  const skip = look.categoryAxis.every > 1 ? value('tickLblSkip', look.categoryAxis.every) : ''
  return (
    (look.xScale
      ? wrap('valAx', first)
      : wrap(
          'catAx',
          first,
          value('auto', 0),
          value('lblAlgn', 'ctr'),
          value('lblOffset', 50),
          skip,
          value('noMultiLvlLbl', 1),
        )) + wrap('valAx', axis(VALUE_AXIS, look.valueAxis, isLying ? 'b' : 'l', look.scale))
  )
}

export function chartXml(element: ChartElement, columns: Column[], workbookId: string): string {
  const {
    box,
    chart,
    look: { plot, legend, titleText },
  } = element
  const content = wrap(
    'chart',
    titleXml(chart.title, titleText),
    value('autoTitleDeleted', !chart.title),
    wrap(
      'plotArea',
      placed(plot, box, value('layoutTarget', 'inner')),
      plotXml(element, columns),
      axesXml(element),
      BARE,
    ),
    legend
      ? wrap(
          'legend',
          value('legendPos', legend.position.charAt(0)),
          placed(legend.box, box),
          value('overlay', 0),
          font(legend.text),
        )
      : '',
    value('plotVisOnly', 1),
    value('dispBlanksAs', 'gap'),
  )
  return `${DECLARATION}<c:chartSpace xmlns:c="${OPEN_XML}/drawingml/2006/chart" xmlns:a="${OPEN_XML}/drawingml/2006/main" xmlns:r="${OPEN_XML}/officeDocument/2006/relationships">${value('date1904', 0)}${value('roundedCorners', 0)}${content}${BARE}<c:externalData r:id="${workbookId}">${value('autoUpdate', 0)}</c:externalData></c:chartSpace>`
}
