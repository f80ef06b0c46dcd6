import { randomUUID } from 'node:crypto'
import { existsSync, statSync, symlinkSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { serveInBrowser } from '../../src/main/hosts/browser/server'
import { openWinnow, tempFolder } from '../support/fixtures'
import { snapshot } from '../support/workspace'

async function host(env = {}) {
  const { winnow, root } = openWinnow({ mode: 'app', env })
  const { url, close } = await serveInBrowser(winnow)
  onTestFinished(close)
  const { port, pathname } = new URL(url)
  const statusOf = (path: string, headers = {}) =>
    new Promise((resolve) =>
      request({ host: '127.0.0.1', port, path, headers }, (response) => resolve(response.resume().statusCode)).end(),
    )
  const call = async (name: string, input: unknown) =>
    (await fetch(`${url}call`, { method: 'POST', body: JSON.stringify({ name, input }) })).json()
  return { root, url, port, pathname, statusOf, call }
}

test('only its own page, with its token, is answered', async () => {
  const { port, pathname, statusOf, url } = await host()
  expect(await statusOf(pathname)).toBe(200)
  expect((await fetch(url)).headers.get('content-security-policy')).toContain("script-src 'self'")
  for (const path of ['/', '/events', `/${'x'.repeat(pathname.length - 2)}/`]) expect(await statusOf(path)).toBe(401)
  expect(await statusOf(pathname, { host: `other.invalid:${port}` })).toBe(403)
  expect(await statusOf(pathname, { origin: 'http://other.invalid' })).toBe(403)
  expect(await statusOf(`${pathname}../main/cli.js`)).toBe(404)
})

test('no call or upload reaches outside the workspace', async () => {
  const { root, url, call } = await host()
  const outside = tempFolder({ 'private.txt': 'Not for Winnow.' })
  symlinkSync(outside, join(root, 'link'))
  for (const file of [
    join(outside, 'private.txt'),
    `../${outside.split('/').at(-1)}/private.txt`,
    'link/private.txt',
  ]) {
    expect((await call('run.start', { corpus: 'x', drop: { inputs: [file] } })).problem.code).toBe('input.outside')
    expect((await call('corpus.passage', { span: { file, start: 0, end: 3, quote: 'Not' } })).problem.code).toBe(
      'input.outside',
    )
  }
  expect((await call('corpus.rubric', { corpus: '../x' })).problem.code).toBe('usage.invalid')
  const body = new FormData()
  body.append(encodeURIComponent('../../../escaped.txt'), new Blob(['x']))
  expect((await (await fetch(`${url}upload/${randomUUID()}`, { method: 'POST', body })).json()).ok).toBe(false)
  expect(existsSync(join(root, 'escaped.txt'))).toBe(false)
})

test('a saved key is for the user’s eyes only, and never comes back to the page', async () => {
  const config = tempFolder()
  const { root, call } = await host({ WINNOW_CONFIG_DIR: config })
  await call('workspace.saveSecret', { name: 'ANTHROPIC_API_KEY', value: 'invented-secret' })
  await call('workspace.changeSettings', { engine: 'claude' })
  const answers = [await call('workspace.secret', { name: 'ANTHROPIC_API_KEY' }), await call('workspace.info', {})]
  expect(answers[0].value.from).toBe('saved')
  expect(JSON.stringify([answers, snapshot(root)])).not.toContain('invented-secret')
  expect(statSync(join(config, 'secrets.json')).mode & 0o777).toBe(0o600)
  expect((await call('workspace.changeSettings', { apiKey: 'invented-secret' })).ok).toBe(false)
})
