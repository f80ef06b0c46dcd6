import type { Range } from '../../../shared/span'
import { splitSentences } from '../../text/sentences'
import { wordsOf } from '../../text/words'
import { sharedCount, shinglesOf } from './shingles'

export type Letter = { text: string; shingles: Int32Array }
export type FormLetter = {
  /** Indices of its copies. The first is the plainest copy, which stands for the rest. */
  members: number[]
  /** What some senders added, by member. */
  added: Map<number, Range[]>
}

const SKETCH = 12
const BUCKET = 24
const NEAR_COPY = 0.6
const CONTAINED = 0.75
const CAMPAIGN = { copies: 3, shingles: 20 }
const ADDED_WORDS = 25

/**
 * Texts are taken shortest first. Each leaves its smallest shingles in an index and looks all of its own up there,
 * which finds a letter inside a longer one as well as near copies, in near-linear time.
 */
function linkCopies(letters: Letter[]): number[][] {
  const shinglesAt = (at: number): Int32Array => (letters[at] as Letter).shingles
  const parent = Int32Array.from(letters.keys())
  const size = new Int32Array(letters.length).fill(1)
  const rootOf = (at: number): number => {
    let root = at
    while (parent[root] !== root) root = parent[root] = parent[parent[root] as number] as number
    return root
  }
  const index = new Map<number, number[]>()
  for (const at of [...letters.keys()].sort((a, b) => shinglesAt(a).length - shinglesAt(b).length || a - b)) {
    const own = shinglesAt(at)
    const hits = new Map<number, number>()
    for (const shingle of own) for (const other of index.get(shingle) ?? []) hits.set(other, (hits.get(other) ?? 0) + 1)
    let isRedundant = false
    for (const [other, count] of hits) {
      const theirs = shinglesAt(other)
      if (count * 3 < Math.min(SKETCH, theirs.length)) continue
      const [root, otherRoot] = [rootOf(at), rootOf(other)]
      if (root === otherRoot) continue
      const shared = sharedCount(own, theirs)
      const similarity = shared / (own.length + theirs.length - shared)
      const isCampaign = (size[otherRoot] as number) >= CAMPAIGN.copies && theirs.length >= CAMPAIGN.shingles
      // A letter that quotes two campaigns joins the first, and must not weld the two together.
      if (similarity < NEAR_COPY && !(isCampaign && root === at && shared / theirs.length >= CONTAINED)) continue
      parent[root] = otherRoot
      size[otherRoot] = (size[otherRoot] as number) + (size[root] as number)
      isRedundant ||= similarity > 0.92
    }
    if (isRedundant) continue
    for (const shingle of own.subarray(0, SKETCH)) {
      const bucket = index.get(shingle)
      if (!bucket) index.set(shingle, [at])
      else if (bucket.length < BUCKET) bucket.push(at)
    }
  }
  return [...Map.groupBy(letters.keys(), rootOf).values()].filter((members) => members.length > 1)
}

function addedPassages(text: string, isShared: (shingle: number) => boolean): Range[] {
  const passages: Range[] = []
  let words = 0
  let adjoins = false
  for (const { text: sentence, start, end } of splitSentences(text)) {
    const own = wordsOf(sentence)
    const shingles = shinglesOf(own)
    const isNew = shingles.length > 0 && shingles.filter(isShared).length < shingles.length * 0.3
    const last = passages.at(-1)
    if (isNew && adjoins && last) last.end = end
    else if (isNew) passages.push({ start, end })
    if (isNew) words += own.length
    adjoins = isNew
  }
  return words >= ADDED_WORDS ? passages : []
}

export function findFormLetters(letters: Letter[]): FormLetter[] {
  return linkCopies(letters).map((members) => {
    const copies = new Map<number, number>()
    const letterAt = (at: number): Letter => letters[at] as Letter
    for (const at of members)
      for (const shingle of letterAt(at).shingles) copies.set(shingle, (copies.get(shingle) ?? 0) + 1)
    const typicality = (at: number): number =>
      letterAt(at).shingles.reduce((sum, shingle) => sum + 2 * (copies.get(shingle) ?? 0) - members.length - 0.5, 0)
    const plainest = members
      .map((at) => ({ at, fit: typicality(at) }))
      .reduce((best, next) => (next.fit > best.fit ? next : best)).at
    const template = new Set(letterAt(plainest).shingles)
    const isShared = (shingle: number): boolean =>
      template.has(shingle) || (copies.get(shingle) ?? 0) >= CAMPAIGN.copies
    const added = new Map<number, Range[]>()
    for (const at of members) {
      const { text, shingles } = letterAt(at)
      if (shingles.filter((shingle) => !isShared(shingle)).length < ADDED_WORDS - 8) continue
      const passages = addedPassages(text, isShared)
      if (passages.length > 0) added.set(at, passages)
    }
    return { members: [plainest, ...members.filter((at) => at !== plainest)], added }
  })
}
