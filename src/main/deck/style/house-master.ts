import type { ThemeColour } from '../../../shared/slide-values'
import { fitInside, NO_INSET } from '../geometry/boxes'
import type { Layout, Master, Placeholder, TextLevel } from '../master'
import type { Box, Colour, Element, Geometry, Picture } from '../scene'
import { inkOn, readable, solid, themed } from './colours'
import type { Look } from './look'
import { themeOf } from './palettes'

const INDENT = 0.32
const BADGE = 0.34
// The control points of a quarter circle as one cubic curve.
const ARC = 0.5523
const QUARTER: Geometry = { path: [['M', 0, 1], ['L', 0, 0], ['C', ARC, 0, 1, 1 - ARC, 1, 1], ['Z']] }
const LEAF: Geometry = { path: [['M', 0, 1], ['C', 0, 1 - ARC, 1 - ARC, 0, 1, 0], ['C', 1, ARC, ARC, 1, 0, 1], ['Z']] }

/** Winnow's own master. The layout pass places text by it, and a PPTX carries it as real layouts. */
export function houseMaster(look: Look, logo?: Picture): Master {
  const { width, height, margin } = look
  const theme = themeOf(look, { heading: look.heading, body: look.body }, look.text)
  const colour = (name: ThemeColour, brightness?: number): Colour => themed(theme, name, brightness)
  const [paper, panel, primary] = [colour('bg1'), colour('bg2'), colour('accent1')]
  const down = (inches: number): number => (inches * height) / 7.5
  const across = (y: number, h: number): Box => ({ x: margin, y: down(y), w: width - 2 * margin, h: down(h) })

  const level = (size: number, ink: Colour, more: Partial<TextLevel> = {}): TextLevel => ({
    font: { family: look.body, theme: 'body' },
    size,
    bold: false,
    italic: false,
    colour: ink,
    align: 'left',
    bullet: null,
    margin: 0,
    indent: 0,
    spaceBefore: 0,
    spaceAfter: 0,
    lineSpacing: 1,
    ...more,
  })
  const heading = (size: number, ink: Colour): TextLevel =>
    level(size, ink, { font: { family: look.heading, theme: 'heading' }, bold: true })
  const listLevel = (at: number, gap: number): TextLevel =>
    level(Math.max(Math.min(14, look.bodySize), look.bodySize - 2 * at), colour('tx1'), {
      bullet: { character: at % 2 ? '–' : '•', colour: primary },
      margin: INDENT * (at + 1),
      indent: -INDENT,
      spaceBefore: at === 0 ? gap : gap / 2,
    })
  const place = (
    type: string,
    idx: number,
    name: string,
    box: Box,
    first: TextLevel,
    anchor: Placeholder['anchor'] = 'top',
  ): Placeholder => ({ type, idx, name, box, inset: NO_INSET, anchor, levels: [first] })
  const list = (idx: number, box: Box, gap = look.bulletGap): Placeholder => ({
    ...place('obj', idx, 'Content', box, listLevel(0, gap)),
    levels: [listLevel(0, gap), ...Array.from({ length: 8 }, (_, at) => listLevel(at + 1, look.bulletGap))],
  })
  const shape = (
    box: Box,
    fill: Colour,
    geometry: Geometry = { preset: 'rect' },
    more: { flipH?: boolean; flipV?: boolean } = {},
  ): Element => ({ kind: 'shape', role: 'decoration', name: 'Artwork', box, geometry, fill: solid(fill), ...more })

  const corner = logo && look.logo?.corner
  const foot = across(6.8, 0.4)
  const badgeWidth = look.badge === 'pill' ? 0.56 : BADGE
  const badgeBox = { x: width - margin - badgeWidth, y: foot.y + (foot.h - BADGE) / 2, w: badgeWidth, h: BADGE }
  const badge = (fill: Colour, ink: Colour): Placeholder[] =>
    look.badge === 'none'
      ? []
      : [
          {
            ...place('sldNum', 12, 'Slide Number', badgeBox, level(11, ink, { align: 'center', bold: true }), 'middle'),
            fill: solid(fill),
            geometry: look.badge === 'pill' ? { preset: 'roundRect', adjust: { adj: 50_000 } } : { preset: 'ellipse' },
          },
        ]
  const pageBadge = badge(panel, readable(primary, panel))

  const logoSize = logo
    ? fitInside(logo, { x: 0, y: 0, w: 1.3, h: corner === 'top right' ? 0.5 : 0.34 })
    : { w: 0, h: 0 }
  const footEnd = look.badge === 'none' ? width - margin : badgeBox.x - 0.2
  const logoBox = {
    ...logoSize,
    x: corner?.endsWith('left') ? margin : (corner === 'top right' ? width - margin : footEnd) - logoSize.w,
    y: corner === 'top left' ? 0.16 : corner === 'top right' ? down(0.55) : foot.y + (foot.h - logoSize.h) / 2,
  }
  const logoAt = (box: Box): Element[] =>
    logo ? [{ kind: 'picture', role: 'decoration', name: 'Logo', alt: 'Logo', box, picture: logo }] : []
  const beside = (wanted: typeof corner): number => (corner === wanted ? logoSize.w + 0.25 : 0)
  const captionArea = {
    ...foot,
    x: margin + beside('bottom left'),
    w: footEnd - margin - beside('bottom left') - beside('bottom right'),
  }

  const area = across(1.65, 5)
  const title = place(
    'title',
    0,
    'Title',
    { ...across(0.55, 0.98), w: area.w - beside('top right') },
    heading(look.titleSize, readable(primary, paper)),
  )
  const tab = shape({ x: 0, y: title.box.y + 0.04, w: 0.14, h: (look.titleSize * 1.2) / 72 - 0.06 }, primary)
  const half = (area.w - 0.5) / 2
  const page = { theme, background: solid(paper), artwork: [tab, ...logoAt(logoBox)], contentArea: area, captionArea }

  // The cover's tiles are grains and husks, two across and four down. A narrow slide keeps one column.
  const tile = height / 4
  const columns = width / height > 1.5 ? 2 : width / height > 0.9 ? 1 : 0
  const tileAt = (column: number, row: number): Box => ({
    x: width - tile * (column + 1),
    y: tile * row,
    w: tile,
    h: tile,
  })
  const tiles = [
    [
      shape(tileAt(0, 0), colour('accent1', 0.35), LEAF),
      shape(tileAt(0, 1), panel, LEAF),
      shape(tileAt(0, 2), colour('accent2'), LEAF),
      shape(tileAt(0, 3), colour('accent1', -0.25), QUARTER, { flipH: true }),
    ],
    [
      shape(tileAt(1, 0), colour('accent1', -0.25), QUARTER, { flipV: true }),
      shape(tileAt(1, 1), colour('accent1', 0.35), LEAF, { flipH: true }),
      shape(tileAt(1, 2), panel, LEAF, { flipH: true }),
      shape(tileAt(1, 3), colour('accent1', 0.35), LEAF, { flipH: true }),
    ],
  ].slice(0, columns)
  const onCover = (y: number, h: number): Box => ({ ...across(y, h), w: area.w - tile * columns })
  const onPrimary = inkOn(theme, primary)
  const onSection = (y: number, h: number): Box => ({ ...across(y, h), w: area.w - (columns ? tile : 0) })

  const side = width * 0.37
  const sideBody = {
    x: side + 0.7,
    y: down(corner === 'top right' ? 1.2 : 0.7),
    w: width - side - 0.7 - margin,
    h: down(corner === 'top right' ? 5.45 : 5.95),
  }
  const layouts: Omit<Layout, 'part'>[] = [
    {
      ...page,
      name: 'Title Slide',
      type: 'title',
      contentArea: onCover(4.2, 2.1),
      captionArea: onCover(6.45, 0.4),
      artwork: [
        ...(columns ? [shape({ x: width - tile * columns, y: 0, w: tile * columns, h: height }, primary)] : []),
        ...tiles.flat(),
        shape({ ...across(4.02, 0.06), w: 0.9 }, colour('accent2')),
        ...logoAt({ ...logoSize, x: margin, y: down(0.6) }),
      ],
      placeholders: [
        place(
          'ctrTitle',
          0,
          'Title',
          onCover(1.25, 2.55),
          heading(look.coverTitle, readable(primary, paper)),
          'bottom',
        ),
        place('subTitle', 1, 'Subtitle', onCover(4.32, 1.7), level(look.coverSubtitle, colour('tx2'))),
      ],
    },
    { ...page, name: 'Title and Content', type: 'obj', placeholders: [title, list(1, area), ...pageBadge] },
    {
      ...page,
      name: 'Section Header',
      type: 'secHead',
      background: solid(primary),
      contentArea: onSection(1.2, 5.4),
      artwork: columns
        ? [0, 1, 2].map((row) =>
            shape(tileAt(0, row), row === 2 ? colour('accent2') : colour('accent1', row ? 0.35 : -0.25), LEAF),
          )
        : [],
      placeholders: [
        place('title', 0, 'Title', onSection(2.75, 1.5), heading(look.coverTitle, onPrimary)),
        { ...place('body', 1, 'Text', onSection(4.35, 1.6), level(look.coverSubtitle, onPrimary)) },
        ...badge(paper, readable(primary, paper)),
      ],
    },
    {
      ...page,
      name: 'Two Content',
      type: 'twoObj',
      placeholders: [
        title,
        list(1, { ...area, w: half }),
        list(2, { ...area, x: area.x + area.w - half, w: half }),
        ...pageBadge,
      ],
    },
    {
      ...page,
      name: 'Side Title',
      contentArea: sideBody,
      captionArea: { ...captionArea, x: sideBody.x, w: captionArea.x + captionArea.w - sideBody.x },
      artwork: [
        shape({ x: 0, y: 0, w: side, h: height }, panel),
        shape({ x: 0, y: 0, w: 0.14, h: height }, primary),
        ...logoAt(logoBox),
      ],
      placeholders: [
        {
          ...place(
            'title',
            0,
            'Title',
            { ...sideBody, x: margin, w: side - margin - 0.45 },
            heading(look.titleSize, readable(primary, panel)),
            'middle',
          ),
        },
        { ...list(1, sideBody), anchor: 'middle' },
        ...pageBadge,
      ],
    },
    { ...page, name: 'Title Only', type: 'titleOnly', placeholders: [title, ...pageBadge] },
    {
      ...page,
      name: 'Blank',
      type: 'blank',
      artwork: logoAt(logoBox),
      contentArea: across(0.7, 5.95),
      placeholders: pageBadge,
    },
  ]
  return {
    width,
    height,
    layouts: layouts.map((layout, at) => ({
      ...layout,
      part: `ppt/slideLayouts/slideLayout${at + 1}.xml`,
    })) as Master['layouts'],
    roles: { title: 0, content: 1, section: 2, two_content: 3, side_title: 4, title_only: 5, blank: 6 },
  }
}
