import type { Problem } from '../../../shared/problem'
import { hexOf, type ThemeColour } from '../../../shared/slide-values'
import { keyOf } from '../../text/hash'
import { isTitle, type Layout, type Master, type Placeholder, type Theme, takesText } from '../master'
import type { Box } from '../scene'
import { type LoadedStyle, withRoles } from '../style/load'
import type { Style } from '../style/style'
import type { StyleFile } from '../style/style-file'
import { areaOf } from './areas'
import { FIRST_SLIDE, type Template } from './read'
import { withoutSlides } from './strip'

// The template beats the house style, preferences and branding, and `style.yaml` beats the template. Its masters are
// never changed, so what `style.yaml` asks for is stated on the slides.

const ACCENTS: Record<string, ThemeColour> = { primary: 'accent1', accent: 'accent2', secondary: 'accent3' }

/** Google Slides and LibreOffice name a template's fonts in its placeholders, and leave the theme's as they were. */
function fontsInUse({ placeholders, theme }: Layout): Theme['fonts'] {
  const familyOf = (wanted: (each: Placeholder) => boolean): string | undefined =>
    placeholders.filter(wanted).sort((a, b) => areaOf(b.box) - areaOf(a.box))[0]?.levels[0].font.family
  return { heading: familyOf(isTitle) ?? theme.fonts.heading, body: familyOf(takesText) ?? theme.fonts.body }
}

function overridesOf(layout: Layout, { colors, typography = {} }: StyleFile): NonNullable<Style['overTemplate']> {
  const differing = <K extends string>(
    wanted: [K, string | undefined][],
    own: Record<K, string>,
  ): Partial<Record<K, string>> =>
    Object.fromEntries(wanted.filter(([name, value]) => value && value !== own[name])) as Partial<Record<K, string>>
  const colours = Object.entries(ACCENTS).map(([name, slot]): [ThemeColour, string | undefined] => {
    const value = colors?.[name]
    return [slot, typeof value === 'string' ? hexOf(value) : undefined]
  })
  return {
    colours: differing(colours, layout.theme.colours),
    fonts: differing(
      [
        ['heading', typography.heading_font],
        ['body', typography.body_font],
      ],
      fontsInUse(layout),
    ),
  }
}

function restyled(master: Master, fonts: Partial<Layout['theme']['fonts']>, { typography = {} }: StyleFile): Master {
  const usual = master.layouts[master.roles.content]?.placeholders ?? []
  const ratio = (wanted: number | undefined, own: Placeholder | undefined): number =>
    wanted && own ? wanted / own.levels[0].size : 1
  const body = usual.filter(takesText).sort((a, b) => b.box.w * b.box.h - a.box.w * a.box.h)[0]
  const [titles, bodies] = [ratio(typography.heading_size, usual.find(isTitle)), ratio(typography.body_size, body)]
  const layouts = master.layouts.map((layout, at) => ({
    ...layout,
    placeholders: layout.placeholders.map((each): Placeholder => {
      const family = fonts[isTitle(each) ? 'heading' : 'body']
      const isCover = at !== master.roles.content && (at === master.roles.title || at === master.roles.section)
      const scale = isCover ? 1 : isTitle(each) ? titles : takesText(each) ? bodies : 1
      if (!family && scale === 1) return each
      const levels = each.levels.map((level) => ({
        ...level,
        size: Math.round(level.size * scale * 2) / 2,
        ...(family && { font: { family } }),
      }))
      return { ...each, levels: levels as Placeholder['levels'], inherits: each.inherits ?? each }
    }),
  }))
  return { ...master, layouts: layouts as Master['layouts'] }
}

function resized(
  master: Master,
  { deck, file }: Template,
  style: StyleFile,
  { width, height }: LoadedStyle['look'],
  warn: (problem: Problem) => void,
): Master {
  if (
    style.template?.preserve_dimensions !== false ||
    !style.dimensions ||
    Math.hypot(width - master.width, height - master.height) < 0.01
  )
    return master
  warn({
    code: 'template.resized',
    file,
    cause: `The slides are ${width} by ${height} inches, as style.yaml asks, but the template’s artwork was made for another size and stays where it was.`,
    next: 'Set preserve_dimensions to true to keep the template’s size.',
  })
  const [across, down] = [width / master.width, height / master.height]
  const scaled = ({ x, y, w, h }: Box): Box => ({ x: x * across, y: y * down, w: w * across, h: h * down })
  const layouts = master.layouts.map((layout) => ({
    ...layout,
    contentArea: scaled(layout.contentArea),
    artwork: layout.artwork.map((each, at) =>
      at === 0 && each.name === 'Background' ? { ...each, box: scaled(each.box) } : each,
    ),
    placeholders: layout.placeholders.map((each) => ({
      ...each,
      box: scaled(each.box),
      room: each.room && scaled(each.room),
      inherits: each.inherits ?? each,
    })),
  }))
  return {
    ...master,
    width,
    height,
    layouts: layouts as Master['layouts'],
    package: withoutSlides(deck, { size: { width, height }, firstSlide: FIRST_SLIDE }),
  }
}

export function onTemplate(loaded: LoadedStyle, template: Template): LoadedStyle {
  const { style, file, look } = loaded
  // What was said of Winnow's own master no longer holds.
  const warnings = [
    ...loaded.warnings.filter(({ code }) => code !== 'style.layout' && code !== 'style.logo'),
    ...template.warnings,
  ]
  const warn = (problem: Problem): void => void warnings.push(problem)
  const chosen = withRoles(template.master, file, warn)
  const usual = chosen.layouts[chosen.roles.content] ?? chosen.layouts[0]
  const plain = style.master.layouts[style.master.roles.title_only]
  const overTemplate = overridesOf(usual, file)
  const master = resized(restyled(chosen, overTemplate.fonts, file), template, file, look, warn)
  return {
    ...loaded,
    warnings,
    style: {
      ...style,
      key: keyOf(style.key, template.key),
      master,
      overTemplate: { ...overTemplate, fonts: { ...fontsInUse(usual), ...overTemplate.fonts } },
      madeFor: plain && { page: { x: 0, y: 0, w: look.width, h: look.height }, contentArea: plain.contentArea },
      margin: Math.min(style.margin, Math.max(0.25, usual.contentArea.x)),
      sizes: { ...style.sizes, chartTitle: undefined },
      badge: file.theme?.badge === 'none' ? 'none' : 'circle',
    },
  }
}
