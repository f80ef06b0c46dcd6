import type { Genre } from '../../../shared/corpus'
import { type Specifics, specificsOf } from './evidence'
import { type Manner, mannerOf } from './manner'
import { arguedSentences, isPreamble, isQuotation, withoutLinks } from './prose'
import { Scanner } from './scanner'
import { type Leaning, leaningOf } from './stance/leaning'
import type { Question } from './stance/question'
import { tellingSentences } from './telling'
import { GAP, Vocabulary, type Word } from './vocabulary'

export { GAP, Vocabulary }

/** A text that is judged for itself: an item, a form letter, or what a sender added to one. */
export type Voice = { text: string; title?: string /** Its native id, which may name its docket. */; id?: string }

/** `stems` are in the order written, with a `GAP` wherever two of them are not neighbours. */
export type Passage = { start: number; end: number; stems: number[] }
export type Document = Voice & {
  passages: Passage[]
  /** Its distinct stems, and those among them that say something in particular. */
  stems: number[]
  informative: number[]
  specifics: Specifics
  manner: Manner
  leaning: Leaning
}

/** A sentence as read. A null among its words is a comma or the like. */
export type ReadSentence = {
  start: number
  end: number
  text: string
  words: (Word | null)[]
  cues: number
  /** How many informative stems it brings that the document had not used. */
  news: number
  /** Whether another sentence of the document has one of its informative stems. */
  isLinked: boolean
  /** Whether it has an everyday word in capitals, or "i" without. */
  shouted: boolean
}

type Found = Pick<Document, 'stems' | 'informative'> & { sentences: ReadSentence[]; said: Set<number> }

// A comment moves to a new point every sentence or two. A paper or an issue keeps to one topic for longer.
const PASSAGE_WORDS: Record<Genre, number> = { comment: 30, document: 50, paper: 150, issue: 150 }
const SPACE = 32
const PAUSES = new Set([...',;:()—–'].map((mark) => mark.charCodeAt(0)))

const isShouted = ({ text }: Word, last: number): boolean =>
  text.length > 2 ? last >= 65 && last <= 90 : text === 'i' && last === 105

function appendStems(stems: number[], { words }: Pick<ReadSentence, 'words'>): void {
  let last = GAP
  for (const word of words) {
    const id = word ? word.stem : GAP
    if (id === GAP && (last === GAP || word?.text === 'of')) continue
    stems.push(id)
    last = id
  }
  if (last !== GAP) stems.push(GAP)
}

function passagesOf(sentences: ReadSentence[], heading: number[], size: number): Passage[] {
  const passages: Passage[] = []
  let left = sentences.reduce((sum, { words }) => sum + words.length, 0)
  let start = -1
  let stems = heading.slice()
  let length = 0
  for (const sentence of sentences) {
    if (start < 0) start = sentence.start
    appendStems(stems, sentence)
    length += sentence.words.length
    left -= sentence.words.length
    if (left > 0 && (length < size * 0.8 || left < size * 0.6)) continue
    // A copy has no spare capacity, which at 100,000 items is most of the memory.
    passages.push({ start, end: sentence.end, stems: stems.slice() })
    start = -1
    stems = heading.slice()
    length = 0
  }
  return passages
}

/** Reads the documents of one corpus, and builds its vocabulary on the way. */
export class DocumentReader {
  readonly vocabulary = new Vocabulary()
  private readonly scanner = new Scanner()
  /** Sentences are numbered through the corpus. By stem: the first to use it in the last document that did. */
  private readonly firstUse: number[] = []
  private sentencesBefore = 0

  constructor(
    private readonly genre: Genre,
    private readonly question: Question | null,
  ) {}

  read({ text, title, id }: Voice): Document {
    const { vocabulary } = this
    vocabulary.documents++
    const found: Found = { stems: [], informative: [], sentences: [], said: new Set() }
    const heading: number[] = []
    const titleSentence = title && this.readSentence({ text: title, start: 0, end: 0 }, found)
    // A title says what the whole is about, so it counts twice in every passage.
    if (titleSentence) for (const _ of [1, 2]) appendStems(heading, titleSentence)
    found.said.clear()

    const sentences: ReadSentence[] = []
    const body: ReadSentence[] = []
    const preamble: number[] = []
    for (const each of arguedSentences(text)) {
      const sentence = this.readSentence(each, found)
      if (!sentence) continue
      sentences.push(sentence)
      if (isPreamble(sentence.text, sentence.cues)) appendStems(preamble, sentence)
      else if (!isQuotation(sentence.text)) body.push(sentence)
    }
    if (preamble.length > 0)
      for (const id of new Set(preamble)) if (id !== GAP) (vocabulary.preambleCounts[id] as number)++
    this.sentencesBefore += found.sentences.length
    const telling = tellingSentences(sentences)
    return {
      text,
      title,
      passages: passagesOf(body.length > 0 ? body : sentences, heading, PASSAGE_WORDS[this.genre]),
      stems: found.stems.slice(),
      informative: found.informative.slice(),
      specifics: specificsOf(telling, sentences),
      manner: mannerOf(telling),
      leaning: leaningOf(sentences, this.question, vocabulary.stems, id),
    }
  }

  /** Null for a sentence that the document has already said. */
  private readSentence(
    { text, start, end }: Pick<ReadSentence, 'text' | 'start' | 'end'>,
    found: Found,
  ): ReadSentence | null {
    const { scanner, vocabulary, firstUse, sentencesBefore } = this
    const plain = withoutLinks(text)
    const count = scanner.scan(plain)
    let hash = 0
    for (let at = 0; at < count; at++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ (scanner.hashes[at] as number), 0x2c1b3c6d)
    if (found.said.has(hash >> 1)) return null
    found.said.add(hash >> 1)

    const sentence: ReadSentence = { start, end, text, words: [], cues: 0, news: 0, isLinked: false, shouted: false }
    for (let at = 0; at < count; at++) {
      const word = vocabulary.wordAt(plain, scanner, at)
      const after = scanner.ends[at] as number
      sentence.words.push(word)
      if (after < plain.length && plain.charCodeAt(after) !== SPACE && PAUSES.has(plain.charCodeAt(after)))
        sentence.words.push(null)
      sentence.cues |= word.cues
      if (!word.informs) sentence.shouted ||= isShouted(word, plain.charCodeAt(after - 1))
      const id = word.stem
      if (id === GAP) continue
      const usedAt = (firstUse[id] ?? -1) - sentencesBefore
      if (usedAt >= 0) {
        const first = found.sentences[usedAt]
        if (word.informs && first) first.isLinked = sentence.isLinked = true
        continue
      }
      firstUse[id] = sentencesBefore + found.sentences.length
      ;(vocabulary.documentCounts[id] as number)++
      found.stems.push(id)
      if (!word.informs) continue
      found.informative.push(id)
      sentence.news++
    }
    found.sentences.push(sentence)
    return sentence
  }
}
