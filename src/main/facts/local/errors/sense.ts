import { quoted } from '../../../text/frames'
import type { Fault } from '../fault'
import { areOpposed, countDoubts, denies, likeness } from '../likeness'
import { restore, turnBack } from '../mend'
import { isTaken, ownPlace, type Place, type Placed, retoldShare } from '../placement'
import { isPartial, isUniversal, type Term } from '../terms'

const near = (terms: Term[], at: number, before: number, after: number): Term[] =>
  terms.slice(Math.max(0, at - before), at + after + 1)
const isDenied = (terms: Term[], at: number): boolean =>
  near(terms, at, 3, 1).some((term) => term.limits.negation || denies(term))

/** The places at which the source says this term nearly as fittingly as at its best one. */
function goodPlaces(placed: Placed, at: number, own: Place): Place[] {
  return (placed.places[at] ?? []).filter(({ likeness, fit }) => likeness > 0 && fit >= own.fit * 0.75)
}

/** How much of the source's clause the claim repeats, from -1 for nothing to 1 for all. */
function retold({ term, terms }: Place, said: Term[]): number {
  const clause = terms.filter(({ clause }) => clause === term.clause)
  return (2 * clause.filter((each) => said.some((word) => likeness(word, each) > 0)).length) / (clause.length + 0.5) - 1
}

export function wrongNegations(placed: Placed): Fault[] {
  const { claim, terms, passages } = placed
  return terms.flatMap((term, at): Fault[] => {
    const own = ownPlace(placed, at)
    const added = term.limits.negation
    if (added) {
      if (added.distance > 0) return []
      const governed = near(terms, at, 0, 2).flatMap(
        (each, step) => (each.limits.negation && ownPlace(placed, at + step)) || [],
      )
      const best = governed.toSorted((a, b) => b.fit - a.fit)[0]
      const isEchoed = near(terms, at, 1, 2).some((_, step) =>
        placed.places[Math.max(0, at - 1) + step]?.some(
          (each) =>
            each.fit >= (best?.fit ?? 0) * 0.6 &&
            ((each.likeness > 0 && isDenied(each.terms, each.at)) || areOpposed(term, each.term)),
        ),
      )
      const passage = best?.passage ?? passages[0]
      if (isEchoed || !passage) return []
      const explanation = `The source has no ${quoted(added.text)} here.`
      return [
        {
          kind: 'negation',
          doubt: 0.4 + 0.15 * (best?.fit ?? 0),
          passage,
          explanation,
          correction: restore(claim, passage.text, added.text),
        },
      ]
    }
    const lost = own?.term.limits.negation
    if (!own || !lost || lost.distance > 1 || term.isName || isDenied(terms, at)) return []
    if (terms.some((other) => other.clause === term.clause && other.limits.negation)) return []
    if (goodPlaces(placed, at, own).some((each) => !each.term.limits.negation)) return []
    if (near(terms, at, 2, 2).some((said) => near(own.terms, own.at, 2, 2).some((other) => areOpposed(said, other))))
      return []
    const explanation = `The source says ${quoted(lost.text)} here, and this does not.`
    const doubt = Math.min(
      0.9,
      0.2 +
        (0.1 * own.fit + 0.08 * own.snug) * own.likeness -
        0.2 * lost.distance +
        0.3 * retold(own, terms) +
        (retoldShare(placed, own.passage) - 0.5) * 0.4,
    )
    return [
      {
        kind: 'negation',
        doubt,
        passage: own.passage,
        explanation,
        correction: restore(claim, own.passage.text, lost.text),
      },
    ]
  })
}

/** A word whose opposite stands in its place in the source. */
export function reversedWords(placed: Placed): Fault[] {
  const { claim, terms, places } = placed
  return terms.flatMap((term, at): Fault[] => {
    const rival = places[at]?.find((each) => areOpposed(term, each.term) && !isTaken(placed, at, each))
    const own = ownPlace(placed, at)
    if (!rival || Boolean(term.limits.negation) !== Boolean(rival.term.limits.negation)) return []
    const lead = rival.fit - (own?.fit ?? 0)
    if (lead <= 0) return []
    const explanation = `This says ${quoted(term.text)} where the source says ${quoted(rival.term.text)}.`
    const doubt = Math.min(
      0.9,
      (term.isSmall || rival.term.isSmall ? 0.1 : placed.library.has(term.key) ? 0.25 : 0.37) +
        0.2 * lead +
        0.15 * rival.snug,
    )
    return [
      {
        kind: 'direction',
        doubt,
        passage: rival.passage,
        explanation,
        correction: turnBack(claim, term, rival.passage.text, rival.term),
      },
    ]
  })
}

/** A "may" that became "will", or a "some" that became "all". */
export function overstatements(placed: Placed): Fault[] {
  const { claim, terms } = placed
  return terms.flatMap((term, at): Fault[] => {
    const own = ownPlace(placed, at)
    if (!own || own.fit < 0.4) return []
    const { passage } = own
    const { hedge, scope } = own.term.limits
    const good = goodPlaces(placed, at, own)
    const isHedged =
      near(terms, at, 4, 1).some(({ limits }) => limits.hedge) || countDoubts(claim) >= countDoubts(passage.text)
    if (hedge?.distance === 0 && !isHedged && good.every((each) => each.term.limits.hedge)) {
      const explanation = `The source has ${quoted(hedge.text)} before ${quoted(own.term.text)}, and this does not.`
      return [
        {
          kind: 'certainty',
          doubt: Math.min(0.85, 0.2 + 0.08 * own.fit + 0.35 * retold(own, terms)),
          passage,
          explanation,
          correction: restore(claim, passage.text, hedge.text),
        },
      ]
    }
    const said = term.limits.scope
    if (!said || said.distance > 0 || !isUniversal(said) || !scope || !isPartial(scope)) return []
    const explanation = `This says ${quoted(said.text)} where the source says ${quoted(scope.text)}.`
    return [{ kind: 'scope', doubt: 0.75, passage, explanation, correction: restore(claim, passage.text, said.text) }]
  })
}
