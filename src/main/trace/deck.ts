import { statSync } from 'node:fs'
import type { TracedClaim } from '../../shared/api/trace'
import type { Deck, Slide } from '../../shared/slides'
import type { Claim } from '../../shared/span'
import { unescapeMarkdown } from '../text/markdown'
import { contentStems, coverage } from '../text/words'
import { withSources } from './carry'
import { follow, missingFigure, unsourced, withStaleCounts } from './follow'
import { traceWithin } from './markdown'
import { Records } from './records'

/** `borrows` is set for words with no sources of their own, which may be what the slide's sources say. */
type SlideClaim = Claim & { field: string; borrows?: boolean }

const SAYS_NOTHING = ['title', 'toc', 'section']

const plain = (...parts: unknown[]): string =>
  unescapeMarkdown(
    parts
      .filter((part) => part !== undefined && part !== null && part !== '')
      .join(' ')
      .replace(/(?<!\\)(?:\*+|`)|(?<!\\)\[([^\]]*)\]\([^)]*\)/g, '$1'),
  )

function claimsOn(slide: Slide): SlideClaim[] {
  const { sources: spans, chart, table } = slide
  const own = (field: string, text: string, sources: Claim['spans']): SlideClaim =>
    sources.length > 0 ? { field, text, spans: sources } : { field, text, spans, borrows: true }
  const bullets = (path: string, list: Slide['bullets']): SlideClaim[] =>
    list.map(({ text, sources }, at) => own(`${path}.${at}`, plain(text), sources))
  const charted = chart?.series.map(
    ({ name, values = [] }) => `${name}: ${values.map((value, at) => plain(chart.categories[at], value)).join(', ')}.`,
  )
  const cells = table?.data.map((row) => row.map((cell) => plain(cell)).join(', '))
  const under = [
    ...slide.bullets,
    ...slide.metrics,
    ...slide.events,
    ...slide.columns.flatMap((column) => column.bullets),
  ].flatMap(({ sources }) => sources)
  const claims: SlideClaim[] = [
    // A headline with no sources of its own sums up what is under it. Over a gap, it only names what is missing.
    ...(SAYS_NOTHING.includes(slide.type) || (slide.gap && spans.length === 0)
      ? []
      : [{ field: 'title', text: plain(slide.title), spans: spans.length > 0 ? spans : under }]),
    { field: 'value', text: slide.value ? plain(`${slide.value}:`, slide.label) : '', spans },
    { field: 'quote', text: plain(slide.quote), spans },
    { field: 'chart', text: charted?.join(' ') ?? '', spans },
    { field: 'table', text: cells?.join('; ') ?? '', spans },
    ...bullets('bullets', slide.bullets),
    ...slide.metrics.map(({ value, label, change, sources }, at) =>
      own(`metrics.${at}`, plain(value, label, change), sources),
    ),
    ...slide.events.map(({ date, title, description, sources }, at) =>
      own(`events.${at}`, plain(date, title, description), sources),
    ),
    ...slide.columns.flatMap((column, at) => [
      own(`columns.${at}`, column.value ? plain(column.title, column.value) : '', []),
      ...bullets(`columns.${at}.bullets`, column.bullets),
    ]),
    ...slide.elements.flatMap((element, at) =>
      'text' in element && typeof element.text === 'string' ? own(`elements.${at}`, plain(element.text), []) : [],
    ),
  ]
  return claims.filter(({ text }) => text.trim() !== '')
}

function traceClaim(
  records: Records,
  slide: Slide,
  { field, borrows, ...given }: SlideClaim,
  savedAt: number,
): TracedClaim {
  const { text } = given
  const about = unescapeMarkdown(field === 'chart' ? '' : [text, slide.title, slide.subtitle].join('\n'))
  const { claim, backing } = follow(records, given, about, traceWithin(records))
  if (claim.status === 'unsourced') return claim
  const counts = claim.steps.find(({ kind }) => kind === 'counts')
  const [stems, theirs] = [new Set(contentStems(text)), new Set(contentStems(backing))]
  const isUnrelated = borrows
    ? coverage(stems, theirs) < 0.6
    : field.includes('bullets') && !counts && stems.size > 1 && coverage(stems, theirs) === 0
  if (isUnrelated)
    return unsourced(text, borrows ? 'No source is known for this.' : 'It no longer says what its source says.')
  // A headline may count what stands under it.
  const figure = missingFigure(
    text,
    `${backing}; ${field === 'title' ? [slide.bullets, slide.events, slide.columns].map(({ length }) => length).join('; ') : ''}`,
  )
  if (!figure) return claim
  // A deck keeps no record of the counts that it was made from, so whichever was written later has changed.
  if (counts && records.changedAt(counts.span.file) > savedAt) return withStaleCounts(claim, figure)
  return { ...unsourced(text, `${figure.text} is not in its source.`), steps: claim.steps }
}

export function traceDeck(records: Records, source: string, { slides }: Deck): TracedClaim[] {
  const savedAt = statSync(source, { throwIfNoEntry: false })?.mtimeMs ?? Date.now()
  return slides.flatMap((slide, at) =>
    claimsOn(slide).map((claim) => ({
      ...traceClaim(records, slide, claim, savedAt),
      slide: at + 1,
      field: claim.field,
    })),
  )
}

export function deckWithSources(root: string, source: string, deck: Deck): Deck {
  return withSources(deck, traceDeck(new Records(root), source, deck))
}
