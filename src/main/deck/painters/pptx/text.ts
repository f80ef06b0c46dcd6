import { scriptOf } from '../../fonts/faces'
import { levelOf, type Placeholder, type TextLevel } from '../../master'
import type { Paragraph, ParagraphStyle, RunStyle, TextBody } from '../../scene'
import { attributes, colourXml, emu, fontXml, solidXml, thousandths, xmlText } from './xml'

// Text in a placeholder states only where it differs from the layout, so that it follows a change of layout.

export type Links = { link(url: string): string }

const ALIGN = { left: 'l', center: 'ctr', right: 'r', justify: 'just' }
export const ANCHOR = { top: 't', middle: 'ctr', bottom: 'b' }
const AUTOFIT = { none: '<a:noAutofit/>', fit: '<a:spAutoFit/>', shrink: '<a:normAutofit/>' }
const LANGUAGE = { ja: 'ja-JP', ko: 'ko-KR', zh: 'zh-CN', '': undefined }
// Without this, Office paints every link in the theme's colour for links.
const KEEPS_COLOUR =
  '<a:extLst><a:ext uri="{A12FA001-AC4F-418D-AE19-62706E023703}"><ahyp:hlinkClr xmlns:ahyp="http://schemas.microsoft.com/office/drawing/2018/hyperlinkcolor" val="tx"/></a:ext></a:extLst>'

export const same = (a: unknown, b: unknown): boolean =>
  a === b || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b))
const changed = <T extends object, K extends keyof T>(own: T, base: T | undefined, key: K): T[K] | undefined =>
  base && same(own[key], base[key]) ? undefined : own[key]

export function runProperties(tag: string, style: RunStyle, base?: RunStyle, lang?: string, links?: Links): string {
  const [size, colour, font] = [
    changed(style, base, 'size'),
    changed(style, base, 'colour'),
    changed(style, base, 'font'),
  ]
  const link =
    style.link && links
      ? `<a:hlinkClick r:id="${links.link(style.link)}">${style.colour.theme === 'hlink' ? '' : KEEPS_COLOUR}</a:hlinkClick>`
      : ''
  const own = attributes({
    lang,
    sz: size && Math.round(size * 100),
    b: changed(style, base, 'bold'),
    i: changed(style, base, 'italic'),
    u: style.underline ? 'sng' : undefined,
    cap: changed(style, base, 'capitals') ? 'all' : undefined,
  })
  const inner = (colour ? solidXml(colour) : '') + (font ? fontXml(font) : '') + link
  return `<${tag}${own}${inner ? `>${inner}</${tag}>` : '/>'}`
}

function bulletXml(bullet: ParagraphStyle['bullet'], startAt?: number): string {
  if (!bullet) return '<a:buNone/>'
  const colour = bullet.colour ? `<a:buClr>${colourXml(bullet.colour)}</a:buClr>` : ''
  return `${colour}${'number' in bullet ? `<a:buFont typeface="+mn-lt"/><a:buAutoNum type="${bullet.scheme ?? 'arabicPeriod'}"${attributes({ startAt: startAt === 1 ? undefined : startAt })}/>` : `<a:buFont typeface="Arial"/><a:buChar char="${xmlText(bullet.character)}"/>`}`
}

function paragraphProperties(
  tag: string,
  style: ParagraphStyle,
  base: ParagraphStyle | undefined,
  { level = 0, startAt, more = '' }: { level?: number; startAt?: number; more?: string },
): string {
  const own = <K extends keyof ParagraphStyle>(key: K): ParagraphStyle[K] | undefined => changed(style, base, key)
  const [margin, indent, align, spacing, bullet] = [
    own('margin'),
    own('indent'),
    own('align'),
    own('lineSpacing'),
    own('bullet'),
  ]
  const space = (name: string, points: number | undefined): string =>
    points === undefined ? '' : `<a:${name}><a:spcPts val="${Math.round(points * 100)}"/></a:${name}>`
  const head = attributes({
    marL: margin && emu(margin),
    lvl: level || undefined,
    indent: indent && emu(indent),
    algn: align && ALIGN[align],
  })
  const inner = `${spacing === undefined ? '' : `<a:lnSpc><a:spcPct val="${thousandths(spacing)}"/></a:lnSpc>`}${space('spcBef', own('spaceBefore'))}${space('spcAft', own('spaceAfter'))}${bullet === undefined ? '' : bulletXml(bullet, startAt)}${more}`
  return head || inner ? `<${tag}${head}>${inner}</${tag}>` : ''
}

export function levelsXml(levels: TextLevel[]): string {
  return levels
    .map((level, at) =>
      paragraphProperties(`a:lvl${at + 1}pPr`, level, undefined, {
        more: runProperties('a:defRPr', level).replace(' sz=', ' kern="1200" sz='),
      }),
    )
    .join('')
}

export function paragraphsXml(paragraphs: Paragraph[], links: Links, placeholder?: Placeholder): string {
  // Office counts on while `startAt` stays the same, so every item names its list's first number.
  const starts: (number | undefined)[] = []
  return paragraphs
    .map((paragraph) => {
      const { runs, level, bullet } = paragraph
      const base = placeholder && levelOf(placeholder, level)
      starts.length = level + 1
      starts[level] = bullet && 'number' in bullet ? (starts[level] ?? bullet.number) : undefined
      const style =
        bullet && 'number' in bullet ? { ...paragraph, bullet: { ...bullet, number: starts[level] ?? 1 } } : paragraph
      const lang = LANGUAGE[scriptOf(runs.map(({ text }) => text).join(''))]
      const content = runs.map((run) => {
        const properties = runProperties('a:rPr', run, base, lang, links)
        if (placeholder?.type === 'sldNum')
          return `<a:fld id="{5B2E7C41-9A63-4D08-B1F5-3C6A8E0D2F17}" type="slidenum">${properties}<a:t>${xmlText(run.text)}</a:t></a:fld>`
        return run.text
          .split('\n')
          .map((text) => text && `<a:r>${properties}<a:t>${xmlText(text)}</a:t></a:r>`)
          .join(`<a:br>${properties}</a:br>`)
      })
      const end = runs[0] && content.join('') === '' ? runProperties('a:endParaRPr', runs[0], base) : ''
      return `<a:p>${paragraphProperties('a:pPr', style, base, { level, startAt: starts[level] })}${content.join('')}${end}</a:p>`
    })
    .join('')
}

export function bodyProperties(
  { inset, anchor, wrap, autofit }: Pick<TextBody, 'inset' | 'anchor' | 'wrap' | 'autofit'>,
  placeholder?: Placeholder,
): string {
  const insets =
    placeholder && same(inset, placeholder.inset)
      ? {}
      : { lIns: emu(inset.left), tIns: emu(inset.top), rIns: emu(inset.right), bIns: emu(inset.bottom) }
  return `<a:bodyPr${attributes({ wrap: wrap ? (placeholder ? undefined : 'square') : 'none', ...insets, anchor: anchor === placeholder?.anchor ? undefined : ANCHOR[anchor] })}>${AUTOFIT[autofit]}</a:bodyPr>`
}
