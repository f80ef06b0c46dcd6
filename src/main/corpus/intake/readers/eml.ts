import type { Email } from 'postal-mime'
import { decodeText } from '../../../text/decode'
import { clipped } from '../../../text/sentences'
import { type Part, readPart, withAttachments } from '../attachments/compose'
import { htmlText } from '../html-text'
import { LIMITS, pastLimit } from '../limits'
import { readWhole } from '../read-file'
import { type DocumentReading, extracted, type Reader, type ReadOptions, tidy } from '../reader'

const NOT_A_DOCUMENT = /pkcs7|pgp-signature|vcard|calendar/

/** The message that a reply quotes at its end is somebody else's words, and the same in every reply. */
function withoutQuotedEnd(text: string): string {
  const lines = text.split('\n')
  const end = lines.findLastIndex((line) => line !== '' && !line.startsWith('>')) + 1
  if (end === lines.length) return text
  const own = lines
    .slice(0, end)
    .join('\n')
    .replace(/(?:^|\n)On [^\n]{5,200}(?:\n[^\n]{0,100})?wrote:$/, '')
    .trim()
  return own || text
}

async function readAttached({ attachments }: Email, options: ReadOptions): Promise<Part[]> {
  const parts: Part[] = []
  for (const [at, { filename, mimeType, related, content }] of attachments.entries()) {
    const bytes = typeof content === 'string' ? Buffer.from(content) : Buffer.from(new Uint8Array(content))
    const isLogo = related && mimeType.startsWith('image/') && bytes.length < 100_000
    if (isLogo || NOT_A_DOCUMENT.test(mimeType)) continue
    const name = filename ?? `attachment-${at + 1}${mimeType === 'message/rfc822' ? '.eml' : ''}`
    parts.push(await readPart(name, () => readWhole({ name, bytes }, options)))
  }
  return parts
}

/** A message that went through an editor or an old mail program may not be in the encoding that it names. */
async function parseMail(bytes: Buffer): Promise<Email> {
  const { default: PostalMime } = await import('postal-mime')
  const parse = (raw: Buffer | string): Promise<Email> => PostalMime.parse(raw, { forceRfc822Attachments: true })
  const asSent = /^[!-~]{2}[^\n]*\n/.test(bytes.toString('latin1', 0, 5000)) ? await parse(bytes) : null
  if (asSent && !(asSent.text ?? asSent.html)?.includes('\ufffd')) return asSent
  return parse(decodeText(bytes)?.text.replace(/\r\n?/g, '\n').trimStart() ?? bytes)
}

/** A message's text, followed by that of its attachments. */
export async function readMessage(
  bytes: Buffer,
  { depth = 0, onStep }: ReadOptions,
): Promise<{ id?: string; reading: DocumentReading }> {
  if (depth > LIMITS.nesting)
    throw pastLimit(
      `This e-mail is inside more than the limit of ${LIMITS.nesting} others.`,
      'Save it on its own, then add that.',
    )
  const email = await parseMail(bytes)
  if (!email.from && !email.subject && !email.messageId) throw new Error('no mail headers')
  const body = tidy(email.text ?? '') || (await htmlText(email.html ?? ''))
  const own = extracted(withoutQuotedEnd(body), {
    title: clipped(email.subject ?? '', 300) || undefined,
    author: email.from?.name || email.from?.address,
    date: email.date,
  })
  const reading = withAttachments(own, await readAttached(email, { depth: depth + 1, onStep }))
  return { id: email.messageId?.replace(/^<|>$/g, ''), reading }
}

export const reader: Reader = {
  extensions: ['eml'],
  label: 'e-mail',
  read: async ({ bytes }, options) => (await readMessage(bytes, options)).reading,
}
