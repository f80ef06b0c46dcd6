/** A seeded generator of numbers from 0 up to 1 (xorshift), so that analysis gives the same result every time. */
export function seededRandom(seed: number): () => number {
  let state = (Math.imul(seed + 1, 0x9e3779b1) | 1) >>> 0
  return () => {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return (Math.imul(state, 0x2c1b3c6d) >>> 0) / 2 ** 32
  }
}

/** At most `size` members, evenly spread. */
export function spreadSample<T>(members: readonly T[], size: number): T[] {
  if (members.length <= size) return [...members]
  return Array.from({ length: size }, (_, at) => members[Math.floor((at * members.length) / size)] as T)
}
