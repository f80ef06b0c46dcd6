import type { Range } from '../../shared/span'
import { STOP_WORDS } from './words'

export type Name = Range & { text: string; opensSentence: boolean }

const CAPITALISED = String.raw`(?:(?:\p{Lu}\.){2,}|\p{Lu}[\p{L}\p{M}&]*(?:-\p{Lu}\p{L}+)*)`
const NAME = new RegExp(
  String.raw`(?<![\p{L}\p{N}'’])${CAPITALISED}(?:\s(?:(?:of|of the|for|de|van)\s)?${CAPITALISED})*`,
  'gu',
)

/** Runs of capitalised words in one sentence. One that opens it may be an ordinary word, and is marked so. */
export function namesOf(sentence: string): Name[] {
  const names: Name[] = []
  for (const match of sentence.matchAll(NAME)) {
    let text = match[0]
    let start = match.index
    for (;;) {
      const first = /^\S+\s*/.exec(text)?.[0] ?? ''
      const isAcronym = /^\p{Lu}{2,}\s*$/u.test(first)
      if (first === '' || isAcronym || !STOP_WORDS.has(first.trim().toLowerCase())) break
      text = text.slice(first.length)
      start += first.length
    }
    if (text.length < 2) continue
    const opensSentence = /(?:^[\s*_]*|[:.!?]\s+|[“"‘(])$/.test(
      sentence.slice(Math.max(0, start - 6), start).padStart(start > 6 ? 7 : 0, 'x'),
    )
    names.push({ text, start, end: start + text.length, opensSentence })
  }
  return names
}

/** Whether it is a name for certain, and not just the first word of a sentence. */
export function isSurelyName({ text, opensSentence }: Name): boolean {
  return !opensSentence || /\s|\p{Lu}.*\p{Lu}/u.test(text)
}
