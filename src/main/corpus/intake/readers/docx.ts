import { htmlText } from '../html-text'
import { LIMITS } from '../limits'
import { recognise } from '../ocr'
import { checkUnpackedSize } from '../office'
import { reflow } from '../pages/reflow'
import { extracted, type Reader } from '../reader'

export const reader: Reader = {
  extensions: ['docx'],
  label: 'Word file',
  async read({ bytes }, { onStep }) {
    checkUnpackedSize(bytes)
    const { default: mammoth } = await import('mammoth')
    const pictures: (() => Promise<Buffer>)[] = []
    const convertImage = mammoth.images.imgElement(async (image) => {
      if (/png|jpeg|tiff/.test(image.contentType)) pictures.push(() => image.readAsBuffer())
      return { src: '' }
    })
    // By way of HTML, because the library's plain text leaves out footnotes and list marks.
    const { value } = await mammoth.convertToHtml({ buffer: bytes }, { convertImage, externalFileAccess: false })
    const text = await htmlText(value.replace(/<a href="#(?:foot|end)note-ref-\d+">↑<\/a>/g, ''))
    if (text !== '') return extracted(text)

    // People paste a scanned letter into Word to send it.
    const seen = []
    for (const [done, picture] of pictures.slice(0, LIMITS.ocrPages).entries()) {
      onStep?.(done, pictures.length)
      seen.push(await recognise(await picture()))
    }
    const recognised = reflow(seen.filter((page) => page !== null)).text
    return extracted(recognised, { ocr: recognised !== '' || undefined })
  },
}
