import { GAP, type Passage } from '../documents'
import { columnSums, type SparseRow } from './factorise'
import type { Terms } from './terms'

/** `isPlain` when the passage uses one of the few words that mark the theme most. */
export type Fit = { theme: number; strength: number; isPlain: boolean }

const TELLING_MARK = 0.07
const KEY_MARK = 0.22
const LEADING_WORDS = 6
const FEW_WORDS = 10

/** What each term says for each theme. A term marks a theme when its passages use it often and the others seldom do. */
export class Profiles {
  private readonly k: number
  /** As `weights[column * k + theme]`. Each theme's have unit length. */
  private readonly weights: Float32Array
  private readonly sums: Float32Array
  /** By theme: the least mark among its leading words. */
  private readonly leading: number[]

  constructor(
    private readonly terms: Terms,
    clusters: SparseRow[][],
    rows: SparseRow[],
  ) {
    this.k = clusters.length
    this.weights = new Float32Array(terms.width * this.k)
    this.sums = new Float32Array(this.k)
    const totals = columnSums(rows, terms.width)
    clusters.forEach((members, theme) => {
      const chance = members.length / (rows.length + 1)
      const marks = columnSums(members, terms.width).map(
        (sum, column) => sum ** 0.8 * Math.sqrt(Math.max(0, sum / ((totals[column] as number) + 0.7) - chance)),
      )
      const length = Math.sqrt(marks.reduce((sum, mark) => sum + mark * mark, 0)) || 1
      marks.forEach((mark, column) => {
        this.weights[column * this.k + theme] = mark / length
      })
    })
    this.leading = clusters.map(
      (_, theme) => terms.stems.map((id) => this.mark(id, theme)).sort((a, b) => b - a)[LEADING_WORDS - 1] ?? 0,
    )
  }

  /** From 0 to about 1: how strongly a stem marks a theme, by itself and through its idea. */
  mark(stem: number, theme: number): number {
    return this.weightAt(this.terms.stemColumn[stem], theme) + this.weightAt(this.terms.ideaColumn[stem], theme)
  }

  /** Leaves a theme out of all later fits. */
  forget(theme: number): void {
    for (let at = theme; at < this.weights.length; at += this.k) this.weights[at] = 0
  }

  /** A passage makes one point, so it counts for the one theme that it fits best. */
  fit(passage: Passage): Fit {
    const { k, sums } = this
    sums.fill(0)
    this.terms.each(passage, this.add)
    let theme = 0
    for (let other = 1; other < k; other++) if ((sums[other] as number) > (sums[theme] as number)) theme = other
    return this.weigh(passage, theme, sums[theme] ?? 0)
  }

  private readonly add = (column: number, value: number): void => {
    const { k, sums, weights } = this
    for (let theme = 0; theme < k; theme++)
      sums[theme] = (sums[theme] as number) + value * (weights[column * k + theme] as number)
  }

  private weightAt(column: number | undefined, theme: number): number {
    return column === undefined || column < 0 ? 0 : (this.weights[column * this.k + theme] as number)
  }

  /** A passage needs one of the theme's key words, and a long one a second word: "public" is not "public trust". */
  private weigh({ stems }: Passage, theme: number, cosine: number): Fit {
    let first = GAP
    let hasSecond = false
    let strongest = 0
    let isPlain = false
    let words = 0
    for (const id of stems) {
      if (id === GAP) continue
      words++
      const mark = this.mark(id, theme)
      if (mark < TELLING_MARK) continue
      strongest = Math.max(strongest, mark)
      isPlain ||= this.terms.vague[id] === 0 && mark >= (this.leading[theme] as number)
      if (first === GAP) first = id
      hasSecond ||= id !== first
    }
    const assurance = (hasSecond || words <= FEW_WORDS ? 1 : 0.55) * Math.min(1, strongest / KEY_MARK) ** 2
    return { theme, strength: cosine * assurance, isPlain }
  }
}
