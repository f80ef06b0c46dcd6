import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { splitFrame } from '../../src/main/text/frames'
import { splitFrontMatter } from '../../src/main/text/markdown'
import { seededRandom } from '../../src/main/text/random'
import { debate } from '../facts/check-pair'
import { PARAPHRASES } from '../facts/paraphrases'
import { runCli } from '../support/cli'
import { printTable, share } from '../support/measure'
import { makeFolder, read, removeFolder, SAMPLE_DOCKET } from '../support/workspace'

const random = seededRandom(7)
const pick = <T>(members: T[]) => members[Math.floor(random() * members.length)]
const NAMES = ['Halvorsen', 'Tremont', 'Okafor', 'Lindqvist', 'Marchetti']
const NAME = /(?<=\p{Ll},? )\p{Lu}\p{Ll}{3,}\b/gu

// Plain patterns that owe nothing to the checker's own.
const PLANTS = {
  figure: [
    /(?<![\w.,-])\d+(?:,\d{3})*(?:\.\d+)?(?![\w-])/g,
    (found: string) =>
      /^\d{4}$/.test(found) ? String(Number(found) - 3) : (Number(found[0]) % 7) + 2 + found.slice(1),
  ],
  name: [
    NAME,
    // Half of the wrong names are taken from elsewhere in the same source, which is the harder case.
    (_found: string, source: string, sentence: string) => {
      const others = (source.match(NAME) ?? []).filter((name) => !sentence.toLowerCase().includes(name.toLowerCase()))
      return others.length > 0 && random() < 0.5 ? pick(others) : pick(NAMES)
    },
  ],
  negation: [
    / (?:not(?! only| just)|never)\b|\bcannot\b|(?<= )no (?!longer|matter|doubt)/g,
    (found: string) => (found === 'cannot' ? 'can' : ''),
  ],
  hedge: [
    /\b(?:may|might|could)\b(?! not)| (?:likely|probably|possibly|potentially|perhaps)\b(?! to)/g,
    (found: string) => (found[0] === ' ' ? '' : 'will'),
  ],
} as const

function planted(source: string, sentences: string[]) {
  return Object.entries(PLANTS).flatMap(([kind, [pattern, change]]) => {
    const spot = pick(
      sentences.flatMap((text, at) =>
        [...text.matchAll(pattern)]
          .filter(({ index }) => index >= splitFrame(text).frame.length)
          .map((match) => ({ at, text, match })),
      ),
    )
    if (!spot) return []
    const { at, text, match } = spot
    const changed =
      text.slice(0, match.index) + change(match[0], source, text) + text.slice(match.index + match[0].length)
    return [{ kind, summary: sentences.with(at, changed) }]
  })
}

/** The summaries that an offline run writes for this input. */
async function summariesOf(input: string) {
  const root = makeFolder({ 'winnow.json': '{"format": 1, "summaryThreshold": 6, "maxSummaries": 80}' })
  await runCli(['run', input, '--name', 'own', '--until', 'summarized', '--yes', '--workspace', root])
  const folder = join(root, 'corpus/own/pipeline/02-summarized')
  const cases = (existsSync(folder) ? readdirSync(folder) : []).flatMap((name) => {
    const { sentences } = splitFrontMatter(read(folder, name)).data
    if (sentences.length === 0) return []
    const [source, summary] = [read(root, sentences[0].spans[0].file), sentences.map(({ text }) => text)]
    return [{ source, summary, planted: planted(source, summary) }]
  })
  removeFolder(root)
  return cases
}

function measure(summaries: string, cases) {
  const outcomes = cases.flatMap(({ source, summary, planted }) => {
    const before = debate(source, summary)
    return planted.map((fault) => {
      const { claims, findings } = debate(source, fault.summary)
      // Caught means a new material finding on the very sentence that was changed.
      const at = claims.findIndex(({ text }, own) => text !== before.claims[own]?.text)
      const found = findings.filter(
        ({ claim, material, explanation }) =>
          claim === at && material && !before.findings.some((old) => old.explanation === explanation),
      )
      return { kind: fault.kind, caught: found.length > 0, agreed: found.some(({ agreed }) => agreed) }
    })
  })
  const caught = (some) =>
    some.length > 0 ? share(some.filter((each) => each.caught).length, some.length) : 'none planted'
  return {
    summaries,
    caught: caught(outcomes),
    ...Object.fromEntries(
      Object.keys(PLANTS).map((kind) => [kind, caught(outcomes.filter((each) => each.kind === kind))]),
    ),
    'both agree': share(outcomes.filter(({ agreed }) => agreed).length, outcomes.length),
    'unchanged held': share(
      cases.filter(({ source, summary }) => debate(source, summary).label !== 'clean').length,
      cases.length,
    ),
  }
}

export default async function ({ data }) {
  const rows = [
    measure('invented paraphrases', PARAPHRASES),
    measure('offline, sample docket', await summariesOf(SAMPLE_DOCKET)),
  ]
  const dockets = data && join(data, 'corpus', 'dockets')
  if (dockets && existsSync(dockets)) {
    const cases = []
    for (const docket of readdirSync(dockets).sort()) cases.push(...(await summariesOf(join(dockets, docket))))
    rows.push(measure('offline, real dockets', cases))
  } else console.log('\nPlanted faults in real dockets: skipped, as they need a data folder.')
  printTable('Planted faults, local (reach: 90% caught, some agreed, at most 20% of the unchanged held)', rows)
}
