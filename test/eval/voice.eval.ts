import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { proseBlocks, proseSentences } from '../../src/main/text/prose-ranges'
import { checkWith } from '../../src/main/voice/check'
import { mean, spread, sum, tally } from '../../src/main/voice/figures'
import { buildProfile } from '../../src/main/voice/profile/build'
import { printTable, share } from '../support/measure'
import { makeFolder, read, removeFolder } from '../support/workspace'

const filesIn = (folder: string) =>
  Object.fromEntries(
    readdirSync(folder)
      .sort()
      .map((name) => [name, read(folder, name)]),
  )
const first300 = (text: string) => /^(?:\s*\S+){1,300}/.exec(text)?.[0] ?? text
const letters = (text: string) => text.toLowerCase().match(/[a-z]+/g) ?? []
const wordLength = (text: string) => mean(letters(text).map((word) => word.length))

/** The chance that a foreign piece scores higher than one of the author's own. */
const auc = (own: number[], foreign: number[]) =>
  mean(foreign.flatMap((f) => own.map((o) => (f > o ? 1 : f === o ? 0.5 : 0))))

/** Burrows' Delta on the 150 commonest words of all authors' samples, scaled by their spread over those samples. */
function burrows(everyone: string[], author: string[]) {
  const common = [...tally(everyone.flatMap(letters))].sort((a, b) => b[1] - a[1]).slice(0, 150)
  const rates = (text: string) => {
    const words = letters(text)
    const counts = tally(words)
    return common.map(([word]) => (counts.get(word) ?? 0) / words.length)
  }
  const [all, own] = [everyone.map(rates), author.map(rates)]
  const scales = common.map((_, at) => [mean(own.map((row) => row[at])), spread(all.map((row) => row[at]))])
  return (text: string) => mean(rates(text).map((rate, at) => Math.abs(rate - scales[at][0]) / scales[at][1]))
}

type Author = { name: string; samples: Record<string, string>; own: Record<string, string> }

async function measure(author: Author, authors: Author[], machine: Record<string, string>) {
  const root = makeFolder(
    Object.fromEntries(Object.entries(author.samples).map(([name, text]) => [`voice-samples/${name}`, text])),
  )
  await buildProfile({ root, engine: { name: 'local' } }, null as never)
  const check = (text: string, name = '') =>
    checkWith({ root, text, format: 'markdown', likelyGenre: name.split('-')[0] }, async () => null)
  const flagged = async (pieces: Record<string, string>) => {
    const counts = { flagged: 0, sentences: 0, rules: [] as string[], revised: 0 }
    for (const [name, text] of Object.entries(pieces)) {
      const { flags, sentences } = await check(text, name)
      const hit = proseSentences(proseBlocks(text)).filter(({ start, end }) =>
        flags.some((flag) => flag.start < end && start < flag.end),
      )
      counts.flagged += hit.length
      counts.sentences += sentences
      counts.revised += flags.filter(({ revision }) => revision !== null).length
      counts.rules.push(...flags.map(({ rule }) => rule))
    }
    return counts
  }
  const others = Object.assign({}, ...authors.filter((each) => each !== author).map(({ own }) => own))
  const [ownCut, machineCut, othersCut] = [author.own, machine, others].map((pieces) =>
    Object.values<string>(pieces).map(first300),
  )
  const drifts = (texts: string[]) => Promise.all(texts.map(async (text) => (await check(text)).drift))
  const delta = burrows(
    authors.flatMap(({ samples }) => Object.values(samples)),
    Object.values(author.samples),
  )
  const ownDrift = await drifts(ownCut)
  const result = {
    name: author.name,
    own: await flagged(author.own),
    machine: await flagged(machine),
    others: await flagged(others),
    'drift v machine': auc(ownDrift, await drifts(machineCut)),
    'word length': auc(ownCut.map(wordLength), machineCut.map(wordLength)),
    'drift v others': auc(ownDrift, await drifts(othersCut)),
    Delta: auc(ownCut.map(delta), othersCut.map(delta)),
  }
  removeFolder(root)
  return result
}

async function report(title: string, authors: Author[], machine: Record<string, string>) {
  const results: Awaited<ReturnType<typeof measure>>[] = []
  for (const author of authors) results.push(await measure(author, authors, machine))
  const row = (name: string, some: typeof results) => ({
    author: name,
    ...Object.fromEntries(
      (['own', 'machine', 'others'] as const).map((set) => [
        `${set} flagged`,
        share(sum(some.map((each) => each[set].flagged)), sum(some.map((each) => each[set].sentences))),
      ]),
    ),
    ...Object.fromEntries(
      (['drift v machine', 'word length', 'drift v others', 'Delta'] as const).map((column) => [
        column,
        mean(some.map((each) => each[column])).toFixed(3),
      ]),
    ),
  })
  const reach = {
    author: 'reach',
    'own flagged': '4% at most',
    'machine flagged': '15%, and 4 × own',
    'drift v machine': '0.95',
    'drift v others': '0.90',
  }
  printTable(title, [...results.map((each) => row(each.name, [each])), row('all', results), reach])
  return results
}

export default async function ({ data }) {
  const folder = data && join(data, 'voice')
  if (!folder || !existsSync(folder))
    return console.log('\nVoice: skipped, since there is no data folder with voice/ in it.')
  const machine = filesIn(join(folder, 'machine'))
  const authors = readdirSync(folder)
    .filter((name) => existsSync(join(folder, name, 'samples')))
    .map((name) => ({ name, samples: filesIn(join(folder, name, 'samples')), own: filesIn(join(folder, name, 'own')) }))

  const results = await report(
    'Voice, local: sentences flagged in whole pieces; AUC on the first 300 words, beside its baseline',
    authors,
    machine,
  )
  const [own, foreign] = (['own', 'machine'] as const).map((set) => tally(results.flatMap((each) => each[set].rules)))
  printTable('Voice: flags by rule', [
    ...[...new Set([...foreign.keys(), ...own.keys()])]
      .sort()
      .map((rule) => ({ rule, own: own.get(rule) ?? 0, machine: foreign.get(rule) ?? 0 })),
    {
      rule: 'with a revision',
      own: sum(results.map((each) => each.own.revised)),
      machine: sum(results.map((each) => each.machine.revised)),
    },
  ])

  // The least that a user may give, and from the other half of each author's pieces.
  const swapped = authors.map(({ name, samples, own: pieces }) => ({
    name,
    samples: Object.fromEntries(Object.entries(pieces).slice(0, 5)),
    own: samples,
  }))
  await report(
    'Voice, local: the same from only five samples, taken from own/ and tested on samples/',
    swapped,
    machine,
  )
}
