import { randomBytes, timingSafeEqual } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'
import { z } from 'zod'
import type { Winnow } from '../../api/winnow'
import { outcomeOf } from '../../workspace/problems'
import { PAGE_HEADERS, pageFile } from '../page-files'
import { receiveUpload } from './upload'

export type BrowserHost = { url: string; close(): Promise<void> }

const Call = z.object({ name: z.string(), input: z.unknown() })
const MAX_CALL_BYTES = 50 * 1024 * 1024

function sendJson(response: ServerResponse, value: unknown): void {
  response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(value))
}

function refuse(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8', connection: 'close' }).end(`${message}\n`)
}

async function serve(winnow: Winnow, path: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (request.method === 'POST' && path === 'call') {
    if (!(Number(request.headers['content-length']) <= MAX_CALL_BYTES))
      return refuse(response, 413, 'That request is too large.')
    const { name, input } = Call.parse(JSON.parse(await text(request)))
    return sendJson(response, await winnow.call(name, input))
  }
  if (request.method === 'POST' && path.startsWith('upload/')) {
    return sendJson(
      response,
      await outcomeOf(() => receiveUpload(winnow.root(), path.slice('upload/'.length), request)),
    )
  }
  if (request.method === 'GET' && path === 'events') {
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write('retry: 1000\n\n')
    response.on(
      'close',
      winnow.subscribe((event) => response.write(`data: ${JSON.stringify(event)}\n\n`)),
    )
    return
  }
  const file = request.method === 'GET' ? pageFile(path) : null
  if (!file) return refuse(response, 404, 'There is nothing here.')
  response.writeHead(200, { 'content-type': file.type }).end(file.bytes)
}

/**
 * Serves the app to this machine's browser. The token is the first part of every path: unlike a cookie, it is
 * not sent to other servers on 127.0.0.1.
 */
export async function serveInBrowser(winnow: Winnow, port = 0): Promise<BrowserHost> {
  const prefix = Buffer.from(`/${randomBytes(24).toString('base64url')}/`)
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    response.setHeaders(new Map(Object.entries(PAGE_HEADERS)))
    const { host, origin } = request.headers
    if (host !== ownHost() || (origin !== undefined && origin !== `http://${host}`))
      return refuse(response, 403, 'Winnow answers only its own page.')
    const [path = ''] = (request.url ?? '').split('?')
    const given = Buffer.from(path).subarray(0, prefix.length)
    if (given.length < prefix.length || !timingSafeEqual(given, prefix))
      return refuse(response, 401, 'Open the address that Winnow printed when it started.')
    serve(winnow, path.slice(prefix.length), request, response).catch(() =>
      refuse(response, 400, 'That request could not be read.'),
    )
  })
  const ownHost = (): string => `127.0.0.1:${(server.address() as AddressInfo).port}`
  await once(server.listen(port, '127.0.0.1'), 'listening')
  return {
    url: `http://${ownHost()}${prefix}`,
    async close() {
      const closed = once(server.close(), 'close')
      server.closeAllConnections()
      await closed
    },
  }
}
