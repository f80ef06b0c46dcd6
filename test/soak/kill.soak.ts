import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { seededRandom } from '../../src/main/text/random'
import { runCli, startCli } from '../support/cli'
import { docketLines } from '../support/docket'
import { modelServer, tempFolder } from '../support/fixtures'
import { readLines, snapshot } from '../support/workspace'

const KILLS = 25

async function timed(work: Promise<{ code: number; stderr: string }>) {
  const started = performance.now()
  expect(await work).toMatchObject({ code: 0 })
  return performance.now() - started
}

/** The units whose results had reached a file. */
function finishedUnits(root: string) {
  const ledger = (name: string) => join(root, 'corpus/d/model-results', `${name}.jsonl`)
  const count = (name: string) =>
    existsSync(ledger(name)) ? new Set(readLines(ledger(name)).map(({ key }) => key)).size : 0
  return count('scores') + count('summaries') + count('checks') + count('report')
}

const unitsIn = (calls) => calls.reduce((sum, { data }) => sum + (data.items?.length ?? 1), 0)

test.for(['local', 'claude'])(
  `a %s run with its deck, killed at ${KILLS} seeded moments, loses nothing and pays for nothing twice`,
  async (engine) => {
    const model = await modelServer({ delayMs: 40 })
    const input = join(tempFolder(), 'docket.jsonl')
    writeFileSync(input, docketLines(150))
    const args = (root: string) => [
      'run',
      input,
      '--name',
      'd',
      '--workspace',
      root,
      '--engine',
      engine,
      '--yes',
      '--deck',
    ]
    const calm = tempFolder()
    const duration = await timed(runCli(args(calm), model))
    const allUnits = unitsIn(model.calls)
    const random = seededRandom(engine.length)

    let cutShort = 0
    for (let kill = 0; kill < KILLS; kill++) {
      const root = tempFolder()
      const { child, ended } = startCli(args(root), model)
      await sleep((duration * (kill + random())) / KILLS)
      child.kill('SIGKILL')
      if ((await ended).code !== 0) cutShort++
      await sleep(100)
      const finished = finishedUnits(root)
      model.calls.length = 0
      await timed(runCli(args(root), model))
      expect(unitsIn(model.calls)).toBe(allUnits - finished)
      expect(snapshot(root), `kill ${kill}`).toEqual(snapshot(calm))
    }
    expect(cutShort).toBeGreaterThan(KILLS / 2)
  },
)
