import { once } from 'node:events'
import { cpSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { expect, onTestFinished, test } from 'vitest'
import { usageRoutes } from '../../src/shared/api/usage'
import { workspaceRoutes } from '../../src/shared/api/workspace'
import { runCli } from '../support/cli'
import { docketLines, inventDocket } from '../support/docket'
import { openWinnow, tempFolder } from '../support/fixtures'
import { ROLES } from '../support/model-roles'
import { PROJECT, read, SAMPLE_DOCKET, writeFiles } from '../support/workspace'

/** As such servers are: no extras, chatter around the JSON, one loaded model whatever is asked for, and a bad day. */
async function ownServer({ isTooSmall = false } = {}) {
  const requests = []
  const server = createServer(async (request, response) => {
    const body = JSON.parse(await text(request))
    requests.push({ body, key: request.headers.authorization })
    // llama.cpp's own answer to a prompt that does not fit.
    if (isTooSmall && body.system) {
      const message = 'request (9052 tokens) exceeds the available context size (8192 tokens), try increasing it'
      const error = { code: 400, message, type: 'exceed_context_size_error' }
      return response.writeHead(400, { 'content-type': 'application/json' }).end(JSON.stringify({ error }))
    }
    const data = JSON.parse(body.messages[0].content)
    const answer = JSON.stringify(
      Object.values(ROLES)
        .find(({ knows }) => knows(data, body))
        ?.answer(data, body),
    )
    const said =
      requests.length === 3
        ? 'Sure! {"scores": "soon"}'
        : `<think>Hmm {a}</think>Here you are:\n\`\`\`json\n${answer}\n\`\`\``
    response.writeHead(200, { 'content-type': 'application/json' })
    response.end(
      JSON.stringify({
        type: 'message',
        model: 'loaded-7b.gguf',
        content: [{ type: 'text', text: said }],
        stop_reason: 'end_turn',
      }),
    )
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const close = () => server.close().closeAllConnections()
  onTestFinished(close)
  return { requests, close, url: `http://127.0.0.1:${server.address().port}` }
}

test('a server on this machine plays every role, free, within its context, and under its real name', async () => {
  const { requests, url, close } = await ownServer()
  const { call, run, root } = openWinnow({ env: { ANTHROPIC_API_KEY: 'invented-secret' } })
  await call(workspaceRoutes.changeSettings, {
    engine: 'server',
    batch: true,
    maxCost: 0,
    server: { url: `${url}/v1/`, model: 'asked', contextTokens: 8192 },
  })
  expect(await call(workspaceRoutes.testServer, {})).toEqual(['loaded-7b.gguf'])

  const long = [...inventDocket(40, { seed: 5, formLetters: 0 })].map(({ comment }) => comment).join('\n')
  const folder = tempFolder({ 'docket.jsonl': docketLines(20), 'long.txt': `${long} It ends with 7 walruses.` })
  const state = await run('d', [folder], { options: { approval: 'if-paid', confirmCost: true } })
  expect(state).toMatchObject({ status: 'done', cost: 0, scored: 21 })
  expect(read(join(root, 'corpus/d/corpus-report.md'))).toContain('Engine: server (loaded-7b.gguf).')

  const sent = JSON.stringify(requests)
  expect(sent).not.toMatch(/output_config|cache_control|invented-secret/)
  expect(sent).toContain('7 walruses')
  for (const { body } of requests.slice(2)) {
    expect(body.system).toContain('JSON Schema')
    expect(Buffer.byteLength(body.system + body.messages[0].content) / 3 + body.max_tokens).toBeLessThanOrEqual(8192)
  }
  expect(await call(usageRoutes.runs, {})).toMatchObject([{ subject: 'corpus/d', calls: state.calls, cost: 0 }])

  close()
  await expect(call(workspaceRoutes.testServer, {})).rejects.toThrow('No model server answers')
  await expect(call(workspaceRoutes.changeSettings, { server: { url: 'http://models.invalid' } })).rejects.toThrow(
    'this computer',
  )
})

test('a model that can score nothing stops the run early, and the message says what to change', async () => {
  const { requests, url } = await ownServer({ isTooSmall: true })
  const { call, run } = openWinnow()
  await call(workspaceRoutes.changeSettings, { engine: 'server', server: { url, model: 'asked' } })
  const { status, problem } = await run('d', [tempFolder({ 'docket.jsonl': docketLines(300) })])
  expect(status).toBe('failed')
  expect(problem).toMatchObject({ code: 'engine.unusable', next: expect.stringContaining('larger context') })
  expect(requests.length).toBeLessThan(40)
})

test('the voice check, the fact check and the deck drafter work through such a server too', async () => {
  const { requests, url } = await ownServer()
  const root = tempFolder()
  cpSync(join(PROJECT, 'resources/sample/workspace'), root, { recursive: true })
  writeFiles(root, { 'winnow.json': JSON.stringify({ engine: 'server', server: { url, model: 'asked' } }) })
  const draft = 'memos/sample-ferry-memo/drafts/v1-draft.md'
  for (const args of [
    ['voice', 'build'],
    ['voice', 'check', draft],
    ['facts', 'check', draft, '--source', join(SAMPLE_DOCKET, 'letters/college-letter.md')],
    ['deck', 'draft', draft, '--audience', 'the board', '--type', 'Exec Review'],
  ]) {
    const before = requests.length
    expect(await runCli(args, { cwd: root }), args.join(' ')).toMatchObject({ code: 0 })
    expect(
      requests.slice(before).some(({ body }) => body.system?.includes('JSON Schema')),
      args.join(' '),
    ).toBe(true)
  }
  expect(JSON.stringify(requests)).not.toMatch(/output_config|cache_control|"tools"/)
  expect(read(root, draft.replace('.md', '-fact-check.md'))).toContain('loaded-7b.gguf')
})
