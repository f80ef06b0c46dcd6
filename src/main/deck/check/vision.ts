import { z } from 'zod'
import type { DeckFinding } from '../../../shared/api/deck-check'
import { ProblemError } from '../../../shared/problem'
import { connect } from '../../agents/claude/client'
import { type Engine, readPrompt } from '../../agents/engine'
import type { TaskContext } from '../../jobs/protocol'
import { oneLine } from '../../text/sentences'
import { readBytes } from '../../workspace/files'
import type { LaidOutDeck } from '../scene'
import type { Subject } from './subject'

const Reply = z.object({ findings: z.array(z.object({ slide: z.int(), message: z.string() })) })
const WIDTH_PIXELS = 1280
const SLIDES_A_CALL = 6
const MOST_SLIDES = 200

export type Look = {
  file: string
  subject: Subject
  laidOut?: LaidOutDeck
  numbers: number[]
  engine: Engine
  wish: string
}

async function picturesOf(
  { file, subject: { format, slides }, laidOut, numbers }: Look,
  signal: AbortSignal,
): Promise<Uint8Array[]> {
  const pictures: Uint8Array[] = []
  if (laidOut) {
    const { paintPicture } = await import('../painters/pictures')
    const { master } = laidOut.style
    for (const scene of laidOut.scenes)
      if (numbers.includes(scene.number))
        pictures.push(await paintPicture(scene, master, 'png', WIDTH_PIXELS / Math.max(master.width, master.height)))
    return pictures
  }
  const [{ renderPageAsImage }, { withPdf }] = await Promise.all([import('unpdf'), import('./read/pdf')])
  const bytes =
    format === 'pptx' || format === 'html'
      ? await (await import('./print')).printToPdf(file, format, signal)
      : readBytes(file)
  return withPdf(bytes ?? new Uint8Array(), async (pdf) => {
    if (pdf.numPages !== slides.length)
      throw new ProblemError({
        code: 'deck.render',
        file,
        cause: `Its ${slides.length} slides come out as ${pdf.numPages} pages, so the pictures cannot be matched to them.`,
        next: 'For HTML, --fix adds print styles. Or check the deck’s source.',
      })
    for (const number of numbers)
      pictures.push(
        new Uint8Array(
          await renderPageAsImage(pdf, number, { width: WIDTH_PIXELS, canvasImport: () => import('@napi-rs/canvas') }),
        ),
      )
    return pictures
  })
}

/** What a model sees is its opinion, so it is only ever a warning. */
export async function lookAtSlides(look: Look, context: TaskContext): Promise<DeckFinding[]> {
  const { engine, numbers, subject, wish } = look
  if (engine.name === 'local')
    throw new ProblemError({
      code: 'usage.vision',
      cause: 'The offline engine cannot look at slides.',
      next: 'Add --engine claude, or choose Claude in Settings.',
    })
  if (numbers.length > MOST_SLIDES)
    throw new ProblemError({
      code: 'usage.vision',
      cause: `--vision looks at ${MOST_SLIDES} slides at most.`,
      next: 'Choose some with --slides.',
    })
  const pictures = await picturesOf(look, context.signal)
  const ask = connect(engine, context)
  const batches = Map.groupBy(numbers.keys(), (at) => Math.floor(at / SLIDES_A_CALL)).values()
  const found = await Promise.all(
    [...batches].map(async (places) => {
      const pictured = places.map((at) => numbers[at])
      const { findings } = await ask({
        role: 'drafter',
        system: readPrompt('deck-look'),
        images: places.map((at) => Buffer.from(pictures[at] ?? []).toString('base64')),
        data: { pictured, delivery: subject.delivery, lookFor: wish || undefined },
        schema: Reply,
        maxTokens: 4000,
        effort: 'low',
      })
      return findings.filter(({ slide, message }) => pictured.includes(slide) && message.trim() !== '')
    }),
  )
  return found
    .flat()
    .map(({ slide, message }) => ({ slide, rule: 'vision', severity: 'warning', message: oneLine(message) }))
}
