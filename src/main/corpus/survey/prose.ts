import { type Sentence, splitSentences } from '../../text/sentences'
import { wordsOf } from '../../text/words'
import { cue } from './cues'

export const REFERENCE_LINE = /^(?:re|subject|docket(?: id| no\.?| number)?|rin|attn|to|from|date):.{0,250}$/gim
const MARKUP = /^---\r?\n[\s\S]{0,3000}?\n---$|```[\s\S]*?(?:```|$(?![\s\S]))|<!--[\s\S]*?-->|^[ \t]*#{1,6}[ \t].*$/gm
const LINK = /\bhttps?:\/\/\S+/g
const COURTESY =
  /^(?:dear\b|to whom it may|thank you for (?:the opportunity|your (?:time|consideration|attention)|considering)|(?:please (?:do not|don't) hesitate|please (?:feel free to )?(?:contact|reach)|if you have (?:any )?questions)|sincerely|respectfully,|regards|import [\w.]+$|from [\w.]+ import )/i
// A line of a traceback, a log or a list of versions.
const MACHINE_LINE =
  /^\s*File ".*", line \d|(?:[/\\][\w.-]+){3}|^[\w`. -]{0,30}(?:version|platform)`?: |^[\w.[\]]+ ?= ?\S|^(?:-+>|>>>|\$ )/i
const PREAMBLE =
  /\b(?:(?:I am|I['’]m|we are|we['’]re) writing|(?:I|we) write (?:to|in|today)|opportunity to (?:comment|respond|provide|submit|offer|share)|in response to (?:the|your)|request for (?:information|comments?)|(?:this|the|your) RFI|submits? (?:this|these|the following|our|my)|docket|RIN|(?:en)?titled ["“*]|notice of proposed|Federal Register)/i
const DECLARATION = /^(?:I|we)\b(?: \S+){0,3}? (?:oppos|object|support|reject)|\burge\b.* to (?:reject|withdraw)/i
const PREAMBLE_CUE = cue(
  'writing write opportunity response request rfi submit submits docket rin titled entitled notice register oppose opposed opposition object support reject withdraw',
)

export type ProseSentence = Sentence & { words: string[] }

/** Whether a sentence only says what its author is answering, to whom, and on which side. */
export function isPreamble(sentence: string, cues: number): boolean {
  return (
    (cues & PREAMBLE_CUE) !== 0 &&
    (PREAMBLE.test(sentence) || DECLARATION.test(sentence)) &&
    !/\b(?:because|since|grounds|which would)\b/.test(sentence)
  )
}

/** Many comments quote the same lines of the proposal, and that makes no theme of them. */
export function isQuotation(sentence: string): boolean {
  return (sentence.includes('"') || sentence.includes('“')) && /(?:^|\s)["“][^"“”]{90}/.test(sentence)
}

export function withoutLinks(sentence: string): string {
  return sentence.includes('://') ? sentence.replace(LINK, ' ') : sentence
}

function isAside({ text }: Sentence): boolean {
  return (
    (text.length < 400 && text.includes(' forward to ') && /\blooks? forward to\b/.test(text)) ||
    (text.length < 160 && (COURTESY.test(text) || (/[/\\=:>$"]/.test(text) && MACHINE_LINE.test(withoutLinks(text)))))
  )
}

/** The sentences that an item's author argues in: no code, headings, reference lines or courtesies, unless that is all. */
export function arguedSentences(text: string): Sentence[] {
  // Line breaks of the same length keep every offset true.
  const blank = (block: string): string => '\n'.repeat(block.length)
  const plain = /[`#]|--/.test(text) ? text.replace(MARKUP, blank) : text
  const sentences = splitSentences(plain.includes(':') ? plain.replace(REFERENCE_LINE, blank) : plain).filter(
    (sentence) => !isAside(sentence),
  )
  return sentences.length > 0 ? sentences : splitSentences(text)
}

/** The same with their words, and each only once. */
export function proseOf(text: string): ProseSentence[] {
  const seen = new Set<string>()
  return arguedSentences(text).flatMap((sentence) => {
    const words = wordsOf(withoutLinks(sentence.text))
    const key = words.join(' ')
    if (seen.has(key)) return []
    seen.add(key)
    return { ...sentence, words }
  })
}
