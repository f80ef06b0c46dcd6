import { isUtf8 } from 'node:buffer'
import { analyse } from 'chardet'
import iconv from 'iconv-lite'

export type Decoded = { text: string; encoding: string; plain: boolean }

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
  const guesses = analyse(sample).filter(({ name }) => !/^(?:UTF|ASCII)/i.test(name) && iconv.encodingExists(name))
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

/** The text of a file in whatever encoding it was saved, or null when it is not text. */
export function decodeText(bytes: Buffer): Decoded | null {
  const marked = MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte))?.[0]
  const head = bytes.subarray(0, 4000)
  const wide = marked ?? (head.includes(0) ? unmarkedUtf16(head) : null)
  const plain = !wide && isUtf8(bytes)
  if (!wide && !plain && looksBinary(head.toString('latin1'))) return null
  const encoding = wide ?? (plain ? 'utf-8' : legacyEncoding(bytes))
  const text = plain ? bytes.toString('utf8') : iconv.decode(bytes, encoding)
  return looksBinary(text) ? null : { text, encoding, plain }
}
