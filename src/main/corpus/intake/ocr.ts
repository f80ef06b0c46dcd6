import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import type { Page, Worker } from 'tesseract.js'
import type { PageLines } from './pages/line'

const IDLE_MS = 1000
/** Tesseract's confidence, of 100. Below the first a page may be on its side; below the second it is not text. */
const SURE = 65
const LEGIBLE = 45

let engine: Promise<Worker> | undefined
let users = 0
let idle: NodeJS.Timeout | undefined

async function startEngine(): Promise<Worker> {
  const { createWorker, OEM, PSM } = await import('tesseract.js')
  const data = dirname(createRequire(import.meta.url).resolve('@tesseract.js-data/eng/package.json'))
  // Without `langPath` it would download the language; without `errorHandler` a bad image would end the process.
  const worker = await createWorker('eng', OEM.LSTM_ONLY, {
    langPath: join(data, '4.0.0_best_int'),
    cacheMethod: 'none',
    errorHandler: () => {},
  })
  await worker.setParameters({ tessedit_pageseg_mode: PSM.AUTO, debug_file: '/dev/null' })
  return worker
}

/** The engine is slow to start and holds much memory, so it stays for the next page and no longer. */
async function withEngine<T>(work: (worker: Worker) => Promise<T>): Promise<T> {
  clearTimeout(idle)
  users++
  engine ??= startEngine()
  try {
    return await work(await engine)
  } finally {
    if (--users === 0)
      idle = setTimeout(() => {
        engine?.then((worker) => worker.terminate()).catch(() => {})
        engine = undefined
      }, IDLE_MS)
  }
}

function linesOf({ blocks }: Page, height: number | undefined): PageLines {
  const found = (blocks ?? [])
    .flatMap((block) => block.paragraphs)
    .flatMap((paragraph) => paragraph.lines)
    .filter(({ text, confidence }) => confidence >= LEGIBLE / 2 && text.trim() !== '')
  // A line's box depends on which letters it has, so it says too little of the type size to go by.
  const size = found.map(({ bbox }) => bbox.y1 - bbox.y0).sort((a, b) => a - b)[found.length >> 1] ?? 1
  const lines = found.map(({ text, bbox, baseline }) => ({
    text: text.trim(),
    left: bbox.x0,
    right: bbox.x1,
    y: (baseline.y0 + baseline.y1) / 2,
    size,
  }))
  return { lines, height: height ?? Math.max(0, ...lines.map(({ y }) => y)) * 1.1 }
}

/** The lines of English text in a picture, whichever way up it is, or null if it has none. Nothing leaves the machine. */
export function recognise(image: Uint8Array, height?: number): Promise<PageLines | null> {
  return withEngine(async (worker) => {
    let best: Page | undefined
    for (const turns of [0, 2, 1, 3]) {
      const turn = turns === 0 ? { rotateAuto: true } : { rotateRadians: (turns * Math.PI) / 2 }
      const { data } = await worker.recognize(Buffer.from(image), turn, { blocks: true })
      const hasWords = /\p{L}{3}/u.test(data.text)
      if (hasWords && data.confidence > (best?.confidence ?? LEGIBLE)) best = data
      if (data.text.trim() === '' || (best && best.confidence >= SURE)) break
    }
    return best ? linesOf(best, height) : null
  })
}
