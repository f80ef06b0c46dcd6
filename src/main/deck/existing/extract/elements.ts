import { type Borders, type FreeElementSource, type RichParagraph, SHAPES } from '../../../../shared/slide-elements'
import { isPreset, type Outline } from '../../../../shared/slide-geometry'
import { clamp } from '../../geometry/boxes'
import { PRESET_OF } from '../../geometry/presets'
import { isTitle, levelOf, type Placeholder, type Theme } from '../../master'
import type {
  Element,
  Geometry,
  Paragraph,
  Picture,
  ShapeElement,
  Sides,
  TableCell,
  TableElement,
  TextBody,
} from '../../scene'
import { asLines, type Base, richParagraphs, usualRun } from './text'
import { alike, colourValue, fillValue, length, lineOf, placeOf, position, rounded, unless } from './values'

/** `keep` stores a picture, and gives the path by which the source names it. */
export type Setting = { theme: Theme; keep(picture: Picture): string }

const USUAL_INSET: Sides = { left: 0.1, top: 0.05, right: 0.1, bottom: 0.05 }

function wordsOf(paragraphs: Paragraph[], base: Base): { text?: string; paragraphs?: RichParagraph[] } {
  const text = asLines(paragraphs, base)
  return text === undefined ? { paragraphs: richParagraphs(paragraphs, base) } : { text: text || undefined }
}

function frameOf({ inset, anchor, wrap, autofit }: TextBody, usual: Pick<TextBody, 'inset' | 'anchor'>): object {
  const margin = (side: keyof Sides): number | undefined => unless(length(inset[side]), usual.inset[side])
  return {
    margin_left: margin('left'),
    margin_top: margin('top'),
    margin_right: margin('right'),
    margin_bottom: margin('bottom'),
    vertical_anchor: unless(anchor, usual.anchor),
    word_wrap: unless(wrap, true),
    auto_size: unless(autofit, 'none'),
  }
}

function shapeOf(geometry: Geometry): { shape?: (typeof SHAPES)[number]; outline?: Outline } {
  if ('path' in geometry) {
    const path = geometry.path
      .map(([letter, ...numbers]) => [letter, ...numbers.map((value) => rounded(clamp(value, -999, 999), 4))].join(' '))
      .join(' ')
    return path ? { outline: { path } } : {}
  }
  const { preset, adjust = {} } = geometry
  const shape = SHAPES.find((name) => PRESET_OF[name] === preset)
  const isAdjusted = Object.keys(adjust).length > 0
  return {
    shape,
    outline:
      (isAdjusted || !shape) && isPreset(preset) ? { preset, adjust: isAdjusted ? adjust : undefined } : undefined,
  }
}

function inPlaceholder({ text, fill, stroke }: ShapeElement, slot: Placeholder): object {
  const paragraphs = text?.paragraphs ?? []
  const words = wordsOf(paragraphs, (level) => levelOf(slot, level))
  const [first] = words.paragraphs ?? []
  // A title's words are the slide's, and need no second copy where one format serves them all.
  const isOneFormat = words.paragraphs?.length === 1 && first?.segments.length === 1
  const title =
    words.text !== undefined
      ? {}
      : isOneFormat && !first.segments[0]?.hyperlink
        ? { paragraphs: [{ ...first, segments: [{ ...first.segments[0], text: '' }] }] }
        : words
  return {
    type: 'textbox',
    fill: alike(fill, slot.fill) ? undefined : fillValue(fill),
    ...lineOf(stroke),
    ...(text && frameOf(text, slot)),
    ...(isTitle(slot) ? title : words),
  }
}

function shapeSource(element: ShapeElement, { theme }: Setting): object {
  const { geometry, fill, stroke, text, placeholder } = element
  if (placeholder && text) return inPlaceholder(element, placeholder)
  const paragraphs = text?.paragraphs ?? []
  const run = usualRun(paragraphs)
  const isBox = text && alike(geometry, { preset: 'rect', adjust: 'adjust' in geometry ? geometry.adjust : undefined })
  const outlined = {
    ...lineOf(stroke),
    ...(text && frameOf(text, { inset: USUAL_INSET, anchor: isBox ? 'top' : 'middle' })),
  }
  if (!run) return { type: 'shape', ...shapeOf(geometry), fill: fillValue(fill), ...outlined }
  const { size, colour, bold } = run
  const align = paragraphs[0]?.align
  const [font, color, points] = [
    unless(run.font.family, theme.fonts.body),
    colourValue(colour),
    rounded(clamp(size, 1, 1000), 1),
  ]
  const words = wordsOf(paragraphs, () => ({ font: run.font, size, colour, bold, align }))
  return isBox
    ? {
        type: 'textbox',
        fill: fill && fillValue(fill),
        ...outlined,
        font,
        font_size: points,
        font_color: color,
        bold: bold || undefined,
        alignment: unless(align, 'left'),
        ...words,
      }
    : {
        type: 'shape',
        ...shapeOf(geometry),
        fill: fillValue(fill),
        ...outlined,
        text_font: font,
        text_size: points,
        text_color: color,
        text_bold: bold || undefined,
        alignment: unless(align, 'center'),
        ...words,
      }
}

function commonest<T>(values: T[]): T | undefined {
  const groups = Map.groupBy(values, (value) => JSON.stringify(value))
  return [...groups.values()].sort((a, b) => b.length - a.length)[0]?.[0]
}

function tableSource({ columns, rows, flags }: TableElement, { theme }: Setting): object {
  const bordersOf = ({ borders }: TableCell): Borders =>
    Object.fromEntries(Object.entries(borders).flatMap(([side, stroke]) => (stroke ? [[side, lineOf(stroke)]] : [])))
  const marginsOf = ({ text: { inset } }: TableCell): Sides => ({
    left: length(inset.left),
    top: length(inset.top),
    right: length(inset.right),
    bottom: length(inset.bottom),
  })
  const all = rows.flatMap(({ cells }) => cells)
  const [borders, cell_margins] = [commonest(all.map(bordersOf)), commonest(all.map(marginsOf))]
  const cellOf = (cell: TableCell): object => {
    const { paragraphs, anchor } = cell.text
    const frame = { borders: unless(bordersOf(cell), borders), cell_margins: unless(marginsOf(cell), cell_margins) }
    const run = usualRun(paragraphs)
    if (cell.covered || !run) return { text: '', fill: fillValue(cell.fill), ...frame }
    const { font, size, colour, bold } = run
    const align = paragraphs[0]?.align
    return {
      ...wordsOf(paragraphs, () => ({ font, size, colour, bold, align })),
      fill: fillValue(cell.fill),
      font: unless(font.family, theme.fonts.body),
      font_size: rounded(clamp(size, 1, 1000), 1),
      font_color: colourValue(colour),
      bold,
      alignment: align,
      vertical_anchor: unless(anchor, 'middle'),
      merge_right: cell.columnSpan - 1 || undefined,
      merge_down: cell.rowSpan - 1 || undefined,
      ...frame,
    }
  }
  return {
    type: 'table',
    first_row: flags.firstRow,
    last_row: flags.lastRow,
    first_col: flags.firstCol,
    last_col: flags.lastCol,
    horz_banding: flags.bandRow,
    vert_banding: flags.bandCol,
    borders,
    cell_margins,
    columns: columns.map((width) => ({ width: Math.max(0.01, length(width)) })),
    rows: rows.map(({ height, cells }) => ({ height: length(height), cells: cells.map(cellOf) })),
  }
}

/** A scene's element as the source that builds it again. */
export function elementSources(element: Element, setting: Setting): FreeElementSource[] {
  const { name, alt, rotation, flipH, flipV, box, placeholder } = element
  const named = { type: '', name: name || undefined, alt: alt || undefined }
  const placed = {
    ...named,
    placeholder: placeholder?.idx,
    ...placeOf(box),
    rotation: rotation ? rounded(rotation, 2) : undefined,
    flip_h: flipH || undefined,
    flip_v: flipV || undefined,
  }
  const one = (source: object): FreeElementSource[] => [source as FreeElementSource]
  switch (element.kind) {
    case 'shape':
      return one({ ...placed, placeholder: element.text && placed.placeholder, ...shapeSource(element, setting) })
    case 'table':
      return one({ ...placed, ...tableSource(element, setting) })
    case 'chart': {
      const { chart_kind, series, highlight: _, ...chart } = element.chart
      const lean = series.map(({ values, data_points, ...rest }) => ({
        ...rest,
        ...(data_points.length > 0 ? { data_points } : { values }),
      }))
      return one({ ...placed, type: 'chart', chart_type: chart_kind, ...chart, alt: named.alt, series: lean })
    }
    case 'picture': {
      if (!element.picture) return (element.drawing ?? []).flatMap((each) => elementSources(each, setting))
      const crop =
        element.crop &&
        Object.fromEntries(
          Object.entries(element.crop).map(([side, share]) => [side, rounded(clamp(share, 0, 0.99), 4)]),
        )
      const isPadded = Object.values(element.crop ?? {}).some((share) => share < -0.01)
      return one({
        ...placed,
        type: 'image',
        path: setting.keep(element.picture),
        fit: isPadded ? 'contain' : 'stretch',
        crop: unless(crop, {}),
        decorative: element.decorative || undefined,
      })
    }
    case 'connector': {
      const { from, to, route, vertical, stroke } = element
      const ends = {
        begin_x: position(from.x),
        begin_y: position(from.y),
        end_x: position(to.x),
        end_y: position(to.y),
      }
      return one({
        ...named,
        type: 'connector',
        connector_type: route,
        vertical: vertical || undefined,
        ...ends,
        ...lineOf(stroke),
        head_end: unless(from.end, 'none'),
        tail_end: unless(to.end, 'none'),
      })
    }
    case 'group': {
      const elements = element.children.flatMap((each) => elementSources(each, setting))
      return elements.length > 0 ? one({ ...named, type: 'group', rotation: placed.rotation, elements }) : []
    }
  }
}
