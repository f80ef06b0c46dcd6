import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { watchLongRuns } from '../../src/main/hosts/electron/run-news'
import { PROJECT, read } from '../support/workspace'

test('the installers’ configuration is valid, and names files that exist', async () => {
  const { validateConfiguration } = createRequire(import.meta.url)('app-builder-lib/out/util/config/config')
  const config = parse(read(PROJECT, 'electron-builder.yml'))
  const log = { isEnabled: false, add() {} }
  await validateConfiguration(config, log)
  await expect(validateConfiguration({ ...config, asra: true }, log)).rejects.toThrow()
  expect(readFileSync(join(PROJECT, config.icon)).readUInt32BE(16)).toBe(1024)
  for (const pattern of config.files.filter((each) => !each.startsWith('!')))
    expect(existsSync(join(PROJECT, pattern.replace('/**', '')))).toBe(true)
})

test('only a long run is announced, and not when the user stopped it', () => {
  const news = []
  let clock = 0
  const listen = watchLongRuns(
    (each) => news.push(each),
    () => clock,
  )
  for (const [seconds, status] of [
    [2, 'done'],
    [90, 'cancelled'],
    [90, 'done'],
  ]) {
    listen({ type: 'run', state: { corpus: 'ferry', status: 'running' } })
    clock += seconds * 1000
    listen({ type: 'run', state: { corpus: 'ferry', status } })
  }
  expect(news).toEqual([{ title: 'Ferry', body: 'The report is ready.', place: ['corpus', 'ferry', 'report'] }])
})
