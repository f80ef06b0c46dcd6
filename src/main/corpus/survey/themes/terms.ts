import { tagsOf } from '../../../text/grammar'
import { GAP, type Passage, type Vocabulary } from '../documents'
import type { SparseRow } from './factorise'
import { ideaOf } from './kindred'
import { EMPTY_STEMS, FILLER_STEMS, PARTIES } from './vague'

const MAX_STEMS = 2500
const MAX_PAIRS = 1000

type Counted = [key: number, passages: number][]

/** In how many passages each key stands, the commonest first. `keyAt` gives -1 where there is none. */
function countPassages(sample: Passage[], keyAt: (stems: number[], at: number) => number): Counted {
  const counts = new Map<number, number>()
  for (const { stems } of sample) {
    const keys = new Set<number>()
    for (let at = 0; at < stems.length; at++) if (stems[at] !== GAP) keys.add(keyAt(stems, at))
    for (const key of keys) if (key >= 0) counts.set(key, (counts.get(key) ?? 0) + 1)
  }
  return [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0])
}

/** Stems that most of the corpus uses, or that its authors use mainly to say whom and what they answer. */
function subjectStems(stems: Counted, passages: number, vocabulary: Vocabulary): number[] {
  const { documents: total, documentCounts, preambleCounts } = vocabulary
  return stems.flatMap(([id, count]) => {
    const documents = documentCounts[id] ?? 0
    const isEverywhere =
      documents > Math.max(5, total * 0.45) ||
      (count > Math.max(5, passages * (passages > total * 1.2 ? 0.22 : 0.36)) && documents > total * 0.3)
    return isEverywhere || (preambleCounts[id] ?? 0) >= Math.max(3, total * 0.015, documents * 0.27) ? id : []
  })
}

/** The columns that passages are compared on: stems, pairs of neighbouring stems, and ideas that several stems share. */
export class Terms {
  /** The stems that have a column. */
  readonly stems: number[] = []
  /** Stems of the corpus's subject, which tell no theme from another. */
  readonly subject: Set<number>
  /** By stem: 1 for one such as "keep", which may lean to a theme but cannot stand for it. */
  readonly vague: Uint8Array
  /** By stem; -1 where it has none. */
  readonly stemColumn: Int32Array
  readonly ideaColumn: Int32Array
  /** By first stem, then by second. */
  private readonly pairColumn: (Map<number, number> | undefined)[]
  private readonly weights: number[] = []
  private readonly counts: Uint32Array
  private readonly damping: number

  constructor(sample: Passage[], vocabulary: Vocabulary, subject: number[]) {
    const size = vocabulary.stems.length
    this.vague = Uint8Array.from(vocabulary.stems, (stem) => Number(EMPTY_STEMS.has(stem)))
    this.stemColumn = new Int32Array(size).fill(-1)
    this.ideaColumn = new Int32Array(size).fill(-1)
    this.pairColumn = new Array(size).fill(undefined)
    const rarity = (count: number): number => Math.log((sample.length + 1) / count)
    const addColumn = (weight: number): number => this.weights.push(weight) - 1
    const stemAt = (id: number): string => vocabulary.stems[id] ?? ''
    const isWord = (id: number): boolean => id !== GAP && !FILLER_STEMS.has(stemAt(id))
    const fewest = sample.length < 400 ? 2 : 3

    const stems = countPassages(sample, (ids, at) => ids[at] as number).filter(([id]) => isWord(id))
    this.subject = new Set([...subject, ...subjectStems(stems, sample.length, vocabulary)])
    for (const party of PARTIES) {
      const ids = [...party].flatMap((stem) => vocabulary.find(stem) ?? [])
      if (ids.some((id) => this.subject.has(id))) for (const id of ids) this.subject.add(id)
    }

    // In a few short answers any word may be the point, and synonyms must be supplied. In much text the point is in
    // the nouns, the other words are style, and the text shows for itself which words belong together.
    const scarcity = Math.min(1, Math.max(0.4, 3000 / sample.reduce((sum, passage) => sum + passage.stems.length, 1)))
    const ideaAt = (id: number): number => (this.subject.has(id) ? -1 : (ideaOf(stemAt(id)) ?? -1))
    const ideas = new Map<number, number>()
    for (const [idea, count] of countPassages(sample, (ids, at) => ideaAt(ids[at] as number)))
      if (count >= fewest) ideas.set(idea, addColumn(rarity(count) * scarcity))
    for (let id = 0; id < size; id++) this.ideaColumn[id] = ideas.get(ideaAt(id)) ?? -1

    const common = stems.slice(0, MAX_STEMS).filter(([, count]) => count >= fewest)
    const tags = tagsOf(common.map(([id]) => vocabulary.spellings[id] ?? ''))
    const emphasis = new Map<number, number>()
    common.forEach(([id, count], at) => {
      const own = EMPTY_STEMS.has(stemAt(id))
        ? scarcity ** 2
        : /VERB|ADV/.test(tags[at] ?? '')
          ? Math.sqrt(scarcity)
          : 1
      emphasis.set(id, own)
      if (this.subject.has(id) || (vocabulary.documentCounts[id] ?? 0) < 2) return
      this.stemColumn[id] = addColumn(rarity(count) * own * (this.ideaColumn[id] === -1 ? 1 : 1 - 0.25 * scarcity))
      this.stems.push(id)
    })

    const pairAt = (ids: number[], at: number): number => {
      const [first, second] = [ids[at] as number, ids[at + 1] ?? GAP]
      const isPair =
        emphasis.has(first) && emphasis.has(second) && (this.stemColumn[first] !== -1 || this.stemColumn[second] !== -1)
      return isPair ? first * size + second : -1
    }
    for (const [key, count] of countPassages(sample, pairAt).slice(0, MAX_PAIRS)) {
      if (count <= fewest) break
      const [first, second] = [Math.floor(key / size), key % size]
      const weight = 0.6 * rarity(count) * Math.min(emphasis.get(first) ?? 1, emphasis.get(second) ?? 1)
      this.pairColumn[first] = (this.pairColumn[first] ?? new Map()).set(second, addColumn(weight))
    }
    this.counts = new Uint32Array(this.width)
    this.damping = rarity(1) ** 2 / 2
  }

  get width(): number {
    return this.weights.length
  }

  /** Calls `visit` once for each term of a passage, with its weight there. The weights have about unit length. */
  each({ stems }: Passage, visit: (column: number, value: number) => void): void {
    const { counts, weights } = this
    const columns: number[] = []
    const note = (column: number): void => {
      if (column >= 0 && (counts[column] as number)++ === 0) columns.push(column)
    }
    for (let at = 0; at < stems.length; at++) {
      const id = stems[at] as number
      if (id === GAP) continue
      note(this.stemColumn[id] as number)
      note(this.ideaColumn[id] as number)
      note(this.pairColumn[id]?.get(stems[at + 1] ?? GAP) ?? -1)
    }
    const valueAt = (column: number): number =>
      (weights[column] as number) * Math.sqrt(Math.min(4, counts[column] as number))
    // The damping keeps a passage of one telling word from counting as much as one of twenty.
    let squares = this.damping
    for (const column of columns) squares += valueAt(column) ** 2
    const length = Math.sqrt(squares)
    for (const column of columns) {
      visit(column, valueAt(column) / length)
      counts[column] = 0
    }
  }

  rowOf(passage: Passage): SparseRow {
    const columns: number[] = []
    const values: number[] = []
    this.each(passage, (column, value) => {
      columns.push(column)
      values.push(value)
    })
    return { columns: Int32Array.from(columns), values: Float32Array.from(values) }
  }
}
