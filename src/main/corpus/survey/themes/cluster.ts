import { seededRandom } from '../../../text/random'
import { columnSums, factorise, type SparseRow } from './factorise'

const ROUNDS = 8
const FEW_ROWS = 500
const SAME_THEME = 0.55
const CORE = 0.5

function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0
  for (let at = 0; at < a.length; at++) sum += (a[at] as number) * (b[at] as number)
  return sum
}

function normalise(vector: Float32Array): Float32Array {
  const length = Math.sqrt(dot(vector, vector)) || 1
  for (let at = 0; at < vector.length; at++) vector[at] = (vector[at] as number) / length
  return vector
}

/** One factorisation depends on its luck and on its number of topics. Several side by side agree on what is really there. */
function embed(rows: SparseRow[], width: number, k: number): Float32Array[] {
  const runs = rows.length < FEW_ROWS ? 16 : 6
  const sizes = Array.from({ length: runs }, (_, run) => Math.max(2, Math.round(k * (0.55 + (0.9 * run) / (runs - 1)))))
  const points = rows.map(() => new Float32Array(sizes.reduce((sum, size) => sum + size, 0)))
  let offset = 0
  sizes.forEach((size, seed) => {
    const weights = factorise(rows, width, size, seed)
    points.forEach((point, row) => {
      point.set(
        weights.subarray(row * size, (row + 1) * size).map((weight) => weight ** 2),
        offset,
      )
      normalise(point.subarray(offset, offset + size))
    })
    offset += size
  })
  return points.map(normalise)
}

type Clustering = { labels: number[]; fit: number }

function centresOf(points: Float32Array[], labels: number[], k: number): Float32Array[] {
  const centres = Array.from({ length: k }, () => new Float32Array(points[0]?.length ?? 0))
  points.forEach((point, row) => {
    const centre = centres[labels[row] as number] as Float32Array
    for (let at = 0; at < point.length; at++) centre[at] = (centre[at] as number) + (point[at] as number)
  })
  return centres.map(normalise)
}

function kMeans(points: Float32Array[], k: number, seed: number): Clustering {
  const random = seededRandom(seed)
  const labels = points.map(() => 0)
  const nearest = new Float64Array(points.length)
  const offer = (centre: Float32Array, label: number): void =>
    points.forEach((point, row) => {
      const closeness = dot(point, centre)
      if (closeness <= (nearest[row] as number)) return
      nearest[row] = closeness
      labels[row] = label
    })
  for (let label = 0; label < k; label++) {
    const draws = Array.from({ length: 6 }, () => Math.floor(random() * points.length))
    offer(
      points[draws.reduce((a, b) => ((nearest[b] as number) < (nearest[a] as number) ? b : a))] as Float32Array,
      label,
    )
  }
  for (let round = 0; round < ROUNDS; round++) {
    nearest.fill(0)
    centresOf(points, labels, k).forEach(offer)
  }
  return { labels, fit: nearest.reduce((sum, value) => sum + value, 0) }
}

/** The rows of each cluster, of which there are at most `k`: those that the factorisations keep confusing, or that use the same words, are joined. */
export function clusterRows(rows: SparseRow[], width: number, k: number): SparseRow[][] {
  const points = embed(rows, width, k)
  let { labels } = Array.from({ length: rows.length < FEW_ROWS ? 10 : 3 }, (_, seed) => kMeans(points, k, seed)).reduce(
    (best, next) => (next.fit > best.fit ? next : best),
  )
  for (;;) {
    const centres = centresOf(points, labels, k)
    const wording = centres.map((_, label) =>
      normalise(
        columnSums(
          rows.filter((_, row) => labels[row] === label),
          width,
        ),
      ),
    )
    const closenessOf = (a: number, b: number): number =>
      Math.max(...[centres, wording].map((each) => dot(each[a] as Float32Array, each[b] as Float32Array)))
    const [closest] = centres
      .flatMap((_, a) => centres.slice(0, a).map((_, b) => ({ a, b, closeness: closenessOf(a, b) })))
      .sort((x, y) => y.closeness - x.closeness)
    if (!closest || closest.closeness < SAME_THEME) {
      // A row that is only the least bad fit for its cluster would blur what the cluster stands for.
      const isCore = (row: number): boolean =>
        dot(points[row] as Float32Array, centres[labels[row] as number] as Float32Array) >= CORE
      return [...Map.groupBy([...rows.keys()].filter(isCore), (row) => labels[row]).values()].map((members) =>
        members.map((row) => rows[row] as SparseRow),
      )
    }
    labels = labels.map((label) => (label === closest.a ? closest.b : label))
  }
}
