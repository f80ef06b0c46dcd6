import { getDocumentProxy, getResolvedPDFJS } from 'unpdf'
import { around } from '../../geometry/boxes'
import type { Box } from '../../scene'
import type { Piece, SeenDeck, SeenSlide } from '../subject'

export type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>
type Page = Awaited<ReturnType<Pdf['getPage']>>
type Run = { text: string; size: number; box: Box }

const POINTS = 72
const COMMENTS = ['Text', 'FreeText']

export async function withPdf<T>(bytes: Uint8Array, work: (pdf: Pdf) => Promise<T>): Promise<T> {
  // The library empties the array that it is given.
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 })
  try {
    return await work(pdf)
  } finally {
    await pdf.loadingTask.destroy()
  }
}

/** Runs of one size that follow each other down or across the page are one block. */
async function blocksOf(page: Page): Promise<Run[]> {
  const view = page.getViewport({ scale: 1 / POINTS })
  const blocks: Run[] = []
  let previous: Box | undefined
  for (const item of (await page.getTextContent()).items) {
    if (!('str' in item) || item.str.trim() === '') continue
    const [a = 0, b = 0, c = 0, d = 0, left = 0, base = 0]: number[] = item.transform
    const [size, along] = [Math.hypot(c, d), item.width / (Math.hypot(a, b) || 1)]
    const corners = [
      view.convertToViewportPoint(left, base),
      view.convertToViewportPoint(left + a * along + c * 0.75, base + b * along + d * 0.75),
    ]
    const box = around(corners.map(([x, y]) => ({ x, y, w: 0, h: 0 })))
    const last = blocks.at(-1)
    const em = size / POINTS
    const isSameLine = previous !== undefined && Math.abs(box.y - previous.y) < em / 2
    const follows =
      last &&
      previous &&
      Math.abs(last.size - size) < 0.5 &&
      (isSameLine ? box.x - previous.x - previous.w < em : box.y > previous.y && box.y - previous.y < 1.6 * em)
    if (follows)
      Object.assign(last, {
        text: `${last.text}${isSameLine && previous && box.x - previous.x - previous.w < em / 8 ? '' : ' '}${item.str}`,
        box: around([last.box, box]),
      })
    else blocks.push({ text: item.str, size, box })
    previous = box
  }
  return blocks
}

/** Only a picture's size is worked out, which is enough to tell a figure from a logo. */
async function picturesOf(page: Page): Promise<Box[]> {
  const { OPS } = await getResolvedPDFJS()
  const { fnArray, argsArray } = await page.getOperatorList()
  const saved: number[] = []
  const boxes: Box[] = []
  let area = 1
  fnArray.forEach((operation, at) => {
    const [a = 1, b = 0, c = 0, d = 1]: number[] = operation === OPS.transform ? argsArray[at] : []
    area *= Math.abs(a * d - b * c)
    if (operation === OPS.save) saved.push(area)
    else if (operation === OPS.restore) area = saved.pop() ?? 1
    else if (operation === OPS.paintImageXObject || operation === OPS.paintInlineImageXObject)
      boxes.push({ x: 0, y: 0, w: Math.sqrt(area) / POINTS, h: Math.sqrt(area) / POINTS })
  })
  return boxes
}

function slideOf(number: number, blocks: Run[], pictures: Box[], height: number): SeenSlide {
  const worded = blocks.filter(({ text }) => /\p{L}{2}/u.test(text))
  const [heading] = worded.filter(({ box }) => box.y < height * 0.2).sort((a, b) => b.size - a.size)
  const kindOf = (block: Run): Piece['kind'] =>
    block === heading
      ? 'title'
      : block.box.y > height * 0.86
        ? 'caption'
        : block.size < 15 && block.text.length < 45
          ? 'label'
          : 'text'
  return {
    number,
    // A cover or a divider has its words lower down the page.
    isFrame: number === 1 || !heading,
    layout: null,
    title: heading?.text ?? '',
    notes: null,
    elements: 0,
    pieces: [
      ...blocks.map(
        (block): Piece => ({
          kind: kindOf(block),
          text: block.text,
          lettering: [block],
          box: block.box,
          ink: block.box,
          free: true,
        }),
      ),
      ...pictures.map(
        (box): Piece => ({ kind: 'picture', text: '', lettering: [], box, raster: true, decorative: true }),
      ),
    ],
  }
}

export function seePdf(bytes: Buffer): Promise<SeenDeck> {
  return withPdf(bytes, async (pdf) => {
    const deck: SeenDeck & Required<Pick<SeenDeck, 'pages'>> = {
      format: 'pdf',
      slides: [],
      pages: [],
      bytes: bytes.length,
      images: [],
      faults: [],
    }
    for (let number = 1; number <= pdf.numPages; number++) {
      const page = await pdf.getPage(number)
      const { width, height } = page.getViewport({ scale: 1 / POINTS })
      const [blocks, pictures, annotations] = [
        await blocksOf(page),
        await picturesOf(page),
        await page.getAnnotations(),
      ]
      deck.size ??= { width, height }
      deck.slides.push(slideOf(number, blocks, pictures, height))
      deck.pages.push({
        number,
        width,
        height,
        isPicture: pictures.length > 0,
        hasComments: annotations.some(({ subtype }) => COMMENTS.includes(subtype)),
      })
      page.cleanup()
    }
    return deck
  })
}
