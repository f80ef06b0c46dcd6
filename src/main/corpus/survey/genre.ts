import type { Genre, ManifestItem } from '../../../shared/corpus'
import { spreadSample } from '../../text/random'

const SIGNS: [Genre, RegExp][] = [
  ['issue', /```|\b(?:traceback|steps to reproduce|expected behaviou?r|feature request|stack trace)\b/i],
  [
    'paper',
    /\b(?:this (?:paper|study|article)|we (?:find|show|study|estimate|examine|document|develop|investigate|analy[sz]e|present)|our (?:results|findings|model))\b/i,
  ],
  ['comment', /\b(?:propos(?:ed|al)|docket|oppose|I (?:support|urge|am writing)|please|(?:this|the) rule)\b/i],
]

const OPINION = /\b(?:propos(?:ed|al)|comments?|oppose|I (?:support|urge)|please|rule|should)\b/i

export function genreOf(items: { item: ManifestItem; text: string }[]): Genre {
  const sample = spreadSample(items, 300)
  const share = (test: (each: (typeof sample)[number]) => boolean): number =>
    sample.filter(test).length / Math.max(1, sample.length)
  if (share(({ item }) => /\/issues\/\d+/.test(item.url ?? '')) > 0.5) return 'issue'
  if (share(({ item }) => /^[A-Z]{2,}(?:-[A-Z\d]+)*-\d{4}-\d{4}/.test(item.id)) > 0.5) return 'comment'
  const signed = SIGNS.find(([, sign]) => share(({ text }) => sign.test(text.slice(0, 1500))) > 0.35)?.[0]
  // Any essay says "should" sooner or later; a short text that does is giving its opinion.
  return signed ?? (share(({ text }) => text.length < 2500 && OPINION.test(text)) > 0.35 ? 'comment' : 'document')
}
