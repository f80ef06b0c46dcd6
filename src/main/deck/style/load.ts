import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { type Problem, ProblemError } from '../../../shared/problem'
import { type ColourValue, hexOf, type ThemeChoice, tidyName } from '../../../shared/slide-values'
import { listed } from '../../../shared/wording'
import { keyOf } from '../../text/hash'
import { readText } from '../../workspace/files'
import type { Assets } from '../assets'
import { FIGURE_ROLES, findLayout, LAYOUT_ROLES, type Master } from '../master'
import { issueAsProblem } from '../source'
import type { TemplateUse } from '../template/apply'
import { readYamlSource } from '../validate'
import { readBranding } from './branding'
import { houseMaster } from './house-master'
import { HOUSE_LOOK, type Look, lookOfTheme, overlay } from './look'
import { readPreferences } from './preferences'
import type { Style } from './style'
import { detailsOf, StyleFile } from './style-file'

export type StyleRequest = {
  root: string
  assets: Assets
  /** The deck's `style.yaml`. It need not exist. */
  styleFile?: string
  /** The theme in the deck's source. */
  theme?: ThemeChoice
  /** A theme being tried on, in place of the one in `style.yaml`. */
  tryTheme?: ThemeChoice
}
export type LoadedStyle = {
  style: Style
  look: Look
  file: StyleFile
  warnings: Problem[]
  inputs: string[]
  use?: TemplateUse
}

export const memoryPath = (root: string): string => join(root, 'MEMORY.md')

function lookOfFile({ dimensions, typography = {} }: StyleFile, colours: Record<string, ColourValue>): Partial<Look> {
  const hex = (...names: string[]): string | undefined =>
    names
      .map((name) => colours[name])
      .map((value) => (typeof value === 'string' ? hexOf(value) : undefined))
      .find(Boolean)
  const byFormat = readPreferences(`## Deck preferences\n- Aspect ratio: ${dimensions?.format}`)
  return {
    width: dimensions?.width_inches ?? byFormat.width,
    height: dimensions?.height_inches ?? byFormat.height,
    margin: dimensions?.margin_inches,
    primary: hex('primary'),
    secondary: hex('secondary'),
    accent: hex('accent'),
    light: hex('light'),
    bg: hex('bg', 'background'),
    text: hex('text'),
    heading: typography.heading_font,
    body: typography.body_font,
    titleSize: typography.heading_size,
    chartTitle: typography.heading_size,
    coverSubtitle: typography.subheading_size,
    bodySize: typography.body_size,
    captionSize: typography.small_size,
  }
}

/** One font named alone sets the headings too, unless they already had a font of their own. */
function withFonts(look: Look, layer: Partial<Look>): Look {
  return overlay(look, { ...layer, heading: layer.heading ?? (look.heading === look.body ? layer.body : undefined) })
}

/** `layouts` in style.yaml: our names for the master's layouts. */
export function withRoles(master: Master, { layouts = {} }: StyleFile, warn: (problem: Problem) => void): Master {
  const [roles, aliases] = [{ ...master.roles }, { ...master.aliases }]
  // Whoever chooses the layout for figures means it for all of them.
  if (Object.keys(layouts).some((name) => tidyName(name) === 'title_only'))
    for (const role of FIGURE_ROLES) delete roles[role]
  for (const [name, wanted] of Object.entries(layouts)) {
    const layout = findLayout(master, wanted)
    const role = [...LAYOUT_ROLES, ...FIGURE_ROLES].find((each) => each === tidyName(name))
    if (!layout)
      warn({
        code: 'style.layout',
        cause: `There is no layout "${wanted}" for ${name}, so the usual one was used.`,
        next: `Choose ${listed(
          master.layouts.map((each, at) => `${at} (${each.name})`),
          'or',
        )}.`,
      })
    else if (role) roles[role] = master.layouts.indexOf(layout)
    if (layout && !LAYOUT_ROLES.some((each) => each === role))
      aliases[String(tidyName(name))] = master.layouts.indexOf(layout)
  }
  return { ...master, roles, aliases }
}

/** Later wins: house style, MEMORY.md, branding.md, the source's theme, style.yaml. */
export function loadStyle({ root, assets, styleFile, theme, tryTheme }: StyleRequest): LoadedStyle {
  const warnings: Problem[] = []
  const warn = (problem: Problem): void => void warnings.push(problem)
  const brandingFile = join(root, 'company', 'interfaces', 'branding.md')
  const read =
    styleFile && existsSync(styleFile) ? readYamlSource(readText(styleFile) ?? '', styleFile, StyleFile) : null
  const file = read?.value ?? {}
  for (const issue of read?.warnings ?? []) warn(issueAsProblem(issue, styleFile ?? ''))
  const details = detailsOf(file)
  const look = [
    readPreferences(readText(memoryPath(root)) ?? ''),
    readBranding(readText(brandingFile) ?? '', brandingFile),
    lookOfTheme(theme ?? {}, warn),
    lookOfTheme(tryTheme ?? file.theme ?? {}, warn),
    lookOfFile(file, details.colours),
  ].reduce<Look>(withFonts, HOUSE_LOOK)
  if (look.width < 2 * look.margin + 2 || look.height < 2)
    throw new ProblemError({
      code: 'input.invalid',
      file: styleFile,
      cause: `A slide of ${look.width} by ${look.height} inches leaves no room inside its margins.`,
      next: 'Give its size in inches, such as 13.333 by 7.5.',
    })
  const logo = look.logo && assets.picture(look.logo.file)
  if (logo && 'cause' in logo)
    warn({
      code: 'style.logo',
      file: brandingFile,
      cause: `The logo was left out: ${logo.cause}`,
      next: 'Correct its path, which is relative to branding.md.',
    })
  const picture = logo && 'key' in logo ? logo : undefined
  const style: Style = {
    ...details,
    key: keyOf(look, file, picture?.key),
    master: withRoles(houseMaster(look, picture), file, warn),
    margin: look.margin,
    sizes: {
      chartTitle: look.chartTitle,
      subheading: file.typography?.subheading_size ?? 18,
      body: file.typography?.body_size ?? 18,
      caption: look.captionSize,
      figureHeight: look.figureHeight,
    },
    corners: look.corners,
    badge: look.badge,
    slideBudget: look.slideBudget,
  }
  return { style, look, file, warnings, inputs: [memoryPath(root), brandingFile, ...(styleFile ? [styleFile] : [])] }
}
