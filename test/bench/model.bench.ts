import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { runCli } from '../support/cli'
import { docketLines } from '../support/docket'
import { printTable } from '../support/measure'
import { startModelServer } from '../support/model-server'
import { makeFolder, removeFolder } from '../support/workspace'

const DELAY_MS = 200
const CONCURRENCY = 8
const ROLES = ['scorer', 'summarizer', 'checker', 'reporter']

/** One text in ten reaches a sum of 8, as on a real docket. */
function oneInTen({ role, reply, data }) {
  if (role !== 'scorer') return undefined
  const scoreOf = (at: number) => (data.items[at].text.length % 10 === 0 ? 4 : 2)
  return {
    reply: { scores: reply.scores.map((each, at) => ({ ...each, novelty: scoreOf(at), substance: scoreOf(at) })) },
  }
}

async function withModel(delayMs: number, work) {
  const model = await startModelServer({ delayMs, override: oneInTen })
  const root = makeFolder({ 'winnow.json': JSON.stringify({ engine: 'claude', concurrency: CONCURRENCY }) })
  async function run(...inputs: string[]) {
    model.calls.length = 0
    const started = performance.now()
    const result = await runCli(['run', ...inputs, '--name', 'd', '--workspace', root, '--yes', '--json'], {
      env: model.env,
    })
    if (result.code !== 0) throw new Error(result.stderr)
    return {
      ...result.json(),
      milliseconds: performance.now() - started,
      byRole: ROLES.map((role) => model.callsOf(role).length),
    }
  }
  try {
    await work(run, root)
  } finally {
    model.close()
    removeFolder(root)
  }
}

export default async function ({ data }) {
  await withModel(DELAY_MS, async (run, root) => {
    writeFileSync(join(root, 'first.jsonl'), docketLines(1000, { formLetters: 0 }))
    writeFileSync(join(root, 'more.jsonl'), docketLines(10, { formLetters: 0, seed: 2, prefix: 'NEW-2026-0001' }))
    const runs = {
      '1,000 items': await run(join(root, 'first.jsonl')),
      rerun: await run(),
      'ten new items': await run(join(root, 'more.jsonl')),
    }
    const rows = Object.entries(runs).map(([name, { milliseconds, byRole }], at) => {
      // Each stage needs the one before it, and fills whole rounds of calls.
      const ideal = byRole.reduce((sum, calls) => sum + Math.ceil(calls / CONCURRENCY) * DELAY_MS, 0)
      const times =
        at === 0
          ? { 'ideal s': (ideal / 1000).toFixed(1), 'times the ideal (reach 1.25)': (milliseconds / ideal).toFixed(2) }
          : {}
      return {
        run: name,
        ...Object.fromEntries(ROLES.map((role, index) => [role, byRole[index]])),
        s: (milliseconds / 1000).toFixed(1),
        ...times,
      }
    })
    printTable(`Calls to a loopback model at ${DELAY_MS} ms, ${CONCURRENCY} at once; the whole process is timed`, rows)
  })

  const docket = data && join(data, 'corpus/dockets/OPM-2025-0004/comments.json')
  if (!docket || !existsSync(docket))
    return console.log('\nThe price of a real docket is skipped: give the data folder.')
  await withModel(0, async (run) => {
    const { items, calls, cost } = await run(docket)
    const row = { items, calls, 'per 1,000 items': `$${((1000 * cost) / items).toFixed(2)}` }
    printTable('List price of OPM-2025-0004: real prompts at 4 bytes a token, loopback replies with no thinking', [row])
  })
}
