import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { createWinnow } from '../../src/main/api/winnow'
import { seededRandom } from '../../src/main/text/random'
import type { DeckPreview } from '../../src/shared/api/deck'
import { unwrap } from '../../src/shared/problem'
import { CLI } from '../support/cli'
import { printTable } from '../support/measure'
import { makeFolder, PROJECT, read, removeFolder, SAMPLE_DOCKET } from '../support/workspace'

const REPORT = `data:text/javascript,import{isMainThread}from'node:worker_threads';if(isMainThread)process.on('exit',()=>console.error('\\n'+JSON.stringify(process.resourceUsage())))`
export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1]

function textDeck(count: number) {
  const words = read(SAMPLE_DOCKET, 'invented-comments.csv').match(/[A-Za-z][A-Za-z'-]*[,.]?(?= )/g) ?? []
  const random = seededRandom(1)
  const text = (length: number) => Array.from({ length }, () => words[Math.floor(random() * words.length)]).join(' ')
  return JSON.stringify(
    {
      title: 'Bench',
      slides: Array.from({ length: count }, () => ({
        type: 'content',
        title: text(9),
        bullets: [9, 12, 8, 22].map(text),
        notes: text(30),
      })),
    },
    null,
    2,
  )
}

export function wholeProcess(args: string[]) {
  const start = performance.now()
  const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT, ...args], { encoding: 'utf8' })
  if (status !== 0) throw new Error(stderr)
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split('\n').at(-1) ?? '')
  return {
    seconds: (performance.now() - start) / 1000,
    cpu: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: maxRSS / 1024,
  }
}

function thousandSlides(root: string) {
  const source = join(root, 'decks/large/slides.json')
  const runs = [0, 1, 2].map((at) => [
    wholeProcess([join(PROJECT, 'test/bench/deck-floor.mjs'), source, join(root, 'bare.pptx')]),
    wholeProcess([CLI, 'deck', 'build', source, '--workspace', root, '--out', join(root, `ours-${at}.pptx`)]),
  ])
  const [bare, ours] = [0, 1].map(
    (side) => (key: 'seconds' | 'cpu' | 'megabytes') => median(runs.map((run) => run[side][key])),
  )
  const row = (name: string, of: typeof bare) => ({
    program: name,
    seconds: of('seconds').toFixed(2),
    'CPU seconds': of('cpu').toFixed(2),
    MB: Math.round(of('megabytes')),
  })
  printTable('1,000 text slides, as a whole process (median of 3)', [
    row('bare pptxgenjs', bare),
    row('deck build', ours),
    {
      program: 'ratio (reach: 2.5, under 500 MB)',
      seconds: (ours('seconds') / bare('seconds')).toFixed(2),
      'CPU seconds': (ours('cpu') / bare('cpu')).toFixed(2),
    },
  ])
}

/** Through the route and its worker, as the studio calls it. */
async function editToPreview(root: string) {
  const winnow = createWinnow({ root, mode: 'command' })
  const preview = async (input: object) =>
    unwrap(await winnow.call('deck.preview', { deck: 'medium', ...input })) as DeckPreview
  let { slides } = await preview({})
  const deck = JSON.parse(read(root, 'decks/medium/slides.json'))
  const times = []
  const before = process.cpuUsage()
  for (let edit = 0; edit < 60; edit++) {
    deck.slides[(edit * 7) % 100].bullets[0] += ' more'
    const start = performance.now()
    slides = (await preview({ text: JSON.stringify(deck, null, 2), known: slides.map(({ key }) => key) })).slides
    times.push(performance.now() - start)
    if (slides.filter(({ svg }) => svg).length !== 1) throw new Error('an edit should change one slide')
  }
  const { user, system } = process.cpuUsage(before)
  await winnow.close()
  printTable('An edit to its preview, in 100 slides (reach: 50 ms)', [
    {
      'mean CPU ms': ((user + system) / 1000 / times.length).toFixed(1),
      'median ms': median(times).toFixed(1),
      '90th percentile ms': times.toSorted((a, b) => a - b)[54].toFixed(1),
    },
  ])
}

export default async function () {
  const root = makeFolder({ 'decks/large/slides.json': textDeck(1000), 'decks/medium/slides.json': textDeck(100) })
  try {
    thousandSlides(root)
    await editToPreview(root)
  } finally {
    removeFolder(root)
  }
}
