import { createRequire } from 'node:module'
import { basename } from 'node:path'
import type { Font } from 'fontkit'
import type { Face } from '../scene'
import { fontFiles, fontsIn, installedFamily, type OpenFont, squashed } from './installed'

/** The fonts that ship with Winnow, and those that have the same widths. */
export const TWINS: Record<string, string[]> = {
  Arimo: ['Arial', 'Helvetica', 'Liberation Sans'],
  Carlito: ['Calibri'],
  Caladea: ['Cambria'],
  Gelasio: ['Georgia'],
  Tinos: ['Times New Roman', 'Times', 'Liberation Serif'],
  Cousine: ['Courier New', 'Courier', 'Liberation Mono'],
}
const NEAREST: [RegExp, string][] = [
  [/mono|consol|menlo|monaco|code|courier/i, 'Cousine'],
  [/calibri|candara|corbel|gill|lato|narrow|condensed/i, 'Carlito'],
  [/sans|gothic/i, 'Arimo'],
  [/times|garamond|baskerville|minion|mincho/i, 'Tinos'],
  [/serif|georgia|palatino|book|century|constantia|didot|merriweather|playfair|rockwell|slab/i, 'Gelasio'],
]
const SPARE = 1.05
// LibreOffice sets a line up to 0.4% wider than the font's own widths add up to.
const ROUNDING = 1.003

/** `spare` widens every measurement where the font that will really be shown is not at hand. */
export type Choice = { face: Face; font: Font; match: 'installed' | 'twin' | 'nearest'; spare: number }

const isBold = (font: Font): boolean => font['OS/2']?.usWeightClass >= 600 || /bold/i.test(font.subfamilyName ?? '')
const isItalic = (font: Font): boolean => /italic|oblique/i.test(font.subfamilyName ?? '')

function closest(fonts: OpenFont[], bold: boolean, italic: boolean): OpenFont | undefined {
  const away = ({ font }: OpenFont): number =>
    Math.abs((font['OS/2']?.usWeightClass ?? 400) - (bold ? 700 : 400)) +
    1000 * Number(isItalic(font) !== italic) +
    400 * Math.abs((font['OS/2']?.usWidthClass ?? 5) - 5)
  return fonts.toSorted((a, b) => away(a) - away(b))[0]
}

const choices = new Map<Font, Pick<Choice, 'face' | 'font'>>()

function described({ file, font }: OpenFont, bundled: boolean): Pick<Choice, 'face' | 'font'> {
  const choice = choices.get(font) ?? {
    font,
    face: {
      family: font.familyName ?? '',
      file,
      postscriptName: font.postscriptName ?? '',
      bold: isBold(font),
      italic: isItalic(font),
      bundled,
    },
  }
  choices.set(font, choice)
  return choice
}

export function bundledFile(family: string, bold = false, italic = false): string {
  const cut = `${bold ? '700Bold' : '400Regular'}${italic ? '_Italic' : ''}`
  return createRequire(import.meta.url).resolve(
    `@expo-google-fonts/${family.toLowerCase()}/${cut}/${family}_${cut}.ttf`,
  )
}

const chosen = new Map<string, Choice>()

/** The font itself if it is installed, else its twin, else the nearest. */
export function chooseFace(family: string, bold: boolean, italic: boolean): Choice {
  const key = `${family} ${bold} ${italic}`
  const known = chosen.get(key)
  if (known) return known
  const own = Object.keys(TWINS).find((name) => squashed(name) === squashed(family))
  // A variable font has one set of widths for all its weights here, so it cannot stand for a bold.
  const installed = own
    ? undefined
    : closest(
        installedFamily(family).filter(({ font }) => isBold(font) === bold || !('fvar' in font)),
        bold,
        italic,
      )
  const twin =
    own ?? Object.keys(TWINS).find((name) => TWINS[name]?.some((each) => squashed(each) === squashed(family)))
  const nearest = twin ?? NEAREST.find(([pattern]) => pattern.test(family))?.[1] ?? 'Arimo'
  const open = installed ?? fontsIn(bundledFile(nearest, bold, italic))[0]
  if (!open) throw new Error(`the font ${nearest} that ships with Winnow is damaged`)
  const match = installed || own ? 'installed' : twin ? 'twin' : 'nearest'
  const choice: Choice = { ...described(open, !installed), match, spare: match === 'nearest' ? SPARE : ROUNDING }
  chosen.set(key, choice)
  return choice
}

export type Script = 'ja' | 'ko' | 'zh' | ''

/** Han characters are drawn differently in each language, which the rest of the paragraph gives away. */
export function scriptOf(text: string): Script {
  if (!/[\u1100-\uffff]/.test(text)) return ''
  return /[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text)
    ? 'ja'
    : /\p{sc=Hangul}/u.test(text)
      ? 'ko'
      : /\p{sc=Han}/u.test(text)
        ? 'zh'
        : ''
}

// By file name, as Linux, Windows and macOS ship them.
const EAST_ASIAN = {
  ja: /^(?:YuGoth|meiryo|msgothic|ヒラ.*W[36]|Hiragino|ipa|Takao|NotoSansJP)/i,
  ko: /^(?:malgun|AppleSDGothic|NanumGothic|NotoSansKR)/i,
  zh: /^(?:msyh|msjh|simhei|PingFang|Hiragino Sans GB|STHeiti|wqy|NotoSans[ST]C)/i,
}
const ALL_EAST_ASIAN = /^(?:NotoSansCJK|SourceHanSans|DroidSansFallback)/i
const REGION = { ja: /JP$/, ko: /KR$/, zh: /SC$/ }
const GENERAL =
  /^(?:DejaVuSans(?:-Bold)?\.|seguisym|segoeuib?\.|Arial Unicode|Apple Symbols|Nirmala|Leelaw|Thonburi|Geeza|NotoSans(?!CJK|Mono).*-(?:Regular|Bold)\.|NotoEmoji|Symbola|FreeSans)/i

const fallbacks = new Map<string, Pick<Choice, 'face' | 'font'> | null>()

/** A font that has a character which the chosen one lacks. */
export function fallbackFor(point: number, script: Script, bold: boolean): Pick<Choice, 'face' | 'font'> | null {
  const key = `${point} ${script} ${bold}`
  if (fallbacks.has(key)) return fallbacks.get(key) ?? null
  const covering = (files: string[]): OpenFont[] =>
    files.flatMap(fontsIn).filter(({ font }) => font.hasGlyphForCodePoint(point))
  const [latin] = covering([bundledFile('Arimo', bold)])
  let found = latin && described(latin, true)
  const eastern = [EAST_ASIAN[script || 'ja'], ALL_EAST_ASIAN, ...Object.values(EAST_ASIAN)]
  for (const pattern of script || (point >= 0x2e80 && point <= 0xffff)
    ? [...eastern, GENERAL]
    : [GENERAL, ...eastern]) {
    if (found) break
    const files = fontFiles().filter((file) => pattern.test(basename(file)))
    // These files are tens of megabytes each, so the other weight is not opened without need.
    const byWeight = files.filter((file) => /bold|bd\.|b\.tt|W6/i.test(basename(file)) === bold)
    const fonts = [byWeight, files].reduce<OpenFont[]>((some, each) => (some.length > 0 ? some : covering(each)), [])
    const regional = fonts.filter(
      ({ font }) => REGION[script || 'ja'].test(font.familyName ?? '') && !/mono/i.test(font.familyName ?? ''),
    )
    const best = closest(regional.length > 0 ? regional : fonts, bold, false)
    found = best && described(best, false)
  }
  fallbacks.set(key, found ?? null)
  return found ?? null
}
