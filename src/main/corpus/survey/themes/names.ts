import { capitalised } from '../../../../shared/wording'
import type { Document, Passage } from '../documents'
import { type Phrase, uses } from './phrases'

const CANDIDATES = 50
const NAME_WORDS = 6

export type Excerpt = { document: Document; passage: Passage }
export type Naming = {
  /** The phrases of its most typical passages. */
  phrases: Phrase[]
  own: Excerpt[]
  /** The passages of the whole sample that have a stem. */
  passagesWith: (stem: number) => Passage[]
  /** From 0 to about 1: how strongly a stem marks this theme. */
  marks: (stem: number) => number
}
/** `covers` is the share of the theme's passages that use a part of the name. */
export type Name = { text: string; parts: Phrase[]; covers: number }

type Candidate = { phrase: Phrase; documents: number; score: number }

const partsOf = ({ text }: Phrase): string[] => text.split(/[ -]/).filter((word) => word !== 'of')
const abbreviates = (short: Phrase, long: Phrase): boolean =>
  long.stems.length > 1 &&
  short.text.includes(
    partsOf(long)
      .map((word) => word[0]?.toUpperCase())
      .join(''),
  )

function overlap(a: Phrase, b: Phrase): boolean {
  const roots = (phrase: Phrase): string[] => partsOf(phrase).map((word) => word.toLowerCase().slice(0, 5))
  return (
    a.stems.some((id) => b.stems.includes(id)) ||
    roots(a).some((root) => roots(b).includes(root)) ||
    abbreviates(a, b) ||
    abbreviates(b, a)
  )
}

function rank({ phrases, own, passagesWith, marks }: Naming): Candidate[] {
  const weightOf = ({ stems }: Phrase): number =>
    stems.reduce((sum, id) => sum + marks(id), 0) / Math.sqrt(stems.length)
  return phrases
    .map((phrase) => ({ phrase, weight: weightOf(phrase) }))
    .sort((a, b) => b.weight * Math.sqrt(b.phrase.uses) - a.weight * Math.sqrt(a.phrase.uses))
    .slice(0, CANDIDATES)
    .map(({ phrase, weight }) => {
      const inside = own.filter(({ passage }) => uses(passage, phrase))
      const documents = new Set(inside.map(({ document }) => document)).size
      const candidates = phrase.stems.map(passagesWith).reduce((a, b) => (b.length < a.length ? b : a))
      const precision = inside.length / (candidates.filter((passage) => uses(passage, phrase)).length + 1)
      const isAcronym = /^[A-Z\d]+s?$/.test(phrase.text)
      // Two words say far more than one, provided that more than one author put them together.
      const form = phrase.stems.length > 1 ? (documents > 1 ? 2.6 : 1) : isAcronym ? 0.6 : 1
      // In long texts, what a few of them dwell on counts beside what many mention once.
      const reach = Math.min(Math.sqrt(documents * inside.length), phrase.uses * 4) ** 0.6
      return { phrase, documents, score: reach * Math.sqrt(weight) * precision * form * phrase.fluency }
    })
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
}

/** One or two noun phrases that the theme's passages use and the others do not, such as "Due process and appeal rights". */
export function nameTheme(naming: Naming): Name | null {
  const ranked = rank(naming)
  const [best] = ranked
  if (!best) return null
  const authors = new Set(naming.own.map(({ document }) => document)).size
  const goTogether = (phrase: Phrase): boolean =>
    naming.own.some(
      ({ passage }) => uses(passage, phrase) && best.phrase.stems.some((id) => passage.stems.includes(id)),
    )
  const second = ranked.find(({ phrase, documents, score }) => {
    const joined = `${best.phrase.text} ${phrase.text}`
    return (
      documents >= Math.max(authors > 15 ? 4 : 2, authors * 0.08) &&
      score > best.score * (best.phrase.stems.length === 1 ? 0.3 : 0.45) &&
      !overlap(best.phrase, phrase) &&
      goTogether(phrase) &&
      !joined.includes(' and ') &&
      joined.split(' ').length <= NAME_WORDS
    )
  })
  const parts = second ? [best.phrase, second.phrase] : [best.phrase]
  const covered = naming.own.filter(({ passage }) => parts.some((part) => uses(passage, part)))
  return {
    text: capitalised(parts.map(({ text }) => text).join(' and ')),
    parts,
    covers: covered.length / naming.own.length,
  }
}
