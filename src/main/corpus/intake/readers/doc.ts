import { createRequire } from 'node:module'
import { extracted, locked, type Reader, tidy } from '../reader'

type Part = (options: { filterUnicode: false; includeHeadersAndFooters?: false }) => string
type WordExtractor = new () => {
  extract(bytes: Buffer): Promise<Record<'getBody' | 'getTextboxes' | 'getFootnotes' | 'getEndnotes', Part>>
}

/** The document's header starts a sector with a fixed mark, and holds a flag for encryption. */
function isEncrypted(bytes: Buffer): boolean {
  for (let at = 512; at + 12 <= bytes.length; at += 64) {
    if (bytes.readUInt16LE(at) === 0xa5ec && bytes.readUInt16LE(at + 2) < 0x200)
      return (bytes.readUInt16LE(at + 10) & 0x100) !== 0
  }
  return false
}

export const reader: Reader = {
  extensions: ['doc'],
  label: 'Word file',
  async read({ bytes }) {
    if (isEncrypted(bytes)) throw locked()
    const Extractor: WordExtractor = createRequire(import.meta.url)('word-extractor')
    const document = await new Extractor().extract(bytes)
    // The library would otherwise straighten quotation marks, and quotations would no longer match.
    const options = { filterUnicode: false, includeHeadersAndFooters: false } as const
    const parts = [
      document.getBody(options),
      document.getTextboxes(options),
      document.getFootnotes(options),
      document.getEndnotes(options),
    ]
    // Each line is a paragraph, unless it is a table's row.
    return extracted(tidy(parts.join('\n').replace(/(?<!\t)\n/g, '\n\n')))
  },
}
