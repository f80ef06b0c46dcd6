import { basename } from 'node:path'
import type { Slide } from '../../../../shared/slides'
import { Recent } from '../../recent'
import {
  type Box,
  type Element,
  type Fill,
  type LaidOutDeck,
  leavesOf,
  type Scene,
  type TextBody,
  textOf,
} from '../../scene'
import { groundOf, mix } from '../../style/colours'
import type { Lettering, Piece, SeenDeck, SeenSlide } from '../subject'

const FRAMES = ['title', 'section', 'toc']
const KINDS = { title: 'title', subtitle: 'subtitle', caption: 'caption', footer: 'footer' } as const

/** What lies under a place so far. Under a picture, the colour is not known. */
export class Grounds {
  private readonly layers: { box: Box; hex: string | undefined }[] = []

  constructor(private readonly background: string | undefined) {}

  at({ x, y, w, h }: Box): string | undefined {
    const [across, down] = [x + w / 2, y + h / 2]
    const layer = this.layers.findLast(
      ({ box }) => across > box.x && across < box.x + box.w && down > box.y && down < box.y + box.h,
    )
    return layer ? layer.hex : this.background
  }

  lay(box: Box, hex: string | undefined, alpha = 1): void {
    const under = alpha < 1 ? this.at(box) : hex
    this.layers.push({ box, hex: hex && under && (alpha < 1 ? mix(under, hex, alpha) : hex) })
  }
}

/** The upright box around a turned one. */
export function turned(box: Box, degrees = 0): Box {
  if (degrees % 180 === 0) return box
  const [cos, sin] = [Math.abs(Math.cos((degrees * Math.PI) / 180)), Math.abs(Math.sin((degrees * Math.PI) / 180))]
  const [w, h] = [box.w * cos + box.h * sin, box.w * sin + box.h * cos]
  return { x: box.x + (box.w - w) / 2, y: box.y + (box.h - h) / 2, w, h }
}

function letteringOf(text: TextBody, ground: string | undefined): Lettering[] {
  return text.paragraphs.flatMap(({ runs }) =>
    runs.map(({ text, size, bold, colour }) => ({ text, size, bold, colour: colour.hex, ground })),
  )
}

function piecesOf(
  elements: Element[],
  grounds: Grounds,
  outer?: { group: number; free: boolean; field?: string; inFigure: boolean },
): Piece[] {
  const lay = (box: Box, fill: Fill | undefined): void =>
    fill && grounds.lay(box, groundOf(fill).hex, groundOf(fill).alpha)
  return elements.flatMap((element, at): Piece[] => {
    const { role, name, alt, rotation } = element
    const field = element.field ?? outer?.field
    const free = role === 'free' || Boolean(outer?.free) || Boolean(field?.startsWith('elements'))
    const base = {
      name,
      alt,
      field,
      free,
      group: outer?.group,
      box: turned(element.box, rotation),
      text: '',
      lettering: [],
    }
    const inner = {
      group: outer?.group ?? at,
      free,
      field,
      inFigure: Boolean(outer?.inFigure) || element.kind === 'chart' || field === 'mermaid',
    }
    if (element.kind === 'group') return piecesOf(element.children, grounds, inner)
    if (element.kind === 'connector') return [{ ...base, kind: 'shape', name: name ?? 'connector' }]
    if (element.kind === 'chart')
      return [
        { ...base, kind: 'chart' },
        ...piecesOf(element.drawing, grounds, inner)
          .filter(({ text }) => text !== '')
          .map((label) => ({ ...label, overflows: false, box: undefined })),
      ]
    if (element.kind === 'picture') {
      grounds.lay(element.box, undefined)
      const { picture, missing, decorative } = element
      return [
        {
          ...base,
          kind: 'picture',
          name: picture ? basename(picture.file) : name,
          missing: missing?.cause,
          decorative,
          raster: picture?.format !== 'svg',
        },
      ]
    }
    if (element.kind === 'table') {
      const cells = element.rows.flatMap((row) => row.cells).filter(({ covered }) => !covered)
      const lettering = cells.flatMap(({ text, fill, box }) =>
        letteringOf(text, fill ? groundOf(fill).hex : grounds.at(box)),
      )
      return [
        {
          ...base,
          kind: 'table',
          text: cells.map(({ text }) => textOf(text)).join('\n'),
          lettering,
          overflows: element.overflows,
        },
      ]
    }
    lay(element.box, element.fill)
    const text = element.text ? textOf(element.text) : ''
    const filled = element.fill !== undefined && (groundOf(element.fill).alpha ?? 1) > 0.9
    if (!element.text || text.trim() === '')
      return [{ ...base, kind: 'shape', filled, decorative: role === 'decoration' }]
    const kind =
      role in KINDS ? KINDS[role as keyof typeof KINDS] : inner.inFigure || role === 'decoration' ? 'label' : 'text'
    const ink = rotation ? base.box : element.text.ink
    // A template's own boxes and colours are not the deck's to mend.
    const given = element.placeholder?.ofTemplate ? element.placeholder : undefined
    const lettering = letteringOf(element.text, element.ground?.hex ?? grounds.at(ink)).map((each) =>
      given?.levels.some(({ colour }) => colour.hex === each.colour) ? { ...each, ground: undefined } : each,
    )
    return [
      {
        ...base,
        kind,
        text,
        filled,
        ink,
        overflows: element.text.overflows,
        lettering,
        ...(given && !free && { box: ink }),
      },
    ]
  })
}

function elementsOn(scene: Scene, slide: Slide | undefined): number {
  const bullets = leavesOf(scene.elements).reduce(
    (sum, element) =>
      sum +
      (element.kind === 'shape' && element.role === 'body' && !slide?.columns.length
        ? (element.text?.paragraphs.filter(({ level }) => level === 0).length ?? 0)
        : 0),
    0,
  )
  if (!slide || scene.part > 0) return bullets
  const figures = [
    slide.chart,
    slide.table,
    slide.image,
    slide.mermaid,
    slide.quote,
    slide.value,
    slide.events[0],
  ].filter(Boolean).length
  const placed = scene.elements.filter(
    ({ kind, field, ...element }) =>
      field?.startsWith('elements') &&
      kind !== 'connector' &&
      (kind !== 'shape' || ('text' in element && element.text)) &&
      !('decorative' in element && element.decorative),
  )
  return (
    bullets +
    figures +
    slide.images.length +
    slide.metrics.length +
    slide.columns.length +
    new Set(placed.map(({ field }) => field)).size
  )
}

/** Slides that only differ in their words share a layout, whatever their types are called. */
function layoutOf(scene: Scene, slide: Slide | undefined): string | null {
  if (!slide || slide.elements.length > 0) return null
  const type = scene.type === 'findings' ? 'content' : scene.type
  return [
    type,
    type === 'content' && slide.metrics.length > 0 && 'metrics',
    slide.chart?.chart_kind,
    slide.gap && 'gap',
    slide.layout,
  ]
    .filter(Boolean)
    .join(' ')
}

const seen = new Recent<Piece[]>(600)

function piecesOn({ background, layout, elements }: Scene): Piece[] {
  const grounds = new Grounds(groundOf(background ?? layout.background).hex)
  piecesOf(layout.artwork, grounds)
  return piecesOf(elements, grounds)
}

export function seeScenes({ deck, style, scenes }: LaidOutDeck): SeenDeck {
  const images = new Map<string, { name: string; bytes: number }>()
  const slides = scenes.map((scene): SeenSlide => {
    const slide = deck.slides[scene.sourceIndex]
    for (const element of leavesOf(scene.elements))
      if (element.kind === 'picture' && element.picture)
        images.set(element.picture.key, { name: basename(element.picture.file), bytes: element.picture.bytes.length })
    return {
      number: scene.number,
      isFrame: FRAMES.includes(scene.type),
      layout: layoutOf(scene, slide),
      title: scene.title,
      notes: scene.notes,
      pieces: seen.get(scene.key, () => piecesOn(scene)),
      elements: elementsOn(scene, slide),
      appendix: slide?.appendix,
      continues: scene.part > 0,
      inherited: slide?.inherited_faults,
    }
  })
  return {
    format: 'source',
    size: { width: style.master.width, height: style.master.height },
    margin: style.margin,
    slides,
    images: [...images.values()],
    faults: [],
  }
}
