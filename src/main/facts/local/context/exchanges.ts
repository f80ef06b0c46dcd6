import { quoted } from '../../../text/frames'
import { clashOf, sameType } from '../amounts'
import type { Fault } from '../fault'
import { relativesOf } from '../lexicon'
import type { Library } from '../library'
import { areOpposed, likeness } from '../likeness'
import { replaced, turnBack } from '../mend'
import { isSpeltBy, nameAround } from '../name-runs'
import type { Term } from '../terms'
import type { Retelling } from './retelling'

const isName = (term: Term): boolean => term.isName || relativesOf(term.word).mayBeName

/** A figure, name or direction of the passage that the claim has exchanged for another. */
export function exchanges({ claim, said, passage, terms, kept, gaps, nearby }: Retelling, library: Library): Fault[] {
  const isIn = (word: Term, among: Term[]): boolean => among.some((term) => likeness(word, term) > 0)
  const oneForOne = gaps
    .filter(({ dropped, brought }) => dropped.length === brought.length && brought.length <= 2)
    .flatMap(({ brought }) => brought)
  const isCopy = kept.size >= 3 && kept.size + oneForOne.length === said.length
  const isClose = isCopy || kept.size >= 0.7 * said.length
  const faults: Fault[] = []
  for (const { dropped, brought, anchors } of gaps) {
    const isTight = dropped.length <= 3 && brought.length <= 3 && (anchors === 2 || isClose)
    for (const term of dropped)
      for (const word of brought) {
        const isLost = !said.some((other) => likeness(other, term) > 0)
        const isForeign = !isIn(word, isCopy && !word.amount ? terms : nearby)
        if (term.amount && word.amount && sameType(term.amount, word.amount) && likeness(word, term) === 0) {
          if (/^one$/i.test(word.text) && !isCopy) continue
          const isExact = isTight && isClose && dropped.length === brought.length && (isLost || anchors === 2)
          if (!isExact && !(isLost && isForeign && (isTight || !library.quotes(word.text)))) continue
          const explanation = `The passage’s figure is ${term.text}; ${word.text} has taken its place.`
          faults.push({
            kind: 'figure',
            doubt: word.amount.spelled && !isTight ? 0.4 : 0.8,
            passage,
            explanation,
            correction: replaced(claim, word, term.text),
          })
        } else if (
          [term, word].every(({ text, amount }) => !amount && /^\p{Lu}/u.test(text)) &&
          [term, word].some(isName)
        ) {
          const [right, wrong] = [
            nameAround(passage.text, terms, terms.indexOf(term)),
            nameAround(claim, said, said.indexOf(word)),
          ]
          const isShortened = isSpeltBy(word.text, nearby) || isSpeltBy(term.text, said)
          if (
            !isLost ||
            !isForeign ||
            !isTight ||
            isShortened ||
            (library.has(word.key) && !(isClose && isName(term) && isName(word)))
          )
            continue
          const explanation = `The passage is about ${right.text}, not ${wrong.text}.`
          faults.push({
            kind: 'name',
            doubt: 0.7,
            passage,
            explanation,
            correction: replaced(claim, wrong, right.text),
          })
        } else if (
          isTight &&
          !said.some(({ key }) => key === term.key) &&
          areOpposed(word, term) &&
          !term.limits.negation === !word.limits.negation &&
          !terms.some(({ key }) => key === word.key)
        ) {
          const explanation = `The passage has ${quoted(term.text)}, and ${quoted(word.text)} turns it round.`
          faults.push({
            kind: 'direction',
            doubt: 0.7,
            passage,
            explanation,
            correction: turnBack(claim, word, passage.text, term),
          })
        }
      }
  }
  for (const [{ amount }, word] of kept) {
    const clash = amount && word.amount && clashOf(amount, word.amount)
    const explanation = `The passage means something else by ${word.text}: its ${clash === 'unit' ? 'unit' : 'bound'} has changed.`
    if (clash)
      faults.push({
        kind: clash === 'unit' ? 'figure' : 'direction',
        doubt: 0.7,
        passage,
        explanation,
        correction: null,
      })
  }
  return faults
}
