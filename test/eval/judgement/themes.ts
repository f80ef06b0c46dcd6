import { seededRandom } from '../../../src/main/text/random'
import { isContentWord, wordsOf } from '../../../src/main/text/words'
import { printTable } from '../../support/measure'
import { surveyTexts } from '../../support/survey'
import { readLines } from '../../support/workspace'
import { adjustedRand, mean, sum } from './statistics'

export type Argument = { text: string; topic: string; theme: string; stance: number }

/** In alphabetical order, every second topic is held out. */
export function readTopics(folder: string) {
  const rows: Argument[] = readLines(folder, 'labels', 'themes-argkp.jsonl')
  return [...new Set(rows.map(({ topic }) => topic))].sort().map((topic, at) => ({
    topic,
    part: at % 2 === 0 ? 'tuning' : 'held out',
    rows: rows.filter((row) => row.topic === topic),
  }))
}

function tfIdf(texts: string[]) {
  const bags = texts.map((text) => Map.groupBy(wordsOf(text).filter(isContentWord), (word) => word))
  const words = [...new Set(bags.flatMap((bag) => [...bag.keys()]))]
  const rarities = words.map(
    (word) => 1 + Math.log((1 + texts.length) / (1 + bags.filter((bag) => bag.has(word)).length)),
  )
  return bags.map((bag) => {
    const terms = [...bag].map(([word, { length }]) => ({
      column: words.indexOf(word),
      value: (1 + Math.log(length)) * rarities[words.indexOf(word)],
    }))
    const norm = Math.hypot(...terms.map(({ value }) => value))
    return terms.map(({ column, value }) => ({ column, value: value / norm }))
  })
}

function kMeans(rows: ReturnType<typeof tfIdf>, k: number, random: () => number) {
  const centreOf = (members: typeof rows) => {
    const centre = new Map<number, number>()
    for (const { column, value } of members.flat())
      centre.set(column, (centre.get(column) ?? 0) + value / members.length)
    const square = sum([...centre.values()].map((value) => value * value))
    return (row: (typeof rows)[number]) =>
      square + sum(row.map(({ column, value }) => value * (value - 2 * (centre.get(column) ?? 0))))
  }
  let distances = Array.from({ length: k }, () => centreOf([rows[Math.floor(random() * rows.length)]]))
  let result = { labels: [0], cost: 0 }
  for (let round = 0; round < 12; round++) {
    const each = rows.map((row) => distances.map((distance) => distance(row)))
    result = {
      labels: each.map((own) => own.indexOf(Math.min(...own))),
      cost: sum(each.map((own) => Math.min(...own))),
    }
    distances = distances.map((_, label) => centreOf(rows.filter((_, at) => result.labels[at] === label)))
  }
  return result
}

export function measureThemes(folder: string) {
  const results = readTopics(folder).map(({ part, rows }) => {
    const [texts, truth] = [rows.map(({ text }) => text), rows.map(({ theme }) => theme)]
    const vectors = tfIdf(texts)
    const baseline = [0, 1, 2].map((seed) => {
      const random = seededRandom(seed)
      const starts = Array.from({ length: 10 }, () => kMeans(vectors, new Set(truth).size, random))
      return adjustedRand(truth, starts.reduce((best, next) => (next.cost < best.cost ? next : best)).labels)
    })
    const found = surveyTexts(texts, { docket: false }).details.map(({ theme }) => theme)
    return {
      part,
      baseline: mean(baseline),
      local: adjustedRand(truth, found),
      none: found.filter((theme) => !theme).length / found.length,
    }
  })
  printTable(
    'Themes: mean ARI on ArgKP; items with no theme count as one more cluster (reach: 0.22)',
    ['tuning', 'held out', 'all'].map((part) => {
      const own = results.filter((each) => part === 'all' || each.part === part)
      return {
        part,
        topics: own.length,
        'TF-IDF and k-means, told how many': mean(own.map(({ baseline }) => baseline)).toFixed(3),
        'local, not told': mean(own.map(({ local }) => local)).toFixed(3),
        'no theme': `${(100 * mean(own.map(({ none }) => none))).toFixed(1)}%`,
      }
    }),
  )
}
