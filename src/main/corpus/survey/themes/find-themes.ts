import { spreadSample } from '../../../text/random'
import type { Document, Passage, Vocabulary } from '../documents'
import { factorise, type SparseRow } from './factorise'
import { EMPTY_STEMS, nameTheme } from './names'

export type FoundTheme = { name: string; terms: [string, number][] }
/** `raised` has, for each document, the indices of its themes with the main one first. */
export type Themes = { themes: FoundTheme[]; raised: number[][] }

const MAX_PASSAGES = 4000
const MAX_TERMS = 3000
const PASSAGES_PER_DOCUMENT = 8
const NAMING_PASSAGES = 30
const RAISES = 0.17
const BELONGS = 0.07

function chooseTerms(vocabulary: Vocabulary): number[] {
  const { documents, documentCounts, stems } = vocabulary
  const count = (id: number): number => documentCounts[id] ?? 0
  // A word that most documents use is the subject of the corpus, and tells no theme from another.
  const most = Math.max(4, documents * (documents < 100 ? 0.5 : 0.3))
  return [...stems.keys()]
    .filter((id) => count(id) >= (documents < 150 ? 2 : 3) && count(id) <= most && !EMPTY_STEMS.has(stems[id] ?? ''))
    .sort((a, b) => count(b) - count(a) || a - b)
    .slice(0, MAX_TERMS)
}

export function findThemes(documents: Document[], vocabulary: Vocabulary): Themes {
  const terms = chooseTerms(vocabulary)
  const columnOf = new Map(terms.map((id, column) => [id, column]))
  const rowOf = ({ stems }: Passage): SparseRow => {
    const counts = new Map<number, number>()
    for (const id of stems) if (columnOf.has(id)) counts.set(id, (counts.get(id) ?? 0) + 1)
    const values = Float32Array.from(counts, ([id, count]) => (1 + Math.log(count)) * vocabulary.rarity(id))
    // The added constant keeps a passage of two words from counting as much as one of fifty.
    const length = Math.sqrt(
      values.reduce((sum, value) => sum + value * value, 0) + 2 * Math.log(documents.length + 1) ** 2,
    )
    return {
      columns: Int32Array.from(counts.keys(), (id) => columnOf.get(id) ?? 0),
      values: values.map((value) => value / length),
    }
  }
  const candidates = spreadSample(documents, MAX_PASSAGES).flatMap((document) =>
    spreadSample(document.passages, PASSAGES_PER_DOCUMENT).map((passage) => ({ document, passage })),
  )
  const sample = spreadSample(candidates, MAX_PASSAGES)
    .map((each) => ({ ...each, row: rowOf(each.passage) }))
    .filter(({ row }) => row.columns.length > 0)
  if (sample.length < 2) return { themes: [], raised: documents.map(() => []) }

  const k = Math.max(1, Math.min(14, Math.floor(documents.length / 2), Math.round(2 + Math.sqrt(sample.length) / 2.5)))
  const topics = factorise(
    sample.map(({ row }) => row),
    terms.length,
    k,
  )
  const affinities = ({ columns, values }: SparseRow): number[] => {
    const sums = new Array<number>(k).fill(0)
    columns.forEach((column, at) => {
      for (let topic = 0; topic < k; topic++)
        sums[topic] = (sums[topic] as number) + (values[at] as number) * (topics[column * k + topic] as number)
    })
    return sums
  }

  const scored = sample.map((each) => ({ ...each, affinity: affinities(each.row) }))
  const taken = new Set<string>()
  const named = Array.from({ length: k }, (_, topic) => {
    const weights = terms.map((id, column): [string, number] => [
      vocabulary.stems[id] ?? '',
      Number((topics[column * k + topic] ?? 0).toFixed(3)),
    ])
    const top = weights
      .filter(([, weight]) => weight > 0)
      .sort((a, b) => b[1] - a[1])
      .slice(0, 40)
    const own = scored
      .filter(({ affinity }) => affinity[topic] === Math.max(...affinity))
      .sort((a, b) => (b.affinity[topic] ?? 0) - (a.affinity[topic] ?? 0))
    const texts = own
      .slice(0, NAMING_PASSAGES)
      .map(
        ({ document, passage }) =>
          `${document.title ? `${document.title.toLowerCase()}. ` : ''}${document.text.slice(passage.start, Math.min(passage.end, passage.start + 1500))}`,
      )
    return { topic, terms: top, name: nameTheme(texts, new Map(top), taken) }
  }).flatMap(({ name, ...rest }) => (name ? [{ name, ...rest }] : []))

  const raised = documents.map(({ passages }) => {
    const each = passages.map((passage) => affinities(rowOf(passage)))
    const strengths = named.map(({ topic }, theme) => {
      const own = each.map((affinity) => affinity[topic] ?? 0)
      return {
        theme,
        peak: own.reduce((a, b) => Math.max(a, b), 0),
        total: own.reduce((sum, value) => sum + value * value, 0),
      }
    })
    return strengths
      .sort((a, b) => b.total - a.total)
      .filter(({ peak }, at) => peak >= (at === 0 ? BELONGS : RAISES))
      .map(({ theme }) => theme)
  })
  return { themes: named.map(({ name, terms: top }) => ({ name, terms: top })), raised }
}
