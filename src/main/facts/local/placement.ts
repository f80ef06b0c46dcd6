import { bearsOut } from './amounts'
import type { Library } from './library'
import { likeness } from './likeness'
import { type Passage, termsIn } from './passages'
import { type Term, termsOf } from './terms'

/** A term of the source, and how well the words around it match the words around a term of the claim. */
export type Place = {
  passage: Passage
  terms: Term[]
  at: number
  term: Term
  fit: number
  likeness: number
  /** On how many sides, 0 to 2, the very next word matches too. */
  snug: number
}

export type Placed = {
  claim: string
  terms: Term[]
  library: Library
  passages: Passage[]
  /** For each term of the claim, every place in the nearest passages, the best fit first. */
  places: Place[][]
}

const CANDIDATES = 10
const NEARNESS = [0, 1, 0.7, 0.5, 0.35, 0.25]
const OTHER_SIDE = 0.6

function candidates(core: string, terms: Term[], library: Library): Passage[] {
  const closest = library.closest(core, 60)
  const chosen = new Set(closest.slice(0, CANDIDATES))
  for (const passage of closest.slice(0, 2)) for (const each of library.around(passage, 1)) chosen.add(each)
  // Each term gets the best passage that holds it, so that none is judged only where it is absent.
  for (const term of terms) {
    const { amount } = term
    const holds = (passage: Passage): boolean =>
      amount
        ? termsIn(passage).some((other) => other.amount && bearsOut(other.amount, amount))
        : passage.stems.has(term.key)
    const holder =
      closest.find(holds) ??
      (amount && library.passages.length <= 3000
        ? library.passages.find(holds)
        : library.holding(amount ? term.word : term.key)[0])
    if (holder) chosen.add(holder)
  }
  return [...chosen]
}

function placesIn(passage: Passage, said: Term[], library: Library): Place[][] {
  const terms = termsIn(passage)
  const alike = said.map((term) => terms.map((other) => likeness(term, other)))
  const neighbours = library.around(passage, 1)
  const held = said.map((term, at) =>
    Math.max(0, ...(alike[at] ?? []), neighbours.some(({ stems }) => stems.has(term.key)) ? 0.4 : 0),
  )
  const total = held.reduce((sum, each) => sum + each, 0)
  const matches = alike.map((row) => row.flatMap((value, at) => (value > 0 ? [at] : [])))
  return said.map((_, own) =>
    terms.map((term, at) => {
      let fit = (total - (held[own] ?? 0)) / Math.max(4, said.length - 1)
      for (let other = Math.max(0, own - 5); other <= own + 5 && other < said.length; other++) {
        let best = 0
        for (const there of matches[other] ?? []) {
          const side = Math.sign(there - at) === Math.sign(other - own) ? 1 : OTHER_SIDE
          best = Math.max(best, (alike[other]?.[there] ?? 0) * (NEARNESS[Math.abs(there - at)] ?? 0.1) * side)
        }
        fit += best * (NEARNESS[Math.abs(other - own)] ?? 0)
      }
      const snug = [-1, 1].filter((step) => alike[own + step]?.[at + step]).length
      return { passage, terms, at, term, fit, snug, likeness: alike[own]?.[at] ?? 0 }
    }),
  )
}

/** Asks of each term of a claim: where in the source do the words around it occur, and what stands there? */
export function place(claim: string, from: number, library: Library): Placed {
  const terms = termsOf(claim, from).slice(0, 150)
  const passages = candidates(claim.slice(from), terms, library)
  const each = passages.map((passage) => placesIn(passage, terms, library))
  const places = terms.map((_, at) => each.flatMap((rows) => rows[at] ?? []).sort((a, b) => b.fit - a.fit))
  return { claim, terms, library, passages, places }
}

/** The best place at which the source has the term itself, or a word of like meaning. */
export function ownPlace({ places }: Placed, at: number): Place | undefined {
  return places[at]?.find((each) => each.likeness > 0)
}

/** Whether a term of the source is better explained as the match of some other term of the claim. */
export function isTaken(placed: Placed, at: number, rival: Place): boolean {
  return placed.places.some(
    (places, other) =>
      other !== at &&
      places.some((each) => each.term === rival.term && each.likeness > 0 && each.fit >= rival.fit * 0.7),
  )
}

/** The share of the claim's terms that this one passage holds. */
export function retoldShare({ places }: Placed, passage: Passage): number {
  return (
    places.filter((all) => all.some((each) => each.passage === passage && each.likeness > 0)).length / places.length
  )
}
