import { existsSync, statSync } from 'node:fs'
import { dirname, extname, resolve } from 'node:path'
import type { Element } from 'hast'
import { fromHtml } from 'hast-util-from-html'
import { ProblemError } from '../../../../shared/problem'
import { readBytes, readText } from '../../../workspace/files'
import { resolveInside } from '../../../workspace/paths'
import type { Edit } from '../rule'
import type { Lettering, Piece, SeenDeck, SeenSlide } from '../subject'
import { classesOf, isHidden, rawText, textIn, within } from './html-tree'

/** Something that the page fetches. `inline` puts it into the page, where it is a file beside it. */
type Request = { slide: number | null; address: string; inline?: Edit }
export type HtmlPage = { text: string; css: string; scripts: string; sections: Element[]; requests: Request[] }

const IMAGE_TYPES: Record<string, string> = {
  '.png': 'png',
  '.jpg': 'jpeg',
  '.jpeg': 'jpeg',
  '.gif': 'gif',
  '.webp': 'webp',
  '.svg': 'svg+xml',
}
const FETCHED = /^(?:stylesheet|icon|preload|prefetch|preconnect|dns-prefetch|modulepreload|manifest)$/
const isOwn = (address: string): boolean => /^(?:data:|#|about:|$)/i.test(address)
const isRemote = (address: string): boolean => /^(?:[a-z][a-z\d+.-]+:|\/\/)/i.test(address)
const isNotes = (element: Element): boolean =>
  classesOf(element).some((name) => name === 'speaker-notes' || name === 'notes')

/** A file that the page names, if it is in the page's own folder. Null for one elsewhere, which is not looked at. */
function localFile(page: string, address: string): string | null {
  try {
    return isRemote(address)
      ? null
      : resolveInside(dirname(page), resolve(dirname(page), decodeURI(address.replace(/[?#].*/, ''))))
  } catch (error) {
    if (error instanceof ProblemError || error instanceof URIError) return null
    throw error
  }
}

const isFile = (path: string | null): path is string => path !== null && existsSync(path) && statSync(path).isFile()

function addressesOf({ tagName, properties: { src, href, xLinkHref, srcSet, poster, data, rel } }: Element): string[] {
  const linked =
    tagName === 'link'
      ? [rel].flat().some((each) => FETCHED.test(String(each)))
      : tagName === 'image' || tagName === 'use'
  return [src, poster, data, ...[srcSet].flat(), ...(linked ? [href, xLinkHref] : [])].flatMap((address) =>
    typeof address === 'string' && !isOwn(address.trim()) ? [address.trim()] : [],
  )
}

function inlined(page: string, text: string, element: Element, address: string): Edit | undefined {
  const [file, start = 0, end = 0] = [
    localFile(page, address),
    element.position?.start.offset,
    element.position?.end.offset,
  ]
  if (!isFile(file)) return undefined
  const type = IMAGE_TYPES[extname(file).toLowerCase()]
  const at =
    [...text.slice(start, end).matchAll(/(?<=(?:src|href)\s*=\s*["'])[^"']+/g)].find(([value]) => value === address)
      ?.index ?? -1
  if (type && at >= 0)
    return {
      start: start + at,
      end: start + at + address.length,
      text: `data:image/${type};base64,${readBytes(file)?.toString('base64')}`,
    }
  const css =
    element.tagName === 'link' && extname(file) === '.css' && !element.properties.media ? (readText(file) ?? '') : null
  // Addresses inside a style sheet are counted from its own folder.
  return css !== null && !/<\/style|@import|url\((?!["']?data:)/i.test(css)
    ? { start, end, text: `<style>\n${css}</style>` }
    : undefined
}

const NAMED: Record<string, string> = { white: 'FFFFFF', black: '000000' }

function hexOf(value = ''): string | undefined {
  const digits = /^#([\da-f]{3}|[\da-f]{6})$/i.exec(value.trim())?.[1]
  return NAMED[value.trim()] ?? (digits?.length === 3 ? digits.replace(/./g, '$&$&') : digits)?.toUpperCase()
}

/** What an element's own `style` says. Style sheets are not followed: only a browser could say what they come to. */
function styled(element: Element, outer: Omit<Lettering, 'text'>): Omit<Lettering, 'text'> {
  const value = (name: string): string | undefined =>
    new RegExp(`(?:^|;)\\s*${name}\\s*:([^;]+)`).exec(String(element.properties.style ?? ''))?.[1]
  const [, size, unit] = /([\d.]+)(px|pt)/.exec(value('font-size') ?? '') ?? []
  const [colour, ground] = [value('color'), value('background(?:-color)?')]
  return {
    size: size ? Number(size) * (unit === 'px' ? 0.75 : 1) : outer.size,
    colour: colour ? hexOf(colour) : outer.colour,
    ground: ground ? hexOf(ground) : outer.ground,
  }
}

function piecesOf(
  page: string,
  element: Element,
  outer: Omit<Lettering, 'text'>,
  kind: Piece['kind'],
  frame?: Pick<Piece, 'alt' | 'decorative'>,
): Piece[] {
  const { tagName, properties, children } = element
  if (isNotes(element) || isHidden(element) || /^(?:script|style|template|title|defs)$/.test(tagName)) return []
  const look = styled(element, outer)
  const label =
    properties.alt ??
    properties.ariaLabel ??
    within(element)
      .filter((each) => each.tagName === 'title')
      .map(textIn)[0]
  const figure = {
    text: '',
    lettering: [],
    alt: label === undefined ? undefined : String(label),
    decorative: properties.alt === '' || String(properties.ariaHidden) === 'true' || properties.role === 'presentation',
  }
  if (tagName === 'img' || tagName === 'image') {
    const [address] = addressesOf(element)
    const file = address ? localFile(page, address) : null
    return [
      {
        ...figure,
        ...frame,
        kind: 'picture',
        name: address,
        missing: file && !isFile(file) ? `${address} was not found.` : undefined,
      },
    ]
  }
  const isAside =
    /^(?:figcaption|footer|caption|cite)$/.test(tagName) ||
    classesOf(element).some((name) => /caption|source|footer|number/.test(name))
  const own = /^h[12]$/.test(tagName)
    ? 'title'
    : tagName === 'table'
      ? 'table'
      : tagName === 'svg'
        ? 'label'
        : classesOf(element).includes('subtitle')
          ? 'subtitle'
          : isAside
            ? 'caption'
            : kind
  const text = children.flatMap((child) => (child.type === 'text' ? child.value : [])).join(' ')
  // A page's geometry cannot be read back, so overflow is known only where its maker marked it.

  const marked: Piece[] =
    properties.dataOverflows === undefined
      ? []
      : [
          {
            kind: 'shape',
            name: textIn(element),
            text: '',
            lettering: [],
            overflows: true,
          },
        ]
  return [
    ...marked,
    ...(text.trim() ? [{ kind: own, text, lettering: [{ ...look, text }] }] : []),
    ...children.flatMap((child) =>
      child.type === 'element'
        ? piecesOf(
            page,
            child,
            look,
            own,
            tagName === 'svg' ? { alt: figure.alt, decorative: figure.decorative } : frame,
          )
        : [],
    ),
  ]
}

/** Lists side by side are read one at a time, so only the longest counts. */
const itemsIn = ({ children }: Element): number =>
  children.filter(
    (child) => child.type === 'element' && child.tagName === 'li' && Number(child.properties.ariaLevel ?? 1) === 1,
  ).length

function slideOf(page: string, section: Element, at: number): SeenSlide {
  const type = classesOf(section)
    .find((name) => name.startsWith('slide-'))
    ?.slice(6)
    .replaceAll('-', '_')
  const shown = within(section, isNotes)
  const heading = shown.find(({ tagName }) => tagName === 'h2') ?? shown.find(({ tagName }) => /^h[1-6]$/.test(tagName))
  return {
    number: at + 1,
    isFrame: /^(?:title|cover|section|toc|divider|closing)/.test(type ?? '') || (at === 0 && heading?.tagName === 'h1'),
    layout: type ?? null,
    title: heading ? textIn(heading) : '',
    notes: within(section).filter(isNotes).map(textIn).join(' '),
    // A slide that is not the current one is hidden, and is checked all the same.
    pieces: piecesOf(
      page,
      { ...section, properties: { style: String(section.properties.style ?? '').replace(/display[^;]*/, '') } },
      {},
      'text',
    ),
    elements:
      shown.filter(({ tagName }) => /^(?:img|table|blockquote|canvas)$/.test(tagName)).length +
      Math.max(0, ...shown.map(itemsIn)),
    appendix: type === 'appendix' || classesOf(section).includes('appendix'),
  }
}

export function seeHtml(page: string, text: string): SeenDeck {
  const all = within(fromHtml(text))
  const marked = all.filter((element) => classesOf(element).includes('slide'))
  const sections =
    marked.length > 0
      ? marked
      : all.filter(
          (element) => element.tagName === 'section' && !within(element).some(({ tagName }) => tagName === 'section'),
        )
  const slideAt = new Map(
    sections.flatMap((section, at) => [section, ...within(section)].map((element) => [element, at + 1] as const)),
  )
  const contentOf = (tag: string): string =>
    all
      .filter(({ tagName }) => tagName === tag)
      .map(rawText)
      .join('\n')
  const linked = (extension: string): string =>
    all
      .flatMap(addressesOf)
      .map((address) => localFile(page, address))
      .filter(isFile)
      .filter((file) => extname(file) === extension)
      .map(readText)
      .join('\n')
  const requests = all.flatMap((element): Request[] => {
    const slide = slideAt.get(element) ?? null
    const css = `${element.tagName === 'style' ? rawText(element) : ''} ${element.properties.style ?? ''}`
    const inCss = [...css.matchAll(/(?:url\(\s*["']?|@import\s+["'])([^"')\s]{1,300})/g)].flatMap(([, address = '']) =>
      isOwn(address) ? [] : [{ slide, address }],
    )
    const inScript =
      element.tagName === 'script'
        ? [...rawText(element).matchAll(/\b(?:fetch\(|import\(|from)\s*["'](https?:[^"']+)/g)].map(
            ([, address = '']) => ({ slide, address }),
          )
        : []
    return [
      ...addressesOf(element).map((address) => ({ slide, address, inline: inlined(page, text, element, address) })),
      ...inCss,
      ...inScript,
    ]
  })
  const images = all.flatMap((element) =>
    [element.properties.src, element.properties.href].flatMap((address) =>
      String(address).startsWith('data:image')
        ? [{ name: `a picture on slide ${slideAt.get(element) ?? 1}`, bytes: String(address).length }]
        : [],
    ),
  )
  const last = sections.at(-1)?.position?.end.offset ?? 0
  const isCutShort =
    sections.length > 0 &&
    /<html[\s>]/i.test(text) &&
    !/<\/(?:body|html)\s*>/i.test(text) &&
    !/<\/\w+\s*>\s*$/.test(text.slice(0, last).slice(-40))
  const fault =
    sections.length === 0
      ? 'It has no slides. Each should be a <section class="slide slide-TYPE">.'
      : isCutShort && 'The file stops in the middle of a slide. Build or save it again.'
  return {
    format: 'html',
    slides: sections.map((section, at) => slideOf(page, section, at)),
    bytes: Buffer.byteLength(text),
    images,
    faults: fault ? [{ slide: null, message: fault }] : [],
    html: {
      text,
      sections,
      requests,
      css: `${contentOf('style')}\n${linked('.css')}`.replace(/\/\*[\s\S]*?\*\//g, ''),
      scripts: `${contentOf('script')}\n${linked('.js')}`,
    },
  }
}
