const byWord = new Map<string, number>()
let nextBit = 1

/**
 * A pattern is costly to try on every sentence of a large corpus, so each names words of which a match must hold one.
 * This returns the bit that a sentence's cues have when it holds any of them.
 */
export function cue(words: string): number {
  const bit = nextBit
  nextBit <<= 1
  for (const word of words.split(/\s+/)) byWord.set(word, (byWord.get(word) ?? 0) | bit)
  return bit
}

export const DIGIT_CUE = cue('0')

export function cuesOf(word: string): number {
  return /^\d/.test(word) ? DIGIT_CUE : (byWord.get(word) ?? 0)
}
