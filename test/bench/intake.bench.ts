import { spawnSync } from 'node:child_process'
import { appendFileSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { seededRandom } from '../../src/main/text/random'
import { printTable } from '../support/measure'
import { makeFolder, PROJECT, removeFolder } from '../support/workspace'

const RECORDS = Number(process.env.WINNOW_BENCH_ITEMS ?? 100_000)

const FLOOR = `
  const fs = await import('node:fs'), { hash } = await import('node:crypto')
  for (const line of fs.readFileSync(input, 'utf8').split('\\n').filter(Boolean)) {
    const { id, comment } = JSON.parse(line)
    hash('sha256', comment)
    comment.split(/\\s+/)
    fs.writeFileSync(root + '/' + id + '.txt', comment)
  }`

/** The built intake task, called as the pool calls it. */
const intake = (inputs: string) => `
  const { default: serve } = await import(${JSON.stringify(pathToFileURL(join(PROJECT, 'out/main/worker.js')))})
  const task = { corpus: { root, slug: 'c' }, drop: { inputs: ${inputs} } }
  const outcome = await serve({ name: 'intake', input: task, port: new MessageChannel().port1, cancelled: new Int32Array(1) })
  if (outcome.value?.items !== ${RECORDS}) throw new Error(JSON.stringify(outcome))`

/** Each measure has a process of its own, so that its memory is its own. */
function measure(script: string, input: string, root: string) {
  mkdirSync(root, { recursive: true })
  const code = `const [input, root] = process.argv.slice(1)\n${script}\nconsole.log(JSON.stringify({ ...process.resourceUsage(), wall: process.uptime() }))`
  const { stdout, stderr, status } = spawnSync(process.execPath, ['--input-type=module', '-e', code, input, root], {
    encoding: 'utf8',
  })
  if (status !== 0) throw new Error(stderr)
  const { userCPUTime, systemCPUTime, maxRSS, wall } = JSON.parse(stdout)
  return {
    cpu: (userCPUTime + systemCPUTime) / 1e6,
    user: userCPUTime / 1e6,
    wall,
    megabytes: Math.round(maxRSS / 1024),
  }
}

function writeRecords(folder: string) {
  const random = seededRandom(1)
  const word = () => (Math.floor(random() ** 3 * 40_000) + 36).toString(36)
  for (let from = 0; from < RECORDS; from += 1000) {
    const records = Array.from({ length: Math.min(1000, RECORDS - from) }, (_, at) => ({
      id: `FER-2026-0007-${100_000 + from + at}`,
      date: '2026-04-01',
      comment: `${Array.from({ length: 30 + random() * 400 }, word).join(' ')}. It’s so.`,
    }))
    appendFileSync(join(folder, 'in.jsonl'), records.map((record) => `${JSON.stringify(record)}\n`).join(''))
    appendFileSync(
      join(folder, 'in.csv'),
      (from === 0 ? 'id,date,comment\n' : '') +
        records.map(({ id, date, comment }) => `${id},${date},"${comment}"\n`).join(''),
    )
  }
}

export default function () {
  const folder = makeFolder()
  try {
    writeRecords(folder)
    const [lines, root] = [join(folder, 'in.jsonl'), join(folder, 'workspace')]
    const floor = measure(FLOOR, lines, join(folder, 'floor'))
    const runs = {
      'floor: parse, hash, split, write': floor,
      'intake of JSON Lines': measure(intake('[input]'), lines, root),
      'the same file again': measure(intake('[input]'), lines, root),
      'a rerun with no input': measure(intake('[]'), lines, root),
      'intake of CSV': measure(intake('[input]'), join(folder, 'in.csv'), join(folder, 'second')),
    }
    printTable(
      `Intake of ${RECORDS.toLocaleString('en-US')} records`,
      Object.entries(runs).map(([run, { cpu, user, wall, megabytes }]) => ({
        run,
        'CPU s': cpu.toFixed(1),
        'of it user': user.toFixed(1),
        'CPU x floor': (cpu / floor.cpu).toFixed(2),
        'wall x floor': (wall / floor.wall).toFixed(2),
        'peak MB': megabytes,
      })),
    )
  } finally {
    removeFolder(folder)
  }
}
