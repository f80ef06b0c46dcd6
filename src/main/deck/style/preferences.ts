import { BADGES, CORNERS, hexOf } from '../../../shared/slide-values'
import { sectionsOf } from '../../text/markdown'
import { defined, findNamed, HOUSE_LOOK, type Look } from './look'
import { FONT_PAIRS, PALETTES } from './palettes'

// "## Deck preferences" in MEMORY.md. People write these lines by hand, so words around a value are passed over.

export function hexIn(value: string): string | undefined {
  const found = /#(?:[\da-f]{6}|[\da-f]{3})\b/i.exec(value)?.[0] ?? /\b(?=[a-f]*\d|f{6})[\da-f]{6}\b/i.exec(value)?.[0]
  const channels = /rgb\w*\(?\s*(\d+)[,\s]+(\d+)[,\s]+(\d+)/i.exec(value)?.slice(1)
  return hexOf(
    found ??
      channels?.map((each) => Number(each).toString(16).padStart(2, '0')).join('') ??
      { white: '#fff', black: '#000' }[value.toLowerCase().match(/\b(?:white|black)\b/)?.[0] ?? ''] ??
      '',
  )
}

/** "Georgia (fall back to Times), everywhere" is Georgia. */
export function fontIn(value: string): string | undefined {
  const quoted = /["“]([^"”]+)["”]/.exec(value)?.[1]
  const name = (quoted ?? value)
    .replace(/^(?:(?:always|please|use|prefer|i|we)\s+)+/i, '')
    .split(
      /[,;(]|\s[-–—]\s|\.(?:\s|$)|\s\d+\s?pt|\s(?:for|or|in|on|with|if|when|unless|throughout|everywhere|always|please|only|bold|regular)\b/i,
    )[0]
  return name?.replace(/['"]/g, '').trim().slice(0, 60) || undefined
}

const numbersIn = (value: string, unit: string): number[] =>
  [...value.matchAll(new RegExp(`(\\d+(?:[.,]\\d+)?)\\s*-?(?:${unit})`, 'gi'))].map((match) =>
    Number(match[1]?.replace(',', '.')),
  )
const sizesIn = (value: string): (number | undefined)[] =>
  numbersIn(value, 'pt|point').map((size) => (size >= 6 && size <= 200 ? size : undefined))
const inchesIn = (value: string, most: number): number | undefined =>
  numbersIn(value, 'in|"|”').find((length) => length > 0 && length <= most)
const wordIn = <T extends string>(words: readonly T[], value: string): T | undefined =>
  words.find((word) => value.toLowerCase().includes(word))

/** The size beside a word, as in "body 18pt, title 30pt", else the one in the usual place. */
function sizeFor(value: string, word: RegExp, place: number): number | undefined {
  const parts = value.split(/[,;](?!\d)|\band\b/).filter((part) => sizesIn(part).length > 0)
  const named = parts.find((part) => word.test(part) && sizesIn(part).length === 1)
  if (named) return sizesIn(named)[0]
  return /title|head|body|caption|between/i.test(parts[place] ?? '') && parts.length === sizesIn(value).length
    ? undefined
    : sizesIn(value)[place]
}

function dimensionsIn(value: string): Partial<Look> {
  const [, across, down] = /(\d+(?:\.\d+)?)\s*[:x×/]\s*(\d+(?:\.\d+)?)/i.exec(value) ?? []
  const ratio = Number(across) / Number(down)
  return ratio >= 0.4 && ratio <= 4 ? { width: Number((7.5 * ratio).toFixed(3)), height: 7.5 } : {}
}

const TITLE = /\btitle|head/i
const LINES: [key: RegExp, read: (value: string) => Partial<Look>][] = [
  [/^(?:heading|title|headline)s? font/, (value) => ({ heading: fontIn(value) })],
  [/^(?:body|text) font/, (value) => ({ body: fontIn(value) })],
  [/^font pair/, (value) => findNamed(FONT_PAIRS, fontIn(value) ?? '') ?? {}],
  [/^(?:fonts?|font family|typeface)$/, (value) => ({ heading: fontIn(value), body: fontIn(value) })],
  [/^(?:palette|theme)/, (value) => findNamed(PALETTES, fontIn(value) ?? '') ?? {}],
  [/^(?:accent|primary|title)(?: colou?r)?$/, (value) => ({ primary: hexIn(value) })],
  [/^secondary/, (value) => ({ secondary: hexIn(value) })],
  [/^highlight/, (value) => ({ accent: hexIn(value) })],
  [/^panel/, (value) => ({ light: hexIn(value) })],
  [/^background/, (value) => ({ bg: hexIn(value) })],
  [/^(?:body|text|body text) colou?r/, (value) => ({ text: hexIn(value) })],
  [/^(?:aspect|slide size)/, dimensionsIn],
  [/^margin/, (value) => ({ margin: inchesIn(`${value.replace(/^([\d.]+)$/, '$1 in')}`, 2) })],
  [/^title slide/, (value) => ({ coverTitle: sizeFor(value, TITLE, 0), coverSubtitle: sizeFor(value, /sub/i, 1) })],
  [
    /^(?:bullet|content) slide/,
    (value) => ({
      titleSize: sizeFor(value, TITLE, 0),
      bodySize: sizeFor(value, /body/i, 1),
      bulletGap: sizeFor(value, /between|spac/i, 2),
    }),
  ],
  [
    /^chart slide/,
    (value) => ({
      chartTitle: sizeFor(value, TITLE, 0),
      captionSize: sizeFor(value, /caption/i, 1),
      figureHeight: inchesIn(value, 7),
    }),
  ],
  [/^corner/, (value) => ({ corners: wordIn(CORNERS, value) })],
  [/badge/, (value) => ({ badge: wordIn(BADGES, value) })],
  [
    /budget/,
    (value) => ({ slideBudget: Number(/\d+(?:\s*(?:-|–|to)\s*(\d+))?/.exec(value)?.findLast(Boolean)) || undefined }),
  ],
]

function entryOf(line: string): { key: string; value: string } | null {
  const [, key, value] = /^\s*(?:[-*+•]|\d+[.)])\s+([^:：]+)[:：](.*)$/.exec(line.replace(/\*\*|__|`/g, '')) ?? []
  return key && value
    ? {
        key: key
          .toLowerCase()
          .replace(/^default\s+/, '')
          .replace(/\s+/g, ' ')
          .trim(),
        value: value.trim(),
      }
    : null
}

export function readPreferences(memory: string): Partial<Look> {
  const section = [...sectionsOf(memory)].find(([heading]) => /^deck\s+preferences/.test(heading))?.[1] ?? ''
  const look: Partial<Look> = {}
  for (const entry of section.split('\n').map(entryOf))
    if (entry) Object.assign(look, defined(LINES.find(([key]) => key.test(entry.key))?.[1](entry.value) ?? {}))
  return look
}

/** MEMORY.md with this look in it. The slide budget, lines of other kinds and other sections stay as they are. */
export function withPreferences(memory: string, look: Look): string {
  const ratio = look.width / look.height
  const aspect = [
    [16, 9],
    [4, 3],
    [16, 10],
  ].find(([across = 1, down = 1]) => Math.abs(across / down - ratio) < 0.01) ?? [look.width, look.height]
  const lines = [
    ...(look.heading === look.body
      ? [`Font: ${look.body}`]
      : [`Heading font: ${look.heading}`, `Body font: ${look.body}`]),
    `Accent color: #${look.primary}`,
    `Secondary color: #${look.secondary}`,
    `Highlight color: #${look.accent}`,
    `Panel color: #${look.light}`,
    `Background color: #${look.bg}`,
    ...(look.text ? [`Body color: #${look.text}`] : []),
    `Aspect ratio: ${aspect.join(':')}`,
    ...(look.margin === HOUSE_LOOK.margin ? [] : [`Margins: ${look.margin} in`]),
    `Title slide: ${look.coverTitle}pt title, ${look.coverSubtitle}pt subtitle`,
    `Bullet slides: ${look.titleSize}pt title, ${look.bodySize}pt body, ${look.bulletGap}pt between bullets`,
    `Chart slides: ${look.chartTitle}pt title, figure ${look.figureHeight} in high, ${look.captionSize}pt caption`,
    `Corners: ${look.corners}`,
    `Page badge: ${look.badge}`,
  ].map((line) => `- ${line}`)
  const isReplaced = (line: string): boolean => {
    const entry = entryOf(line)
    const values = entry && LINES.find(([key]) => key.test(entry.key))?.[1](entry.value)
    return Object.keys(defined(values ?? {})).some((name) => name !== 'slideBudget')
  }
  const section = /^(##[ \t]+deck\s+preferences.*)\n?([\s\S]*?)(?=^##?[ \t]|(?![\s\S]))/im
  if (!section.test(memory))
    return `${memory.trimEnd()}${memory.trim() ? '\n\n' : ''}## Deck preferences\n\n${lines.join('\n')}\n`
  return memory.replace(section, (all, heading: string, body: string, at: number) => {
    const kept = body
      .split('\n')
      .filter((line) => !isReplaced(line))
      .join('\n')
      .trim()
    const gap = kept === '' || /^[-*+]/.test(kept) ? '' : '\n'
    return `${heading}\n\n${lines.join('\n')}\n${gap}${kept && `${kept}\n`}${at + all.length < memory.length ? '\n' : ''}`
  })
}
