import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { sha256 } from '../../src/main/text/hash'
import { splitSentences } from '../../src/main/text/sentences'
import { STOP_WORDS, wordsOf } from '../../src/main/text/words'
import { runCli } from '../support/cli'
import { printTable } from '../support/measure'
import { makeFolder, readLines, removeFolder } from '../support/workspace'

const SUMMEDITS = ['ectsum', 'qmsumm', 'sales_email', 'scitldr'].map((domain) => `summedits-${domain}`)
const SETS = [...SUMMEDITS, 'faithbench', 'ragtruth']

/** The checker's thresholds were set on the sources whose hash is even. The others were kept out of it. */
const isHeldOut = ({ source }) => Number.parseInt(sha256(source).slice(0, 2), 16) % 2 === 1

/** The baseline: a number, or a capitalised word inside a sentence, that the source does not have. */
function lacksNumberOrName({ source, summary }) {
  const plain = (text: string) => text.replace(/(?<=\d),(?=\d)|['’]s\b/g, '')
  const known = new Set(wordsOf(plain(source)))
  return splitSentences(plain(summary)).some(({ text }) =>
    (text.match(/\b\d+\b|(?<!^\W*)\b\p{Lu}[\p{L}\d]*/gu) ?? []).some(
      (word) => !STOP_WORDS.has(word.toLowerCase()) && !known.has(word.toLowerCase()),
    ),
  )
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length
const rate = (rows, test) => 100 * mean(rows.map((row) => Number(test(row))))
const split = (rows) => [rows.filter((row) => !row.consistent), rows.filter((row) => row.consistent)]

function balancedAccuracy(rows, isFlagged) {
  const [bad, good] = split(rows)
  return (rate(bad, isFlagged) + 100 - rate(good, isFlagged)) / 2
}

function measure(rows) {
  const [bad, good] = split(rows)
  const isFlagged = ({ label }) => label !== 'clean'
  return {
    'number or name': balancedAccuracy(rows, lacksNumberOrName),
    local: balancedAccuracy(rows, isFlagged),
    'tuning half': balancedAccuracy(
      rows.filter((row) => !isHeldOut(row)),
      isFlagged,
    ),
    'held-out half': balancedAccuracy(rows.filter(isHeldOut), isFlagged),
    'faulty caught': rate(bad, isFlagged),
    'sound flagged': rate(good, isFlagged),
    'AUC of support': 100 * mean(good.flatMap((a) => bad.map((b) => (Math.sign(a.support - b.support) + 1) / 2))),
  }
}

export default async function ({ data }) {
  if (!data || !existsSync(join(data, 'facts')))
    return console.log('\nFact-check on labelled summaries: skipped, as it needs a data folder with facts/.')
  const root = makeFolder()
  const scores = {}
  for (const set of SETS) {
    const file = join(data, 'facts', `${set}.jsonl`)
    const { results } = (await runCli(['facts', 'check', '--pairs', file, '--json', '--workspace', root])).json()
    scores[set] = measure(readLines(file).map((row, at) => ({ ...row, ...results[at] })))
  }
  removeFolder(root)
  const average = (names: string[]) =>
    Object.fromEntries(
      Object.keys(scores[names[0]]).map((column) => [column, mean(names.map((name) => scores[name][column]))]),
    )
  scores['SummEdits (reach 65)'] = average(SUMMEDITS)
  scores['Mean of the three (reach 63)'] = average(['SummEdits (reach 65)', 'faithbench', 'ragtruth'])
  printTable(
    'Fact-check, local: balanced accuracy of clean against the rest, in per cent',
    Object.entries(scores).map(([set, row]) => ({
      set,
      ...Object.fromEntries(Object.entries(row).map(([name, value]) => [name, value.toFixed(1)])),
    })),
  )
}
