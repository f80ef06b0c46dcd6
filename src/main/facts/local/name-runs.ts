import { wordsOf } from '../../text/words'
import type { Term, Word } from './terms'

/** The whole name that a term is part of: "Port Alder Council" for "Alder". */
export function nameAround(sentence: string, terms: Term[], at: number): Word & { terms: Term[] } {
  const joins = (left: Term | undefined, right: Term | undefined): boolean =>
    left !== undefined &&
    right !== undefined &&
    [left, right].every(({ text, amount }) => !amount && /^\p{Lu}/u.test(text)) &&
    /^[\s-]$/.test(sentence.slice(left.end, right.start))
  let [first, last] = [at, at]
  while (joins(terms[first - 1], terms[first])) first--
  while (joins(terms[last], terms[last + 1])) last++
  const start = terms[first]?.start ?? 0
  const text = sentence.slice(start, terms[last]?.end).replace(/['’]s$/, '')
  return { start, end: start + text.length, text, terms: terms.slice(first, last + 1) }
}

/** Whether "EPA" is spelt by the initials of some run of these terms. */
export function isSpeltBy(acronym: string, terms: Pick<Term, 'text' | 'isName'>[]): boolean {
  const letters = acronym.replace(/\./g, '').replace(/s$/, '').toUpperCase()
  if (!/^\p{Lu}\p{L}{0,4}\.?\p{Lu}[.s]?$|^(?:\p{Lu}\.)+$/u.test(acronym)) return false
  return terms
    .map(({ text, isName }) =>
      isName || letters.length > 2 || /^\p{Lu}/u.test(text) ? text.charAt(0).toUpperCase() : ' ',
    )
    .join('')
    .includes(letters)
}

/** Every word, the small ones too, for a short form such as "YoY" or "DoD" that keeps their initials. */
export function initialsOf(sentence: string): Pick<Term, 'text' | 'isName'>[] {
  return wordsOf(sentence).map((text) => ({ text, isName: false }))
}
