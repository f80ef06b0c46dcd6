import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { API_KEY } from './model-server'

/** The Message Batches API on loopback. Each request in a batch is answered by the model server behind it. */
export async function startBatchServer(model) {
  const batches = []
  const control = { hold: false, loseAnswer: false, expire: 0 }
  const describe = ({ id, created_at, results }) => {
    const count = (type: string) => (control.hold ? 0 : results.filter(({ result }) => result.type === type).length)
    return {
      id,
      type: 'message_batch',
      created_at,
      archived_at: null,
      processing_status: control.hold ? 'in_progress' : 'ended',
      request_counts: {
        processing: control.hold ? results.length : 0,
        succeeded: count('succeeded'),
        errored: count('errored'),
        canceled: 0,
        expired: count('expired'),
      },
      results_url: control.hold ? null : `${url}/v1/messages/batches/${id}/results`,
    }
  }
  const ask = (body: string) =>
    fetch(`${model.env.ANTHROPIC_BASE_URL}/v1/messages`, {
      method: 'POST',
      body,
      headers: { authorization: `Bearer ${API_KEY}` },
    })
  async function answer({ custom_id, params }) {
    if (control.expire-- > 0) return { custom_id, result: { type: 'expired' } }
    const reply = await ask(JSON.stringify(params))
    return {
      custom_id,
      result: reply.ok
        ? { type: 'succeeded', message: await reply.json() }
        : { type: 'errored', error: await reply.json() },
    }
  }
  const direct = { calls: 0 }
  const server = createServer(async (request, response) => {
    const send = (status: number, json: unknown) =>
      void response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(json))
    const fail = (status: number, type: string) => send(status, { type: 'error', error: { type, message: type } })
    const [, , , resource, id, part] = new URL(request.url, url).pathname.split('/')
    if (request.headers.authorization !== `Bearer ${API_KEY}`) return fail(401, 'authentication_error')
    if (!resource) {
      direct.calls++
      return send(200, await (await ask(await text(request))).json())
    }
    if (request.method === 'POST') {
      const { requests } = JSON.parse(await text(request))
      const ids = requests.map(({ custom_id }) => custom_id)
      if (new Set(ids).size < ids.length || !ids.every((each) => /^[\w-]{1,64}$/.test(each)))
        return fail(400, 'invalid_request_error')
      // Results come in no fixed order.
      const results = (await Promise.all(requests.map(answer))).reverse()
      batches.unshift({ id: `msgbatch_${batches.length + 1}`, created_at: new Date().toISOString(), results })
      return control.loseAnswer ? void request.socket.destroy() : send(200, describe(batches[0]))
    }
    if (!id)
      return send(200, {
        data: batches.map(describe),
        has_more: false,
        first_id: batches[0]?.id,
        last_id: batches.at(-1)?.id,
      })
    const batch = batches.find((each) => each.id === id)
    if (!batch) return fail(404, 'not_found_error')
    if (!part) return send(200, describe(batch))
    response
      .writeHead(200, { 'content-type': 'application/x-jsonl' })
      .end(batch.results.map((result) => `${JSON.stringify(result)}\n`).join(''))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const url = `http://127.0.0.1:${server.address().port}`
  return {
    batches,
    control,
    direct,
    env: { ...model.env, ANTHROPIC_BASE_URL: url },
    close() {
      server.close()
      server.closeAllConnections()
    },
  }
}
