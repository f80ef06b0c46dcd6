import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createWinnow } from '../../src/main/api/winnow'
import { unwrap } from '../../src/shared/problem'
import { CLI, runCli } from '../support/cli'
import { docketLines } from '../support/docket'
import { printTable } from '../support/measure'
import { makeFolder, removeFolder } from '../support/workspace'

const SIZES = (process.env.WINNOW_BENCH_SIZES ?? '1000,10000,100000').split(',').map(Number)
const REPORT_PEAK = `data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))`

async function timed(script: string, args: string[]) {
  const started = performance.now()
  const { code, stderr } = await runCli(args, { command: [process.execPath, '--import', REPORT_PEAK, script] })
  if (code !== 0) throw new Error(stderr)
  return {
    seconds: (performance.now() - started) / 1000,
    megabytes: Number([...stderr.matchAll(/peak (\d+)/g)].at(-1)?.[1]) / 1024,
  }
}

/** What the window waits for, and the longest that the engine's main thread is held up meanwhile. */
async function timeQueries(root: string, size: number) {
  const winnow = createWinnow({ root, mode: 'app', env: { WINNOW_CONFIG_DIR: root } })
  const page = { corpus: 'd', sort: { by: 'rank', reversed: false }, offset: 0, limit: 240 }
  const time = async (name: string, input: object) => {
    const started = performance.now()
    unwrap(await winnow.call(name, input))
    return Math.round(performance.now() - started)
  }
  const row = {
    'first look': await time('scores.rows', page),
    'first search': await time('scores.rows', { ...page, search: 'institute' }),
    scroll: await time('scores.rows', { ...page, offset: Math.floor(size / 2) }),
    sort: await time('scores.rows', { ...page, sort: { by: 'substance', reversed: true } }),
    'search, rare word': await time('scores.rows', { ...page, search: 'cemobament' }),
    'search, common word': await time('scores.rows', { ...page, search: 'survey' }),
    'slowest scroll during a run': 0,
  }
  unwrap(await winnow.call('run.start', { corpus: 'd', options: { approval: 'give' } }))
  let isRunning = true
  void winnow.call('run.wait', { corpus: 'd' }).then(() => {
    isRunning = false
  })
  while (isRunning)
    row['slowest scroll during a run'] = Math.max(row['slowest scroll during a run'], await time('scores.rows', page))
  await winnow.close()
  return row
}

export default async function () {
  const rows = []
  let before: number | undefined
  for (const size of SIZES) {
    const root = makeFolder()
    const input = join(root, 'docket.jsonl')
    writeFileSync(input, docketLines(size))
    const floor = await timed(join(import.meta.dirname, 'scale-floor.mjs'), [input, join(root, 'floor')])
    const job = await timed(CLI, ['run', input, '--name', 'd', '--workspace', root])
    rows.push({
      items: size,
      'floor s': floor.seconds.toFixed(2),
      'job s': job.seconds.toFixed(2),
      'times the floor (reach 8)': (job.seconds / floor.seconds).toFixed(1),
      'times the size before (reach 12)': before ? (job.seconds / before).toFixed(1) : '',
      'peak MB (reach 1,500)': Math.round(job.megabytes),
    })
    before = job.seconds
    if (size === SIZES.at(-1)) {
      printTable('The whole offline job, a third of the items form letters', rows)
      printTable(`The score table at ${size} items, in ms`, [await timeQueries(root, size)])
    }
    removeFolder(root)
  }
}
