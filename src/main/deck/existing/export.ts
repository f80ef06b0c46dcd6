import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { BuiltDeck } from '../../../shared/api/deck'
import { type Problem, ProblemError } from '../../../shared/problem'
import { type BuildRequest, paint } from '../build'
import { printToPdf } from '../check/print'
import { fontWarnings } from '../fonts/warnings'
import type { Presentation } from '../ooxml/presentation'
import { attribute, children } from '../ooxml/xml'
import { type Target, targetOf, writeDeck, writePictures } from '../output'
import { pixelsOf } from '../painters/pictures'
import { editXml } from './edit/parts'
import { chosenNumbers, laidOutOf, openDeck, readExisting, remarksAsProblems } from './read/deck'

const JPEG_QUALITY = 90

/** LibreOffice would fetch a linked picture or workbook, so in its copy such links lead nowhere. */
function withoutOutsideLinks(deck: Presentation): Uint8Array {
  const isOutside = (link: Parameters<typeof attribute>[0]): boolean =>
    !attribute(link, 'Type')?.endsWith('/hyperlink') &&
    (attribute(link, 'TargetMode') === 'External' ||
      /^(?:[a-z][\w+.-]*:|[/\\]{2})/i.test(attribute(link, 'Target') ?? ''))
  for (const part of deck.parts.names(/\.rels$/i))
    if (children(deck.xml(part)).some(isOutside))
      editXml(deck, part, (root) => {
        for (const link of children(root).filter(isOutside)) root.removeChild(link)
      })
  return deck.parts.toBytes()
}

async function throughLibreOffice(
  deck: Presentation,
  numbers: number[],
  target: Target,
  { dpi, force = false }: BuildRequest,
  signal: AbortSignal,
): Promise<{ file: string; warnings: Problem[] }> {
  const { format } = target
  const isPictures = format === 'png' || format === 'jpg'
  const size = isPictures && pixelsOf(deck.size, dpi)
  const folder = mkdtempSync(join(tmpdir(), 'winnow-deck-'))
  let bytes: Buffer
  try {
    writeFileSync(join(folder, 'deck.pptx'), withoutOutsideLinks(deck))
    bytes = await printToPdf(join(folder, 'deck.pptx'), 'pptx', signal, numbers)
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
  const [{ withPdf }, { renderPageAsImage }, canvas] = await Promise.all([
    import('../check/read/pdf'),
    import('unpdf'),
    import('@napi-rs/canvas'),
  ])
  return withPdf(bytes, async (pdf) => {
    if (pdf.numPages !== numbers.length)
      throw new ProblemError({
        code: 'deck.render',
        cause: `LibreOffice made ${pdf.numPages} pages of ${numbers.length} slides.`,
        next: '',
      })
    if (!size) return writeDeck(target.path, 'pdf', bytes, force)
    const pictures = new Map<number, Uint8Array>()
    for (const [at, number] of numbers.entries()) {
      signal.throwIfAborted()
      const page = await renderPageAsImage(pdf, at + 1, { width: size.width, canvasImport: async () => canvas })
      // A page is a fraction of a point off the slide's size, which would cost a row of pixels.
      const sheet = canvas.createCanvas(size.width, size.height)
      sheet.getContext('2d').drawImage(await canvas.loadImage(Buffer.from(page)), 0, 0, size.width, size.height)
      pictures.set(number, await (format === 'png' ? sheet.encode('png') : sheet.encode('jpeg', JPEG_QUALITY)))
    }
    return { file: writePictures(target, pictures), warnings: [] }
  })
}

/** Any presentation as a PDF, pictures or a web page. */
export async function exportExisting(
  request: BuildRequest,
  signal: AbortSignal,
): Promise<BuiltDeck & { inputs: string[] }> {
  const { root, source: file, slides } = request
  const deck = await openDeck(file)
  const target = targetOf(file, 'pdf', request)
  if (target.format === 'pptx' || request.update)
    throw new ProblemError({
      code: 'usage.flag',
      file,
      cause: 'This is already a PowerPoint deck, not a source.',
      next: 'Choose --format pdf, png or jpg, or make a source of it with deck extract.',
    })
  const numbers = chosenNumbers(deck, slides)
  const result = { slides: numbers.length, inputs: [file], errors: [] }
  const failures: Problem[] = []
  try {
    if (target.format !== 'html')
      return { ...result, ...(await throughLibreOffice(deck, numbers, target, request, signal)) }
  } catch (error) {
    if (!(error instanceof ProblemError) || !/^(?:deck\.render|usage\.no-renderer)$/.test(error.problem.code))
      throw error
    const why = error.problem.code === 'deck.render' ? error.problem.cause : 'LibreOffice is not installed.'
    failures.push({
      code: 'output.own-painters',
      file,
      cause: `${why} Winnow drew the slides itself, with charts in its own style and without effects.`,
      next: 'For a closer likeness, export from PowerPoint or LibreOffice.',
    })
  }
  const existing = readExisting(deck, { root, slides, purpose: 'draw' })
  const laidOut = laidOutOf(existing)
  const written = await paint(laidOut, target, request)
  return {
    ...result,
    file: written.file,
    warnings: [
      ...written.warnings,
      ...failures,
      ...remarksAsProblems(existing, 'draw'),
      ...fontWarnings(laidOut.scenes),
    ],
  }
}
