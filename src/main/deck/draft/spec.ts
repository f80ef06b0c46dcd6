import { dirname, resolve } from 'node:path'
import type { DeliveryContext } from '../../../shared/deck-types'
import { counted } from '../../../shared/wording'
import { escapeMarkdown, listItemsOf } from '../../text/markdown'
import { workspacePath } from '../../workspace/paths'
import { plainOf } from '../narrative/blocks'
import { type Brief, type DraftSlide, KIND_NAMES, type Kind } from './slide'
import { limitsOfSpec, sectionOf } from './spec-sections'

/** One entry of "Slide-by-slide". `text` is a headline, or says in the user's words what the slide is to hold. */
export type SpecLine = { kind: Kind | null; text: string; topic?: string; appendix: boolean }

export type Spec = {
  title?: string
  audience?: string
  type?: string
  deliveryContext?: DeliveryContext
  takeaway?: string
  slides?: number
  lines: SpecLine[]
  assets: string[]
  notesConstraints: string[]
}

const KIND_CUES: [Kind, string][] = [
  ['title', 'title(?: slide)?|cover'],
  ['summary', '(?:exec(?:utive)? )?summary|(?:the )?takeaway'],
  ['findings', '(?:key )?findings?|bullets|content|evidence'],
  ['next', 'next(?: steps)?|open questions|(?:the )?asks?'],
  ['hero', 'hero number|big number'],
  ['metrics', '(?:key )?metrics|key figures|kpis'],
  ['quote', 'quot(?:e|ation)'],
  ['timeline', 'timeline'],
  ['comparison', 'comparison'],
  ['chart', 'chart|graph'],
  ['table', 'table'],
  ['figure', 'figure|image|picture'],
  ['diagram', 'diagram|flowchart'],
  ['gap', 'gaps?'],
]
const NO_TAKEAWAY = 'The material states none. Write yours here.'
export const NOTES_CONSTRAINTS = [
  'Two or three sentences, made to be spoken.',
  'No figure that is not in the material.',
]

function lineOf(markdown: string): SpecLine {
  const [, entry = '', topic] = /^(.*?)(?:\s*\(from:? (.+)\))?$/is.exec(plainOf(markdown)) ?? []
  const rest = entry.replace(/^appendix\s*[,:.–—-]\s*/i, '')
  for (const [kind, cue] of KIND_CUES) {
    const label = new RegExp(
      `^(?:${cue})(?: slide)?(?:\\s*[.:–—]\\s*|\\s+-\\s+|$|(?<=chart|graph|table) (?=of ))`,
      'i',
    ).exec(rest)
    // "Open questions" says what to show as well as how.
    if (label)
      return {
        kind,
        text: kind === 'next' && !/^next/i.test(rest) ? rest : rest.slice(label[0].length),
        topic,
        appendix: rest !== entry,
      }
  }
  return { kind: null, text: rest, topic, appendix: rest !== entry }
}

export function lineFor({ kind, headline, topic, appendix = false }: DraftSlide, gaps: string[]): SpecLine {
  return { kind, topic, appendix, text: kind === 'summary' ? '' : kind === 'gap' ? gaps.join('; ') : headline.text }
}

export function parseSpec(path: string, markdown: string): Spec {
  const section = (name: RegExp): string => sectionOf(markdown, name)
  const prose = (name: RegExp): string | undefined =>
    plainOf(section(name).replace(/^\s*(?:[-*>]\s+)/gm, '')) || undefined
  const takeaway = prose(/^(?:the )?takeaway/i)
  const entries = section(/^slide.by.slide/i)
  const marker = /^\d+[.)]/m.test(entries) ? /^\d+[.)][ \t]+/m : /^ {0,3}(?:[-*+]|\d+[.)])[ \t]+/m
  return {
    title: /^deck spec\s*[:–—-]\s*(.+)/i.exec(plainOf(/^#+ (.*)/m.exec(markdown)?.[1] ?? ''))?.[1],
    audience: prose(/^audience/i),
    ...limitsOfSpec(markdown),
    takeaway: takeaway === NO_TAKEAWAY ? undefined : takeaway,
    lines: entries
      .split(marker)
      .slice(1)
      .map((entry) => lineOf(entry.split(/\n\s*\n(?=\S)/)[0]?.replace(/\n\s*[-*] /g, '; ') ?? '')),
    assets: listItemsOf(section(/^assets/i)).flatMap((item) => {
      const named =
        /\]\(<?([^)>]+)>?\)|`([^`]+)`/.exec(item)?.slice(1).find(Boolean) ??
        /^.*?\.[a-z]\w{1,4}(?=$|\s[(–—-]|[:,;]\s)/i.exec(plainOf(item))?.[0]
      return named ? [resolve(dirname(path), named.replaceAll('\\', '/'))] : []
    }),
    notesConstraints: listItemsOf(section(/^notes constraints/i)).map(plainOf),
  }
}

export function renderSpec(
  path: string,
  brief: Brief,
  takeaway: string | undefined,
  lines: SpecLine[],
  assets: string[],
): string {
  const entry = ({ kind, text, topic, appendix }: SpecLine, at: number): string =>
    `${at + 1}. ${appendix ? 'Appendix, ' : ''}${KIND_NAMES[kind ?? 'findings']}${text ? `: ${escapeMarkdown(`x${text}`).slice(1)}` : '.'}${topic ? ` (from: ${escapeMarkdown(topic)})` : ''}`
  const sections = [
    `# Deck spec: ${escapeMarkdown(brief.title)}`,
    '<!-- Reword, reorder, add or delete slides as you like. Winnow follows this file and never overwrites your changes. -->',
    `## Audience\n${escapeMarkdown(brief.audienceText)}`,
    brief.type && `## Deck type\n${brief.type}`,
    `## Delivery context\n${brief.delivery}`,
    `## The takeaway (one sentence)\n${takeaway ? escapeMarkdown(takeaway.replace(/(?<![.?!。])$/, '.')) : NO_TAKEAWAY}`,
    `## Slide budget\n${counted(brief.budget, 'slide')}.`,
    `## Slide-by-slide\n${lines.map(entry).join('\n')}`,
    `## Assets\n${assets.map((asset) => `- ${escapeMarkdown(workspacePath(dirname(path), asset))}`).join('\n')}`,
    `## Notes constraints\n${brief.notesConstraints.map((rule) => `- ${escapeMarkdown(rule)}`).join('\n')}`,
  ]
  return `${sections.filter(Boolean).join('\n\n')}\n`
}
