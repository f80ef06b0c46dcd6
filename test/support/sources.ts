import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { buffer } from 'node:stream/consumers'
import { SMTPServer } from 'smtp-server'
import { onTestFinished } from 'vitest'
import type { InputOf } from '../../src/shared/api/route'
import { sourceRoutes } from '../../src/shared/api/sources'
import type { Manifest } from '../../src/shared/corpus'
import { openWinnow } from './fixtures'
import { startServer } from './source-servers'
import { read } from './workspace'

// Each of these lasts for one test.

export async function server(route: Parameters<typeof startServer>[0]) {
  const started = await startServer(route)
  onTestFinished(started.close)
  return started
}

export function openFetcher(options?: Parameters<typeof openWinnow>[0]) {
  const opened = openWinnow(options)
  async function fetch(request: InputOf<typeof sourceRoutes.fetch> = {}) {
    const { corpus } = await opened.call(sourceRoutes.fetch, { corpus: 'ferry', ...request })
    const state = await opened.call(sourceRoutes.wait, { corpus })
    if (!state) throw new Error('the fetch never started')
    return state
  }
  const raw = (name: string) => read(opened.root, 'corpus/ferry/pipeline/00-raw', name)
  return { ...opened, fetch, raw, manifest: (): Manifest => JSON.parse(raw('manifest.json')) }
}

export const MAIL_PASSWORD = 'p@ss/w#rd'

/** A real SMTP server, which wants a login and has no mailbox named `nobody`. */
export async function mailServer() {
  const received: { from: string; to: string[]; raw: Buffer }[] = []
  const smtp = new SMTPServer({
    allowInsecureAuth: true,
    disableReverseLookup: true,
    disabledCommands: ['STARTTLS'],
    onAuth: ({ username, password }, _session, done) =>
      password === MAIL_PASSWORD ? done(null, { user: username }) : done(new Error(`Wrong password ${password}`)),
    onRcptTo: ({ address }, _session, done) => done(address.startsWith('nobody@') ? new Error('No such user') : null),
    async onData(stream, { envelope }, done) {
      received.push({
        from: envelope.mailFrom ? envelope.mailFrom.address : '',
        to: envelope.rcptTo.map(({ address }) => address),
        raw: await buffer(stream),
      })
      done()
    },
  })
  await once(smtp.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => smtp.close())
  const { port } = smtp.server.address() as AddressInfo
  const urlWith = (password: string) => `smtp://me%40example.org:${encodeURIComponent(password)}@127.0.0.1:${port}`
  return { received, port, url: urlWith(MAIL_PASSWORD), urlWith }
}

const SUBJECTS = [
  'night sailings',
  'fuel costs',
  'the bus link',
  'island clinics',
  'freight rates',
  'school trips',
  'harbour dredging',
]

/** An invented letter. Each number gives other figures, and neighbours have other subjects. */
export function letter(number: number) {
  const subject = SUBJECTS[number % SUBJECTS.length]
  return `The cut would harm ${subject} across the islands. A survey of ${300 + number * 17} households found that ${20 + number}% depend on ${subject} every week. According to the Harbour Board, replacing them would cost $${number + 2}.4 million a year. The agency should publish its figures on ${subject} before it decides.`
}
