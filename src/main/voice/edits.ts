import type { Range } from '../../shared/span'
import { capitalised } from '../../shared/wording'
import type { Edit } from '../memos/versions'
import type { Sentence } from './prose'
import type { Spot, Vocabulary } from './rule'

export function rangeOf({ 0: matched, index }: RegExpExecArray): Range {
  return { start: index, end: index + matched.length }
}

/** Only a text with no full stops has more, and the work on each grows with the sentence. */
const MOST_IN_A_SENTENCE = 30

/** `pattern` needs the `g` flag. Quotations and code never match. */
export function matchesIn({ own }: Sentence, pattern: RegExp): RegExpExecArray[] {
  // Not `matchAll`, which copies the pattern each time: with a long word list that is most of the check's time.
  const matches: RegExpExecArray[] = []
  pattern.lastIndex = 0
  for (let match = pattern.exec(own); match && matches.length < MOST_IN_A_SENTENCE; match = pattern.exec(own))
    matches.push(match)
  return matches
}

/** Whether the words are part of a name or a title, as "Robust" is in "Robust Systems". */
export function isInName({ own }: Sentence, { start, end }: Range): boolean {
  return /^\p{Lu}/u.test(own.slice(start, end)) && (start > 0 || /^ \p{Lu}\p{Ll}/u.test(own.slice(end, end + 3)))
}

/** Of words that mean the same, the one that the author uses most. */
export function favourite(choices: string[], vocabulary: Vocabulary): string | undefined {
  const uses = (choice: string): number =>
    Math.min(...choice.split(' ').map((word) => vocabulary.get(word.toLowerCase()) ?? 0))
  return choices.toSorted((a, b) => uses(b) - uses(a))[0]
}

function spotOf(range: Range, edits: Edit[]): Spot {
  const all = [range, ...edits]
  return { start: Math.min(...all.map(({ start }) => start)), end: Math.max(...all.map(({ end }) => end)), edits }
}

/** Mends the "a" or "an" before `at` for the word that will now follow it. */
function articleEdits(own: string, at: number, next: string): Edit[] {
  const article = /(?<![\p{L}\p{N}'])(an?) $/iu.exec(own.slice(Math.max(0, at - 4), at))?.[1]
  if (!article) return []
  const wanted = article.charAt(0) + (/^(?!us[eu]|uni|eu|one|uti)[aeiou]|^(?:hour|honest)/i.test(next) ? 'n' : '')
  return wanted === article ? [] : [{ start: at - 1 - article.length, end: at - 1, replacement: wanted }]
}

/** Puts other words in a place, keeping the capital and the article right. */
export function swap({ own }: Sentence, range: Range, words: string): Spot {
  const replacement = /^\p{Lu}/u.test(own.charAt(range.start)) ? capitalised(words) : words
  return spotOf(range, [...articleEdits(own, range.start, words), { ...range, replacement }])
}

/** Replaces what stands before a word, and starts a sentence with that word. */
export function startSentenceAt({ own }: Sentence, range: Range, replacement: string): Spot {
  const next = /^[\p{L}\p{N}][\p{L}\p{N}'-]*/u.exec(own.slice(range.end))?.[0]
  if (!next) return range
  const word = { start: range.end, end: range.end + next.length }
  // "iPhone" and "eBay" keep their own case.
  const capital = /^\p{Ll}[^\p{Lu}]*$/u.test(next) ? [{ ...word, replacement: capitalised(next) }] : []
  return spotOf(word, [{ ...range, replacement }, ...capital])
}

/** Takes words out, with their commas. Where the sentence would not stand without them it only marks the place. */
export function cut(sentence: Sentence, range: Range): Spot {
  const { own } = sentence
  const { start } = range
  const gap = /^,? +/.exec(own.slice(range.end))?.[0]
  if (!gap) return range
  const end = range.end + gap.length
  if (start === 0) {
    const spot = startSentenceAt(sentence, { start, end }, '')
    return spot.edits ? spot : range
  }
  // "Not very good" is not "not good", and a comma may belong to the sentence rather than to these words.
  if (gap.startsWith(',') || /(?:\bnot|n't|\bnever|\bno)(?: \S+)? $/i.test(own.slice(0, start))) return range
  if (
    /^(?:and|or|but|that)\b/.test(own.slice(end)) ||
    /\b(?:and|or|more|most|less|so|as|how) $/.test(own.slice(0, start))
  )
    return range
  const next = /^[\p{L}\p{N}'-]+/u.exec(own.slice(end))?.[0]
  if (!next) return range
  return spotOf({ start, end: end + next.length }, [...articleEdits(own, start, next), { start, end, replacement: '' }])
}

/** Where a second main clause surely begins, so that a full stop can stand before it. */
export const CLAUSE_START =
  /^(?:I|we|you|he|she|they|it|there|this)(?:'(?:s|re|ve|ll|d|m)| (?:is|are|was|were|am|has|have|had|will|would|can|cannot|could|should|must|may|might|do|does|did)(?:n't)?)\b|^(?:I|we|he|she|they) (?!who\b|and\b|of\b|too\b)\p{Ll}|^it \p{Ll}+(?:s|ed)\b/u

/** Whether what stands before a place could not end a sentence: it is short, hangs on an "if", or is within brackets. */
export function isUnfinished(before: string): boolean {
  return (
    before.split(' ').length < 3 ||
    /^(?:if|when|while|whilst|although|though|because|since|unless|whereas|as|once|after|before|until|whether)\b/i.test(
      before,
    ) ||
    /\bnot (?:only|just|merely)\b|\([^)]*$/i.test(before)
  )
}
