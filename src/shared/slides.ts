import { z } from 'zod'
import { Span } from './span'

const Bullet = z
  .union([z.string().transform((text) => ({ text })), z.looseObject({ text: z.string() })])
  .pipe(z.object({ text: z.string(), level: z.int().min(0).max(8).default(0), sources: z.array(Span).default([]) }))

export const Chart = z
  .object({
    chart_kind: z.enum(['bar', 'bar_clustered']),
    categories: z.array(z.coerce.string()).min(1),
    series: z.array(z.object({ name: z.string(), values: z.array(z.number()) })).min(1),
  })
  .refine(
    ({ categories, series }) => series.every(({ values }) => values.length === categories.length),
    'each series needs one value for each category',
  )
export type Chart = z.infer<typeof Chart>

export const Slide = z.object({
  type: z.string().default('content'),
  title: z.string().default(''),
  subtitle: z.string().optional(),
  bullets: z.array(Bullet).default([]),
  /** Figures that stand beside the bullets. */
  metrics: z
    .array(z.object({ value: z.string(), label: z.string() }))
    .max(4)
    .default([]),
  chart: Chart.optional(),
  caption: z.string().optional(),
  notes: z.string().default(''),
  /** What the title, the metrics and the chart rest on. */
  sources: z.array(Span).default([]),
})
export type Slide = z.infer<typeof Slide>

/** `slides.json`. */
export const Deck = z.object({
  title: z.string().default(''),
  subtitle: z.string().optional(),
  author: z.string().optional(),
  date: z.string().optional(),
  slides: z.array(Slide).min(1),
})
export type Deck = z.infer<typeof Deck>
export type DeckSource = z.input<typeof Deck>
