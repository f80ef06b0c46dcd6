import type { Rubric } from '../../corpus/files/rubric'
import type { Document, Vocabulary } from '../../corpus/survey/documents'
import { contentStems } from '../../text/words'

export type Measured = { novelty: number; substance: number; favoured: string[]; discounted: string[] }
export type Candidate = { document: Document; copies: number }

type Scale = [input: number, score: number][]

// A 4 starts at the 82nd percentile and a 5 at the 96th, so that about a tenth of a docket reaches a sum of 8.
const BY_RANK: Scale = [
  [0, 1],
  [0.18, 1.5],
  [0.5, 2.5],
  [0.82, 3.5],
  [0.96, 4.5],
  [1, 5],
]
// What a text earns whatever the others are like: the scale for a small corpus, and a ceiling in a large one.
const BY_SUBSTANCE: Scale = [
  [0, 1],
  [2.4, 1.5],
  [3.5, 2.5],
  [4.7, 3.5],
  [6.2, 4.5],
  [10, 5],
]
const EVIDENCE_VALUE = { figures: 0.5, sources: 0.35, reasoning: 0.2, experience: 0.2, proposals: 0.15 }
const SMALL_CORPUS = 20

function onScale(scale: Scale, input: number): number {
  const upper = scale.findIndex(([at]) => at >= input)
  const [from, to] = [scale[upper - 1], scale[upper]]
  if (!from || !to) return upper === 0 ? 1 : 5
  return from[1] + ((input - from[0]) / (to[0] - from[0])) * (to[1] - from[1])
}

/** Each value's place from 0 to 1. Equal values share one. */
function ranksOf(values: number[]): number[] {
  const sorted = Float64Array.from(values).sort()
  const first = new Map<number, number>()
  const last = new Map<number, number>()
  sorted.forEach((value, at) => {
    if (!first.has(value)) first.set(value, at)
    last.set(value, at)
  })
  return values.map((value) => ((first.get(value) ?? 0) + (last.get(value) ?? 0) + 1) / 2 / values.length)
}

/** Counts only what is distinct, so that saying a thing again earns nothing. */
function substanceOf({ stems, specifics }: Document, { weights }: Rubric): number {
  const kinds = Object.keys(EVIDENCE_VALUE) as (keyof typeof EVIDENCE_VALUE)[]
  return kinds.reduce(
    (sum, kind) => sum + weights[kind] * EVIDENCE_VALUE[kind] * Math.log1p(specifics[kind].length),
    Math.log1p(stems.length),
  )
}

/** How rare its words are here. A short text is pulled towards the commonplace: two odd words are no new point. */
function noveltyOf({ stems }: Document, vocabulary: Vocabulary): number {
  const ceiling = Math.log((vocabulary.documents + 1) / 2.5)
  return stems.reduce((sum, id) => sum + Math.min(ceiling, vocabulary.rarity(id)), 0) / (stems.length + 25)
}

function termMatcher(terms: string[], vocabulary: Vocabulary): (document: Document) => string[] {
  const wanted = terms
    .map((term) => ({ term, ids: contentStems(term).map((stem) => vocabulary.find(stem) ?? -1) }))
    .filter(({ ids }) => ids.length > 0)
  return ({ passages }) =>
    wanted
      .filter(({ ids }) => passages.some(({ stems }) => ids.every((id) => stems.includes(id))))
      .map(({ term }) => term)
}

/** From 0 to 1: how much of the question's wording, weighed by rarity, a document takes up. */
function relevanceTo(question: string, vocabulary: Vocabulary): (document: Document) => number {
  const ids = [...new Set(contentStems(question))].flatMap((stem) => vocabulary.find(stem) ?? [])
  const total = ids.reduce((sum, id) => sum + vocabulary.rarity(id), 0)
  return ({ stems }) =>
    total <= 0 ? 0.5 : ids.reduce((sum, id) => sum + (stems.includes(id) ? vocabulary.rarity(id) : 0), 0) / total
}

export function scoreLocally(candidates: Candidate[], vocabulary: Vocabulary, rubric: Rubric): Measured[] {
  const favouredIn = termMatcher(rubric.favour, vocabulary)
  const discountedIn = termMatcher(rubric.discount, vocabulary)
  const relevance = relevanceTo(rubric.question ?? '', vocabulary)
  const raw = candidates.map(({ document }) => {
    const [favoured, discounted] = [favouredIn(document), discountedIn(document)]
    const steer =
      0.9 * Math.min(2, favoured.length) - 0.9 * Math.min(2, discounted.length) + 1.2 * (relevance(document) - 0.5)
    return {
      favoured,
      discounted,
      substance: substanceOf(document, rubric) + steer,
      novelty: noveltyOf(document, vocabulary) * (1 + 0.08 * steer),
    }
  })
  const substanceRanks = ranksOf(raw.map((each) => each.substance))
  const noveltyRanks = ranksOf(raw.map((each) => each.novelty))
  const byRank = candidates.length ** 2 / (candidates.length ** 2 + SMALL_CORPUS ** 2)
  return raw.map(({ favoured, discounted, substance }, at) => {
    const earned = onScale(BY_SUBSTANCE, substance)
    const blend = (rank: number | undefined, alone: number): number =>
      Math.min(earned + 1, byRank * onScale(BY_RANK, rank ?? 0) + (1 - byRank) * alone)
    const novelty = blend(noveltyRanks[at], Math.min(4, earned + 0.5))
    const copies = candidates[at]?.copies ?? 1
    return {
      favoured,
      discounted,
      substance: Number(blend(substanceRanks[at], earned).toFixed(4)),
      // What many people sent word for word is, by that fact, not new.
      novelty: Number((1 + (novelty - 1) / (1 + Math.log10(copies))).toFixed(4)),
    }
  })
}
