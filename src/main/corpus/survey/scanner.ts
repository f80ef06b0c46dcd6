const [UNKNOWN, OTHER, MARK, LETTER, DIGIT, IDEOGRAPH] = [0, 1, 2, 3, 4, 5]
const KINDS: [number, RegExp][] = [
  [IDEOGRAPH, /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u],
  [LETTER, /\p{L}/u],
  [DIGIT, /\p{N}/u],
  [MARK, /\p{M}/u],
]
const APOSTROPHE = 0x27
const CURLY_APOSTROPHE = 0x2019

// By UTF-16 unit, filled as characters are met. Both halves of a pair take the kind of the whole.
const kinds = new Uint8Array(0x10000)
const folded = new Uint16Array(0x10000)

function learn(text: string, at: number): number {
  const unit = text.charCodeAt(at)
  const isHalf = unit >= 0xd800 && unit <= 0xdfff
  const character = String.fromCodePoint(text.codePointAt(isHalf && unit >= 0xdc00 ? at - 1 : at) ?? unit)
  const kind = KINDS.find(([, pattern]) => pattern.test(character))?.[0] ?? OTHER
  folded[unit] = isHalf ? unit : unit === CURLY_APOSTROPHE ? APOSTROPHE : character.toLowerCase().charCodeAt(0)
  if (!isHalf) kinds[unit] = kind
  return kind
}

const isLetter = (kind: number): boolean => kind === LETTER || kind === IDEOGRAPH

function kindAt(text: string, at: number): number {
  const kind = kinds[text.charCodeAt(at)] as number
  return kind === UNKNOWN ? learn(text, at) : kind
}

/**
 * Finds the words that `wordsOf` finds, as offsets and hashes that ignore case. It makes no strings, which is what lets
 * the survey read fifteen million words twice. Each scan overwrites the last.
 */
export class Scanner {
  starts = new Int32Array(256)
  ends = new Int32Array(256)
  /** Two independent hashes, which together identify a word. */
  hashes = new Int32Array(256)
  checks = new Int32Array(256)

  /** Returns the number of words. */
  scan(text: string): number {
    const { length } = text
    if (length > this.starts.length)
      for (const name of ['starts', 'ends', 'hashes', 'checks'] as const) this[name] = new Int32Array(length)
    const { starts, ends, hashes, checks } = this
    let count = 0
    for (let at = 0; at < length; ) {
      const first = kindAt(text, at)
      if (first < LETTER) {
        at++
        continue
      }
      starts[count] = at
      const limit = first === IDEOGRAPH ? Math.min(length, at + 2) : length
      let least = first === IDEOGRAPH ? IDEOGRAPH : MARK
      let hash = 0x811c9dc5 | 0
      let check = 0
      for (; at < limit; at++) {
        const unit = text.charCodeAt(at)
        const kind = kindAt(text, at)
        if (kind < least || (least === LETTER && kind === DIGIT)) {
          const joins =
            least === MARK && folded[unit] === APOSTROPHE && at + 1 < length && isLetter(kindAt(text, at + 1))
          if (!joins) break
          least = LETTER
        }
        hash = Math.imul(hash ^ (folded[unit] as number), 0x01000193)
        check = (Math.imul(check, 131) + (folded[unit] as number)) | 0
      }
      hashes[count] = hash
      checks[count] = check
      ends[count++] = at
    }
    return count
  }
}
