import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { chmodSync, cpSync, existsSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { runCli, startCli } from '../support/cli'
import { tempFolder } from '../support/fixtures'
import { startServer } from '../support/source-servers'
import { PROJECT, read } from '../support/workspace'

const SYSTEM = `${process.platform}-${process.arch}`
const COPY = JSON.parse(read(PROJECT, 'bin/node-copies.json'))[SYSTEM]
const MICROMAMBA = {
  working: `[ "$1" = create ] || exit 0\necho "$@" >> "$0.log"\nmkdir -p "$4/bin"\nln -s "${process.execPath}" "$4/bin/node"`,
  offline: '[ "$1" != create ]',
  missing: 'exit 127',
}

/** A registry on loopback whose copy of Node is a script that starts this one. */
async function registry() {
  const folder = tempFolder({
    'package/package.json': JSON.stringify({ name: COPY.name, version: COPY.version }),
    'package/bin/node': `#!/bin/sh\nexec "${process.execPath}" "$@"\n`,
  })
  chmodSync(join(folder, 'package/bin/node'), 0o755)
  const tarball = execFileSync('tar', ['-cz', 'package'], { cwd: folder })
  const integrity = `sha512-${createHash('sha512').update(tarball).digest('base64')}`
  const server = await startServer(({ url }) => {
    if (url.pathname.endsWith('.tgz')) return { body: tarball }
    const version = { name: COPY.name, version: COPY.version, dist: { tarball: `${url.origin}/node.tgz` } }
    return { body: { name: COPY.name, versions: { [COPY.version]: version } } }
  })
  onTestFinished(server.close)
  return { ...server, integrity }
}

/** The launcher in a folder of its own, on a Node that looks as old as 20. */
async function oldMachine(micromamba: keyof typeof MICROMAMBA) {
  const root = tempFolder({
    'old.cjs': "Object.defineProperty(process.versions, 'napi', { value: '9' })",
    'tools/micromamba': `#!/bin/sh\n${MICROMAMBA[micromamba]}\n`,
  })
  chmodSync(join(root, 'tools/micromamba'), 0o755)
  cpSync(join(PROJECT, 'bin'), join(root, 'bin'), { recursive: true })
  symlinkSync(join(PROJECT, 'out'), join(root, 'out'))
  const npm = await registry()
  const env = {
    PATH: `${join(root, 'tools')}:${process.env.PATH}`,
    XDG_CACHE_HOME: join(root, 'cache'),
    npm_config_registry: npm.url,
    npm_config_noproxy: '127.0.0.1',
    npm_config_cache: join(root, 'npm'),
  }
  const command = [process.execPath, '--require', join(root, 'old.cjs'), join(root, 'bin/winnow.cjs')]
  return { root, npm, options: { command, env } }
}

const VERSION = { code: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) }

test('a Node that is new enough fetches nothing', async () => {
  const { root, options } = await oldMachine('working')
  const command = [process.execPath, join(root, 'bin/winnow.cjs')]
  expect(await runCli(['--version'], { ...options, command })).toMatchObject(VERSION)
  expect(existsSync(join(root, '.runtime'))).toBe(false)
})

test('an old Node takes conda-forge’s build, once, and asks npm for nothing', async () => {
  const { root, npm, options } = await oldMachine('working')
  expect(await runCli(['--version'], options)).toMatchObject(VERSION)
  expect(await runCli(['--version'], options)).toMatchObject({ ...VERSION, stderr: '' })
  expect(read(root, 'tools/micromamba.log')).toMatch(
    /^create .* --override-channels --channel conda-forge nodejs=24\n$/,
  )
  expect(npm.drain()).toEqual([])
})

test.for(['missing', 'offline'])('with micromamba %s it takes npm’s copy, and says whose it is', async (micromamba) => {
  const { root, npm, options } = await oldMachine(micromamba)
  const copies = { [SYSTEM]: { ...COPY, integrity: npm.integrity } }
  writeFileSync(join(root, 'bin/node-copies.json'), JSON.stringify(copies))
  const run = await runCli(['--version'], options)
  expect(run).toMatchObject(VERSION)
  expect(run.stderr).toContain(`the community’s npm package ${COPY.name}`)
  expect(readdirSync(join(root, '.runtime'))).toEqual(['node-24'])
})

test('a copy with another checksum is refused, with the cause and the next step', async () => {
  const { root, npm, options } = await oldMachine('missing')
  const { code, stderr } = await runCli(['--version'], options)
  expect(npm.drain()).toContain('/node.tgz')
  expect(code).toBe(1)
  expect(stderr).toMatch(/micromamba is not installed; npm could not .* checksum\.\nGo online .* install Node 22\.14/)
  expect(readdirSync(join(root, '.runtime'))).toEqual([])
})

test('where Winnow’s folder cannot take it, it goes to the user’s cache', async () => {
  const { root, options } = await oldMachine('working')
  writeFileSync(join(root, '.runtime'), '')
  expect(await runCli(['--version'], options)).toMatchObject(VERSION)
  expect(readdirSync(join(root, 'cache/winnow'))).toEqual(['node-24'])
})

test('killing the launcher ends the engine that it handed over to', async () => {
  const { options } = await oldMachine('working')
  const { child, output, ended } = startCli(['--workspace', tempFolder()], options)
  await expect.poll(() => output.stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\S+\n/)
  const url = output.stdout.trim()
  expect(await (await fetch(url)).text()).toBe(read(PROJECT, 'out/renderer/index.html'))
  child.kill('SIGKILL')
  await ended
  await expect(fetch(url)).rejects.toThrow()
})
