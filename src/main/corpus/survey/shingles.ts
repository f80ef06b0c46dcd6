const SHINGLE_WORDS = 5

function hashWord(word: string): number {
  let hash = 0x811c9dc5
  for (let at = 0; at < word.length; at++) hash = Math.imul(hash ^ word.charCodeAt(at), 0x01000193)
  return hash
}

/** The sorted, distinct hashes of every run of five words. */
export function shinglesOf(words: string[]): Int32Array {
  const hashes = words.map(hashWord)
  const shingles = new Int32Array(Math.max(0, words.length - SHINGLE_WORDS + 1))
  for (let at = 0; at < shingles.length; at++) {
    let hash = 0
    for (let word = at; word < at + SHINGLE_WORDS; word++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ (hashes[word] as number), 0x2c1b3c6d)
    // Thirty bits keep them small integers, which a Map holds without boxing.
    shingles[at] = (hash ^ (hash >>> 13)) >>> 2
  }
  shingles.sort()
  return shingles.filter((shingle, at) => at === 0 || shingle !== shingles[at - 1])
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
