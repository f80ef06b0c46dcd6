import { z } from 'zod'
import { commonest, folds, mean, spread, sum } from '../figures'
import type { Prose } from '../prose'
import { isSmallWord, LEAST_SPREAD, tokensOf, WINDOW_WORDS, type Window, windowsOf } from './window'

const Counts = z.codec(z.array(z.tuple([z.string(), z.number()])), z.custom<Map<string, number>>(), {
  decode: (entries) => new Map(entries),
  encode: (counts) => [...counts],
})
const Usual = z.object({ mean: z.number(), spread: z.number().positive() })
type Usual = z.infer<typeof Usual>

/** What the samples are like, and how far from the rest one of them lies when it is left out. */
export const Fingerprint = z.object({
  tokens: Counts,
  pairs: Counts,
  smallTotal: z.number(),
  pairTotal: z.number(),
  habits: z.array(Usual).length(LEAST_SPREAD.length),
  /** By the length of the stretch, shortest first; `usual` has a member for each distance. */
  baselines: z.array(z.object({ length: z.number(), usual: z.array(Usual) })).min(1),
})
export type Fingerprint = z.output<typeof Fingerprint>

type Reference = Pick<Fingerprint, 'smallTotal' | 'pairTotal' | 'habits'> &
  Record<'tokens' | 'pairs', Pick<Map<string, number>, 'get'>>

const SIZES = [20, 60, 150, WINDOW_WORDS, 450]
const WINDOWS_A_FOLD = 12
const PAIRS_KEPT = 40_000

/** One less the Bhattacharyya coefficient: 0 when two texts use things at the same rates, 1 when they share none. */
function apart(counts: [string, number][], reference: Reference['tokens'], total: number): number {
  const own = sum(counts.map(([, count]) => count))
  if (own === 0 || total === 0) return 1
  return 1 - sum(counts.map(([key, count]) => Math.sqrt((count / own) * ((reference.get(key) ?? 0) / total))))
}

const smallWords = (tokens: Map<string, number>): [string, number][] =>
  [...tokens].filter(([token]) => isSmallWord(token))
const totalOf = (counts: Iterable<[string, number]>): number => sum([...counts].map(([, count]) => count))

/** By small words and punctuation, by habits, and by pairs of words. Only the last hears the subject at all. */
function distances(window: Window, reference: Reference): number[] {
  // The logarithm keeps one wild habit, such as a page of questions, from outweighing the rest.
  const habits = reference.habits.map((usual, at) =>
    Math.log(1 + (((window.habits[at] ?? 0) - usual.mean) / usual.spread) ** 2 / 4),
  )
  return [
    apart(smallWords(window.tokens), reference.tokens, reference.smallTotal),
    mean(habits),
    apart([...window.pairs], reference.pairs, reference.pairTotal),
  ]
}

function usualOf(rows: number[][], least: number[]): Usual[] {
  return least.map((floor, at) => {
    const values = rows.map((row) => row[at] ?? 0)
    return { mean: mean(values), spread: Math.hypot(spread(values), floor) }
  })
}

export function fingerprintOf(samples: Prose[]): Fingerprint {
  const groups = folds(samples).map((fold) => fold.flatMap(({ all }) => all))
  const { tokens, pairs } = tokensOf(groups.flat())
  const [smallTotal, pairTotal] = [totalOf(smallWords(tokens)), totalOf(pairs)]
  const habits = groups.map((group) => windowsOf(group, WINDOW_WORDS, WINDOWS_A_FOLD).map((window) => window.habits))
  const kept = new Map(commonest(pairs, PAIRS_KEPT))
  const without = groups.map((group, out): Reference => {
    const own = tokensOf(group)
    const less = (whole: Map<string, number>, part: Map<string, number>): Reference['tokens'] => ({
      get: (key) => Math.max(0, (whole.get(key) ?? 0) - (part.get(key) ?? 0)),
    })
    return {
      tokens: less(tokens, own.tokens),
      pairs: less(kept, own.pairs),
      smallTotal: smallTotal - totalOf(smallWords(own.tokens)),
      pairTotal: pairTotal - totalOf(own.pairs),
      habits: usualOf(habits.toSpliced(out, 1).flat(), LEAST_SPREAD),
    }
  })
  const baselines = SIZES.map((size) => {
    const measured = without.flatMap((reference, out) =>
      windowsOf(groups[out] ?? [], size, WINDOWS_A_FOLD).map((window) => ({
        length: window.length,
        row: distances(window, reference),
      })),
    )
    return {
      length: mean(measured.map(({ length }) => length)),
      usual: usualOf(
        measured.map(({ row }) => row),
        [0.01, 0.02, 0.01],
      ),
    }
  }).sort((a, b) => a.length - b.length)
  return { tokens, pairs: kept, smallTotal, pairTotal, habits: usualOf(habits.flat(), LEAST_SPREAD), baselines }
}

/** What is usual for a stretch of this length, read off between the two nearest lengths that were measured. */
function usualAt({ baselines }: Fingerprint, length: number, distance: number): Usual {
  const low = baselines.findLast((each) => each.length <= length) ?? baselines[0]
  const high = baselines.find((each) => each.length > length) ?? low
  const [from, to] = [low?.usual[distance], high?.usual[distance]]
  if (!low || !high || !from || !to) return { mean: 0, spread: 1 }
  const way = high.length > low.length ? Math.log(length / low.length) / Math.log(high.length / low.length) : 0
  return { mean: from.mean + way * (to.mean - from.mean), spread: from.spread + way * (to.spread - from.spread) }
}

/** How far a text lies from the samples, in standard deviations of their own distance from each other. */
export function driftOf({ all }: Prose, fingerprint: Fingerprint): number {
  const scores = windowsOf(all, WINDOW_WORDS).flatMap((window) =>
    distances(window, fingerprint).map((distance, at) => {
      const usual = usualAt(fingerprint, window.length, at)
      return (distance - usual.mean) / usual.spread
    }),
  )
  return Number(mean(scores).toFixed(3))
}
