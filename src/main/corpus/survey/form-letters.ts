import type { Range } from '../../../shared/span'
import { spreadSample } from '../../text/random'
import { splitSentences } from '../../text/sentences'
import { CAMPAIGN, type Letter, linkCopies } from './link-copies'
import { shinglesBeyond, shinglesOf } from './shingles'

export type FormLetter = {
  /** Indices of its copies. The first is the plainest copy, which stands for the rest. */
  members: number[]
  /** What some senders added or turned round, by member. */
  added: Map<number, Range[]>
}

const ADDED_WORDS = 25
const COPIES_COMPARED = 60
const SIDE_WORDS = /\b(?:not|oppose|support|against|disagree|reject|approve)\b|n['’]t\b/gi

function tally(lists: Iterable<number>[]): Map<number, number> {
  const counts = new Map<number, number>()
  for (const list of lists) for (const each of list) counts.set(each, (counts.get(each) ?? 0) + 1)
  return counts
}

/** The copy with the most of what others have, and the least of its own. */
function plainestOf(members: number[], letters: Letter[]): number {
  const compared = spreadSample(members, COPIES_COMPARED).map((at) => ({
    at,
    shingles: (letters[at] as Letter).shingles,
  }))
  const copies = tally(compared.map(({ shingles }) => shingles))
  return compared
    .map(({ at, shingles }) => ({
      at,
      fit: shingles.reduce((sum, each) => sum + 2 * (copies.get(each) ?? 0) - compared.length - 0.5, 0),
    }))
    .reduce((best, next) => (next.fit > best.fit ? next : best)).at
}

const sidesIn = (text: string): string => text.match(SIDE_WORDS)?.join().toLowerCase() ?? ''

/** The sentences that are the sender's own: new ones, and one of the letter's that was edited to take another side. */
function addedPassages(text: string, own: Set<number>, edited: Set<number> | null): Range[] {
  const passages: Range[] = []
  let words = 0
  let turnsRound = false
  let adjoins = false
  for (const { text: sentence, start, end } of splitSentences(text)) {
    const { shingles, words: length } = shinglesOf(sentence)
    const isNew = length >= 5 && shingles.filter((each) => own.has(each)).length > shingles.length * 0.7
    const turns =
      edited !== null && sidesIn(sentence) !== '' && (length < 5 || shingles.some((each) => edited.has(each)))
    const last = passages.at(-1)
    if ((isNew || turns) && adjoins && last) last.end = end
    else if (isNew || turns) passages.push({ start, end })
    if (isNew) words += length
    turnsRound ||= turns
    adjoins = isNew || turns
  }
  return words >= ADDED_WORDS || turnsRound ? passages : []
}

/** `disagree` tells whether a copy takes another side than its letter. It is asked only of those whose wording hints so. */
export function findFormLetters(letters: Letter[], disagree: (copy: string, letter: string) => boolean): FormLetter[] {
  return linkCopies(letters).map((members) => {
    const plainest = plainestOf(members, letters)
    const template = letters[plainest] as Letter
    const sides = sidesIn(template.text)
    const extras = members.map((at) => shinglesBeyond((letters[at] as Letter).shingles, template.shingles))
    const copies = tally(extras)
    const added = new Map<number, Range[]>()
    members.forEach((at, place) => {
      const { text } = letters[at] as Letter
      const extra = extras[place] ?? []
      // What several senders add alike is a variant of the letter, and nobody's own.
      const own = extra.filter((shingle) => (copies.get(shingle) ?? 0) < CAMPAIGN.copies)
      const isTurned = extra.length > 0 && sidesIn(text) !== sides && disagree(text, template.text)
      if (own.length < ADDED_WORDS - 8 && !isTurned) return
      const passages = addedPassages(text, new Set(own), isTurned ? new Set(extra) : null)
      if (passages.length > 0) added.set(at, passages)
    })
    return { members: [plainest, ...members.filter((at) => at !== plainest)], added }
  })
}
