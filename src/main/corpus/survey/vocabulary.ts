import { isContentWord, stemOf } from '../../text/words'
import { cuesOf } from './cues'
import type { Scanner } from './scanner'
import { signOf } from './stance/signs'
import { isHollow } from './themes/vague'

/** Stands for a word that carries no meaning, and for any break between two that do. */
export const GAP = -1

export type Word = {
  text: string
  /** The number of its stem, or `GAP`. */
  stem: number
  /** Whether it says something in particular: "tariff" does, "important" does not. */
  informs: boolean
  cues: number
  /** Its part in taking a side. */
  sign: string
}

/** Numbers each stem, and counts the documents that use it. */
export class Vocabulary {
  readonly stems: string[] = []
  readonly spellings: string[] = []
  readonly documentCounts: number[] = []
  /** How many documents use each stem in saying what they answer. */
  readonly preambleCounts: number[] = []
  documents = 0
  private readonly byStem = new Map<string, number>()
  private readonly words: Word[] = []
  /** An open-addressed table of three numbers a slot: the two hashes, and the word's place in `words` plus one. */
  private table = new Int32Array(3 << 12)

  /** The word at a place in the text that was scanned last. */
  wordAt(text: string, scanner: Scanner, at: number): Word {
    const hash = scanner.hashes[at] as number
    const check = scanner.checks[at] as number
    const slot = this.slotOf(hash, check)
    const known = this.table[slot + 2] as number
    if (known > 0) return this.words[known - 1] as Word
    const word = this.describe(text.slice(scanner.starts[at], scanner.ends[at]).toLowerCase().replace('’', "'"))
    this.table.set([hash, check, this.words.push(word)], slot)
    if (this.words.length * 6 > this.table.length) this.grow()
    return word
  }

  find(stem: string): number | undefined {
    return this.byStem.get(stem)
  }

  rarity(id: number): number {
    return Math.log((this.documents + 1) / ((this.documentCounts[id] ?? 0) + 0.5))
  }

  private slotOf(hash: number, check: number): number {
    const { table } = this
    const mask = table.length / 3 - 1
    for (let place = (hash ^ (hash >>> 15)) & mask; ; place = (place + 1) & mask) {
      const slot = place * 3
      if (table[slot + 2] === 0 || (table[slot] === hash && table[slot + 1] === check)) return slot
    }
  }

  private grow(): void {
    const old = this.table
    this.table = new Int32Array(old.length * 4)
    for (let slot = 0; slot < old.length; slot += 3)
      if (old[slot + 2] !== 0)
        this.table.set(old.subarray(slot, slot + 3), this.slotOf(old[slot] as number, old[slot + 1] as number))
  }

  private describe(text: string): Word {
    const stem = stemOf(text)
    const isContent = isContentWord(text)
    return {
      text,
      stem: isContent ? this.numberOf(stem, text) : GAP,
      informs: isContent && !isHollow(stem),
      cues: cuesOf(text),
      sign: signOf(text, stem),
    }
  }

  private numberOf(stem: string, word: string): number {
    const known = this.byStem.get(stem)
    if (known !== undefined) return known
    this.byStem.set(stem, this.stems.length)
    this.spellings.push(word)
    this.documentCounts.push(0)
    this.preambleCounts.push(0)
    return this.stems.push(stem) - 1
  }
}
