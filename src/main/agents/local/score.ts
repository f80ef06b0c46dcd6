import { wholeScore } from '../../../shared/corpus'
import type { Rubric } from '../../corpus/files/rubric'
import type { Document, Vocabulary } from '../../corpus/survey/documents'
import { contentStems } from '../../text/words'
import { onScale, ranksOf, type Scale } from './scales'
import { substanceOf } from './substance'

export type Measured = { novelty: number; substance: number; favoured: string[]; discounted: string[] }
/** `copies` is how many sent it word for word. */
export type Candidate = { document: Document; copies: number; hasTheme: boolean }

type Standing = { novelty: number; substance: number; ceiling: number; noveltyCeiling: number; copies: number }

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
  [-0.5, 1],
  [1.3, 1.5],
  [2.1, 2.5],
  [3.3, 3.5],
  [5, 4.5],
  [9, 5],
]
const SMALL_CORPUS = 20
const SHORTLIST = { sum: 8, ofItems: 0.115, ofDistinct: 0.14, fewest: 5 }

/** How rare its words are here. A short text is pulled towards the commonplace: two odd words are no new point. */
function noveltyMeasure(vocabulary: Vocabulary): (document: Document) => number {
  const ceiling = Math.log((vocabulary.documents + 1) / (vocabulary.documents < SMALL_CORPUS ? 1.5 : 2.5))
  const rarities = Float64Array.from(vocabulary.stems.keys(), (id) => Math.min(ceiling, vocabulary.rarity(id)))
  return ({ informative }) =>
    informative.reduce((sum, id) => sum + (rarities[id] as number), 0) / (informative.length + 20)
}

/** An item about something else has rare words too. It is told by sharing no theme, and none of the corpus's common words. */
function strayTest({ documents, documentCounts }: Vocabulary): (candidate: Candidate) => boolean {
  const isCommon = (id: number): boolean => (documentCounts[id] ?? 0) >= documents / 5
  return ({ document, hasTheme }) => documents >= SMALL_CORPUS && !hasTheme && !document.informative.some(isCommon)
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
    total <= 0 ? 0 : ids.reduce((sum, id) => sum + (stems.includes(id) ? vocabulary.rarity(id) : 0), 0) / total
}

/** The scores when a 4 starts at `mark`, in place of 3.5. The order of the items is the same at any mark. */
function scoresAt(mark: number): (standing: Standing) => Pick<Measured, 'novelty' | 'substance'> {
  const moved = (score: number): number =>
    score < mark ? 1 + ((score - 1) * 2.5) / (mark - 1) : 5 - ((5 - score) * 1.5) / (5 - mark)
  const rounded = (score: number): number => Math.round(score * 1e4) / 1e4
  return ({ novelty, substance, ceiling, noveltyCeiling, copies }) => ({
    substance: rounded(Math.min(ceiling, moved(substance))),
    // What many people sent word for word is, by that fact, not new.
    novelty: rounded(1 + (Math.min(noveltyCeiling, moved(novelty)) - 1) / (1 + Math.log10(copies))),
  })
}

/**
 * The mark at which about a ninth of the items are shortlisted, however closely novelty and substance go together here.
 * A small folder keeps all that earn their place, and is given at least a handful if that many have something to say.
 */
function findMark(standings: Standing[]): number {
  const items = standings.reduce((sum, { copies }) => sum + copies, 0)
  const share = Math.min(items * SHORTLIST.ofItems, standings.length * SHORTLIST.ofDistinct)
  const wanted = Math.max(Math.floor(share), Math.min(SHORTLIST.fewest, Math.ceil(standings.length * 0.6)))
  const reached = (mark: number): number => {
    const score = scoresAt(mark)
    return standings.reduce((count, each) => {
      const { novelty, substance } = score(each)
      return count + Number(wholeScore(novelty) + wholeScore(substance) >= SHORTLIST.sum)
    }, 0)
  }
  let [low, high] = [2.3, standings.length < 2 * SMALL_CORPUS ? 3.5 : 4.3]
  for (let step = 0; step < 10; step++) {
    const middle = (low + high) / 2
    if (reached(middle) >= wanted) low = middle
    else high = middle
  }
  return low
}

export function scoreLocally(candidates: Candidate[], vocabulary: Vocabulary, rubric: Rubric): Measured[] {
  const favouredIn = termMatcher(rubric.favour, vocabulary)
  const discountedIn = termMatcher(rubric.discount, vocabulary)
  const relevance = relevanceTo(rubric.question ?? '', vocabulary)
  const noveltyOf = noveltyMeasure(vocabulary)
  const isStray = strayTest(vocabulary)
  const raw = candidates.map((candidate) => {
    const { document, copies } = candidate
    const [favoured, discounted] = [favouredIn(document), discountedIn(document)]
    const steer = 0.8 * (Math.min(2, favoured.length) - Math.min(2, discounted.length)) + relevance(document)
    const stray = favoured.length === 0 && isStray(candidate)
    return {
      favoured,
      discounted,
      copies,
      stray,
      substance: substanceOf(document, rubric) + steer,
      novelty: noveltyOf(document) * (1 + 0.1 * steer),
    }
  })
  const substanceRanks = ranksOf(raw.map((each) => each.substance))
  const noveltyRanks = ranksOf(raw.map((each) => each.novelty))
  const byRank = candidates.length ** 2 / (candidates.length ** 2 + SMALL_CORPUS ** 2)
  const blend = (rank: number | undefined, alone: number): number =>
    byRank * onScale(BY_RANK, rank ?? 0) + (1 - byRank) * alone
  const standings = raw.map(({ substance, copies, stray }, at): Standing => {
    const earned = onScale(BY_SUBSTANCE, substance)
    return {
      substance: blend(substanceRanks[at], earned),
      novelty: blend(noveltyRanks[at], Math.min(4, earned + 0.5)),
      ceiling: earned + 1,
      noveltyCeiling: Math.min(earned + 1.2, stray ? 2.4 : 5),
      copies,
    }
  })
  const score = scoresAt(findMark(standings))
  return raw.map(({ favoured, discounted }, at) => ({ favoured, discounted, ...score(standings[at] as Standing) }))
}
