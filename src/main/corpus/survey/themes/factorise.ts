import { seededRandom } from '../../../text/random'

export type SparseRow = { columns: Int32Array; values: Float32Array }

const ROUNDS = 14

function gram(matrix: Float64Array, k: number): Float64Array {
  const product = new Float64Array(k * k)
  for (let row = 0; row < matrix.length; row += k) {
    for (let a = 0; a < k; a++) {
      const value = matrix[row + a] as number
      if (value > 0)
        for (let b = 0; b < k; b++)
          product[a * k + b] = (product[a * k + b] as number) + value * (matrix[row + b] as number)
    }
  }
  return product
}

/** One sweep of coordinate descent on each row of `factor`, keeping it non-negative. */
function descend(factor: Float64Array, target: Float64Array, other: Float64Array, k: number): void {
  for (let row = 0; row < factor.length; row += k) {
    for (let a = 0; a < k; a++) {
      let slope = target[row + a] as number
      for (let b = 0; b < k; b++) slope -= (other[a * k + b] as number) * (factor[row + b] as number)
      factor[row + a] = Math.max(0, (factor[row + a] as number) + slope / ((other[a * k + a] as number) + 1e-9))
    }
  }
}

function multiply(
  rows: SparseRow[],
  from: Float64Array,
  into: Float64Array,
  k: number,
  transposed: boolean,
): Float64Array {
  into.fill(0)
  rows.forEach(({ columns, values }, row) => {
    for (let at = 0; at < columns.length; at++) {
      const column = (columns[at] as number) * k
      const source = transposed ? row * k : column
      const target = transposed ? column : row * k
      const value = values[at] as number
      for (let a = 0; a < k; a++) into[target + a] = (into[target + a] as number) + value * (from[source + a] as number)
    }
  })
  return into
}

/** Non-negative matrix factorisation: how much of each of `k` topics each row has, as `weights[row * k + topic]`. */
export function factorise(rows: SparseRow[], width: number, k: number, seed: number): Float64Array {
  const random = seededRandom(seed)
  const topics = new Float64Array(width * k).map(() => random() * 0.05)
  const weights = new Float64Array(rows.length * k).map(() => random() * 0.05)
  const byRow = new Float64Array(weights.length)
  const byColumn = new Float64Array(topics.length)
  for (let round = 0; round < ROUNDS; round++) {
    descend(weights, multiply(rows, topics, byRow, k, false), gram(topics, k), k)
    descend(topics, multiply(rows, weights, byColumn, k, true), gram(weights, k), k)
  }
  const lengths = gram(topics, k)
  return weights.map((weight, at) => weight * Math.sqrt(lengths[(at % k) * (k + 1)] as number))
}

export function columnSums(rows: SparseRow[], width: number): Float32Array {
  const sums = new Float32Array(width)
  for (const { columns, values } of rows)
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at] as number
      sums[column] = (sums[column] as number) + (values[at] as number)
    }
  return sums
}
