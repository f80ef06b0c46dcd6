import { isUtf8 } from 'node:buffer'
import { type Decoded, decodeText } from '../../../text/decode'
import { type InputFile, type Reader, unreadable } from '../reader'

export function textOf({ bytes }: InputFile, declaredEncoding?: string): Decoded {
  const decoded = decodeText(bytes, declaredEncoding)
  if (decoded) return decoded
  throw unreadable(
    'binary',
    'This is not a kind of file that Winnow can read text from.',
    'If it holds text, save it as plain text and add that.',
  )
}

/** A text file as UTF-8. A large table is never made into one string, which would take twice its size in memory. */
export function utf8Of(file: InputFile): { bytes: Buffer; guessedEncoding?: string } {
  const head = file.bytes.subarray(0, 8000)
  if (!head.includes(0) && isUtf8(file.bytes))
    return { bytes: file.bytes.subarray(head.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0) }
  const { text, guessedEncoding } = textOf(file)
  return { bytes: Buffer.from(text), guessedEncoding }
}

export const reader: Reader = {
  extensions: ['txt', 'md', 'markdown'],
  label: 'text file',
  read(file) {
    const { text, plain, guessedEncoding } = textOf(file)
    const title = /^(?:---\r?\n[\s\S]{0,2000}?\n---\s*)?\s*#[ \t]+(.{1,200})$/m.exec(text.slice(0, 3000))
    return {
      kind: 'document',
      plain,
      guessedEncoding,
      text: plain ? text : text.replace(/\r\n?/g, '\n'),
      title: title?.index === 0 ? title[1]?.trim() : undefined,
    }
  },
}
