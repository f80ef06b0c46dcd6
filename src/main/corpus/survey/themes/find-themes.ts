import { spreadSample } from '../../../text/random'
import type { Document, Passage, Vocabulary } from '../documents'
import { clusterRows } from './cluster'
import type { SparseRow } from './factorise'
import { type Excerpt, nameTheme } from './names'
import { ADDRESSEE, type Phrase, phrasesIn, uses } from './phrases'
import { type Fit, Profiles } from './profiles'
import { findSubject } from './subject'
import { Terms } from './terms'
import { EMPTY_STEMS } from './vague'

export type FoundTheme = { name: string; terms: [string, number][] }
/** `raised` has, for each document, the indices of its themes with the main one first. */
export type Themes = { themes: FoundTheme[]; raised: number[][]; subject: string | null }

const MAX_PASSAGES = 4000
const PASSAGES_PER_DOCUMENT = 8
const NAMING_PASSAGES = 40
const MAX_THEMES = 22
const TERMS_KEPT = 40
/** How well a passage must fit for its item to raise a theme, and to have it as its only one. */
const RAISES = 0.18
const BELONGS = 0.14
/** A cluster that no phrase runs through is held together by style, and is no theme. */
const NAME_COVERS = 0.1

/** Themes are learnt from an even sample, in which a long document cannot drown the short ones. */
function drawExcerpts(documents: Document[]): Excerpt[] {
  const each = Math.max(PASSAGES_PER_DOCUMENT, Math.floor(1000 / documents.length))
  const drawn = spreadSample(documents, MAX_PASSAGES).flatMap((document) =>
    spreadSample(document.passages, each).map((passage) => ({ document, passage })),
  )
  return spreadSample(drawn, MAX_PASSAGES)
}

/** More text holds more themes, though far from in proportion. */
function themesToSeek(rows: SparseRow[], documents: number): number {
  const size = rows.reduce((sum, { columns }) => sum + columns.length, 0)
  return Math.max(
    1,
    Math.floor(Math.min(MAX_THEMES, 0.5 + 0.68 * Math.sqrt(rows.length), 2 + documents / 2, 0.5 + 1.45 * size ** 0.25)),
  )
}

function textOf({ document: { title, text }, passage: { start, end } }: Excerpt): string {
  // A title's capitals would make every word of it a name; a word keeps those that the text gives it too.
  const heading = title
    ? `${title.replace(/\b\p{Lu}\p{Ll}+\b/gu, (word) => (text.includes(` ${word}`) ? word : word.toLowerCase()))}. `
    : ''
  return heading + (end - start > 800 ? text.slice(start, start + 800).replace(/\S*$/, '') : text.slice(start, end))
}

function indexByStem(excerpts: Excerpt[]): (stem: number) => Passage[] {
  const index = new Map<number, Passage[]>()
  for (const { passage } of excerpts)
    for (const id of passage.stems) {
      const passages = index.get(id)
      if (!passages) index.set(id, [passage])
      else if (passages.at(-1) !== passage) passages.push(passage)
    }
  return (stem) => index.get(stem) ?? []
}

function themesRaised(fits: Fit[], raises: number): number[] {
  const clear = fits.filter(({ strength, isPlain }) => isPlain && strength >= raises)
  const totals = new Map<number, number>()
  for (const { theme, strength } of clear.length > 0 ? clear : fits)
    if (strength >= BELONGS) totals.set(theme, (totals.get(theme) ?? 0) + strength ** 2)
  const ranked = [...totals.keys()].sort((a, b) => (totals.get(b) ?? 0) - (totals.get(a) ?? 0))
  return clear.length > 0 ? ranked : ranked.slice(0, 1)
}

/** To a reader, "Food stamps program" and "Food stamps" are one theme. */
const holds = (long: string, short: string): boolean => short.includes(' ') && ` ${long} `.includes(` ${short} `)

export function findThemes(documents: Document[], vocabulary: Vocabulary): Themes {
  const { name: subject, openers, shared } = findSubject(documents, vocabulary)
  const all = drawExcerpts(documents)
  const terms = new Terms(
    all.map(({ passage }) => passage),
    vocabulary,
    shared.flatMap(({ stems }) => stems),
  )
  const rows = all.map(({ passage }) => terms.rowOf(passage)).filter(({ columns }) => columns.length > 0)
  if (rows.length < 2) return { themes: [], raised: documents.map(() => []), subject }

  const clusters = clusterRows(rows, terms.width, themesToSeek(rows, documents.length))
  const profiles = new Profiles(terms, clusters, rows)
  const fitted = all
    .map((excerpt) => ({ ...excerpt, ...profiles.fit(excerpt.passage) }))
    .filter(({ strength }) => strength >= BELONGS)
    .sort((a, b) => b.strength - a.strength)

  const isSubject = ({ stems, text }: Phrase): boolean => {
    const isNamed = /^\p{Lu}\S*(?: \p{Lu}\S*)*$/u.test(text)
    const isAddressed = (id: number): boolean =>
      terms.subject.has(id) || (stems.length === 1 && (vocabulary.preambleCounts[id] ?? 0) > 2)
    return isNamed
      ? stems.some(isAddressed)
      : stems.every((id) => terms.subject.has(id) || EMPTY_STEMS.has(vocabulary.stems[id] ?? ''))
  }
  const passagesWith = indexByStem(all)
  const taken = new Set<string>()
  const leads: string[] = []
  const namesFrom = new Map<number, { theme: number; part: Phrase }[]>()
  const themes: FoundTheme[] = []
  const indexOf = new Map<number, number>()
  for (const [theme, own] of [...Map.groupBy(fitted, (each) => each.theme)].sort((a, b) => b[1].length - a[1].length)) {
    if (new Set(own.map(({ document }) => document)).size < (documents.length < 100 ? 2 : 4)) continue
    const texts = spreadSample(own.slice(0, NAMING_PASSAGES * 2), NAMING_PASSAGES).map(textOf)
    if (texts.length > 10 && texts.filter((text) => ADDRESSEE.test(text)).length > texts.length * 0.6) continue
    const marks = (id: number): number => profiles.mark(id, theme)
    const phrases = phrasesIn(texts, vocabulary)
      .filter((phrase) => !taken.has(phrase.key) && !isSubject(phrase))
      .map((phrase) =>
        openers.some(({ key }) => key === phrase.key) ? { ...phrase, fluency: phrase.fluency * 0.35 } : phrase,
      )
    const name = nameTheme({ phrases, own, passagesWith, marks })
    if (!name || name.covers < NAME_COVERS) continue
    const lead = name.parts[0]?.key ?? ''
    const twin = leads.findIndex((other) => holds(lead, other) || holds(other, lead))
    indexOf.set(theme, twin < 0 ? themes.length : twin)
    if (twin >= 0) continue
    leads.push(lead)
    for (const part of name.parts) {
      taken.add(part.key)
      if (part.stems.length > 1)
        namesFrom.set(part.stems[0] as number, [...(namesFrom.get(part.stems[0] as number) ?? []), { theme, part }])
    }
    const top = terms.stems
      .filter((id) => marks(id) >= 0.01)
      .sort((a, b) => marks(b) - marks(a))
      .slice(0, TERMS_KEPT)
    themes.push({ name: name.text, terms: top.map((id) => [vocabulary.stems[id] ?? '', Number(marks(id).toFixed(3))]) })
  }
  for (const theme of clusters.keys()) if (!indexOf.has(theme)) profiles.forget(theme)
  // Where themes are sharply drawn, a middling fit is less telling.
  const raises = Math.max(RAISES, 0.72 * (fitted[fitted.length >> 1]?.strength ?? 0))
  const startsName = Uint8Array.from(vocabulary.stems.keys(), (id) => Number(namesFrom.has(id)))
  const raised = documents.map(({ passages }) => {
    const fits: Fit[] = []
    for (const passage of passages) {
      fits.push(profiles.fit(passage))
      // Whoever writes "due process" raises the theme of that name, whatever else the passage is about.
      for (const id of passage.stems)
        if (id >= 0 && startsName[id] === 1)
          for (const { theme, part } of namesFrom.get(id) ?? [])
            if (uses(passage, part)) fits.push({ theme, strength: raises, isPlain: true })
    }
    return [...new Set(themesRaised(fits, raises).flatMap((theme) => indexOf.get(theme) ?? []))]
  })
  return { themes, raised, subject }
}
