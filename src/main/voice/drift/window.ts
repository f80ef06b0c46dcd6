import { STOP_WORDS } from '../../text/words'
import { mean, spread, tally } from '../figures'
import { lengthOf, type Sentence } from '../prose'

/** A stretch of text, measured. Drift compares stretches of like length, since every distance falls as a text grows. */
export type Window = { length: number; tokens: Map<string, number>; pairs: Map<string, number>; habits: number[] }

const TOKEN = /\p{L}+(?:'\p{L}+)?|\d+|\uFFFC+|\S/gu
const RATES = [
  /,/g,
  /;/g,
  /:/g,
  /—/g,
  /\(/g,
  /\?/g,
  /!/g,
  /\uFFFC+/g,
  /\w-\w/g,
  /\w'(?:t|re|ve|ll|d|m)\b|\b(?:it|that|there|here|let)'s/g,
  /\b(?:i|my|me)\b/g,
  /\b(?:we|our|us)\b/g,
  /\byour?\b/g,
  /\band\b/g,
  /\bbut\b/g,
  /\bthe\b/g,
  /\ban?\b/g,
  /\bof\b/g,
  /\bto\b/g,
  /\b(?:is|are|be|was|were)\b/g,
  /\b(?:not|no)\b|n't/g,
  /\b(?:can|could|may|might|must|should|will|would)\b/g,
  /\w{3}ing\b/g,
  /\w{3}ly\b/g,
  /\w{3}(?:tion|ment|ity|ness|ance|ence)s?\b/g,
  /\bit\b/g,
  /\b(?:this|these)\b/g,
  /\bthat\b/g,
  /\bwhich\b/g,
  /\b(?:if|when|because|since|so)\b/g,
]

export const WINDOW_WORDS = 300

/** The least that each habit is taken to vary, so that one which five samples happen to share does not decide alone. */
export const LEAST_SPREAD: number[] = [0.08, 0.04, 0.03, 0.01, 0.1, ...RATES.map(() => 0.32)]

/** Grammar and punctuation: the part of a text that does not depend on its subject. */
export function isSmallWord(token: string): boolean {
  return STOP_WORDS.has(token) || !/^[\p{L}\p{N}\uFFFC]/u.test(token)
}

// How a word processor spells a dash is not the author's choice.
const evened = ({ own }: Sentence): string => own.toLowerCase().replace(/ ?(?:—|--+| [–-] ) ?/g, ' — ')

export function tokensOf(sentences: Sentence[]): Pick<Window, 'tokens' | 'pairs'> {
  const lists = sentences.map((sentence) =>
    (evened(sentence).match(TOKEN) ?? []).map((token) => (token[0] === '\uFFFC' ? '\uFFFC' : token)),
  )
  return {
    tokens: tally(lists.flat()),
    pairs: tally(lists.flatMap((list) => list.slice(1).map((token, at) => `${list[at]} ${token}`))),
  }
}

function measure(sentences: Sentence[]): Window {
  const text = sentences.map(evened).join(' ')
  const words = sentences.flatMap((sentence) => sentence.words)
  const length = Math.max(1, lengthOf(sentences))
  const lengths = sentences.filter(({ block }) => block.kind !== 'heading').map((sentence) => sentence.length)
  const habits = [
    mean(words.map((word) => word.length)),
    mean(lengths.map((each) => Math.log(each + 1))),
    spread(lengths) / Math.max(1, mean(lengths)),
    mean(words.map((word) => Number(STOP_WORDS.has(word)))),
    Math.log(length / new Set(sentences.map(({ block }) => block)).size),
    // The square root gives rare and common marks about the same chance variation.
    ...RATES.map((pattern) => Math.sqrt(((text.match(pattern)?.length ?? 0) * WINDOW_WORDS) / length + 0.375)),
  ]
  return { length, habits, ...tokensOf(sentences) }
}

/** Cuts a text at sentence ends into equal stretches of about `size` words, and measures at most `most` of them. */
export function windowsOf(sentences: Sentence[], size: number, most = Infinity): Window[] {
  const total = lengthOf(sentences)
  if (total === 0) return []
  const count = Math.max(1, Math.round(total / size))
  let passed = 0
  const parts = Map.groupBy(sentences, ({ length }) => {
    passed += length
    return Math.min(count - 1, Math.floor(((passed - length / 2) * count) / total))
  })
  const step = Math.max(1, Math.ceil(parts.size / most))
  return [...parts.values()].filter((_, at) => at % step === 0).map(measure)
}
