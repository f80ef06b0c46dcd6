import type { Problem } from '../../../shared/problem'
import type { Deck, Slide } from '../../../shared/slides'
import { unescapeMarkdown } from '../../text/markdown'
import { type Layout, layoutsOf, type Placeholder, type Style } from '../old-style'
import { layOutChart } from './chart'
import type { Box, Element, Paragraph, Scene } from './scene'
import { fitText, plain } from './text'

const FLOOR = { title: 20, body: 16, small: 10 }
const PANEL_WIDTH = 3.1

const words = (markdown: string, size: number, options?: Partial<Paragraph>): Paragraph =>
  plain(unescapeMarkdown(markdown), size, options)

function inPlaceholder(text: string, placeholder: Placeholder, floor: number, size = placeholder.size): Element {
  return {
    ...fitText(
      [words(text, size, { bold: placeholder.bold, colour: placeholder.colour })],
      placeholder.box,
      floor,
      placeholder.anchor,
    ),
    placeholder,
  }
}

function footer(text: string | undefined, { margin, width, height }: Style, size: number, lift = 0): Element[] {
  return text
    ? [
        fitText(
          [words(text, size, { colour: 'tx2' })],
          { x: margin, y: height - 0.78 - lift, w: width - 2 * margin, h: 0.45 },
          FLOOR.small,
        ),
      ]
    : []
}

function metricsPanel({ metrics }: Slide, area: Box): Element[] {
  if (metrics.length === 0) return []
  const box = { ...area, x: area.x + area.w - PANEL_WIDTH, w: PANEL_WIDTH }
  const step = (box.h - 0.5) / Math.max(3, metrics.length)
  const figures = metrics.map(({ value, label }, at) =>
    fitText(
      [words(value, 40, { bold: true, colour: 'accent1' }), words(label, 14, { colour: 'tx2' })],
      { x: box.x + 0.3, y: box.y + 0.3 + at * step, w: box.w - 0.6, h: step - 0.05 },
      12,
    ),
  )
  return [{ kind: 'panel', box: { ...box, h: step * metrics.length + 0.5 }, fill: 'bg2' }, ...figures]
}

/** Bullets that do not fit at the floor size go on to another slide. */
function bulletPages(slide: Slide, { body }: Layout): Element[] {
  const box = { ...body.box, w: body.box.w - (slide.metrics.length > 0 ? PANEL_WIDTH + 0.5 : 0) }
  const paragraphs = slide.bullets.map(({ text, level }) =>
    words(text, level === 0 ? body.size : 16, { level, spaceBefore: level === 0 ? 12 : 4 }),
  )
  const pages: Element[] = []
  while (paragraphs.length > 0) {
    let count = 1
    while (count < paragraphs.length && !fitText(paragraphs.slice(0, count + 1), box, FLOOR.body).overflows) count++
    pages.push({ ...fitText(paragraphs.splice(0, count), box, FLOOR.body), placeholder: body })
  }
  return pages
}

function layOutSlide(slide: Slide, deck: Deck, style: Style): Scene[] {
  const { cover, content } = layoutsOf(style)
  const { title, notes } = slide
  if (slide.type === 'title') {
    const subtitle = slide.subtitle ?? deck.subtitle
    const byline = footer([deck.author, deck.date].filter(Boolean).join(' / '), style, 14, 0.2)
    return [
      {
        layout: 'cover',
        title,
        notes,
        elements: [
          inPlaceholder(title || deck.title, cover.title, FLOOR.title),
          ...(subtitle ? [inPlaceholder(subtitle, cover.body, FLOOR.body)] : []),
          ...byline,
        ],
      },
    ]
  }
  const caption = footer(slide.caption, style, 12)
  if (slide.chart) {
    const chart = layOutChart(slide.chart, { ...content.body.box, y: 1.65, h: 5 })
    return [
      {
        layout: 'content',
        title,
        notes,
        elements: [inPlaceholder(title, content.title, FLOOR.title, 24), chart, ...caption],
      },
    ]
  }
  const pages = bulletPages(slide, content)
  return Array.from({ length: Math.max(1, pages.length) }, (_, at) => ({
    layout: 'content',
    title,
    notes: at === 0 ? notes : '',
    elements: [
      inPlaceholder(at === 0 ? title : `${title} (continued)`, content.title, FLOOR.title),
      ...pages.slice(at, at + 1),
      ...metricsPanel(slide, content.body.box),
      ...caption,
    ],
  }))
}

/** The one layout pass. Every painter draws its result, so the preview is the export. */
export function layOut(deck: Deck, style: Style): { scenes: Scene[]; warnings: Problem[] } {
  const scenes = deck.slides.flatMap((slide) => layOutSlide(slide, deck, style))
  const warnings = scenes.flatMap(({ elements }, at) =>
    elements.some((element) => 'overflows' in element && element.overflows)
      ? [
          {
            code: 'deck.overflow',
            cause: `Slide ${at + 1} has more text than fits.`,
            next: 'Shorten it, or split it into several bullets.',
          },
        ]
      : [],
  )
  return { scenes, warnings }
}
