import { basename, dirname, extname } from 'node:path'

/** An id as regulations.gov makes them, such as `EPA-HQ-OAR-2021-0317-0460`. It means one document in any export. */
export const DOCUMENT_ID = /^[A-Z]{2,}[A-Z\d_-]*[-_](?:\d{4}|FRDOC)[-_][A-Z\d_-]*\d-\d{4,}$/

const BARE = /^(?:attachment[_ -]?\d+|content)(?: \(\d+\))?\.\w+$/i
const NAMED = /^(.*\d.*?)[_ -](attachment(?:[_ -]?\d+)?|content)(?:_[a-z]+)?(?: \(\d+\))?(?:-\d+)?\.\w+$/i
const NUMBERED = /^(.+)-A\d{1,3}\.\w+$/

export const stemOf = (name: string): string => basename(name, extname(name))

/** A download whose name says nothing without its folder's: `<Document ID>/attachment_1.pdf`. */
export function needsFolderName(path: string): boolean {
  return BARE.test(basename(path)) && /\d/.test(basename(dirname(path)))
}

export function documentName(source: string): string {
  return needsFolderName(source) ? `${basename(dirname(source))}_${basename(source)}` : basename(source)
}

/** The comment that a file's name says it is attached to. A `content` file is a document's own text. */
export function namedOwner(name: string): { id: string; isContent: boolean } | null {
  const [, id, kind] = NAMED.exec(name) ?? []
  if (id && kind)
    return /^content$/i.test(kind) && !DOCUMENT_ID.test(id) ? null : { id, isContent: /^content$/i.test(kind) }
  const numbered = NUMBERED.exec(name)?.[1]
  return numbered && DOCUMENT_ID.test(numbered) ? { id: numbered, isContent: false } : null
}

export function documentId(name: string): string {
  const owner = namedOwner(name)
  return owner && !owner.isContent ? owner.id : stemOf(name)
}

/** In the order of their numbers, and a PDF before the same letter in Word, since it has pages to cite. */
export function compareAttachments(a: string, b: string): number {
  const key = (name: string): string =>
    name.replace(/\.pdf$/i, '.').replace(/\d+/g, (digits) => digits.padStart(12, '0'))
  return key(a) < key(b) ? -1 : key(a) > key(b) ? 1 : 0
}
