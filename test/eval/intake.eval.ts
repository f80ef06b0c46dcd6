import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { readItemText, readManifest } from '../../src/main/corpus/files/items'
import { takeIn } from '../../src/main/corpus/intake/intake'
import { readInput } from '../../src/main/corpus/intake/read-file'
import { statusOf } from '../../src/main/corpus/survey/status'
import { countWords, wordsOf } from '../../src/main/text/words'
import { corpusPaths } from '../../src/main/workspace/paths'
import { printTable, share } from '../support/measure'
import { makeFolder, removeFolder } from '../support/workspace'

async function countItems(input: string) {
  const corpus = { root: makeFolder(), slug: 'c' }
  try {
    await takeIn({ corpus, drop: { inputs: [input] } }, { progress() {} })
    const { items, leftOut = [] } = readManifest(corpusPaths(corpus))
    const counts = { items: items.length, 'left out': leftOut.length, scored: 0, stub: 0, empty: 0, unreadable: 0 }
    for (const item of items) {
      const text = readItemText(corpusPaths(corpus), item)
      counts[statusOf(text, countWords(text), item).status]++
    }
    return counts
  } finally {
    removeFolder(corpus.root)
  }
}

const cutSentences = (text: string) => text.match(/[\p{Ll},][ \t]*[\n\f]\s*\p{Ll}{2}/gu)?.length ?? 0

/** Poppler's `pdftotext` is the baseline: an independent reader, which keeps the lines as they are printed. */
async function comparePdf(path: string) {
  const { text, ocr } = await readInput({ name: path, bytes: readFileSync(path) })
  const baseline = spawnSync('pdftotext', [path, '-'], { encoding: 'utf8' }).stdout
  const ours = new Set(wordsOf(text))
  const theirs = wordsOf(baseline)
  return {
    "baseline's words found": share(theirs.filter((word) => ours.has(word)).length, theirs.length),
    'sentences cut by a line break': cutSentences(text),
    'in the baseline': cutSentences(baseline),
    OCR: ocr ? 'in part' : '',
  }
}

export default async function ({ data }) {
  if (!data) return console.log('\nIntake: skipped, since it needs a data folder.')
  const under = (folder: string) => readdirSync(join(data, 'corpus', folder)).map((name) => `${folder}/${name}`)
  const rows = []
  for (const input of [
    ...under('dockets'),
    'attachments',
    'labels',
    'abstracts.jsonl',
    'github-issues.json',
    'nber-feed.xml',
  ])
    rows.push({ input, ...(await countItems(join(data, 'corpus', input))) })
  printTable('Intake: each input as it is', rows)

  if (spawnSync('pdftotext', ['-v']).error) return console.log('\nPDF text: skipped, since pdftotext was not found.')
  const pdfs = []
  for (const file of under('attachments').filter((name) => name.endsWith('.pdf')))
    pdfs.push({ file, ...(await comparePdf(join(data, 'corpus', file))) })
  printTable('PDF text beside pdftotext', pdfs)
}
