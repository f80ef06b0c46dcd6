import { chmodSync, existsSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { CLI, runCli, startCli } from '../support/cli'
import { docketLines } from '../support/docket'
import { modelServer, tempFolder } from '../support/fixtures'
import { PROJECT, SAMPLE_DOCKET, snapshot } from '../support/workspace'

const run = (root: string, ...more: string[]) => ['run', SAMPLE_DOCKET, '--name', 'ferry', '--workspace', root, ...more]

test('demo prints the report and both paths', async () => {
  const root = join(tempFolder(), 'café workspace')
  const { code, stdout } = await runCli(['demo', '--workspace', root])
  expect(code).toBe(0)
  expect(stdout).toContain('## Minority view')
  for (const path of ['corpus/sample-night-ferry/corpus-report.md', 'decks/sample-night-ferry/deck.pptx']) {
    expect(stdout).toContain(join(root, path))
    expect(existsSync(join(root, path))).toBe(true)
  }
})

test('a key alone turns nothing on; a paid run that nobody can approve exits 3; a second run is refused', async () => {
  const model = await modelServer()
  const { env } = model
  const root = tempFolder()
  const free = await runCli(run(root, '--json'), { env })
  expect(free.json()).toMatchObject({
    corpus: 'ferry',
    items: 126,
    labels: { disputed: 0 },
    report: join(root, 'corpus/ferry/corpus-report.md'),
  })
  expect(model.calls).toEqual([])

  const paid = await runCli(run(root, '--engine', 'claude'), { env })
  expect(paid.code).toBe(3)
  expect(paid.stderr).toMatch(/Estimate: about .*Top 10.*Bottom 10.*--yes/s)

  model.options.delayMs = 60_000
  const first = startCli(run(root, '--engine', 'claude', '--yes'), { env })
  await expect.poll(() => model.callsOf('summarizer').length).toBeGreaterThan(0)
  expect(await runCli(run(root))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Another run is already working'),
  })
  first.child.kill('SIGINT')
  expect((await first.ended).code).toBe(130)
})

test.for([
  [['run', 'nowhere'], /nowhere: There is no such file/],
  [['run', '.'], /no files to read/],
  [['run', '.', '--until', 'soon'], /--until cannot be used/],
  [['run', '.', '--name', '../up'], /--name cannot be used/],
  [['run', '.', '--engine', 'claude'], /needs an Anthropic API key/],
  [['run', '--wat'], /Unknown option/],
  [['rnu'], /no command "rnu"/],
])('winnow %j exits 2 with one JSON document', async ([args, message]) => {
  const cwd = tempFolder()
  const { code, stderr, json } = await runCli([...args, '--json'], { cwd })
  expect(code).toBe(2)
  expect(stderr).toMatch(message)
  expect(json().error.next).toBeTruthy()
  expect(existsSync(join(cwd, 'corpus')) ? readdirSync(join(cwd, 'corpus')) : []).toEqual([])
})

test('a workspace of a newer format is refused untouched', async () => {
  const root = tempFolder({ 'winnow.json': '{"format": 99}' })
  expect(await runCli(run(root))).toMatchObject({ code: 2, stderr: expect.stringContaining('newer Winnow') })
  expect(readdirSync(root)).toEqual(['winnow.json'])
})

test('a read-only workspace is named, and loses nothing', async () => {
  const root = tempFolder()
  chmodSync(root, 0o555)
  // Root may write anywhere, so there the command runs as nobody.
  const { code, stderr } = await runCli(run(root), { uid: process.getuid?.() === 0 ? 65_534 : undefined })
  expect(code).toBe(1)
  expect(stderr).toMatch(/read-only/)
  expect(stderr).toContain(root)
})

test('after a full disk or a kill, a rerun ends with the files of an undisturbed run', async () => {
  const input = join(tempFolder(), 'docket.jsonl')
  writeFileSync(input, docketLines(120))
  const args = (root: string) => ['run', input, '--workspace', root]
  const [calm, root] = [tempFolder(), tempFolder()]
  await runCli(args(calm))

  // Past the shell's limit on file size, a write fails as it does on a full disk.
  const full = await runCli(args(root), {
    command: ['sh', '-c', 'trap "" XFSZ; ulimit -f 20; exec "$0" "$@"', process.execPath, CLI],
  })
  expect(full).toMatchObject({ code: 1, stderr: expect.stringContaining('The disk is full') })
  for (const sign of ['00-raw/manifest.json', '01-scored/scores.csv', '02-summarized']) {
    const { child, ended } = startCli(args(root))
    await expect.poll(() => existsSync(join(root, 'corpus/docket/pipeline', sign)), { interval: 2 }).toBe(true)
    child.kill('SIGKILL')
    await ended
  }
  expect((await runCli(['run', '--name', 'docket', '--workspace', root])).code).toBe(0)
  expect(snapshot(root)).toEqual(snapshot(calm))
})

test.for(['SIGTERM', 'SIGKILL'])('%s to npm start ends the engine', async (signal) => {
  const { child, output, ended } = startCli(['start', '--', '--workspace', tempFolder()], {
    command: ['npm'],
    cwd: PROJECT,
  })
  await expect.poll(() => output.stdout).toMatch(/^http.*\n/m)
  const [url] = /^http.*/m.exec(output.stdout)
  expect((await fetch(url)).ok).toBe(true)
  child.kill(signal)
  await ended
  await expect(fetch(url)).rejects.toThrow()
})
