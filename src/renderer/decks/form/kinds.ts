import type { SlideSource, SlideType } from '../../../shared/slides'

export type Part =
  'bullets' | 'figure' | 'side' | 'number' | 'quote' | 'metrics' | 'columns' | 'events' | 'table' | 'mermaid' | 'image'

/** `starter` is the least that the type needs to be drawn. It says "[Placeholder]", so that the check finds what is left of it. */
type Kind = { name: string; parts: Part[]; starter?: Partial<SlideSource> }

const bullets = (name: string): Kind => ({ name, parts: ['bullets'], starter: { bullets: ['[Placeholder point]'] } })

export const STARTER_CHART = {
  chart_kind: 'column_clustered',
  categories: ['[Placeholder A]', '[Placeholder B]'],
  series: [{ name: 'Series 1', values: [1, 2] }],
} satisfies SlideSource['chart']

export const KINDS: Record<SlideType, Kind> = {
  title: { name: 'Title', parts: [] },
  toc: { name: 'Contents', parts: [] },
  section: { name: 'Section divider', parts: [] },
  executive_summary: bullets('Executive summary'),
  content: bullets('Points'),
  findings: bullets('Findings'),
  chart: { name: 'Chart or figure', parts: ['figure'], starter: { chart: STARTER_CHART } },
  split: {
    name: 'Points beside a figure',
    parts: ['bullets', 'figure', 'side'],
    starter: { bullets: ['[Placeholder point]'], chart: STARTER_CHART },
  },
  hero_number: { name: 'One big number', parts: ['number'], starter: { value: '0', label: '[Placeholder label]' } },
  metrics: {
    name: 'Key figures',
    parts: ['metrics'],
    starter: { metrics: [1, 2, 3].map(() => ({ value: '0', label: '[Placeholder label]' })) },
  },
  comparison: {
    name: 'Comparison',
    parts: ['columns'],
    starter: {
      columns: ['A', 'B'].map((name) => ({ title: `[Placeholder ${name}]`, bullets: ['[Placeholder point]'] })),
    },
  },
  timeline: {
    name: 'Timeline',
    parts: ['events'],
    starter: { events: ['First', 'Next', 'Last'].map((date) => ({ date, title: '[Placeholder event]' })) },
  },
  table: {
    name: 'Table',
    parts: ['table'],
    starter: {
      table: {
        data: [
          ['[Placeholder A]', '[Placeholder B]'],
          ['', ''],
        ],
      },
    },
  },
  diagram: {
    name: 'Diagram',
    parts: ['mermaid'],
    starter: { mermaid: 'flowchart LR\n  A["[Placeholder step]"] --> B[Next step]' },
  },
  quote: { name: 'Quotation', parts: ['quote'], starter: { quote: '[Placeholder quotation]' } },
  full_bleed: { name: 'Full picture', parts: ['image'] },
  summary: bullets('Summary'),
  next: bullets('Next steps'),
}

export const KIND_OPTIONS = Object.entries(KINDS).map(([type, { name }]) => [type, name] as const)

export const kindOf = (type: string): Kind | undefined =>
  Object.hasOwn(KINDS, type) ? KINDS[type as SlideType] : undefined
