import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { ROLES } from './model-roles'

export const API_KEY = 'test-key-for-loopback'

/** `data` is the user message, parsed. `role` is the name of the entry in `model-roles.ts` that knows the request. */
export type ModelCall = { number: number; role: string; data; body; reply }

/** What to do in place of the usual answer. */
export type Override =
  | { status: number; type?: string; message?: string; errorCode?: string; headers?: Record<string, string> }
  | { reply?: unknown; text?: string; stopReason?: string; content?: unknown[]; delayMs?: number; searches?: number }
  | { html: string }

export type ModelOptions = { delayMs?: number; override?: (call: ModelCall) => Override | undefined | false }

function invalid(body) {
  if (['temperature', 'top_p', 'top_k'].some((name) => name in body)) return 'sampling parameters are not supported'
  if (body.messages.at(-1).role !== 'user' && !body.tools) return 'assistant prefill is not supported'
  return Number.isInteger(body.max_tokens) ? null : 'max_tokens: Field required'
}

/** A loopback server that keeps to the wire format of Anthropic's Messages API. */
export async function startModelServer(initial: ModelOptions = {}) {
  const options = { ...initial }
  const calls: ModelCall[] = []
  const cached = new Set<string>()
  const load = { now: 0, most: 0 }
  const server = createServer(async (request, response) => {
    const send = (status: number, json: unknown, headers = {}) =>
      void response
        .writeHead(status, { 'content-type': 'application/json', 'request-id': `req_${calls.length}`, ...headers })
        .end(JSON.stringify(json))
    const fail = (status: number, type: string, message: string, errorCode?: string, headers?: object) =>
      send(
        status,
        { type: 'error', error: { type, message, details: errorCode && { error_code: errorCode } } },
        headers,
      )

    const body = JSON.parse(await text(request).catch(() => 'null'))
    if (!body) return
    const { content: asked } = body.messages[0]
    const data = JSON.parse(typeof asked === 'string' ? asked : asked.at(-1).text)
    const [role, play] = Object.entries(ROLES).find(([, { knows }]) => knows(data, body)) ?? ['unknown']
    const call = { number: calls.length + 1, role, data, body, reply: play?.answer(data, body) }
    calls.push(call)
    if (request.headers.authorization !== `Bearer ${API_KEY}`)
      return fail(401, 'authentication_error', 'invalid API key')
    if (!/^claude-/.test(body.model)) return fail(404, 'not_found_error', `model: ${body.model}`)
    if (invalid(body)) return fail(400, 'invalid_request_error', invalid(body) ?? '')

    const override = options.override?.(call) || {}
    if ('status' in override)
      return fail(
        override.status,
        override.type ?? 'api_error',
        override.message ?? 'Error',
        override.errorCode,
        override.headers,
      )
    if ('html' in override) return void response.writeHead(200, { 'content-type': 'text/html' }).end(override.html)
    load.most = Math.max(load.most, ++load.now)
    await sleep(override.delayMs ?? options.delayMs ?? 0, undefined, { ref: false })
    load.now--

    const answer = override.text ?? JSON.stringify(override.reply ?? call.reply)
    const tokens = (value: unknown) => Math.ceil(JSON.stringify(value).length / 4)
    const prefix =
      body.system?.[0]?.cache_control && tokens(body.system) >= 512 ? JSON.stringify([body.model, body.system]) : null
    const usage = {
      input_tokens: tokens(body.messages) + (prefix ? 0 : tokens(body.system ?? '')),
      cache_creation_input_tokens: prefix && !cached.has(prefix) ? tokens(body.system) : 0,
      cache_read_input_tokens: prefix && cached.has(prefix) ? tokens(body.system) : 0,
      output_tokens: tokens(answer),
      server_tool_use: body.tools && { web_search_requests: override.searches ?? 0, web_fetch_requests: 0 },
    }
    if (prefix) cached.add(prefix)
    const spoken = [
      { type: 'thinking', thinking: '', signature: 's' },
      { type: 'text', text: answer },
    ]
    const content = override.content ?? (override.stopReason === 'refusal' ? [] : spoken)
    send(200, {
      id: `msg_${call.number}`,
      type: 'message',
      role: 'assistant',
      model: body.model,
      content,
      stop_reason: override.stopReason ?? 'end_turn',
      stop_sequence: null,
      usage,
    })
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    calls,
    load,
    /** May be changed between runs. */
    options,
    env: { ANTHROPIC_API_KEY: API_KEY, ANTHROPIC_BASE_URL: `http://127.0.0.1:${server.address().port}` },
    callsOf: (role: string) => calls.filter((call) => call.role === role),
    close() {
      server.close()
      server.closeAllConnections()
    },
  }
}
