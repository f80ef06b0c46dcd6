import { cpSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { createWinnow } from '../../src/main/api/winnow'
import { proseBlocks } from '../../src/main/text/prose-ranges'
import { quantile } from '../../src/main/voice/figures'
import { unwrap } from '../../src/shared/problem'
import type { VoiceCheck } from '../../src/shared/voice'
import { printTable } from '../support/measure'
import { makeFolder, PROJECT, read, removeFolder, SAMPLE_DOCKET } from '../support/workspace'

const WORKSPACE = join(PROJECT, 'resources', 'sample', 'workspace')
const TARGET_MS = 100
const ROUNDS = 21

/** Invented prose of several hands, with links, tables and faults in it, repeated to length. */
function draftOf(words: number) {
  const folders = [
    join(WORKSPACE, 'memos', 'sample-ferry-memo', 'drafts'),
    join(SAMPLE_DOCKET, 'letters'),
    join(WORKSPACE, 'voice-samples'),
  ]
  const text = folders
    .flatMap((folder) => readdirSync(folder).map((name) => read(folder, name).replace(/^---[\s\S]*?---/, '')))
    .join('\n\n')
  return `${text}\n\n`
    .repeat(Math.ceil(words / 1000))
    .split(/(?<=\s)(?=\S)/)
    .slice(0, words)
    .join('')
}

async function timed(work: (round: number) => unknown, rounds = ROUNDS) {
  const times: number[] = []
  const processor: number[] = []
  for (let round = 0; round < rounds; round++) {
    const start = performance.now()
    const used = process.cpuUsage()
    await work(round)
    const { user, system } = process.cpuUsage(used)
    processor.push((user + system) / 1000)
    times.push(performance.now() - start)
  }
  return { median: quantile(times, 0.5), p90: quantile(times, 0.9), processor: quantile(processor, 0.5) }
}

export default async function () {
  const root = makeFolder()
  cpSync(join(WORKSPACE, 'voice-samples'), join(root, 'voice-samples'), { recursive: true })
  const winnow = createWinnow({ root, mode: 'command', env: { WINNOW_CONFIG_DIR: join(root, '.config') } })
  unwrap(await winnow.call('voice.build', {}))
  const check = async (text: string) => unwrap(await winnow.call('voice.checkText', { text })) as VoiceCheck

  const cold = await timed(() => check(draftOf(3000)), 1)
  const rows: Record<string, string | number>[] = []
  for (const words of [3000, 30_000]) {
    const draft = draftOf(words)
    const rounds = words > 3000 ? 5 : ROUNDS
    // Each round checks a text that differs from the last, as when the user types.
    const whole = await timed((round) => check(`Round ${round} starts here.\n\n${draft}`), rounds)
    const parse = await timed(() => proseBlocks(draft), rounds)
    rows.push({
      words,
      flags: (await check(draft)).flags.length,
      'median ms': whole.median.toFixed(0),
      'p90 ms': whole.p90.toFixed(0),
      'processor ms, all threads': whole.processor.toFixed(0),
      '× parsing the Markdown alone': (whole.median / parse.median).toFixed(1),
      [`share of ${TARGET_MS} ms for each 3,000 words`]: ((whole.median / TARGET_MS) * (3000 / words)).toFixed(2),
    })
  }
  printTable(
    `Voice check, local, through its worker thread (the first call, which starts the thread: ${cold.median.toFixed(0)} ms)`,
    rows,
  )
  await winnow.close()
  removeFolder(root)
}
