import { type Sentence, splitSentences } from '../../text/sentences'
import { wordsOf } from '../../text/words'

const NOT_PROSE =
  /^---\r?\n[\s\S]{0,3000}?\n---$|```[\s\S]*?(?:```|$(?![\s\S]))|<!--[\s\S]*?-->|^[ \t]*#{1,6}[ \t].*$|^(?:re|subject|docket(?: id| no\.?| number)?|rin|attn|to|from|date):.{0,250}$/gim
const LINK = /\bhttps?:\/\/\S+/g
const COURTESY =
  /^(?:dear\b|to whom it may|thank you for (?:the opportunity|your (?:time|consideration|attention)|considering)|sincerely|respectfully,|regards)/i

const PREAMBLE =
  /\b(?:(?:I am|I['’]m|we are|we['’]re) writing|(?:I|we) write (?:to|in|today)|opportunity to (?:comment|respond|provide|submit|offer|share)|in response to (?:the|your)|request for (?:information|comments?)|(?:this|the|your) RFI|submits? (?:this|these|the following|our|my)|docket|RIN|(?:en)?titled|notice of proposed|Federal Register)\b/i
// A line of a traceback, a log or a list of versions.
const MACHINE_LINE =
  /^\s*File ".*", line \d|(?:[/\\][\w.-]+){3}|^[\w`. -]{1,30}(?:version|platform)`?: |^[\w.[\]]+ ?= ?\S|^(?:-+>|>>>|\$ |\d+ {2,}\S)|^(?:import [\w.]+|from [\w.]+ import .*)$/i

/** Whether a sentence only says what its author is answering, and to whom. */
export function isPreamble(sentence: string): boolean {
  return PREAMBLE.test(sentence) && !/\bbecause\b/.test(sentence)
}

export type ProseSentence = Sentence & { words: string[] }

/** The sentences that an item's author argues in: no code, headings, reference lines or courtesies, and each only once. */
export function proseOf(text: string): ProseSentence[] {
  // Line breaks of the same length keep every offset true.
  const masked = text.replace(NOT_PROSE, (block) => '\n'.repeat(block.length))
  const seen = new Set<string>()
  const prose = splitSentences(masked).flatMap((sentence) => {
    const unlinked = sentence.text.includes('://') ? sentence.text.replace(LINK, ' ') : sentence.text
    const words = wordsOf(unlinked)
    const key = words.join(' ')
    if (seen.has(key) || (words.length < 25 && (COURTESY.test(unlinked) || MACHINE_LINE.test(unlinked)))) return []
    seen.add(key)
    return [{ ...sentence, words }]
  })
  return prose.length > 0
    ? prose
    : splitSentences(text).map((sentence) => ({ ...sentence, words: wordsOf(sentence.text) }))
}
