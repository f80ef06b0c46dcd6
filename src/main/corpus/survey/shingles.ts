import { Scanner } from './scanner'

const SHINGLE_WORDS = 5
/** Every shingle is below this. */
export const SHINGLE_RANGE = 2 ** 30

const scanner = new Scanner()

/** The number of words, and the sorted, distinct hashes of every run of five. A shorter text is one run. */
export function shinglesOf(text: string): { words: number; shingles: Int32Array } {
  const words = scanner.scan(text)
  const { hashes } = scanner
  const run = Math.min(words, SHINGLE_WORDS)
  const shingles = new Int32Array(words === 0 ? 0 : words - run + 1)
  for (let at = 0; at < shingles.length; at++) {
    let hash = 0
    for (let word = at; word < at + run; word++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ (hashes[word] as number), 0x2c1b3c6d)
    // Thirty bits keep them small integers, which a Map holds without boxing.
    shingles[at] = (hash ^ (hash >>> 13)) >>> 2
  }
  shingles.sort()
  let kept = 0
  for (let at = 0; at < shingles.length; at++)
    if (at === 0 || shingles[at] !== shingles[at - 1]) shingles[kept++] = shingles[at] as number
  return { words, shingles: kept === shingles.length ? shingles : shingles.subarray(0, kept) }
}

export function sharedCount(a: Int32Array, b: Int32Array): number {
  let shared = 0
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    const difference = (a[i] as number) - (b[j] as number)
    if (difference === 0) shared++
    if (difference <= 0) i++
    if (difference >= 0) j++
  }
  return shared
}

/** The shingles of `own` that `other` lacks. */
export function shinglesBeyond(own: Int32Array, other: Int32Array): number[] {
  const beyond: number[] = []
  let at = 0
  for (const shingle of own) {
    while (at < other.length && (other[at] as number) < shingle) at++
    if (at === other.length || other[at] !== shingle) beyond.push(shingle)
  }
  return beyond
}
