import type { Genre, Stance } from '../../../shared/corpus'
import { isContentWord, stemOf, wordsOf } from '../../text/words'
import { type Specifics, specificsOf } from './evidence'
import { isPreamble, proseOf } from './prose'
import { stanceOf } from './stance'

/** A text that is judged for itself: an item, a form letter, or what a sender added to one. */
export type Voice = { text: string; title?: string }

/** `stems` are in the order written, with a `GAP` wherever two of them are not neighbours. */
export type Passage = { start: number; end: number; stems: Int32Array }
export type Document = Voice & { passages: Passage[]; stems: Int32Array; specifics: Specifics; stance: Stance }

export const GAP = -1

// A comment moves to a new point every sentence or two. A paper or an issue keeps to one topic for longer.
const PASSAGE_WORDS: Record<Genre, number> = { comment: 30, document: 50, paper: 150, issue: 150 }

/** Numbers each stem, and counts the documents that use it. */
export class Vocabulary {
  readonly stems: string[] = []
  readonly spellings: string[] = []
  readonly documentCounts: number[] = []
  /** How many documents use each stem in saying what they answer. */
  readonly preambleCounts: number[] = []
  documents = 0
  private readonly byWord = new Map<string, number>()
  private readonly byStem = new Map<string, number>()

  /** The number of a word's stem, or -1 for a word that carries no meaning. */
  add(word: string): number {
    let id = this.byWord.get(word)
    if (id === undefined) {
      id = isContentWord(word) ? this.addStem(stemOf(word), word) : -1
      this.byWord.set(word, id)
    }
    return id
  }

  find(stem: string): number | undefined {
    return this.byStem.get(stem)
  }

  rarity(id: number): number {
    return Math.log((this.documents + 1) / ((this.documentCounts[id] ?? 0) + 0.5))
  }

  private addStem(stem: string, word: string): number {
    const known = this.byStem.get(stem)
    if (known !== undefined) return known
    this.byStem.set(stem, this.stems.length)
    this.spellings.push(word)
    this.documentCounts.push(0)
    this.preambleCounts.push(0)
    return this.stems.push(stem) - 1
  }
}

export function readDocument(voice: Voice, vocabulary: Vocabulary, genre: Genre): Document {
  const prose = proseOf(voice.text)
  const distinct = new Set<number>()
  const numbered = (words: string[]): number[] => {
    const ids: number[] = []
    for (const word of words) {
      const id = vocabulary.add(word)
      if (id >= 0) distinct.add(id)
      if (id >= 0 || (word !== 'of' && ids.at(-1) !== GAP)) ids.push(id)
    }
    return [...ids, GAP]
  }
  const titleStems = numbered(wordsOf(voice.title ?? ''))
  const sentences = prose.map((sentence) => ({ ...sentence, stems: numbered(sentence.words) }))
  const body = sentences.filter(({ text }) => !isPreamble(text))
  for (const id of new Set(sentences.flatMap((each) => (body.includes(each) ? [] : each.stems))))
    if (id !== GAP) vocabulary.preambleCounts[id] = (vocabulary.preambleCounts[id] ?? 0) + 1
  const argued = body.length > 0 ? body : sentences
  const total = argued.reduce((sum, { words }) => sum + words.length, 0)
  const size = PASSAGE_WORDS[genre]
  const passages: Passage[] = []
  let open: { start: number; stems: number[]; words: number } | undefined
  let read = 0
  for (const { start, end, words, stems } of argued) {
    open ??= { start, stems: [...titleStems, ...titleStems], words: 0 }
    for (const id of stems) open.stems.push(id)
    open.words += words.length
    read += words.length
    if (read < total && (open.words < size * 0.8 || total - read < size * 0.6)) continue
    passages.push({ start: open.start, end, stems: Int32Array.from(open.stems) })
    open = undefined
  }
  for (const id of distinct) vocabulary.documentCounts[id] = (vocabulary.documentCounts[id] ?? 0) + 1
  vocabulary.documents++
  return {
    ...voice,
    passages,
    stems: Int32Array.from(distinct),
    specifics: specificsOf(prose),
    stance: stanceOf(prose),
  }
}
