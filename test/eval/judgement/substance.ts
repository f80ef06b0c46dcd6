import { hash } from 'node:crypto'
import { printTable, share } from '../../support/measure'
import { surveyTexts } from '../../support/survey'
import { readLines } from '../../support/workspace'
import { mean, spearman } from './statistics'

type Row = { text: string; label: number; topic: string }

const SETS = ['sfu', 'ukp', 'dagstuhl', 'webis', 'europolis']
const PADDINGS: Record<string, (text: string) => string> = {
  'the text three times': (text) => [text, text, text].join('\n\n'),
  'one vague sentence 20 times': (text) =>
    `${text}\n\n${'This is a very important issue that needs careful thought. '.repeat(20)}`,
  'six vague sentences': (text) =>
    `${text}\n\nThere are many things to consider here. I really believe that this matters a great deal, because it affects so many people. ` +
    'We should all think about it seriously before going any further. For example, there are various aspects and different points of view. ' +
    'However, at the end of the day it is what it is. Therefore I hope that you will take all of this into account.',
  'three platitudes with new words': (text) =>
    `${text}\n\nOur leaders must listen to ordinary citizens. History will judge us. Common sense should prevail.`,
}

const wordCount = (text: string) => text.split(/\s+/).filter(Boolean).length
const scoresOf = (texts: string[]) =>
  surveyTexts(texts, { docket: false }).details.map(({ substance }) => substance ?? 0)
/** By topic, so that texts which two sets share fall on one side. Europolis has one topic, and is split by row. */
const isHeldOut = (set: string, { topic }: Row, at: number) =>
  (set === 'europolis' ? at : hash('sha256', topic, 'buffer')[0]) % 2 === 1

export function measureSubstance(folder: string) {
  const sets = SETS.map((set) => {
    const rows: Row[] = readLines(folder, 'labels', `substance-${set}.jsonl`)
    return { set, rows, scores: scoresOf(rows.map(({ text }) => text)) }
  })
  const table = ['tuning', 'held out', 'all'].flatMap((part) =>
    ['word count', 'local'].map((scorer) => {
      const each = sets.map(({ set, rows, scores }) => {
        const kept = [...rows.keys()].filter(
          (at) => part === 'all' || isHeldOut(set, rows[at], at) === (part === 'held out'),
        )
        return spearman(
          kept.map((at) => (scorer === 'local' ? scores[at] : wordCount(rows[at].text))),
          kept.map((at) => rows[at].label),
        )
      })
      return {
        part,
        scorer,
        ...Object.fromEntries(SETS.map((set, at) => [set, each[at].toFixed(3)])),
        mean: mean(each).toFixed(3),
      }
    }),
  )
  printTable('Substance: Spearman with the labels (reach: 0.03 above word count)', table)

  const gains = Object.entries(PADDINGS).map(([padding, pad]) => {
    const all = sets.flatMap(({ rows, scores }) => {
      const padded = scoresOf(rows.map(({ text }, at) => (at % 20 === 0 ? pad(text) : text)))
      return scores.map((score, at) => ({ isPadded: at % 20 === 0, change: padded[at] - score }))
    })
    const [changes, others] = [true, false].map((wanted) =>
      all.filter(({ isPadded }) => isPadded === wanted).map(({ change }) => change),
    )
    return {
      padding,
      'mean gain (scale 1 to 5)': mean(changes).toFixed(3),
      'the unpadded, meanwhile': mean(others).toFixed(3),
      'gain over 0.1': share(changes.filter((change) => change > 0.1).length, changes.length),
    }
  })
  printTable('Substance: every twentieth text padded (word count gains on all of them)', gains)
}
