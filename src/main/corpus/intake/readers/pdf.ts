import { counted, formatCount } from '../../../../shared/wording'
import { LIMITS, pastLimit } from '../limits'
import { recognise } from '../ocr'
import type { PageLines } from '../pages/line'
import { type Pdf, type PdfPage, readLines } from '../pages/pdf-lines'
import { reflow } from '../pages/reflow'
import { type DocumentReading, extracted, locked, type Reader, type ReadOptions, unreadable } from '../reader'

/** The long side of a page as it is recognised: 200 dots to the inch on Letter paper. */
const SCAN_PIXELS = 2200
/** A scan may carry a stamp or a page number as real text. */
const FEW_WORDS = 20
const GARBLED_SHARE = 0.05
// What poor recognition and broken fonts leave: stray marks inside words, and characters that stand for nothing.
const GARBLED_WORD = /\\\p{L}|\p{L}[)\\]\p{L}|^[‘’]\p{L}[‘’]|^[\d\p{L}]?\)\p{L}|\p{L}\($|[\ufffd\ue000-\uf8ff]/u

const tokensOf = ({ lines }: PageLines): string[] => lines.flatMap(({ text }) => text.split(' '))

function garbledShare(page: PageLines): number {
  const tokens = tokensOf(page)
  return tokens.filter((token) => GARBLED_WORD.test(token)).length / Math.max(1, tokens.length)
}

/** Whether a page has a picture, a font that does not say what its letters are, or shapes enough to be letters. */
async function mayShowText(page: PdfPage, words: number): Promise<boolean> {
  const { getResolvedPDFJS, registerImageDecoders } = await import('unpdf')
  registerImageDecoders()
  const { OPS } = await getResolvedPDFJS()
  const { fnArray } = await page.getOperatorList()
  return (
    fnArray.length > 500 ||
    (words === 0 && fnArray.includes(OPS.showText)) ||
    [OPS.paintImageXObject, OPS.paintImageMaskXObject, OPS.paintInlineImageXObject].some((paint) =>
      fnArray.includes(paint),
    )
  )
}

async function recognisePage(pdf: Pdf, page: PdfPage): Promise<PageLines | null> {
  const { renderPageAsImage } = await import('unpdf')
  const { width, height } = page.getViewport({ scale: 1 })
  const scale = SCAN_PIXELS / Math.max(width, height)
  const image = await renderPageAsImage(pdf, page.pageNumber, {
    scale,
    format: 'jpeg',
    quality: 0.95,
    canvasImport: () => import('@napi-rs/canvas'),
  })
  const found = await recognise(image, height * scale)
  // Back in the page's own units, so that its type can be compared with that of other pages.
  const lines = found?.lines.map(({ text, left, right, y, size }) => ({
    text,
    left: left / scale,
    right: right / scale,
    y: y / scale,
    size: size / scale,
  }))
  return lines ? { lines, height } : null
}

async function readPages(pdf: Pdf, { onStep }: ReadOptions): Promise<DocumentReading> {
  if (pdf.numPages > LIMITS.pdfPages)
    throw pastLimit(`This PDF has more than the limit of ${counted(LIMITS.pdfPages, 'page')}.`)
  const pages: PageLines[] = []
  const damaged: number[] = []
  let scans = 0
  let ocr: true | undefined
  for (let number = 1; number <= pdf.numPages; number++) {
    onStep?.(number - 1, pdf.numPages)
    const page = await pdf.getPage(number).catch(() => null)
    let read = page && (await readLines(page).catch(() => null))
    if (!page || !read) damaged.push(number)
    else {
      const words = tokensOf(read).length
      const isScan = words < FEW_WORDS ? await mayShowText(page, words) : garbledShare(read) > GARBLED_SHARE
      const seen = isScan && ++scans <= LIMITS.ocrPages ? await recognisePage(pdf, page) : null
      if (seen && (words < FEW_WORDS ? tokensOf(seen).length > words * 2 : garbledShare(seen) < garbledShare(read) / 2))
        [read, ocr] = [seen, true]
      page.cleanup()
    }
    pages.push(read ?? { lines: [], height: 1 })
  }
  const { text, pages: starts } = reflow(pages)
  if (text === '')
    throw unreadable(
      'no-text',
      'No text was found in this PDF, even by reading its pages as pictures.',
      'If it is handwritten or faint, type it out or scan it again, then add that.',
    )
  const notes = [
    damaged.length > 0 && `${counted(damaged.length, 'page')} could not be read, starting with page ${damaged[0]}.`,
    scans > LIMITS.ocrPages &&
      `Only the first ${formatCount(LIMITS.ocrPages)} of its ${formatCount(scans)} scanned pages were read, which is the limit.`,
  ].filter((note) => note !== false)
  return extracted(text, { pages: starts, ocr, notes })
}

export const reader: Reader = {
  extensions: ['pdf'],
  label: 'PDF',
  async read({ bytes }, options) {
    const { getDocumentProxy } = await import('unpdf')
    // The library empties the array that it is given, so it gets a copy.
    const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0, maxImageSize: LIMITS.imagePixels }).catch(
      (error: unknown) => {
        throw Object(error).name === 'PasswordException' ? locked() : error
      },
    )
    try {
      return await readPages(pdf, options)
    } finally {
      await pdf.loadingTask.destroy()
    }
  },
}
