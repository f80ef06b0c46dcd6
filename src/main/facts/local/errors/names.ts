import type { Fault } from '../fault'
import { relativesOf } from '../lexicon'
import { quoteInstead, replaced } from '../mend'
import { initialsOf, isSpeltBy, nameAround } from '../name-runs'
import { termsIn } from '../passages'
import { isTaken, ownPlace, type Place, type Placed, retoldShare } from '../placement'
import type { Term } from '../terms'

/** "Senator" for "Sen.", "French" for "France", "NY" for "New York". */
function isFormOf(term: Term, other: Term): boolean {
  const isClipped =
    Math.min(term.word.length, other.word.length) > 2 &&
    (term.word.startsWith(other.word) || other.word.startsWith(term.word))
  return other.isName && (isClipped || relativesOf(term.word).alike.has(other.key))
}

/** Whether the source has this word of a name in any form: as it is, written out, or shortened to initials. */
function isKnown({ library, passages, terms }: Placed, term: Term): boolean {
  if (library.has(term.key) || library.has(term.word) || library.quotes(term.text)) return true
  if (
    term.word === 'us' &&
    ['America', 'American', 'United States', 'U.S.', 'USA'].some((name) => library.quotes(name))
  )
    return true
  const standsForIt = (other: Term): boolean =>
    isSpeltBy(other.text, terms) &&
    other.text.includes(term.text.charAt(0)) &&
    !terms.some(({ key }) => key === other.key)
  return passages.some(
    (passage) =>
      isSpeltBy(term.text, termsIn(passage)) ||
      isSpeltBy(term.text, initialsOf(passage.text)) ||
      termsIn(passage).some((other) => isFormOf(term, other) || standsForIt(other)),
  )
}

/** Whether another name stands so plainly in this place that having this one somewhere else is no excuse. */
function ousts(
  placed: Placed,
  at: number,
  rival: Place,
  { text: name, terms: parts }: ReturnType<typeof nameAround>,
): boolean {
  const { library } = placed
  // The words of a name keep each other company wherever it occurs, so a whole name is judged by the rest of the claim.
  const rest = { ...placed, places: placed.places.filter((_, other) => !parts.includes(placed.terms[other] as Term)) }
  const others = placed.terms.filter((term) => !parts.includes(term))
  const homes = placed.passages.filter(({ stems }) => parts.some(({ key }) => stems.has(key)))
  const isElsewhere =
    parts.length > 1 &&
    rest.places.length >= 3 &&
    homes.every(({ stems }) => others.filter(({ key }) => stems.has(key)).length < 0.4 * others.length)
  if (isElsewhere && rival.snug > 0 && retoldShare(rest, rival.passage) >= 0.85) return true
  const [own, share] = [ownPlace(placed, at)?.fit ?? 0, retoldShare(placed, rival.passage)]
  if (
    share >= 0.8 &&
    rival.snug > 0 &&
    rival.fit >= 2.5 &&
    rival.fit > own + 0.5 &&
    name.includes(' ') &&
    !library.quotes(name)
  )
    return true
  // The same two names in another order are more often a passive than a mistake.
  if (rival.passage.stems.has(placed.terms[at]?.key ?? '') && rival.snug < 2) return false
  const isNearby = library.around(rival.passage, 1).some(({ stems }) => stems.has(placed.terms[at]?.key ?? ''))
  return (
    share >= 0.7 &&
    rival.fit > 1.5 * own + (share >= 0.85 ? 0.3 : 1) &&
    rival.snug >= (isNearby && share < 0.85 ? 2 : 1)
  )
}

/** A name that the source never mentions, or mentions only elsewhere while another stands in this place. */
export function wrongNames(placed: Placed): Fault[] {
  const { claim, terms, places, passages, library } = placed
  return terms.flatMap((term, at): Fault[] => {
    if (term.amount || !/^\p{Lu}/u.test(term.text)) return []
    const name = nameAround(claim, terms, at)
    const known = isKnown(placed, term)
    // The first word of a sentence has a capital either way: it is a name if the source or no dictionary knows it as one.
    const isName =
      term.isName ||
      relativesOf(term.word).mayBeName ||
      places[at]?.some((each) => each.term.isName && each.likeness === 1)
    if (!isName) return []
    const mayBeName = ({ term: other, at: own, snug, terms: around }: Place): boolean =>
      other.isName ||
      (own === 0 &&
        !other.amount &&
        /^\p{Lu}/u.test(other.text) &&
        (relativesOf(other.word).mayBeName || (snug > 0 && term.isName && !around[1]?.lead.includes(','))))
    const rival = places[at]?.find((each) => each.likeness < 1 && mayBeName(each) && !isTaken(placed, at, each))
    if (rival && rival.fit >= 0.8 && !isFormOf(term, rival.term) && !isSpeltBy(term.text, rival.terms)) {
      const right = nameAround(rival.passage.text, rival.terms, rival.at)
      const holds = (among: Term[], { key }: Term): boolean => among.some((other) => other.key === key)
      const isAddition = name.terms.some((each) => holds(rival.terms, each) && !holds(right.terms, each))
      const isOnePerson =
        holds(right.terms, term) ||
        library.quotes(`${term.text} ${right.text}`) ||
        library.quotes(`${right.text} ${term.text}`)
      const isWrong = known
        ? ousts(placed, at, rival, name)
        : !isAddition && (rival.fit >= (rival.snug > 0 ? 1.2 : 1.8) || retoldShare(placed, rival.passage) >= 0.6)
      const explanation = `This names ${name.text} where the source names ${right.text}.`
      if (isWrong && !isOnePerson)
        return [
          {
            kind: 'name',
            doubt: known ? 0.6 : 0.9,
            passage: rival.passage,
            explanation,
            correction: replaced(claim, name, right.text),
          },
        ]
    }
    const [passage] = passages
    const explanation = `The source never mentions ${name.text}.`
    return known
      ? []
      : [
          {
            kind: 'name',
            doubt: 0.7,
            passage,
            explanation,
            correction: passage ? quoteInstead(claim, passage.text) : null,
          },
        ]
  })
}
