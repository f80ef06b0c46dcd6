import { toJson } from '../workspace/files'
import { sealOf } from '../workspace/guarded'

// As with Markdown outputs, each file carries the hash of its own content, which tells ours from an edited one.

export function sealedJson(value: object): string {
  return toJson({ ...value, winnow: sealOf(JSON.stringify(value)) })
}

export function isUntouchedJson(content: Buffer): boolean {
  try {
    const { winnow, ...value } = JSON.parse(content.toString())
    return winnow === sealOf(JSON.stringify(value))
  } catch {
    return false
  }
}

const COMMENT_BYTES = 'winnow:'.length + 12

/** The seal is the archive's comment, which no program keeps when it saves the file again. */
export function sealedZip(zip: Uint8Array): Buffer {
  const body = Buffer.from(zip)
  body.writeUInt16LE(COMMENT_BYTES, body.length - 2)
  return Buffer.concat([body, Buffer.from(`winnow:${sealOf(body)}`)])
}

export function isUntouchedZip(content: Buffer): boolean {
  return content.subarray(-COMMENT_BYTES).toString() === `winnow:${sealOf(content.subarray(0, -COMMENT_BYTES))}`
}

const PDF_SEAL = /%winnow:([0-9a-f]{12})\n(?=startxref\n\d+\n%%EOF\n?$)/

/** The seal is a comment just before the file's last lines, where it moves nothing that they point to. */
export function sealedPdf(pdf: Uint8Array): Buffer {
  const body = Buffer.from(pdf)
  const at = body.lastIndexOf('startxref')
  return Buffer.concat([body.subarray(0, at), Buffer.from(`%winnow:${sealOf(body)}\n`), body.subarray(at)])
}

export function isUntouchedPdf(content: Buffer): boolean {
  const text = content.toString('latin1')
  return PDF_SEAL.exec(text)?.[1] === sealOf(Buffer.from(text.replace(PDF_SEAL, ''), 'latin1'))
}
