import { decodeHTML } from 'entities'
import { clipped } from '../../../text/sentences'
import { htmlText } from '../html-text'
import { extracted, type Reader } from '../reader'
import { textOf } from './text'

export const reader: Reader = {
  extensions: ['html', 'htm', 'xhtml'],
  label: 'web page',
  async read(file) {
    const declared = /<(?:meta|\?xml)[^<>]*(?:charset|encoding)=["']?([\w-]+)/i.exec(
      file.bytes.toString('latin1', 0, 4000),
    )?.[1]
    const { text: html, guessedEncoding } = textOf(file, declared)
    const title = /<title[^<>]*>([^<]+)/i.exec(html)?.[1]
    const [start, end] = [html.search(/<main[\s>]/i), html.search(/<\/main>/i)]
    const text =
      (start >= 0 && (await htmlText(html.slice(start, end < 0 ? undefined : end)))) || (await htmlText(html))
    return extracted(text, { title: clipped(decodeHTML(title ?? ''), 300) || undefined, guessedEncoding })
  },
}
