import { z } from 'zod'
import { Block } from './slide-blocks'
import { Chart, Table } from './slide-data'
import { FreeElement, RichParagraph } from './slide-elements'
import { FillValue, oneOf, Text, ThemeChoice, tidyName } from './slide-values'
import { Span } from './span'

export { Chart, Table }

export const BULLET_TYPES = ['executive_summary', 'findings', 'next', 'content', 'summary'] as const
export const SLIDE_TYPES = [
  'title',
  ...BULLET_TYPES,
  'chart',
  'toc',
  'section',
  'split',
  'hero_number',
  'full_bleed',
  'comparison',
  'quote',
  'metrics',
  'timeline',
  'table',
  'diagram',
] as const
export type SlideType = (typeof SLIDE_TYPES)[number]

const sources = z.array(Span).default([])

/** Text takes **bold**, *italic*, `code` and [links](https://…), as everywhere on a slide. */
export const Bullet = z.union(
  [
    Text.transform((text) => ({ text, level: 0, sources: [] as Span[] })),
    z.object({ text: Text, level: z.int().min(0).max(8).default(0), sources }),
  ],
  'expected text, or { "text": …, "level": 0 to 8 }',
)
export type Bullet = z.infer<typeof Bullet>

export const Metric = z.object({
  value: Text,
  label: Text.default(''),
  change: Text.optional().describe('Such as "+12% on 2025".'),
  sources,
})
export type Metric = z.infer<typeof Metric>

const Figure = z.union([
  z.string().transform((path) => ({ path, alt: undefined, caption: undefined })),
  z.object({ path: z.string(), alt: Text.optional(), caption: Text.optional() }),
])

export const Slide = z.object({
  type: z
    .string()
    .overwrite((type) => String(tidyName(type)))
    .default('content')
    .meta({ examples: [...SLIDE_TYPES] }),
  title: Text.default(''),
  subtitle: Text.optional().describe('One line under the title.'),
  bullets: z.array(Bullet).max(2000).default([]),
  metrics: z
    .array(Metric)
    .default([])
    .describe('The figures of a metrics slide. On other slides they stand beside the bullets.'),
  image: z.string().optional().describe('PNG, JPEG or SVG, relative to this file.'),
  alt: Text.optional().describe('What the image, chart or diagram shows, for people who cannot see it.'),
  images: z.array(Figure).default([]).describe('Figures side by side.'),
  chart: Chart.optional(),
  table: Table.optional(),
  mermaid: z.string().optional().describe('diagram: a Mermaid flowchart.'),
  side: oneOf(['left', 'right']).optional().describe('split: the side of the figure.'),
  value: Text.optional().describe('hero_number: the number.'),
  label: Text.optional().describe('hero_number: what it counts.'),
  quote: Text.optional(),
  attribution: Text.optional().describe('quote: who said it.'),
  columns: z
    .array(
      z.object({
        title: Text.default(''),
        value: Text.optional(),
        bullets: z.array(Bullet).default([]),
        highlight: z.boolean().default(false),
      }),
    )
    .default([])
    .describe('comparison: the options.'),
  events: z
    .array(
      z.object({
        date: Text.default(''),
        title: Text.default(''),
        description: Text.optional(),
        highlight: z.boolean().default(false),
        sources,
      }),
    )
    .default([])
    .describe('timeline: in order.'),
  blocks: z.array(Block).max(50).default([]).describe('Lists and figures, each for a placeholder of its own.'),
  gap: Text.optional().describe('What the material does not say. It is drawn as an open box, never as a finding.'),
  caption: Text.optional().describe('The source line at the foot.'),
  notes: Text.default(''),
  sources: sources.describe('What the title and the figures rest on.'),
  section: Text.optional().describe('The part of the deck that this slide belongs to.'),
  appendix: z.boolean().default(false).describe('Outside the slide budget.'),
  layout: z
    .union([z.int().min(0), z.string()])
    .optional()
    .describe('A layout of the master, by name or by index from 0.'),
  placeholders: z
    .record(z.string().regex(/^\d+$/), z.union([Text, z.array(RichParagraph)]))
    .default({})
    .describe('Text for the layout’s placeholders, by idx.'),
  background: z.object({ fill: FillValue.optional(), image: z.string().optional() }).optional(),
  elements: z.array(FreeElement).max(2000).default([]),
  hidden: z.boolean().optional().describe('PowerPoint passes over it in a slide show.'),
  slide_number: z.boolean().optional().describe('false leaves the number off this slide.'),
  extracted_from: z.int().min(1).optional().describe('Its number in the deck that it came from. It is never split.'),
  inherited_faults: z.array(z.string()).optional().describe('The check’s rules that it broke there. They only warn.'),
})
export type Slide = z.infer<typeof Slide>
export type SlideSource = z.input<typeof Slide>

export const MAX_SLIDES = 5000

/** `slides.json`, and what every other deck source is read into. */
export const Deck = z.object({
  title: Text.default(''),
  subtitle: Text.optional(),
  author: Text.optional(),
  date: Text.optional(),
  audience: Text.optional(),
  deck_type: Text.optional(),
  delivery_context: oneOf(['live', 'pre-read', 'standalone'], { pre_read: 'pre-read' }).optional(),
  theme: ThemeChoice.optional(),
  slides: z
    .array(Slide)
    .min(1, 'the deck has no slides')
    .max(MAX_SLIDES, `a deck may have ${MAX_SLIDES} slides at most`),
})
export type Deck = z.infer<typeof Deck>
export type DeckSource = z.input<typeof Deck>
