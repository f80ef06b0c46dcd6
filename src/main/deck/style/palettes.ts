import type { Palette } from '../../../shared/slide-values'
import type { Theme } from '../master'
import { contrast, distance, isDark, mix, readable } from './colours'

export const HOUSE_PALETTE: Palette = {
  primary: '0366D6',
  secondary: '12806A',
  accent: 'D9730D',
  light: 'F1F5FA',
  bg: 'FFFFFF',
}

export const PALETTES: Record<string, Palette> = {
  House: HOUSE_PALETTE,
  Harbour: { primary: '123B5D', secondary: '2E86A0', accent: 'D4622A', light: 'EDF3F6', bg: 'FFFFFF' },
  Orchard: { primary: '24593B', secondary: '6B8E3A', accent: 'B9770E', light: 'EEF2E6', bg: 'FCFCF8' },
  Claret: { primary: '7D1D3F', secondary: '4B5D78', accent: 'B07D2B', light: 'F6EEEE', bg: 'FFFDFC' },
  Graphite: { primary: '24292F', secondary: '6A7785', accent: 'D6382F', light: 'F2F3F5', bg: 'FFFFFF' },
  Kiln: { primary: 'A0401E', secondary: '7A6438', accent: '27706F', light: 'F4EADD', bg: 'FDF9F3' },
  Lagoon: { primary: '0A6B70', secondary: '3B6FB0', accent: 'D9553F', light: 'E9F4F3', bg: 'FFFFFF' },
  Heather: { primary: '553C9A', secondary: '2B8392', accent: 'C8477F', light: 'F3F0FA', bg: 'FFFFFF' },
  Midnight: { primary: '7DB9FF', secondary: '5FD0B5', accent: 'FFB85C', light: '1B2A41', bg: '0E1828' },
  Ember: { primary: 'F4B860', secondary: '8FBFB0', accent: 'F07F66', light: '2C2825', bg: '1A1816' },
}

export const HOUSE_FONTS: Theme['fonts'] = { heading: 'Helvetica Neue', body: 'Helvetica Neue' }

// All but the house font come with Office on Windows and macOS, and have a twin of the same widths here.
export const FONT_PAIRS: Record<string, Theme['fonts']> = {
  House: HOUSE_FONTS,
  Plain: { heading: 'Arial', body: 'Arial' },
  Editorial: { heading: 'Georgia', body: 'Calibri' },
  Briefing: { heading: 'Cambria', body: 'Calibri' },
  Friendly: { heading: 'Calibri', body: 'Calibri' },
  Gazette: { heading: 'Times New Roman', body: 'Arial' },
  Essay: { heading: 'Georgia', body: 'Georgia' },
  Logbook: { heading: 'Courier New', body: 'Arial' },
}

const SPARE_ACCENTS = ['8250DF', 'BF3989', '6E7781', '1F7FB5', '5C8A1E', 'B08800', 'C9372C']

/** A whole theme from five colours. Text colours follow from the background, and the other accents keep their distance. */
export function themeOf(
  { primary, secondary, accent, light, bg }: Palette,
  fonts: Theme['fonts'],
  text?: string,
): Theme {
  const dark = isDark(bg)
  const on = (hex: string, ground: string, least?: number): string => readable({ hex }, { hex: ground }, least).hex
  const tx1 = text ?? on(dark ? 'F2F4F7' : '1A1A1A', bg, 7)
  // Panels carry text, so a "light" that is far from the background is thinned until they can.
  const bg2 = [0, 0.3, 0.6, 0.8, 0.9].map((share) => mix(light, bg, share)).find((hex) => contrast(hex, bg) < 1.3) ?? bg
  const tx2 = on(mix(mix(tx1, bg, 0.3), primary, 0.08), bg2)
  const accents = [primary, accent, secondary]
  for (const apart of [0.3, 0.01])
    for (const hex of SPARE_ACCENTS.map((each) => on(each, bg, dark ? 6 : 3)))
      if (accents.every((taken) => distance(taken, hex) > apart)) accents.push(hex)
  const [accent4 = tx2, accent5 = tx2, accent6 = tx2] = accents.slice(3)
  const slots = dark ? { dk1: bg, dk2: bg2, lt1: tx1, lt2: tx2 } : { dk1: tx1, dk2: tx2, lt1: bg, lt2: bg2 }
  return {
    fonts,
    colours: {
      ...slots,
      tx1,
      tx2,
      bg1: bg,
      bg2,
      accent1: primary,
      accent2: accent,
      accent3: secondary,
      accent4,
      accent5,
      accent6,
      hlink: on(primary, bg2),
      folHlink: on(accent4, bg2),
    },
  }
}
