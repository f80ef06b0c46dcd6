import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { splitSentences } from '../../src/main/text/sentences'
import { runCli } from '../support/cli'
import { docketLines, inventDocket } from '../support/docket'
import { printTable, share } from '../support/measure'
import { makeFolder, removeFolder } from '../support/workspace'

const SIZES = (process.env.ITEMS ?? '1000,100000').split(',').map(Number)
const CLAIMS = 50

async function timed(args: string[], root: string) {
  const started = performance.now()
  const result = await runCli([...args, '--workspace', root, '--json'])
  if (result.code !== 0) throw new Error(result.stderr)
  return { ...result.json(), seconds: (performance.now() - started) / 1000 }
}

/** A draft of uncited sentences from all over a corpus, so that each has to be found through the index. */
async function measure(size: number) {
  const root = makeFolder({ 'docket.jsonl': docketLines(size) })
  const sentences = [...inventDocket(size)]
    .filter((_, at) => at % Math.floor(size / CLAIMS) === 0)
    .map(({ comment }) => splitSentences(comment)[1].text)
  writeFileSync(join(root, 'draft.md'), sentences.join('\n\n'))
  const run = await timed(['run', join(root, 'docket.jsonl'), '--name', 'd', '--until', 'scored', '--yes'], root)
  const check = () => timed(['facts', 'check', join(root, 'draft.md'), '--corpus', 'd'], root)
  const [first, again] = [await check(), await check()]
  removeFolder(root)
  return { size, run, first, again }
}

export default async function () {
  const results = []
  for (const size of SIZES) results.push(await measure(size))
  printTable(
    `Fact-check of ${CLAIMS} uncited sentences against a corpus, offline`,
    results.map(({ size, run, first, again }) => ({
      items: size,
      'found clean': share(again.claims.filter(({ label }) => label === 'clean').length, again.claims.length),
      'first check, with indexing / scoring run': (first.seconds / run.seconds).toFixed(2),
      'later check / the same on the smallest': (again.seconds / results[0].again.seconds).toFixed(2),
      'later check, s': again.seconds.toFixed(1),
    })),
  )
}
