import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { seededRandom } from '../../src/main/text/random'
import { runCli, startCli } from '../support/cli'
import { docketLines } from '../support/docket'
import { modelServer, tempFolder } from '../support/fixtures'
import { read, readLines, snapshot } from '../support/workspace'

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

test(`a build and an update in place, each killed at ${KILLS} seeded moments, leave the old deck or the new`, async () => {
  const deckOf = (title: string) =>
    JSON.stringify({
      slides: Array.from({ length: 150 }, (_, at) => ({ title: `${title} ${at}`, bullets: ['A boat'] })),
    })
  const start = tempFolder({ 'slides.json': deckOf('Fares rose in week') })
  await timed(runCli(['deck', 'build', 'slides.json'], { cwd: start }))
  writeFileSync(join(start, 'slides.json'), deckOf('Fares fell in week'))
  const copy = () => {
    const cwd = tempFolder()
    cpSync(start, cwd, { recursive: true })
    return cwd
  }
  const random = seededRandom(7)
  for (const more of [[], ['--update', 'deck.pptx', '--slides', '3']]) {
    const args = ['deck', 'build', 'slides.json', ...more]
    const calm = copy()
    const duration = await timed(runCli(args, { cwd: calm }))
    const [before, after] = [start, calm].map((folder) => snapshot(folder)['deck.pptx'])
    expect(before === after).toBe(false)
    for (let kill = 0; kill < KILLS; kill++) {
      const cwd = copy()
      const { child, ended } = startCli(args, { cwd })
      // The writing comes last.
      await sleep(duration * (0.55 + (0.45 * (kill + random())) / KILLS))
      child.kill('SIGKILL')
      await ended
      const left = snapshot(cwd)
      expect([before, after].includes(left['deck.pptx']), `kill ${kill}`).toBe(true)
      if (more.length > 0) expect(Object.values(left).includes(before), `the original, kill ${kill}`).toBe(true)
      await timed(runCli(args, { cwd }))
      expect(Object.keys(snapshot(cwd)).filter((name) => name.endsWith('.tmp'))).toEqual([])
    }
  }
})

test(`the app, killed at ${KILLS} seeded moments while a draft is saved, keeps the last save that it confirmed`, async () => {
  const file = 'memos/m/drafts/v1-draft.md'
  const version = (number: number) => `Version ${number}.\n${'The boat is late.\n'.repeat(50_000)}`
  const root = tempFolder({ [file]: version(0) })
  const random = seededRandom(3)
  let saved = 0
  for (let kill = 0; kill <= KILLS; kill++) {
    const host = startCli(['--browser', '--no-open', '--workspace', root])
    await expect.poll(() => host.output.stdout).toMatch(/^http.*\n/)
    expect(readdirSync(join(root, 'memos/m/drafts'))).toEqual(['v1-draft.md'])
    const save = async () => {
      const input = { file, text: version(saved + 1), base: version(saved), origin: '' }
      const body = JSON.stringify({ name: 'editor.sync', input })
      return (await (await fetch(`${host.output.stdout.trim()}call`, { method: 'POST', body })).json()).value.outcome
    }
    expect(await save()).toBe('saved')
    saved++
    setTimeout(() => host.child.kill('SIGKILL'), 20 + 300 * random())
    while ((await save().catch(() => 'killed')) === 'saved') saved++
    await host.ended
    const found = [saved, saved + 1].find((number) => read(root, file) === version(number))
    expect(found, `kill ${kill}`).toBeDefined()
    saved = found
  }
})
