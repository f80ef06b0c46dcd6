import { quoted } from '../../../text/frames'
import { clashOf, sameType } from '../amounts'
import type { Fault } from '../fault'
import { quoteInstead, replaced, restore } from '../mend'
import { isTaken, ownPlace, type Placed } from '../placement'

/** A figure or date that the source does not give, gives for something else, or gives in another unit. */
export function wrongFigures(placed: Placed): Fault[] {
  const { claim, terms, places, passages } = placed
  return terms.flatMap(({ amount }, at): Fault[] => {
    if (!amount || (/^one$/i.test(amount.text) && places[at]?.[0]?.snug !== 2)) return []
    const own = ownPlace(placed, at)
    const rivals = (places[at] ?? []).filter(
      ({ term, likeness }) => likeness === 0 && term.amount && sameType(term.amount, amount),
    )
    const free = rivals.find((each) => !isTaken(placed, at, each))
    // Two figures that have changed places are each "taken" by the other, so that case is looked for by itself.
    const swapped =
      own && own.snug < 2
        ? rivals.find(
            ({ passage, snug, fit }) =>
              passage === own.passage && snug === 2 && (own.snug === 0 || fit > own.fit + 0.3),
          )
        : undefined
    const rival =
      swapped ??
      (free && (free.fit >= 1.5 || (free.fit >= 0.7 && (free.snug > 0 || amount.type !== 'plain'))) ? free : undefined)
    const isLoose = amount.spelled && amount.type !== 'weekday'
    if (
      rival &&
      (own
        ? swapped || (rival.fit > 1.3 * own.fit + 0.5 && rival.snug >= own.snug)
        : !isLoose || rival.fit >= (rival.snug > 0 ? 1.2 : 2) || (rival.snug > 0 && amount.measure !== undefined))
    )
      return [
        {
          kind: 'figure',
          doubt: own ? 0.7 : 0.95,
          passage: rival.passage,
          explanation: `This says ${amount.text} where the source says ${rival.term.text}.${own ? ` The source gives ${own.term.text} for something else.` : ''}`,
          correction: replaced(claim, amount, rival.term.text),
        },
      ]
    if (!own) {
      const [passage] = passages
      const explanation = `The source does not give ${amount.text}.`
      return [
        {
          kind: 'figure',
          doubt: isLoose || /\p{Lu}-$/u.test(claim.slice(0, amount.start)) ? 0.4 : 0.85,
          passage,
          explanation,
          correction: passage ? quoteInstead(claim, passage.text) : null,
        },
      ]
    }
    const source = own.term.amount
    const clash = source && clashOf(source, amount)
    const isRight = places[at]?.some(
      ({ term, likeness, fit }) => likeness > 0 && fit > own.fit * 0.6 && term.amount && !clashOf(term.amount, amount),
    )
    if (!clash || isRight) return []
    const { passage } = own
    if (clash === 'bound')
      return [
        {
          kind: 'direction',
          doubt: 0.85,
          passage,
          explanation: `This says ${quoted(`${amount.bound?.text} ${amount.text}`)} where the source says ${quoted(`${source.bound?.text} ${source.text}`)}.`,
          correction: restore(claim, passage.text, amount.bound?.text ?? ''),
        },
      ]
    const phrase = /^\S*(?: [\p{L}/]+){0,3}/u.exec(passage.text.slice(source.start))?.[0] ?? source.text
    const changed =
      /[$€£%]/.test(amount.text) && amount.per === source.per
        ? amount.text
        : (amount.per !== source.per && amount.per) || (/\p{L}+/u.exec(claim.slice(amount.end))?.[0] ?? '')
    return [
      {
        kind: 'figure',
        doubt: 0.85,
        passage,
        explanation: `The number is right, but the source gives it in another unit: ${quoted(phrase)}.`,
        correction: restore(claim, passage.text, changed),
      },
    ]
  })
}
