import { readFileSync } from 'node:fs'
import { escapeUTF8 as escaped } from 'entities'
import { readResource } from '../../workspace/install'
import { scriptOf } from '../fonts/faces'
import { cleanText } from '../layout/inline'
import type { Master, Theme } from '../master'
import { metadataOf } from '../metadata'
import type { Colour, Element, Face, Fragment, Line, Scene, TextBody } from '../scene'
import { overflows } from '../scene'
import { backdropOf, flattened, type Mark, marksOf, marksOfScene } from './marks'
import type { Painter } from './painter'
import { fontStack, svgOf } from './svg'

// From the top of a line box to its baseline, in ems. It is within a hundredth of this in every font that ships.
const ASCENT = 0.945
// The others have twins on every computer, so they need not travel with the file.
const EMBEDDED = ['Carlito', 'Caladea', 'Gelasio']

/** Text is real HTML, set line by line where the layout put it. All else is inline SVG. */
class SlidePage {
  private layers = 0

  constructor(
    private readonly scene: Scene,
    private readonly master: Master,
    private readonly brand: Theme,
    private readonly faces: Map<Face, number>,
  ) {}

  private length(inches: number): string {
    return `${((100 * inches) / this.master.width).toFixed(3)}cqw`
  }

  private colour({ hex, theme }: Colour): string {
    return theme && this.brand.colours[theme] === hex ? `var(--${theme})` : `#${hex}`
  }

  private fragment({ text, face, style, isBullet }: Fragment, end: string): string {
    const words = style.link ? `<a href="${escaped(style.link)}" rel="noreferrer">${escaped(text)}</a>` : escaped(text)
    return `<span class="f${this.faces.get(face)}" style="font-size:${this.length(style.size / 72)};color:${this.colour(style.colour)}${style.underline ? ';text-decoration:underline' : ''}"${isBullet ? ' aria-hidden="true"' : ''}>${words}${end}</span>`
  }

  private line({ fragments, baseline }: Line, isLast: boolean): string {
    // A bullet, and each word of a justified line, has a place of its own.
    const starts = fragments.flatMap((each, at) => {
      const before = fragments[at - 1]
      return !before || before.isBullet || Math.abs(before.x + before.width - each.x) > 0.002 ? [at] : []
    })
    return starts
      .map((start, at) => {
        const own = fragments.slice(start, starts[at + 1])
        const size = Math.max(...own.map(({ style }) => style.size)) / 72
        const end = (each: Fragment): string =>
          each.isBullet || (each === fragments.at(-1) && !isLast && !/[-\u2e80-\uffff]$/.test(each.text)) ? ' ' : ''
        return `<span class="line" style="left:${this.length(own[0]?.x ?? 0)};top:${this.length(baseline - size * ASCENT)};font-size:0">${own.map((each) => this.fragment(each, end(each))).join('')}</span>`
      })
      .join('')
  }

  private paragraphs({ paragraphs, lines }: TextBody): string[] {
    const own = Map.groupBy(lines, ({ paragraph }) => paragraph)
    return paragraphs.map((_, at) =>
      (own.get(at) ?? []).map((line, index, all) => this.line(line, index === all.length - 1)).join(''),
    )
  }

  private prose(text: TextBody): string {
    const listOf = (at: number): string => {
      const bullet = text.paragraphs[at]?.bullet
      return bullet ? ('number' in bullet ? 'ol' : 'ul') : ''
    }
    return this.paragraphs(text)
      .map((content, at) => {
        const list = listOf(at)
        return list
          ? `${listOf(at - 1) === list ? '' : `<${list}>`}<li aria-level="${(text.paragraphs[at]?.level ?? 0) + 1}">${content}</li>${listOf(at + 1) === list ? '' : `</${list}>`}`
          : `<p>${content}</p>`
      })
      .join('')
  }

  private svg(marks: Mark[], alt?: string): string {
    const attributes = alt
      ? ` role="img" aria-label="${escaped(cleanText(alt))}"`
      : flattened(marks).some(({ kind }) => kind === 'text')
        ? ''
        : ' aria-hidden="true"'
    return marks.length > 0
      ? svgOf(marks, this.master, { id: `s${this.scene.number}-${this.layers++}`, attributes })
      : ''
  }

  private element(element: Element): string {
    if (element.kind === 'table') {
      const rows = element.rows.map(({ cells }, at) => {
        const tag = at === 0 && element.flags.firstRow ? 'th' : 'td'
        return `<tr>${cells
          .filter(({ covered }) => !covered)
          .map(
            ({ text, columnSpan, rowSpan }) =>
              `<${tag}${columnSpan > 1 ? ` colspan="${columnSpan}"` : ''}${rowSpan > 1 ? ` rowspan="${rowSpan}"` : ''}>${this.paragraphs(text).join(' ')}</${tag}>`,
          )
          .join('')}</tr>`
      })
      return `${this.svg(marksOf(element, false))}<div><table>${rows.join('')}</table></div>`
    }
    if (element.kind === 'chart') return `<figure class="chart">${this.svg(marksOf(element), element.alt)}</figure>`
    if (element.kind !== 'shape' || !element.text || element.rotation || element.flipV)
      return this.svg(marksOf(element), element.kind === 'picture' && element.decorative ? undefined : element.alt)
    const words =
      element.role === 'title'
        ? `<h2>${this.paragraphs(element.text).join(' ')}</h2>`
        : `<div class="${element.role}">${this.prose(element.text)}</div>`
    return this.svg(marksOf(element, false)) + words
  }

  toString(): string {
    const { number, type, title, notes, elements } = this.scene
    const content = [
      this.svg(backdropOf(this.scene, this.master)),
      ...elements.map((element) =>
        overflows(element) ? `<div data-overflows>${this.element(element)}</div>` : this.element(element),
      ),
      notes && `<aside class="speaker-notes" hidden>${escaped(notes)}</aside>`,
    ]
    return `<section class="slide slide-${type.replace(/[^\w-]/g, '')}" id="slide-${number}" aria-label="${escaped(title || `Slide ${number}`)}">\n${content.filter(Boolean).join('\n')}\n</section>`
  }
}

function faceRules(faces: Map<Face, number>): string[] {
  return [...faces].flatMap(([face, at]) => {
    const cut = `font-weight: ${face.bold ? 700 : 400}; font-style: ${face.italic ? 'italic' : 'normal'};`
    const file =
      face.bundled && EMBEDDED.includes(face.family)
        ? [
            `@font-face { font-family: '${face.family}'; ${cut} src: url(data:font/ttf;base64,${readFileSync(face.file).toString('base64')}); }`,
          ]
        : []
    return [...file, `.f${at} { font-family: ${fontStack(face)}; ${cut} }`]
  })
}

export const paintHtml: Painter = async ({ deck, style, scenes }) => {
  const { master } = style
  const brand = (master.layouts[master.roles.content] ?? master.layouts[0]).theme
  const used = new Set(
    scenes.flatMap((scene) =>
      flattened(marksOfScene(scene, master)).flatMap((mark) => (mark.kind === 'text' ? mark.fragment.face : [])),
    ),
  )
  const faces = new Map([...used].map((face, at) => [face, at]))
  const colours = Object.entries(brand.colours).filter(([name]) => !/^(?:dk|lt)/.test(name))
  const family = (name: string): string => `'${name.replace(/[^\p{L}\p{N} -]/gu, '')}', sans-serif`
  const rules = [
    `:root { ${colours.map(([name, hex]) => `--${name}: #${hex};`).join(' ')} --font-heading: ${family(brand.fonts.heading)}; --font-body: ${family(brand.fonts.body)}; --width: ${master.width}in; --height: ${master.height}in; --aspect: ${(master.width / master.height).toFixed(5)}; }`,
    `@page { size: ${master.width}in ${master.height}in; margin: 0; }`,
    ...colours
      .toReversed()
      .map(
        ([name, hex]) => `[fill="#${hex}"] { fill: var(--${name}); } [stroke="#${hex}"] { stroke: var(--${name}); }`,
      ),
    readResource('deck/page.css'),
    ...faceRules(faces),
  ]
  const { title, author } = metadataOf(deck, style)
  return Buffer.from(
    [
      '<!doctype html>',
      `<html lang="${
        scriptOf(
          scenes
            .slice(0, 3)
            .map((scene) => scene.title)
            .join(''),
        ) || 'en'
      }">`,
      '<head>\n<meta charset="utf-8">\n<meta name="viewport" content="width=device-width, initial-scale=1">',
      `<meta name="generator" content="Winnow">\n<meta name="author" content="${escaped(author)}">\n<title>${escaped(title)}</title>\n<link rel="icon" href="data:,">`,
      `<style>\n${rules.join('\n')}\n</style>\n</head>\n<body>`,
      ...scenes.map((scene) => String(new SlidePage(scene, master, brand, faces))),
      `<script>\n${readResource('deck/page.js')}</script>\n</body>\n</html>\n`,
    ].join('\n'),
  )
}
