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
