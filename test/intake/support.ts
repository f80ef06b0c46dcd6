import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { readItemText, readManifest } from '../../src/main/corpus/files/items'
import { takeIn } from '../../src/main/corpus/intake/intake'
import { readInput } from '../../src/main/corpus/intake/read-file'
import { statusOf } from '../../src/main/corpus/survey/status'
import { countWords } from '../../src/main/text/words'
import { corpusPaths } from '../../src/main/workspace/paths'
import { tempFolder } from '../support/fixtures'
import { PROJECT, writeFiles } from '../support/workspace'

type Files = Record<string, string | Uint8Array>

export const fixture = (name: string) => readFileSync(join(PROJECT, 'test/fixtures/intake', name))
export const readAs = (name: string, content: string | Uint8Array, options = {}) =>
  readInput({ name, bytes: Buffer.from(content) }, options)
export const jsonLines = (records: unknown[]) => records.map((record) => `${JSON.stringify(record)}\n`).join('')
export const csv = (rows: string[][], separator = ',', end = '\n') =>
  rows
    .map(
      (row) =>
        row.map((cell) => (/["\n\r,;\t|]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(separator) + end,
    )
    .join('')

/** An empty corpus. `drop` writes files into one folder, takes in those files' top entries, and gives what came of it. */
export function newCorpus() {
  const corpus = { root: tempFolder(), slug: 'c' }
  const [paths, inbox] = [corpusPaths(corpus), tempFolder()]
  async function drop(files: Files = {}, choices = {}, progress = (_progress) => {}) {
    writeFiles(inbox, files)
    const inputs = [...new Set(Object.keys(files).map((name) => join(inbox, name.split('/')[0])))]
    const { warnings } = await takeIn({ corpus, drop: { inputs, ...choices } }, { progress })
    const manifest = readManifest(paths)
    const items = manifest.items.map((item) => {
      const text = readItemText(paths, item)
      return { ...item, text: text.trim(), ...statusOf(text, countWords(text), item) }
    })
    return {
      items,
      warnings,
      leftOut: manifest.leftOut,
      texts: Object.fromEntries(items.map(({ filename, text }) => [filename, text])),
    }
  }
  return { ...corpus, paths, inbox, drop }
}

export const takeInOnce = (files: Files, choices = {}) => newCorpus().drop(files, choices)

type Printed = string | { text: string; x?: number; y?: number; size?: number }

/** A PDF in Courier, whose letters are all 0.6 of the type size wide. A bare string goes under the line before it. */
export function makePdf(...pages: Printed[][]) {
  const streams = pages.map((lines) => {
    let last = 110
    return lines
      .map((line) => {
        const { text, x = 72, y = last + 12, size = 10 } = typeof line === 'string' ? { text: line } : line
        last = y
        return `BT /F ${size} Tf ${x} ${792 - y} Td (${text.replace(/[()\\]/g, '\\$&')}) Tj ET`
      })
      .join('\n')
  })
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    `<< /Type /Pages /Count ${pages.length} /Kids [${pages.map((_, at) => `${4 + 2 * at} 0 R`).join(' ')}] >>`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Courier /Encoding /WinAnsiEncoding >>',
    ...streams.flatMap((stream, at) => [
      `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] /Resources << /Font << /F 3 0 R >> >> /Contents ${5 + 2 * at} 0 R >>`,
      `<< /Length ${stream.length} >>\nstream\n${stream}\nendstream`,
    ]),
  ]
  let pdf = '%PDF-1.4\n'
  let index = ''
  objects.forEach((object, at) => {
    index += `${String(pdf.length).padStart(10, '0')} 00000 n \n`
    pdf += `${at + 1} 0 obj\n${object}\nendobj\n`
  })
  const size = objects.length + 1
  return Buffer.from(
    `${pdf}xref\n0 ${size}\n0000000000 65535 f \n${index}trailer\n<< /Size ${size} /Root 1 0 R >>\nstartxref\n${pdf.length}\n%%EOF\n`,
    'latin1',
  )
}

export function makeMail({
  id = 'a1',
  subject = 'Night boat',
  body = 'Keep it.',
  type = 'text/plain',
  files = {} as Files,
}) {
  const part = (headers: string, content: string | Uint8Array) =>
    `--cut\r\n${headers}\r\nContent-Transfer-Encoding: base64\r\n\r\n${Buffer.from(content).toString('base64')}\r\n`
  return [
    `From: =?UTF-8?Q?Ren=C3=A9e_Invented?= <renee@example.org>\r\nSubject: ${subject}\r\nDate: Wed, 1 Apr 2026 10:00:00 +0000\r\nMessage-ID: <${id}@example.org>\r\n`,
    'Content-Type: multipart/mixed; boundary=cut\r\n\r\n',
    part(`Content-Type: ${type}; charset=utf-8`, body),
    ...Object.entries(files).map(([name, content]) =>
      part(`Content-Type: application/octet-stream\r\nContent-Disposition: attachment; filename="${name}"`, content),
    ),
    '--cut--\r\n',
  ].join('')
}
