import { createTransport } from 'nodemailer'
import addressparser from 'nodemailer/lib/addressparser'
import MailComposer from 'nodemailer/lib/mail-composer'
import { z } from 'zod'
import type { Addresses } from '../../../shared/api/digest'
import type { Digest } from '../../../shared/digest'
import { ProblemError } from '../../../shared/problem'
import { renderHtml, renderText, subjectOf } from './render'

type Envelope = Required<Addresses>
type Mailbox = { name: string; address: string }
type Server = {
  host: string
  port: number
  secure: boolean
  requireTLS: boolean
  ignoreTLS: boolean
  auth?: { user: string; pass: string }
}

/** `send` gives the addresses that the server took. */
export type Mailer = { addresses: Envelope; send(digest: Digest): Promise<string[]> }

const NO_SENDER = 'winnow@localhost'
const TIME_LIMITS = { connectionTimeout: 20_000, greetingTimeout: 20_000, socketTimeout: 60_000 }
const SmtpFailure = z.object({
  code: z.string().optional(),
  responseCode: z.number().optional(),
  message: z.string().optional(),
})

function mailboxes(list: string): Mailbox[] {
  const parsed = list.trim() === '' ? [] : addressparser(list.replace(/[;\r\n]+/g, ','), { flatten: true })
  const found = parsed.map(({ name, address = '' }) => ({ name, address }))
  if (found.every(({ name, address }) => /^[^\s@<>]+@[^\s@<>]+$/.test(address) && !name.includes('@'))) return found
  throw new ProblemError({
    code: 'usage.mail-address',
    cause: `"${list}" is not a list of e-mail addresses.`,
    next: 'Write them as name@example.org, with commas between them.',
  })
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part)
  } catch {
    return part
  }
}

/** Only the host, port and login are read: the mail library would take any of its options from a URL's query. */
export function parseServer(setting: string): Server {
  const url = URL.parse(setting)
  if (!url?.hostname || !/^smtps?:$/.test(url.protocol))
    throw new ProblemError({
      code: 'usage.mail-server',
      cause: 'The mail server’s address cannot be read.',
      next: 'Set it up again in Settings, or write WINNOW_SMTP_URL as smtps://user:password@host, with any / ? or # in the password percent-encoded.',
    })
  const host = url.hostname.replace(/^\[|\]$/g, '')
  const secure = url.protocol === 'smtps:' || url.port === '465'
  const isThisComputer = /^(?:localhost|127(?:\.\d+){3}|::1)$/.test(host)
  const auth = url.username ? { user: decoded(url.username), pass: decoded(url.password) } : undefined
  return {
    host,
    port: Number(url.port) || (secure ? 465 : 587),
    secure,
    // A password never crosses a network in the clear. A relay on this computer has no certificate worth checking.
    requireTLS: auth !== undefined && !isThisComputer,
    ignoreTLS: isThisComputer,
    auth,
  }
}

export function renderEml(digest: Digest, { to, from }: Envelope): Promise<Buffer> {
  const message = new MailComposer({
    from: { name: mailboxes(from)[0]?.name || 'Winnow', address: mailboxes(from)[0]?.address ?? NO_SENDER },
    to: mailboxes(to),
    subject: subjectOf(digest),
    date: new Date(digest.madeAt),
    headers: { 'Auto-Submitted': 'auto-generated' },
    text: renderText(digest),
    html: renderHtml(digest),
    newline: 'windows',
  })
  return message.compile().build()
}

/** The server's own words are left out, since they may repeat the login. */
function sendingFailed(error: unknown, host: string): ProblemError {
  const { code, responseCode, message = '' } = SmtpFailure.safeParse(error).data ?? {}
  const failed = (reason: string, cause: string, next: string): ProblemError =>
    new ProblemError({
      code: `mail.${reason}`,
      cause: `The digest is saved, but was not sent: ${host} ${cause}.`,
      next,
    })
  if (code === 'EAUTH' || responseCode === 530)
    return failed(
      'login',
      'did not accept the user name and password',
      'Check them in Settings. Many providers want an app password here.',
    )
  if (code === 'ETLS' || /certificate|ssl|tls/i.test(message))
    return failed(
      'tls',
      'offered no encrypted connection that can be trusted',
      'Check the server’s name and port in Settings.',
    )
  if (responseCode)
    return failed(
      'refused',
      `refused it (SMTP ${responseCode})`,
      'Check the addresses of the sender and the readers in Settings.',
    )
  return failed(
    'unreachable',
    'could not be reached',
    'Check your connection, and the server’s name and port, then send it again.',
  )
}

export function openMailer(setting: string | null, given: Envelope): Mailer {
  if (!setting)
    throw new ProblemError({
      code: 'usage.no-mail-server',
      cause: 'No mail server is set up, so the digest cannot be sent.',
      next: 'Set one up in Settings, or set WINNOW_SMTP_URL.',
    })
  const server = parseServer(setting)
  const own = server.auth?.user.includes('@') ? server.auth.user : ''
  const to = given.to.trim() || own
  const readers = mailboxes(to).map(({ address }) => address)
  const [first] = readers
  if (!first)
    throw new ProblemError({
      code: 'usage.no-recipient',
      cause: 'The digest has nobody to go to.',
      next: 'Give an address in Settings, or with --to.',
    })
  const addresses = { to, from: given.from.trim() || own || first }
  const envelope = { to: readers, from: mailboxes(addresses.from)[0]?.address }
  return {
    addresses,
    async send(digest) {
      const raw = await renderEml(digest, addresses)
      const { rejected = [] } = await createTransport({ ...server, ...TIME_LIMITS })
        .sendMail({ envelope, raw })
        .catch((error: unknown) => Promise.reject(sendingFailed(error, server.host)))
      if (rejected.length === 0) return readers
      throw new ProblemError({
        code: 'mail.some-refused',
        cause: `${server.host} refused ${rejected.join(', ')}. The other readers got the digest.`,
        next: 'Correct the address in Settings.',
      })
    },
  }
}
