import { extname } from 'node:path'

// Leaves room for the `.md` and `.new` that later stages add, within every file system's 255 bytes.
const MAX_STEM_BYTES = 120
const RESERVED_ON_WINDOWS = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i

const ALREADY_SAFE = /^[\w-]{1,100}\.[a-z]{1,10}$/

function cut(text: string, bytes: number): string {
  const characters = [...text.slice(0, bytes)]
  while (Buffer.byteLength(characters.join('')) > bytes) characters.pop()
  return characters.join('').toWellFormed()
}

/** A name that Windows, macOS and Linux all accept, and that cannot leave its folder or hide in it. */
export function safeName(wanted: string): string {
  if (ALREADY_SAFE.test(wanted) && !RESERVED_ON_WINDOWS.test(wanted)) return wanted
  const name = wanted.normalize('NFC').replace(/[\p{Cc}<>:"/\\|?*\u202a-\u202e\u2066-\u2069]/gu, '_')
  const extension = /^\.[\p{L}\p{N}]{1,10}$/u.test(extname(name)) ? extname(name) : ''
  const stem =
    cut(name.slice(0, name.length - extension.length), MAX_STEM_BYTES).replace(/^[.\s]+|[.\s]+$/g, '') || 'item'
  return `${RESERVED_ON_WINDOWS.test(stem) ? '_' : ''}${stem}${extension}`
}

export function numberedName(name: string, number: number): string {
  const extension = extname(name)
  return number === 1 ? name : `${name.slice(0, name.length - extension.length)}-${number}${extension}`
}

/** Names that differ only in letter case are one file on Windows and macOS. */
export function nameKey(name: string): string {
  return (ALREADY_SAFE.test(name) ? name : name.normalize('NFC')).toLowerCase()
}
