import type { Fault } from '../fault'
import { relativesOf } from '../lexicon'
import { quoteInstead } from '../mend'
import { ownPlace, type Placed } from '../placement'
import type { Term } from '../terms'

/** With these around the verb, the order of the two parties says nothing of who did it. */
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
