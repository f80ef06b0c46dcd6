import type { Fault } from '../fault'
import { relativesOf } from '../lexicon'
import { quoteInstead, replaced } from '../mend'
import { initialsOf, isSpeltBy, nameAround } from '../name-runs'
import { termsIn } from '../passages'
import { isTaken, ownPlace, type Placed, retoldShare } from '../placement'
import type { Term } from '../terms'

/** The source may write the name out, shorten it, or use another form of it, as "French" for "France". */
function isKnown({ library, passages, terms }: Placed, term: Term): boolean {
  if (term.text === 'US' || term.text === 'U.S.')
    return (
      library.has('american') ||
      library.has('america') ||
      library.has('us') ||
      library.quotes('United States') ||
      library.quotes('U.S.') ||
      library.sources.some(({ text }) => /\bUSA?\b/.test(text))
    )
  if (library.has(term.key) || library.has(term.word) || library.quotes(term.text)) return true
  if (
    library.closest(term.text, 1).length > 0 ||
    passages.some((passage) => isSpeltBy(term.text, termsIn(passage)) || isSpeltBy(term.text, initialsOf(passage.text)))
  )
    return true
  const isClipped = (other: Term): boolean =>
    other.isName && other.word.length > 2 && (term.word.startsWith(other.word) || other.word.startsWith(term.word))
  if (passages.flatMap(termsIn).some(isClipped)) return true
  const shortened = passages
    .flatMap(termsIn)
    .some(
      (other) =>
        other.isName &&
        isSpeltBy(other.text, terms) &&
        other.text.includes(term.text.charAt(0)) &&
        !terms.some(({ key }) => key === other.key),
    )
  return (
    shortened ||
    passages.some((passage) =>
      termsIn(passage).some((other) => other.isName && relativesOf(term.word).alike.has(other.key)),
    )
  )
}

/** A name that the source never mentions, or mentions only elsewhere while another stands in this place. */
export function wrongNames(placed: Placed): Fault[] {
  const { claim, terms, places, passages } = placed
  return terms.flatMap((term, at): Fault[] => {
    if (term.amount || !/^\p{Lu}/u.test(term.text)) return []
    const name = nameAround(claim, terms, at)
    const isWord = relativesOf(term.word).known
    const known = isKnown(placed, term)
    const isSurelyName =
      term.isName ||
      name.terms.length > 1 ||
      !isWord ||
      places[at]?.some((each) => each.term.isName && each.likeness === 1)
    if (
      !isSurelyName ||
      (!term.isName && isWord && !known && name.terms.some((each) => each !== term && isKnown(placed, each)))
    )
      return []
    const own = ownPlace(placed, at)
    const rival = places[at]?.find(
      (each) =>
        each.likeness === 0 &&
        (each.term.isName || (each.at === 0 && !each.term.amount && !relativesOf(each.term.word).known)) &&
        !isTaken(placed, at, each),
    )
    const right = rival && rival.fit >= 0.8 ? nameAround(rival.passage.text, rival.terms, rival.at) : undefined
    const isNearby = rival && placed.library.around(rival.passage, 1).some(({ stems }) => stems.has(term.key))
    const isShortened = rival && (isSpeltBy(term.text, rival.terms) || relativesOf(term.word).alike.has(rival.term.key))
    const isOusted =
      rival &&
      !isShortened &&
      retoldShare(placed, rival.passage) >= 0.7 &&
      rival.fit > 1.5 * (own?.fit ?? 0) + 1 &&
      rival.snug >= (isNearby ? 2 : 1) &&
      name.terms.every((each) => !right?.terms.some(({ key }) => key === each.key))
    if (
      rival &&
      right &&
      (known
        ? isOusted
        : !name.terms.some(
            (each) =>
              rival.terms.some(({ key }) => key === each.key) && !right.terms.some(({ key }) => key === each.key),
          ) &&
          (rival.snug > 0 || rival.fit >= 1.5))
    ) {
      const isSamePerson =
        placed.library.quotes(`${name.text} ${right.text}`) || placed.library.quotes(`${right.text} ${name.text}`)
      if (isSamePerson) return []
      const explanation = `This names ${name.text} where the source names ${right.text}.`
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
    if (known) return []
    const [passage] = passages
    const explanation = `The source never mentions ${name.text}.`
    return [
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

const GOES_BOTH_WAYS = /^(?:and|or|by|with|between|was|were|is|are|been|,)$/

/** "The port sued the city", where the source has "The city sued the port". */
export function swappedRoles(placed: Placed): Fault[] {
  const { claim, terms, places } = placed
  return terms.flatMap((verb, at): Fault[] => {
    const own = ownPlace(placed, at)
    if (
      !own ||
      own.likeness < 1 ||
      verb.amount ||
      verb.isName ||
      (!/(?:ed|s)$/.test(verb.word) && verb.key === verb.word) ||
      !relativesOf(verb.word).isVerb
    )
      return []
    const sides = (all: Term[], middle: number): Term[][] =>
      [all.slice(Math.max(0, middle - 2), middle), all.slice(middle + 1, middle + 3)].map((side) =>
        side.filter(({ clause }) => clause === all[middle]?.clause),
      )
    const share = (a: Term[] = [], b: Term[] = []): boolean => a.some(({ key }) => b.some((other) => other.key === key))
    const [subject, object] = sides(terms, at)
    const [doer, target] = sides(own.terms, own.at)
    const leads = [verb, object?.[0], own.term, target?.[0]].flatMap((term) => term?.lead ?? [])
    const isAlsoSaid = places[at]?.some((each) => each.likeness > 0 && share(subject, sides(each.terms, each.at)[0]))
    if (
      object?.[0]?.lead.some((word) => !/^(?:the|an?)$/.test(word)) ||
      !share(subject, target) ||
      !share(object, doer) ||
      isAlsoSaid ||
      leads.some((word) => GOES_BOTH_WAYS.test(word))
    )
      return []
    const explanation = `The source has it the other way round: “${own.passage.text.slice(doer?.[0]?.start, target?.at(-1)?.end)}”.`
    return [
      {
        kind: 'attribution',
        doubt: 0.7,
        passage: own.passage,
        explanation,
        correction: quoteInstead(claim, own.passage.text),
      },
    ]
  })
}
