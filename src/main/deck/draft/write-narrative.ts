import { dirname } from 'node:path'
import { capitalised, counted, listed } from '../../../shared/wording'
import { escapeMarkdown as escaped } from '../../text/markdown'
import { workspacePath } from '../../workspace/paths'
import { wordCount } from '../check/words'
import { agentBlockText } from '../narrative/read'
import type { CompanyFile } from './company'
import { chartKindOf } from './compose/tables'
import { markdownTable } from './material/as-markdown'
import type { Material } from './material/model'
import type { Review } from './review'
import { type Brief, type DraftSlide, KIND_NAMES, type Plan } from './slide'

const list = (lines: string[]): string => lines.map((line) => `- ${escaped(line)}`).join('\n')

/** A few short bullets look lost under a headline, so they go beside it, unless the two slides before look like that. */
function withPanels(slides: DraftSlide[]): DraftSlide[] {
  let panels = 0
  return slides.map((slide) => {
    const { kind, headline, bullets, figures = [], subtitle } = slide
    const isSparse = wordCount(bullets.map(({ text }) => text).join(' ')) <= 50 && wordCount(headline.text) <= 16
    const beside = kind === 'findings' && figures.length === 0 && !subtitle && isSparse && panels < 2
    panels = beside || kind === 'summary' || kind === 'next' ? panels + 1 : 0
    return { ...slide, beside }
  })
}

function visualOf({ kind, exhibit, beside, figures = [] }: DraftSlide): string {
  if (beside) return 'Findings, beside the headline'
  if (kind === 'chart' && exhibit?.kind === 'table')
    return `${capitalised(chartKindOf(exhibit.rows) ?? 'column')} chart`
  return `${KIND_NAMES[kind]}${figures.length > 0 && ['summary', 'findings', 'next'].includes(kind) ? ', with key figures' : ''}`
}

function contentOf(
  { bullets, figures = [], quote, exhibit }: DraftSlide,
  kind: DraftSlide['kind'],
  folder: string,
): string[] {
  const sides = kind === 'comparison' ? [...Map.groupBy(bullets, ({ group }) => group ?? '')] : []
  return [
    exhibit?.kind === 'table' ? markdownTable(exhibit.rows) : '',
    exhibit?.kind === 'image' ? `![${escaped(exhibit.alt)}](<${workspacePath(folder, exhibit.path)}>)` : '',
    exhibit?.kind === 'diagram' ? `\`\`\`mermaid\n${exhibit.mermaid}\n\`\`\`` : '',
    quote
      ? `> ${escaped(quote.text.replace(/ — /g, ' – '))}${quote.credit ? `\n>\n> — ${escaped(quote.credit)}` : ''}`
      : '',
    ...sides.map(([side, points]) => `**${escaped(side)}**\n\n${list(points.map(({ text }) => text))}`),
    [
      ...figures.map(({ value, text }) => `- **${escaped(`x${value}`).slice(1)}** ${escaped(text)}`),
      sides.length > 0 ? '' : list(bullets.map(({ text }) => text)),
    ]
      .filter(Boolean)
      .join('\n'),
  ]
}

function sectionOf(heading: string, slide: DraftSlide, folder: string): string {
  const fields = {
    Subtitle: slide.subtitle,
    Gap: slide.missing && `To be added: ${slide.missing.join('; ')}.`,
    Caption: slide.caption,
    Visual: `${visualOf(slide)}.`,
    'Speaker notes': slide.notes,
  }
  const lines = Object.entries(fields).flatMap(([name, value]) => (value ? [`**${name}:** ${escaped(value)}`] : []))
  return [
    `${heading}: ${escaped(`x${slide.headline.text}`).slice(1).replace(/#$/, '\\#')}`,
    ...contentOf(slide, slide.kind, folder),
    lines.join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n')
}

function contextNote(company: CompanyFile[], brief: Brief, engine: string): string {
  const named = (wanted: CompanyFile['status'], label: string): string => {
    const names = company.filter(({ status }) => status === wanted).map(({ name }) => `\`${name}\``)
    return names.length > 0 ? ` ${label}: ${listed(names)}.` : ''
  }
  const none = company.every(({ status }) => status === 'absent') ? ' No company files were found.' : ''
  return `> **Context note:** The ${brief.type ? 'audience and the deck type were' : 'audience was'} given.${none}${named('used', 'Used')}${named('stub', 'Still stubs, so not used')}${named('absent', 'Absent')} Engine: ${engine}.`
}

export type NarrativeInput = {
  path: string
  plan: Plan
  review: Review
  material: Material
  brief: Brief
  company: CompanyFile[]
  engine: string
}

export function writeNarrative({ path, plan, review, material, brief, company, engine }: NarrativeInput): string {
  const folder = dirname(path)
  const slides = withPanels(plan.slides)
  const main = slides.filter(({ appendix }) => !appendix)
  const appendix = slides.filter(({ appendix }) => appendix)
  const cover = main.find(({ kind }) => kind === 'title')
  const { situation, complication, resolution, decisions, smells } = review
  const fields = {
    'Deck type': brief.type ?? 'Not stated',
    Audience: brief.audienceText,
    Purpose: decisions[0] ?? resolution,
    'Estimated length': `${counted(main.length, 'slide')}${appendix.length > 0 ? `, and ${appendix.length} in the appendix` : ''}`,
    'Delivery context': brief.delivery,
    Author: cover?.author ?? material.author,
    Date: cover?.date ?? material.date,
  }
  const block = {
    skill: 'presentation-deck',
    mode: 'Narrative',
    deck_type: fields['Deck type'],
    audience: brief.audienceText,
    situation,
    complication,
    resolution,
    decisions_asked_of_audience: decisions,
    slide_count: main.length,
    ...(!cover && { cover: false }),
    engine,
  }
  const leftOut = plan.leftOut.length > 0 && `In the material, but on no slide: ${escaped(plan.leftOut.join('; '))}.`
  const sections = [
    [
      `## Presentation: ${escaped(cover?.headline.text ?? brief.title)}`,
      Object.entries(fields)
        .flatMap(([name, value]) => (value ? [`**${name}:** ${escaped(value)}`] : []))
        .join('\n'),
      agentBlockText(block),
    ].join('\n\n'),
    `### Narrative Arc\n\n**Situation:** ${escaped(situation)}\n**Complication:** ${escaped(complication)}\n**Resolution:** ${escaped(resolution)}`,
    ...main.map((slide, at) => sectionOf(`### Slide ${at + 1}`, slide, folder)),
    [
      '### Appendix',
      leftOut || (appendix.length === 0 && 'Nothing was set aside.'),
      ...appendix.map((slide, at) => sectionOf(`#### A${at + 1}`, slide, folder)),
    ]
      .filter(Boolean)
      .join('\n\n'),
    `### Stress Test\n\n#### Narrative Premortem\n${list(review.premortem) || '- No weak point was found.'}\n\n#### Audience Blindspot\n${list(review.blindSpots) || '- Cost, timing, owners, risks and alternatives all come up.'}`,
    `### Smell Test\n- **Smell 4 (Audience Mismatch):** ${escaped(smells.mismatch)}\n- **Smell 6 (Activity as Progress):** ${escaped(smells.activity)}\n- **Smell 12 (Risk Buried):** ${escaped(smells.buried)}\n\n${contextNote(company, brief, engine)}`,
  ]
  return `${sections.join('\n\n---\n\n')}\n`
}
