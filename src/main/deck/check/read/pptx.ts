import { posix } from 'node:path'
import type { Box } from '../../scene'
import { brightened } from '../../style/colours'
import type { Piece, SeenDeck, SeenSlide } from '../subject'
import { wordCount } from '../words'
import { allOf, at, attribute, childrenOf, type Element, type Link, numberOf, Parts } from './pptx-parts'
import { EMU, type Inherited, plainText, readText } from './pptx-text'
import { Grounds, turned } from './scenes'

// Only as much of a presentation as the rules need: shapes with their places, text, colours and pictures; and notes.

const KINDS: Record<string, Piece['kind']> = {
  title: 'title',
  ctrTitle: 'title',
  subTitle: 'subtitle',
  sldNum: 'footer',
  ftr: 'footer',
  dt: 'footer',
}
type Place = (box: Box) => Box

const placeholderOf = (shape: Element): Element | undefined => at(childrenOf(shape)[0], 'nvPr', 'ph')
const typeOf = (shape: Element): string =>
  attribute(placeholderOf(shape), 'type')?.replace('ctrTitle', 'title') ?? 'body'
const shapesOf = (part: Element | undefined): Element[] => childrenOf(at(part, 'cSld', 'spTree'))

function boxOf(frame: Element | undefined, offset = 'off', extent = 'ext'): Box | undefined {
  const [x, y, w, h] = [
    numberOf(at(frame, offset), 'x'),
    numberOf(at(frame, offset), 'y'),
    numberOf(at(frame, extent), 'cx'),
    numberOf(at(frame, extent), 'cy'),
  ]
  return w === undefined || h === undefined
    ? undefined
    : { x: (x ?? 0) / EMU, y: (y ?? 0) / EMU, w: w / EMU, h: h / EMU }
}

class SlideReader {
  readonly layout: Element | undefined
  private readonly master: Element | undefined
  private readonly theme: Element | undefined
  private readonly grounds: Grounds
  private readonly links: Map<string, Link>

  constructor(
    private readonly parts: Parts,
    name: string,
    private readonly slide: Element,
    private readonly defaults: Element | undefined,
  ) {
    const layout = parts.linked(name, 'slideLayout')
    const master = parts.linked(layout, 'slideMaster')
    this.layout = parts.xml(layout)
    this.master = parts.xml(master)
    this.theme = at(parts.xml(parts.linked(master, 'theme')), 'themeElements')
    this.links = parts.links(name)
    const background = [slide, this.layout, this.master].map((part) => at(part, 'cSld', 'bg')).find(Boolean)
    const plain =
      at(background, 'bgPr', 'solidFill') ??
      (attribute(at(background, 'bgRef'), 'idx') === '1001' ? at(background, 'bgRef') : undefined)
    this.grounds = new Grounds(background ? this.colour(plain) : 'FFFFFF')
    for (const part of attribute(this.layout, 'showMasterSp') === '0' ? [this.layout] : [this.master, this.layout])
      this.pieces(shapesOf(part).filter((shape) => !placeholderOf(shape)))
  }

  /** Undefined for a colour that is tinted, shaded or translucent, whose contrast is then not judged. */
  private colour(holder: Element | undefined): string | undefined {
    const [colour] = childrenOf(holder)
    const name = attribute(colour, 'val') ?? ''
    const map =
      [this.slide, this.layout].map((part) => at(part, 'clrMapOvr', 'overrideClrMapping')).find(Boolean) ??
      at(this.master, 'clrMap')
    const [base] =
      colour?.localName === 'schemeClr'
        ? childrenOf(at(this.theme, 'clrScheme', attribute(map, name) ?? name))
        : [colour]
    const hex = (attribute(base, 'lastClr') ?? attribute(base, 'val'))?.toUpperCase()
    if (
      !hex ||
      !/^[\dA-F]{6}$/.test(hex) ||
      childrenOf(colour).some(
        (change) => !/^lum(?:Mod|Off)$/.test(change.localName ?? '') && attribute(change, 'val') !== '100000',
      )
    )
      return undefined
    const [times = 100_000, plus] = [numberOf(at(colour, 'lumMod'), 'val'), numberOf(at(colour, 'lumOff'), 'val')]
    return brightened(hex, plus ? plus / 100_000 : times / 100_000 - 1)
  }

  private ancestors(shape: Element): Element[] {
    if (!placeholderOf(shape)) return []
    const slots = (part: Element | undefined): Element[] => shapesOf(part).filter(placeholderOf)
    const index = (each: Element): string => attribute(placeholderOf(each), 'idx') ?? '0'
    const inLayout =
      slots(this.layout).find((slot) => index(slot) === index(shape)) ??
      slots(this.layout).find((slot) => typeOf(slot) === typeOf(shape))
    const inMaster = slots(this.master).find(
      (slot) => typeOf(slot) === (/^(?:title|sldNum|ftr|dt)$/.test(typeOf(shape)) ? typeOf(shape) : 'body'),
    )
    return [inLayout, inMaster].filter((slot) => slot !== undefined)
  }

  private inherited(shape: Element, ancestors: Element[]): Inherited {
    const style = !placeholderOf(shape)
      ? this.defaults
      : at(
          this.master,
          'txStyles',
          typeOf(shape) === 'title' ? 'titleStyle' : KINDS[typeOf(shape)] === 'footer' ? 'otherStyle' : 'bodyStyle',
        )
    return {
      bodies: ancestors.flatMap((slot) => at(slot, 'txBody', 'bodyPr') ?? []),
      lists: [...ancestors.map((slot) => at(slot, 'txBody', 'lstStyle')), style].filter((list) => list !== undefined),
      colour: (fill) => this.colour(fill),
      ownColour: this.colour(at(shape, 'style', 'fontRef')),
      font: (name) =>
        name.startsWith('+')
          ? (attribute(
              at(this.theme, 'fontScheme', name.startsWith('+mj') ? 'majorFont' : 'minorFont', 'latin'),
              'typeface',
            ) ?? 'Arial')
          : name,
    }
  }

  private missing(shape: Element): string | undefined {
    const link = this.links.get(
      attribute(allOf(shape, 'blip')[0], 'r:embed') ?? attribute(allOf(shape, 'blip')[0], 'r:link') ?? '',
    )
    if (link?.external) return `${link.target} is only linked to, so it shows on no other computer.`
    return link && this.parts.sizes.has(link.target)
      ? undefined
      : allOf(shape, 'svgBlip').length > 0
        ? undefined
        : `${posix.basename(link?.target ?? 'its image')} is not in the file.`
  }

  pieces(shapes: Element[], place: Place = (box) => box, group?: number): Piece[] {
    return shapes.flatMap((shape, index): Piece[] => {
      const facts = at(childrenOf(shape)[0], 'cNvPr')
      if (shape.localName === 'AlternateContent') return this.pieces(childrenOf(at(shape, 'Fallback')), place, group)
      if (!facts || attribute(facts, 'hidden') === '1') return []
      if (shape.localName === 'grpSp') {
        const [outer, inner] = [
          boxOf(at(shape, 'grpSpPr', 'xfrm')),
          boxOf(at(shape, 'grpSpPr', 'xfrm'), 'chOff', 'chExt'),
        ]
        const [across, down] = [outer && inner?.w ? outer.w / inner.w : 1, outer && inner?.h ? outer.h / inner.h : 1]
        const moved: Place = ({ x, y, w, h }) =>
          place({
            x: (outer?.x ?? 0) + (x - (inner?.x ?? 0)) * across,
            y: (outer?.y ?? 0) + (y - (inner?.y ?? 0)) * down,
            w: w * across,
            h: h * down,
          })
        return this.pieces(childrenOf(shape), moved, group ?? index)
      }
      const ancestors = this.ancestors(shape)
      const frame = [shape, ...ancestors]
        .map((each) => at(each, 'spPr', 'xfrm') ?? at(each, 'xfrm'))
        .find((each) => boxOf(each))
      const [stored, rotation] = [boxOf(frame), (numberOf(frame, 'rot') ?? 0) / 60_000]
      if (!stored) return []
      const upright = place(stored)
      const base = {
        name: attribute(facts, 'name'),
        alt: attribute(facts, 'descr') || attribute(facts, 'title'),
        decorative: allOf(facts, 'decorative').length > 0,
        box: turned(upright, rotation),
        group,
        free: !placeholderOf(shape) || at(shape, 'spPr', 'xfrm') !== undefined,
        text: '',
        lettering: [],
      }
      if (shape.localName === 'pic') {
        this.grounds.lay(base.box, undefined)
        return [{ ...base, kind: 'picture', missing: this.missing(shape) }]
      }
      if (shape.localName === 'graphicFrame') {
        const cells = allOf(shape, 'tc').flatMap((cell) => at(cell, 'txBody') ?? [])
        const lettering = cells.flatMap((cell) =>
          allOf(cell, 'r').map((run) => ({
            text: at(run, 't')?.textContent ?? '',
            size: (numberOf(at(run, 'rPr'), 'sz') ?? 1800) / 100,
          })),
        )
        return [
          { ...base, kind: cells.length > 0 ? 'table' : 'chart', text: cells.map(plainText).join('\n'), lettering },
        ]
      }
      const fill =
        [shape, ...ancestors].flatMap((each) =>
          childrenOf(at(each, 'spPr')).filter(({ localName }) => /Fill$/.test(localName ?? '')),
        )[0] ??
        (Number(attribute(at(shape, 'style', 'fillRef'), 'idx')) > 0 ? at(shape, 'style', 'fillRef') : undefined)
      const filled = shape.localName === 'sp' && fill !== undefined && fill.localName !== 'noFill'
      if (filled) this.grounds.lay(base.box, this.colour(fill))
      const body = at(shape, 'txBody')
      const text = plainText(body)
      if (!body || text.trim() === '')
        return placeholderOf(shape)
          ? []
          : [{ ...base, kind: 'shape', filled: filled && allOf(fill, 'alpha').length === 0 }]
      const { lettering, ink, overflows } = readText(body, upright, this.inherited(shape, ancestors))
      const kind = KINDS[attribute(placeholderOf(shape), 'type') ?? ''] ?? NAMED_KINDS[base.name ?? ''] ?? 'text'
      return [
        {
          ...base,
          kind,
          text,
          filled,
          overflows,
          ink: rotation ? base.box : ink,
          lettering: lettering.map((run) => ({ ...run, ground: this.grounds.at(ink) })),
        },
      ]
    })
  }
}

/** What Winnow calls the boxes that are not body text. */
const NAMED_KINDS: Record<string, Piece['kind']> = {
  Caption: 'caption',
  'Source line': 'caption',
  Subtitle: 'subtitle',
  'Link label': 'label',
}

function slideOf(parts: Parts, name: string, slide: Element, number: number, defaults: Element | undefined): SeenSlide {
  const reader = new SlideReader(parts, name, slide, defaults)
  const pieces = reader.pieces(shapesOf(slide))
  const notes = shapesOf(parts.xml(parts.linked(name, 'notesSlide'))).filter(
    (shape) => placeholderOf(shape) && typeOf(shape) === 'body',
  )
  // A loose word or two, such as a date, labels something else.
  const shown = pieces.filter(
    ({ kind, decorative, free, text }) =>
      !decorative && (kind === 'text' ? !free || wordCount(text) > 2 : ['picture', 'chart', 'table'].includes(kind)),
  )
  const bullets = shapesOf(slide)
    .filter((shape) => placeholderOf(shape) && !KINDS[typeOf(shape)])
    .map(
      (shape) =>
        childrenOf(at(shape, 'txBody'), 'p').filter(
          (each) => !numberOf(at(each, 'pPr'), 'lvl') && allOf(each, 't').length > 0,
        ).length,
    )
  const title = pieces.find(({ kind }) => kind === 'title')?.text.replace(/\s+/g, ' ') ?? ''
  return {
    number,
    isFrame:
      /^(?:title|secHead)$/.test(attribute(reader.layout, 'type') ?? '') ||
      (number === 1 && bullets.length === 0) ||
      /^(?:contents|agenda)$/i.test(title),
    layout: `${parts.linked(name, 'slideLayout')} ${shown
      .map(({ kind }) => kind)
      .sort()
      .join(' ')}`,
    title,
    notes: notes.map((shape) => plainText(at(shape, 'txBody'))).join('\n'),
    pieces,
    elements: new Set(shown.map(({ group }, index) => group ?? -1 - index)).size + Math.max(1, ...bullets) - 1,
    continues: /\(continued\)$|（続き）$/.test(title),
  }
}

export function seePptx(bytes: Buffer): SeenDeck {
  const parts = new Parts(bytes)
  const main = parts.linked('', 'officeDocument')
  const presentation = parts.xml(main)
  if (presentation?.localName !== 'presentation') throw new Error('not a presentation')
  const links = parts.links(main)
  const faults: SeenDeck['faults'] = []
  const appendix = new Set(
    allOf(presentation, 'section')
      .filter((section) => /^appendix/i.test(attribute(section, 'name') ?? ''))
      .flatMap((section) => allOf(section, 'sldId').map((id) => attribute(id, 'id'))),
  )
  const slides = childrenOf(at(presentation, 'sldIdLst')).flatMap((id, index): SeenSlide[] => {
    const name = links.get(attribute(id, 'r:id') ?? '')?.target ?? ''
    const slide = parts.xml(name)
    const lost = [...parts.links(name).values()].filter(
      ({ type, target, external }) => !external && !/^(?:image|slide)$/.test(type) && !parts.sizes.has(target),
    )
    for (const part of slide ? lost.map(({ target }) => target) : [name])
      faults.push({
        slide: index + 1,
        message: `Its part ${part || 'in the package'} is missing or damaged, so PowerPoint will offer to repair the file.`,
      })
    parts.damaged.delete(name)
    return slide
      ? [
          {
            ...slideOf(parts, name, slide, index + 1, at(presentation, 'defaultTextStyle')),
            appendix: appendix.has(attribute(id, 'id')),
          },
        ]
      : []
  })
  return {
    format: 'pptx',
    size: {
      width: (numberOf(at(presentation, 'sldSz'), 'cx') ?? 10 * EMU) / EMU,
      height: (numberOf(at(presentation, 'sldSz'), 'cy') ?? 7.5 * EMU) / EMU,
    },
    slides,
    bytes: bytes.length,
    images: [...parts.sizes]
      .filter(([name]) => name.includes('/media/'))
      .map(([name, size]) => ({ name: posix.basename(name), bytes: size })),
    faults: [
      ...faults,
      ...[...parts.damaged].map((name) => ({
        slide: null,
        message: `Its part ${name} is damaged, so PowerPoint will offer to repair the file.`,
      })),
    ],
  }
}
