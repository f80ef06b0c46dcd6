import type { Problem } from '../../../shared/problem'
import { type ColourValue, type FillValue, hexOf, type ThemeColour, themeColourOf } from '../../../shared/slide-values'
import type { Slide } from '../../../shared/slides'
import type { Assets, Unusable } from '../assets'
import { patternNamed } from '../geometry/patterns'
import { roundedBy, textAreaOf } from '../geometry/presets'
import type { Layout, TextLevel } from '../master'
import type { Box, Colour, Fill, FontRef, Geometry, Paragraph, Picture, Role, RunStyle, ShapeElement } from '../scene'
import { brightened, contrast, groundOf, inkOn, isDark, luminance, readable, solid, themed } from '../style/colours'
import type { Style, TextChoice } from '../style/style'
import { suggestion } from '../validate'
import { cleanText, type Piece, piecesOf } from './inline'
import { type Frame, fitText } from './text'

/** What a slide needs to know of the rest of its deck. */
export type DeckFacts = {
  title: string
  subtitle?: string
  byline: string
  sections: { title: string; subtitle?: string }[]
  sectionNumber: number
}

export type TextOptions = Partial<TextLevel> & { level?: number; heading?: boolean }
export type BoxOptions = Frame & Partial<Omit<ShapeElement, 'text' | 'box'>> & { floor?: number }

const CORNER_RADIUS = { sharp: 0, soft: 0.07, rounded: 0.18, pill: 0.36 }
const BUILT_IN: Record<string, ThemeColour> = {
  primary: 'accent1',
  accent: 'accent2',
  secondary: 'accent3',
  light: 'bg2',
  bg: 'bg1',
  background: 'bg1',
  text: 'tx1',
}
export const SMALLEST = 12

/** One slide on one layout, with the tools that every slide type draws with. */
export class Stage {
  /** The colour behind the slide's text. */
  readonly ground: Colour

  constructor(
    readonly slide: Slide,
    readonly facts: DeckFacts,
    readonly style: Style,
    readonly layout: Layout,
    private readonly assets: Pick<Assets, 'picture'>,
    readonly warn: (problem: Problem) => void,
  ) {
    this.ground = groundOf(
      this.fill(slide.background?.fill) ?? (layout.ground ? solid(layout.ground) : layout.background),
    )
  }

  picture(path: string): Picture | Unusable {
    return this.assets.picture(path)
  }

  /** A size chosen for a slide 7.5 inches high, on this one. */
  size(points: number): number {
    return Math.max(Math.min(points, 10), Math.round(points * Math.min(2, this.style.master.height / 7.5)))
  }

  theme(name: ThemeColour, brightness?: number): Colour {
    const own = this.style.overTemplate?.colours[name]
    return own ? { hex: brightened(own, brightness ?? 0) } : themed(this.layout.theme, name, brightness)
  }

  colour(value: ColourValue, depth = 0): Colour {
    if (typeof value === 'object') {
      const [base, brightness = 0] = [this.colour(value.theme, depth), value.brightness]
      return base.theme && !base.brightness
        ? this.theme(base.theme, brightness)
        : { hex: brightened(base.hex, brightness) }
    }
    if (!value.startsWith('$')) {
      const hex = hexOf(value)
      return hex ? { hex } : this.theme(themeColourOf(value) ?? 'tx1')
    }
    const name = value.slice(1)
    const named = Object.hasOwn(this.style.colours, name) && depth < 8 ? this.style.colours[name] : undefined
    const slot = Object.hasOwn(BUILT_IN, name) ? BUILT_IN[name] : undefined
    const colour = named && this.colour(named, depth + 1)
    if (slot && (!colour || colour.hex === this.theme(slot).hex)) return this.theme(slot)
    if (!colour)
      this.warn({
        code: 'style.unknown',
        cause: `The colour ${value} is not in the style, so the accent colour was used.${suggestion(name, Object.keys(this.style.colours))}`,
        next: 'Add it under colors in style.yaml.',
      })
    return colour || this.theme('accent1')
  }

  fill(value: FillValue | undefined): Fill | undefined {
    if (value === undefined || value === 'none') return undefined
    if (typeof value === 'string' || 'theme' in value) return solid(this.colour(value))
    if (value.type === 'solid')
      return solid({ ...this.colour(value.color), ...(value.alpha !== undefined && { alpha: value.alpha / 100 }) })
    if (value.type === 'pattern') {
      const pattern = patternNamed(value.pattern)
      if (!pattern)
        this.warn({
          code: 'style.unknown',
          cause: `There is no pattern "${value.pattern}", so a grid was used.`,
          next: 'Use a name such as cross, horizontal, wide_upward_diagonal or percent_20.',
        })
      return {
        kind: 'pattern',
        pattern: pattern ?? 'cross',
        foreground: this.colour(value.foreground),
        background: this.colour(value.background),
      }
    }
    return {
      kind: 'gradient',
      angle: ((value.angle % 360) + 360) % 360,
      stops: value.stops
        .map(({ position, color }) => ({ position, colour: this.colour(color) }))
        .sort((a, b) => a.position - b.position),
    }
  }

  /** A theme colour as text on `ground`, shaded if it must be. */
  ink(name: ThemeColour = 'tx1', ground = this.ground): Colour {
    const { ink } = this.layout
    if (name === 'tx1' && ink && !ink.alpha && readable(ink, ground) === ink) return ink
    const colour = readable(this.theme(name), ground)
    return name === 'tx1' && colour.hex !== this.theme(name).hex ? this.inkOn(ground) : colour
  }

  inkOn(ground: Colour): Colour {
    return inkOn(this.layout.theme, ground)
  }

  muted(ground = this.ground): Colour {
    const text = this.ink('tx1', ground)
    // On a template tx2 may be any colour at all, so the quieter voice is a shade of the text's.
    const quiet = this.style.master.package ? this.shaded(text, isDark(text.hex) ? 0.3 : -0.2) : this.theme('tx2')
    return readable(quiet, ground).hex === quiet.hex ? quiet : text
  }

  /** The fill of cards, and the colour of hairlines. */
  get panel(): Colour {
    return this.style.master.package ? this.shadeOfPaper(0.05) : this.theme('bg2')
  }

  get rule(): Colour {
    return this.shadeOfPaper(0.17)
  }

  private shaded({ hex, theme, brightness }: Colour, by: number): Colour {
    return theme && !brightness ? this.theme(theme, by) : { hex: brightened(hex, by) }
  }

  shadeOfPaper(amount: number): Colour {
    if (this.layout.ground)
      return this.shaded(
        this.ground,
        isDark(this.ground.hex)
          ? luminance(this.ground.hex) > 0.05
            ? -Math.min(0.8, amount * 3)
            : amount * 1.2
          : -amount,
      )
    return this.theme('bg1', this.inkOn(this.theme('bg1')).hex < '8' ? -amount : amount * 1.2)
  }

  font(family?: string, heading = false): FontRef {
    const { fonts } = this.layout.theme
    const name =
      cleanText(family ?? '').trim() || { ...fonts, ...this.style.overTemplate?.fonts }[heading ? 'heading' : 'body']
    const theme = name === fonts.body && !heading ? 'body' : name === fonts.heading ? 'heading' : undefined
    return { family: name, theme }
  }

  run(size: number, colour: Colour, choice: TextChoice = {}): RunStyle {
    return {
      font: this.font(),
      size: choice.size ?? this.size(size),
      bold: choice.bold ?? false,
      italic: false,
      colour: choice.colour ? this.colour(choice.colour) : colour,
    }
  }

  paragraph(pieces: (Piece & Partial<RunStyle>)[], options: TextOptions = {}): Paragraph {
    const {
      heading,
      level = 0,
      align = 'left',
      bullet = null,
      margin = 0,
      indent = 0,
      spaceBefore = 0,
      spaceAfter = 0,
      lineSpacing = 1,
      ...style
    } = options
    const base: RunStyle = {
      font: this.font(undefined, heading),
      size: 18,
      bold: false,
      italic: false,
      colour: style.colour ?? this.ink(),
      ...style,
    }
    const runs = (pieces.length > 0 ? pieces : [{ text: '' }]).map(({ code, ...piece }) => {
      const run = { ...base, ...(code && { font: { family: this.style.codeFont } }), ...piece }
      if (!run.link) return run
      // Office paints a link in the theme's colour for links, which cannot be read on every fill.
      const onPaper = readable(run.colour, this.theme('bg1')).hex === run.colour.hex
      const isSeen = !this.layout.ground || contrast(this.theme('hlink').hex, this.ground.hex) >= 2.5
      return { ...run, underline: true, colour: onPaper && isSeen ? this.theme('hlink') : run.colour }
    })
    return { level, align, bullet, margin, indent, spaceBefore, spaceAfter, lineSpacing, runs }
  }

  /** Markdown as one paragraph, or as none where there is no text. `size` is for a slide 7.5 inches high. */
  words(markdown: string | undefined, size: number, options: TextOptions = {}): Paragraph[] {
    return markdown?.trim() ? [this.paragraph(piecesOf(markdown), { size: this.size(size), ...options })] : []
  }

  /** Text that is not Markdown, such as a chart's labels. */
  plain(text: string, style: RunStyle, align: TextOptions['align'] = 'left'): Paragraph[] {
    return [this.paragraph([{ text: cleanText(text) }], { ...style, align })]
  }

  /** Text in a box or a shape, shrunk as far as `floor` if it must be. */
  text(paragraphs: Paragraph[], box: Box, role: Role = 'label', options: BoxOptions = {}): ShapeElement {
    const {
      floor = this.size(SMALLEST),
      inset,
      anchor,
      wrap,
      autofit = 'none',
      geometry = { preset: 'rect' },
      ...rest
    } = options
    const text =
      paragraphs.length > 0
        ? fitText(paragraphs, textAreaOf(geometry, box), floor, { inset, anchor, wrap, autofit })
        : undefined
    return { kind: 'shape', role, box, geometry, text, ...rest }
  }

  shape(box: Box, colour: Colour, geometry: Geometry = { preset: 'rect' }): ShapeElement {
    return { kind: 'shape', role: 'decoration', box, geometry, fill: solid(colour) }
  }

  /** A box with the corner recipe's corners. Under Pill, a low one is round at its ends. */
  corners(box: Box): Geometry {
    return roundedBy(this.style.corners === 'pill' && box.h <= 1 ? 1 : CORNER_RADIUS[this.style.corners], box)
  }

  /** The look of a card, and the colour behind its text. */
  card(box: Box, own?: Fill): Pick<ShapeElement, 'geometry' | 'fill' | 'stroke'> & { ground: Colour } {
    const { fill: chosen, radius, borderColour, borderWidth } = this.style.card
    const fill = own ?? this.fill(chosen) ?? solid(this.panel)
    const stroke =
      (borderColour || borderWidth) && borderWidth !== 0
        ? { colour: borderColour ? this.colour(borderColour) : this.rule, width: borderWidth ?? 1 }
        : undefined
    return {
      geometry: radius === undefined ? this.corners(box) : roundedBy(radius, box),
      fill,
      stroke,
      ground: groundOf(fill),
    }
  }
}
