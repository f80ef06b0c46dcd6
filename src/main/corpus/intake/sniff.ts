import { extname } from 'node:path'
import { decodeText } from '../../text/decode'
import { listParts } from './office'
import type { InputFile } from './reader'

const SIGNATURES: [format: string, start: RegExp][] = [
  ['pdf', /^(?:\xef\xbb\xbf)?\s*%PDF-\d/],
  ['rtf', /^(?:\xef\xbb\xbf)?\s*\{\\rtf/],
  ['png', /^\x89PNG\r\n/],
  ['jpg', /^\xff\xd8\xff/],
  ['gif', /^GIF8[79]a/],
  ['tif', /^(?:II\*\0|MM\0\*)/],
  ['webp', /^RIFF.{4}WEBP/s],
  ['bmp', /^BM.{4}\0{4}/s],
]
const ZIP_PARTS = { 'word/document': 'docx', 'xl/workbook': 'xlsx', 'ppt/presentation': 'pptx' }
// In this order: a message or a workbook may have a Word file inside it.
const OLE_STREAMS = { __substg1: 'msg', EncryptedPackage: 'locked', WordDocument: 'doc', Workbook: 'xls' }
const BINARY_EXTENSIONS = /^(?:docx?|pptx|odt|xlsx|zip|gz|rtf|png|jpe?g|gif|tiff?|webp|bmp|pdf)$/
const TEXT_STARTS: [format: string, start: RegExp][] = [
  ['html', /^(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*){0,3}<(?:!doctype html|html|head|body)[\s>]/is],
  ['rss', /^(?:<[?!][^>]*>\s*){0,5}<(?:rss|feed|rdf:RDF)[\s>]/],
  ['mbox', /^From \S+ [^\n]*\d{4}[^\n]*\n[\w-]+: /],
  ['eml', /^(?=[\w-]+: )(?:[^\r\n]+\r?\n)*?(?:Message-ID|MIME-Version|Received): /i],
]
const JSON_START = /^(?:\[\s*)?\{\s*"/
const TABLE_HEADER =
  /^(?=[^\n]{0,4000}\n)(?=[^\n]*?(?:^|[\t,;])"?(?:[\w ]{0,12}[ _])?id"?(?:[\t,;]|\r?\n))[^\n]*?(?:^|[\t,;])"?(?:comment|text|body|abstract|response)"?(?:[\t,;]|\r?\n)/i

export const extensionOf = (name: string): string => extname(name).slice(1).toLowerCase()

function zipFormat({ name, bytes }: InputFile): string {
  const openDocument = /^mimetypeapplication\/vnd\.oasis\.opendocument\.(\w)/.exec(bytes.toString('latin1', 30, 90))
  if (openDocument) return `od${openDocument[1]}`
  try {
    const parts = [...listParts(bytes).keys()]
    return Object.entries(ZIP_PARTS).find(([start]) => parts.some((part) => part.startsWith(start)))?.[1] ?? 'zip'
  } catch {
    // Cut short. The reader that its name asks for will say so in the right words.
    return /^(?:docx|xlsx|pptx)$/.test(extensionOf(name)) ? extensionOf(name) : 'zip'
  }
}

function binaryFormat(file: InputFile, head: string): string | undefined {
  if (head.startsWith('PK\x03\x04') || head.startsWith('PK\x05\x06')) return zipFormat(file)
  if (head.startsWith('\x1f\x8b\x08')) return 'gz'
  if (head.startsWith('\xd0\xcf\x11\xe0'))
    return Object.entries(OLE_STREAMS).find(([stream]) => file.bytes.includes(stream, 0, 'utf16le'))?.[1] ?? 'binary'
  if (extensionOf(file.name) === 'pdf' && head.includes('%PDF-')) return 'pdf'
  return SIGNATURES.find(([, start]) => start.test(head))?.[0]
}

/**
 * The usual extension for what a file really holds. Downloads and exports are often misnamed, so the content comes
 * first. A format that `isGuess` rests on how a text starts, and the file may be plain text after all.
 */
export function sniff(file: InputFile): { format: string; isGuess: boolean } {
  const extension = extensionOf(file.name)
  const start = file.bytes.subarray(0, 6000)
  const head = start.toString('latin1')
  const binary = binaryFormat(file, head)
  if (binary) return { format: binary, isGuess: false }
  if (/^(?:md|markdown|eml|mbox)$/.test(extension)) return { format: extension, isGuess: false }

  // Only ASCII is looked for, so Latin-1 will do for all but the wide encodings.
  const text = (head.includes('\0') ? decodeText(start)?.text : head.replace(/^\xef\xbb\xbf/, ''))?.trimStart() ?? ''
  const isTable = /^(?:csv|tsv|jsonl?|ndjson)$/.test(extension)
  const marked = TEXT_STARTS.find(([, pattern]) => pattern.test(text))?.[0]
  if (marked) return { format: marked, isGuess: marked !== 'html' }
  if (JSON_START.test(text)) return { format: 'json', isGuess: !isTable }
  if (extension === 'xls' || (!/^(?:csv|tsv)$/.test(extension) && TABLE_HEADER.test(text)))
    return { format: 'csv', isGuess: true }
  return { format: extension, isGuess: BINARY_EXTENSIONS.test(extension) }
}
