import { cue } from './cues'
import type { ReadSentence } from './documents'

/** How a text is written, counted over the sentences that tell something new. */
export type Manner = {
  /** A sentence's words count only up to so many for each new thing that it names. */
  words: number
  /** Prepositions, which tie a claim to who, where and how. */
  links: number
  sentences: number
  longWords: number
  /** Exclamation marks, capitals for emphasis, trailing dots and missing capitals. */
  outbursts: number
  questions: number
  self: number
  reader: number
  /** Words such as "would" and "could", with which consequences are argued. */
  modals: number
}

const WORDS_PER_NEWS = 14
const LONG_WORD = 8
const SELF = cue("i me my i'm")
const READER = cue("you your you're u ur yourself")
const LINK = cue('of in for with by from on')
const MODAL = cue('would could may might can should will')

export function mannerOf(sentences: ReadSentence[]): Manner {
  const manner = {
    words: 0,
    links: 0,
    sentences: sentences.length,
    longWords: 0,
    outbursts: 0,
    questions: 0,
    self: 0,
    reader: 0,
    modals: 0,
  }
  for (const { text, words, news, shouted } of sentences) {
    let length = 0
    for (const word of words) {
      if (!word) continue
      if (length === news * WORDS_PER_NEWS) break
      length++
      if (word.cues & LINK) manner.links++
      if (word.informs && word.text.length >= LONG_WORD) manner.longWords++
      if (word.cues & SELF) manner.self++
      if (word.cues & READER) manner.reader++
      if (word.cues & MODAL) manner.modals++
    }
    manner.words += length
    const opening = text.charCodeAt(0)
    manner.outbursts +=
      Number(text.endsWith('!') || text.includes('...')) + Number(shouted) + Number(opening >= 97 && opening <= 122)
    if (text.endsWith('?')) manner.questions++
  }
  return manner
}
