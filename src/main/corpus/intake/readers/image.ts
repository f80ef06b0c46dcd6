import { counted } from '../../../../shared/wording'
import { LIMITS, megabytes, pastLimit } from '../limits'
import { recognise } from '../ocr'
import type { PageLines } from '../pages/line'
import { reflow } from '../pages/reflow'
import { extracted, type Reader, unreadable } from '../reader'

/** A TIFF, as fax machines and scanners write, is a chain of pages. Its header points to the one that OCR will read. */
function pagesOf(bytes: Buffer): (() => Buffer)[] {
  const order = bytes.toString('latin1', 0, 2)
  if (order !== 'II' && order !== 'MM') return [() => bytes]
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const little = order === 'II'
  const links = new Map<number, number>()
  for (let link = 4; link + 4 <= bytes.length; ) {
    const page = view.getUint32(link, little)
    if (page === 0 || links.has(page)) break
    links.set(page, link)
    link = page + 2 + 12 * view.getUint16(page, little)
  }
  return [...links.values()].map(
    (link) => () => Buffer.concat([bytes.subarray(0, 4), bytes.subarray(link, link + 4), bytes.subarray(8)]),
  )
}

function checkSize(bytes: Buffer): void {
  const next = 'Save it at a lower resolution, then add that.'
  if (bytes.length > LIMITS.imageBytes)
    throw pastLimit(`This picture is larger than the limit of ${megabytes(LIMITS.imageBytes)}.`, next)
  // A PNG is the one kind that is often small on disk and vast in memory.
  if (
    bytes.toString('latin1', 12, 16) === 'IHDR' &&
    bytes.readUInt32BE(16) * bytes.readUInt32BE(20) > LIMITS.imagePixels
  )
    throw pastLimit(`This picture has more than the limit of ${counted(LIMITS.imagePixels, 'pixel')}.`, next)
}

export const reader: Reader = {
  extensions: ['png', 'jpg', 'jpeg', 'gif', 'tif', 'tiff', 'webp', 'bmp'],
  label: 'picture',
  async read({ bytes }, { onStep }) {
    checkSize(bytes)
    const pictures = pagesOf(bytes)
    if (pictures.length > LIMITS.ocrPages)
      throw pastLimit(`This scan has more than the limit of ${counted(LIMITS.ocrPages, 'page')}.`)
    const seen: PageLines[] = []
    for (const picture of pictures) {
      onStep?.(seen.length, pictures.length)
      seen.push((await recognise(picture())) ?? { lines: [], height: 1 })
    }
    const { text, pages } = reflow(seen)
    if (text === '')
      throw unreadable(
        'no-text',
        'No text was found in this picture.',
        'If it is handwritten or faint, type it out or scan it again, then add that.',
      )
    return extracted(text, { ocr: true, pages: pages.length > 1 ? pages : undefined })
  },
}
