import { basename } from 'node:path'
import type { Step, TracedClaim } from '../../shared/api/trace'
import { describePlace, placeOf } from '../../shared/pages'
import type { Claim, Span } from '../../shared/span'
import { titleOf } from '../../shared/wording'
import { type Figure, figuresOf, sameFigure } from '../text/numbers'
import { oneLine } from '../text/sentences'
import { overlaps, relocate } from '../text/spans'
import { countsOf } from './counts'
import { corpusOf, type Records } from './records'

/** Traces the sentences of a memo or report that a span points into. */
export type TraceWithin = (file: string) => TracedClaim[]

type Way = { steps: Step[]; ends: Span[]; backing: string }

export function missingFigure(text: string, backing: string): Figure | undefined {
  const known = figuresOf(backing)
  return figuresOf(text).find((figure) => !known.some((other) => sameFigure(figure, other)))
}

function passageLabel(records: Records, span: Span): Pick<Step, 'label' | 'page'> {
  const item = records.item(span.file)
  const place = item && placeOf(item, span.start)
  const name = item ? [item.author ?? item.title, item.filename].filter(Boolean).join(', ') : basename(span.file)
  return { label: [name, place && describePlace(place)].filter(Boolean).join(', '), page: place?.page }
}

function wayFrom(records: Records, given: Span, about: string, within: TraceWithin): Way {
  const { file, quote } = given
  const slug = corpusOf(file)
  if (quote === '' && slug) {
    const isStale = !records.overview(slug)
    return {
      steps: [{ kind: 'counts', label: `Winnow’s counts for ${titleOf(slug)}`, text: '', span: given, isStale }],
      ends: [given],
      backing: countsOf(records, slug, about),
    }
  }
  const text = records.text(file)
  const range = text === null || records.hasOriginalChanged(file) ? null : relocate(text, given)
  const span = { ...given, ...range }
  const here = { text: quote, span, isStale: range === null }
  const kind = /^memos\/[^/]+\/drafts\//.test(file) ? 'memo' : file.endsWith('/corpus-report.md') ? 'report' : 'passage'
  if (kind !== 'passage') {
    const sentences = range
      ? within(file).filter((claim) => claim.range && overlaps(claim.range, range) && claim.status !== 'unsourced')
      : []
    const ends = sentences.flatMap((claim) => claim.spans)
    const step: Step = { kind, label: `${titleOf(file.split('/')[1] ?? '')}, ${basename(file)}`, ...here }
    return {
      steps: [step, ...sentences.flatMap((claim) => claim.steps)],
      ends: ends.length > 0 ? ends : [span],
      backing: quote,
    }
  }
  const passage: Step = { kind, ...passageLabel(records, span), ...here }
  const summaries = records
    .summary(file)
    .filter((claim) => claim.spans.some((own) => own.quote === quote || overlaps(own, given)))
  const steps = summaries.map(
    ({ text: words }): Step => ({ kind: 'summary', label: 'Its checked summary', text: words, span, isStale: false }),
  )
  const item = records.item(file)
  return {
    steps: [...steps, passage],
    ends: [span],
    backing: [quote, item?.title, item?.author, item?.filename, ...summaries.map((claim) => claim.text)].join('; '),
  }
}

function distinct<T>(values: T[]): T[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()]
}

export function unsourced(text: string, reason: string): TracedClaim {
  return {
    text,
    status: 'unsourced',
    reason,
    spans: [],
    steps: [],
    hasFigure: figuresOf(text).some(({ spelled }) => !spelled),
  }
}

/** Follows a claim's spans to their ends. `backing` is all the text that its figures may come from. */
export function follow(
  records: Records,
  { text, spans }: Claim,
  about: string,
  within: TraceWithin,
): { claim: TracedClaim; backing: string } {
  if (spans.length === 0) return { claim: unsourced(text, 'No source is known for this.'), backing: '' }
  const ways = distinct(spans).map((span) => wayFrom(records, span, about, within))
  const steps = distinct(ways.flatMap((way) => way.steps))
  const stale = steps.find(({ isStale }) => isStale)
  const reason = stale
    ? stale.kind === 'counts'
      ? `${stale.label} have changed.`
      : `${stale.label} ${records.text(stale.span.file) === null ? 'is gone' : `has changed since it said: “${oneLine(stale.text)}”`}.`
    : null
  const claim: TracedClaim = {
    ...unsourced(text, ''),
    status: stale ? 'stale' : 'sourced',
    reason,
    steps,
    spans: distinct(ways.flatMap(({ ends }) => ends)),
  }
  return { claim, backing: ways.map(({ backing }) => backing).join('; ') }
}

/** A claim whose figure the corpus's counts no longer give. */
export function withStaleCounts(claim: TracedClaim, figure: Figure): TracedClaim {
  const steps = claim.steps.map((step) => ({ ...step, isStale: step.isStale || step.kind === 'counts' }))
  return {
    ...claim,
    steps,
    status: 'stale',
    reason: `The corpus has been counted again, and no longer gives ${figure.text}.`,
  }
}
