import { REFERENCE_LINE } from './prose'
import { SHINGLE_RANGE, sharedCount, shinglesOf } from './shingles'

export type Letter = { text: string; shingles: Int32Array }

const SKETCH = 12
const BUCKET = 32
const FILTER_BITS = 24
const SAME = 0.8
const NEAR_COPY = 0.6
const CONTAINED = 0.75
export const CAMPAIGN = { copies: 3, shingles: 25 }

/** Which texts have a shingle among their smallest few. A bit filter answers the usual case, none, without the map. */
class SketchIndex {
  private readonly buckets = new Map<number, number[]>()
  private readonly filter = new Int32Array(2 ** (FILTER_BITS - 5))

  add(shingles: Int32Array, text: number): void {
    for (let at = 0; at < Math.min(SKETCH, shingles.length); at++) {
      const shingle = shingles[at] as number
      const bucket = this.buckets.get(shingle)
      if (!bucket) this.buckets.set(shingle, [text])
      else if (bucket.length < BUCKET) bucket.push(text)
      const slot = (shingle >>> 5) & (this.filter.length - 1)
      this.filter[slot] = (this.filter[slot] as number) | (1 << shingle)
    }
  }

  textsWith(shingle: number): number[] | undefined {
    return (this.filter[(shingle >>> 5) & (this.filter.length - 1)] as number) & (1 << shingle)
      ? this.buckets.get(shingle)
      : undefined
  }
}

const jaccard = (shared: number, a: Int32Array, b: Int32Array): number => shared / (a.length + b.length - shared)

/**
 * The groups of texts that are copies of one another. Texts are taken shortest first. Each leaves its smallest shingles in
 * an index and looks its own up there, which finds a letter inside a longer one as well as near copies, in near-linear time.
 */
export function linkCopies(letters: Letter[]): number[][] {
  const all = letters.map(({ shingles }) => shingles)
  const parent = Int32Array.from(letters.keys())
  const size = new Int32Array(letters.length).fill(1)
  const rootOf = (at: number): number => {
    let root = at
    while (parent[root] !== root) root = parent[root] = parent[parent[root] as number] as number
    return root
  }
  // A "Re:" line that a web form adds to every comment makes short ones look alike, so loose matches are judged without it.
  const bodies = new Map<number, Int32Array>()
  const bodyOf = (at: number): Int32Array => {
    const { text, shingles } = letters[at] as Letter
    const body =
      bodies.get(at) ??
      (text.includes(':') && text.search(REFERENCE_LINE) >= 0
        ? shinglesOf(text.replace(REFERENCE_LINE, '')).shingles
        : shingles)
    bodies.set(at, body)
    return body
  }
  const isLooseCopy = (at: number, other: number, mayContain: boolean): boolean => {
    const [own, theirs] = [bodyOf(at), bodyOf(other)]
    const shared = sharedCount(own, theirs)
    return (
      (shared >= 10 && jaccard(shared, own, theirs) >= NEAR_COPY) ||
      (mayContain && theirs.length >= CAMPAIGN.shingles && shared >= theirs.length * CONTAINED)
    )
  }

  const index = new SketchIndex()
  const hits = new Uint8Array(letters.length)
  const lengths = Int32Array.from(all, ({ length }) => length)
  const sketchedUpTo = (SHINGLE_RANGE * SKETCH) / CAMPAIGN.shingles
  for (const at of [...letters.keys()].sort((a, b) => (lengths[a] as number) - (lengths[b] as number) || a - b)) {
    const own = all[at] as Int32Array
    const candidates: number[] = []
    for (let place = 0; place < own.length && (place < 3 * SKETCH || (own[place] as number) < sketchedUpTo); place++) {
      const texts = index.textsWith(own[place] as number)
      if (texts) for (const other of texts) if ((hits[other] as number)++ === 0) candidates.push(other)
    }
    let isRedundant = false
    for (const other of candidates) {
      const count = hits[other] as number
      hits[other] = 0
      if (count * 3 < Math.min(SKETCH, lengths[other] as number)) continue
      const [root, otherRoot] = [rootOf(at), rootOf(other)]
      if (root === otherRoot) continue
      // A letter that quotes two campaigns joins the first, and must not weld the two together.
      const mayContain = root === at && (size[otherRoot] as number) >= CAMPAIGN.copies
      if (!mayContain && (lengths[other] as number) < own.length * NEAR_COPY) continue
      const theirs = all[other] as Int32Array
      const shared = sharedCount(own, theirs)
      const similarity = jaccard(shared, own, theirs)
      if (similarity < SAME && (shared * 2 < theirs.length || !isLooseCopy(at, other, mayContain))) continue
      parent[root] = otherRoot
      size[otherRoot] = (size[otherRoot] as number) + (size[root] as number)
      isRedundant ||= similarity > 0.92
    }
    if (!isRedundant) index.add(own, at)
  }
  return [...Map.groupBy(letters.keys(), rootOf).values()].filter((members) => members.length > 1)
}
