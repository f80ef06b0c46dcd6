import type { Stance } from '../../../shared/corpus'
import { isContentWord, stemOf } from '../../text/words'
import { type Specifics, specificsOf } from './evidence'
import { proseOf } from './prose'
import { stanceOf } from './stance'

/** A text that is judged for itself: an item, a form letter, or what a sender added to one. */
export type Voice = { text: string; title?: string }

export type Passage = { start: number; end: number; stems: Int32Array }
export type Document = Voice & { passages: Passage[]; stems: Int32Array; specifics: Specifics; stance: Stance }

const PASSAGE_WORDS = 70

/** Numbers each stem, and counts the documents that use it. */
export class Vocabulary {
  readonly stems: string[] = []
  readonly spellings: string[] = []
  readonly documentCounts: number[] = []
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
    return this.stems.push(stem) - 1
  }
}

export function readDocument(voice: Voice, vocabulary: Vocabulary, titleWords: string[] = []): Document {
  const prose = proseOf(voice.text)
  const total = prose.reduce((sum, { words }) => sum + words.length, 0)
  const target = total / Math.max(1, Math.floor(total / PASSAGE_WORDS))
  const passages: Passage[] = []
  const titleStems = titleWords.map((word) => vocabulary.add(word)).filter((id) => id >= 0)
  let open: { start: number; stems: number[] } | undefined
  let read = 0
  prose.forEach(({ start, end, words }, at) => {
    open ??= { start, stems: [...titleStems] }
    for (const word of words) {
      const id = vocabulary.add(word)
      if (id >= 0) open.stems.push(id)
    }
    read += words.length
    if (at < prose.length - 1 && (read < target * (passages.length + 1) || total - read < PASSAGE_WORDS / 2)) return
    passages.push({ start: open.start, end, stems: Int32Array.from(open.stems) })
    open = undefined
  })
  const distinct = new Set<number>()
  for (const passage of passages) for (const id of passage.stems) distinct.add(id)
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
