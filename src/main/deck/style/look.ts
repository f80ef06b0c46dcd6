import type { Problem } from '../../../shared/problem'
import { hexOf, type Palette, type ThemeChoice } from '../../../shared/slide-values'
import { listed } from '../../../shared/wording'
import type { Theme } from '../master'
import { isDark, mix } from './colours'
import { FONT_PAIRS, HOUSE_FONTS, HOUSE_PALETTE, PALETTES } from './palettes'
import type { Style } from './style'

export type Corner = `${'top' | 'bottom'} ${'left' | 'right'}`

/** What Winnow's own master is made from. Each layer of style gives some of it. */
export type Look = Palette &
  Theme['fonts'] &
  Pick<Style, 'corners' | 'badge'> & {
    text?: string
    width: number
    height: number
    margin: number
    coverTitle: number
    coverSubtitle: number
    titleSize: number
    bodySize: number
    bulletGap: number
    chartTitle: number
    figureHeight: number
    captionSize: number
    logo?: { file: string; corner: Corner }
    slideBudget?: number
  }

export const HOUSE_LOOK: Look = {
  ...HOUSE_PALETTE,
  ...HOUSE_FONTS,
  corners: 'soft',
  badge: 'circle',
  width: 13.333,
  height: 7.5,
  margin: 0.7,
  coverTitle: 40,
  coverSubtitle: 22,
  titleSize: 28,
  bodySize: 20,
  bulletGap: 12,
  chartTitle: 24,
  figureHeight: 5,
  captionSize: 12,
}

export function defined<T extends object>(values: T): Partial<T> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<T>
}

/** A new background takes the text and panel colours with it, unless the same layer names those too. */
export function overlay(look: Look, layer: Partial<Look>): Look {
  const next = { ...look, ...defined(layer) }
  if (layer.bg && isDark(layer.bg) !== isDark(look.bg)) next.text = layer.text
  if (!layer.light && (next.bg !== look.bg || next.primary !== look.primary))
    next.light = mix(next.bg, next.primary, isDark(next.bg) ? 0.14 : 0.07)
  return next
}

export function findNamed<T>(choices: Record<string, T>, name: string): T | undefined {
  return Object.entries(choices).find(([key]) => key.toLowerCase() === name.trim().toLowerCase())?.[1]
}

export function lookOfTheme(
  { palette, fonts, corners, badge }: ThemeChoice,
  warn: (problem: Problem) => void,
): Partial<Look> {
  function named<T>(choices: Record<string, T>, name: string, kind: string): T | undefined {
    const found = findNamed(choices, name)
    if (!found)
      warn({
        code: 'style.unknown',
        cause: `There is no ${kind} named "${name}", so it was left out.`,
        next: `Choose ${listed(Object.keys(choices), 'or')}.`,
      })
    return found
  }
  const colours =
    typeof palette === 'string'
      ? named(PALETTES, palette, 'palette')
      : Object.fromEntries(Object.entries(palette ?? {}).map(([name, value]) => [name, hexOf(value)]))
  return { ...colours, ...(typeof fonts === 'string' ? named(FONT_PAIRS, fonts, 'font pair') : fonts), corners, badge }
}
