import { isUtf8 } from 'node:buffer'
import { onFirstUse } from './lazy'

const chardet = onFirstUse<typeof import('chardet')>('chardet')
const iconv = onFirstUse<typeof import('iconv-lite')>('iconv-lite')

/** `guessedEncoding` is set when nothing in the file says which encoding it is in. */
export type Decoded = { text: string; encoding: string; plain: boolean; guessedEncoding?: string }

const MARKS: [encoding: string, bytes: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
]

/** UTF-16 without its mark shows as a zero in every other byte. */
function unmarkedUtf16(head: Buffer): string | null {
  const zeros = (parity: number): number =>
    head.filter((byte, at) => byte === 0 && at % 2 === parity).length / head.length
  const [even, odd] = [zeros(0), zeros(1)]
  if (odd > 0.3 && even < 0.02) return 'utf-16le'
  return even > 0.3 && odd < 0.02 ? 'utf-16be' : null
}

function legacyEncoding(bytes: Buffer): string {
  const firstHigh = Math.max(0, bytes.findIndex((byte) => byte > 0x7f) - 1000)
  const sample = bytes.subarray(firstHigh, firstHigh + 200_000)
  const guesses = chardet()
    .analyse(sample)
    .filter(({ name }) => !/^(?:UTF|ASCII)/i.test(name) && iconv().encodingExists(name))
  const best = guesses[0]
  const western = guesses.find(({ name }) => /1252|8859-1$/.test(name))
  // A few accents are too little to tell code pages apart by, and Windows-1252 is by far the commonest.
  const tooFew = sample.filter((byte) => byte > 0x7f).length < 12
  return !best || tooFew || (western && western.confidence >= best.confidence - 2) ? 'windows-1252' : best.name
}

function looksBinary(text: string): boolean {
  const head = text.slice(0, 8000)
  // biome-ignore lint/suspicious/noControlCharactersInRegex: control characters are what marks a binary file
  const controls = head.match(/[\x00-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0
  return controls > 2 ? controls > head.length / 100 : controls > 0 && controls > head.length / 10
}

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g

/** UTF-8 with a few stray bytes, as when rows of two exports are pasted together. The strays are read as Windows-1252. */
function mendUtf8(bytes: Buffer): string | null {
  const raw = bytes.toString('latin1')
  const sample = raw.slice(0, 5_000_000)
  const sequences = sample.match(UTF8_SEQUENCE)?.length ?? 0
  const strays = sample.replace(UTF8_SEQUENCE, '').match(/[\x80-\xff]/g)?.length ?? 0
  if (sequences === 0 || strays > sequences) return null
  return raw.replace(new RegExp(`${UTF8_SEQUENCE.source}|[\\x80-\\xff]`, 'g'), (found) =>
    found.length > 1
      ? Buffer.from(found, 'latin1').toString()
      : iconv().decode(Buffer.from(found, 'latin1'), 'windows-1252'),
  )
}

function decodeLegacy(bytes: Buffer, declared: string | undefined): Decoded {
  // Pages that say Latin-1 or ASCII mean Windows-1252, as every browser knows.
  const named = declared && /^(?:iso-?8859-1|latin-?1|(?:us-)?ascii)$/i.test(declared) ? 'windows-1252' : declared
  if (named && !/^utf/i.test(named) && iconv().encodingExists(named))
    return { text: iconv().decode(bytes, named), encoding: named, plain: false }
  const mended = mendUtf8(bytes)
  if (mended !== null) return { text: mended, encoding: 'utf-8', plain: false }
  const encoding = legacyEncoding(bytes)
  return { text: iconv().decode(bytes, encoding), encoding, plain: false, guessedEncoding: encoding }
}

/** The text of a file in whatever encoding it was saved, or null when it is not text. */
export function decodeText(bytes: Buffer, declaredEncoding?: string): Decoded | null {
  const marked = MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte))?.[0]
  const head = bytes.subarray(0, 4000)
  const wide = marked ?? (head.includes(0) ? unmarkedUtf16(head) : null)
  const plain = !wide && isUtf8(bytes)
  if (!wide && !plain && looksBinary(head.toString('latin1'))) return null
  const decoded = plain
    ? { text: bytes.toString('utf8'), encoding: 'utf-8', plain }
    : wide
      ? { text: iconv().decode(bytes, wide), encoding: wide, plain }
      : decodeLegacy(bytes, declaredEncoding)
  return looksBinary(decoded.text) ? null : decoded
}

const AS_WESTERN = '[\u0080-\u00bf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]'
const MISREAD_UTF8 = new RegExp(`â€${AS_WESTERN}|Ã[\u00a0-\u00bf]|Â[\u00a0§°£©®·]`, 'g')

/** Undoes what an exporter did by reading UTF-8 as Windows-1252, such as `donâ€™t` and `cafÃ©`. */
export function unmangle(text: string): string {
  return text.replace(MISREAD_UTF8, (found) => {
    const bytes = Buffer.concat(
      [...found].map((character) =>
        character <= '\xff' ? Buffer.from(character, 'latin1') : iconv().encode(character, 'windows-1252'),
      ),
    )
    return isUtf8(bytes) ? bytes.toString() : found
  })
}
