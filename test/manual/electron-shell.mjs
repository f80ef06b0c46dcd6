// A smoke test of the Electron shell, run by hand:
// node scripts/ready.cjs test/manual/electron-shell.mjs ELECTRON_BINARY [SCREENSHOT]
// The engine runs in a child process, so the binary may be too old for the native module.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { _electron } from 'playwright-core'

const [executablePath, screenshot] = process.argv.slice(2)
const root = mkdtempSync(join(tmpdir(), 'winnow-shell-'))
const bundle = (entry, file) =>
  execFileSync('npx', [
    'rolldown',
    entry,
    '--format',
    'cjs',
    '--platform',
    'node',
    '--external',
    'electron',
    '--file',
    file,
  ])
bundle('test/manual/shell-main.ts', 'out/main/shell-main.cjs')

// Older Electrons lack webUtils and give the path on the file itself.
const preload = resolve('out/preload/index.cjs')
const built = readFileSync(preload, 'utf8')
writeFileSync(
  preload,
  built.replace(/([\w.]*webUtils)\.getPathForFile\((\w+)\)/, '($1?.getPathForFile($2) ?? $2.path)'),
)

const env = {
  ...process.env,
  SHELL_NODE: process.execPath,
  SHELL_PROJECT: resolve('.'),
  SHELL_WORKSPACE: root,
  WINNOW_CONFIG_DIR: root,
  SHELL_DATA: join(root, '.shell'),
}
const app = await _electron.launch({
  executablePath: resolve(executablePath),
  args: ['--disable-gpu', resolve('out/main/shell-main.cjs')],
  env,
})
try {
  const page = await app.firstWindow()
  page.setDefaultTimeout(40_000)
  page.on('pageerror', (error) => console.error('In the page:', error.message))
  await page.getByText('Too much to read?').waitFor()
  assert.equal(page.url().split('#')[0], 'winnow://app/')
  assert.equal(await page.evaluate(() => typeof require + typeof process), 'undefinedundefined')
  const unpicked = await page.evaluate(
    (path) => window.winnow.call('run.start', { corpus: 'x', drop: { inputs: [path] } }),
    resolve('resources'),
  )
  assert.equal(unpicked.problem.code, 'input.outside')

  const devtools = await page.context().newCDPSession(page)
  const data = { items: [], files: [resolve('resources/sample/docket/letters')], dragOperationsMask: 1 }
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await devtools.send('Input.dispatchDragEvent', { type, x: 700, y: 400, data })
  await page.getByRole('button', { name: 'Approve and go on' }).click()
  await page.getByRole('heading', { name: 'Minority view' }).waitFor()

  await app.evaluate(({ Menu }) =>
    Menu.getApplicationMenu()
      .items[0].submenu.items.find(({ label }) => label === 'Settings…')
      .click(),
  )
  await page.getByRole('heading', { name: 'Settings' }).waitFor()

  // A second copy hands over what was dropped on its icon, and ends.
  const SHELL_DROPPED = JSON.stringify([resolve('resources/prompts')])
  execFileSync(executablePath, ['--disable-gpu', resolve('out/main/shell-main.cjs')], {
    env: { ...env, SHELL_DROPPED },
    stdio: 'ignore',
  })
  await page.getByRole('heading', { name: 'Prompts', exact: true }).waitFor()
  assert.equal(app.windows().length, 1)
  if (screenshot) await page.screenshot({ path: screenshot })
  console.log('The shell opened, refused a path that was not picked, and obeyed a drop, its menu and a second copy.')
  await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(1000, 700))
} finally {
  await app.close()
  console.log(
    `Its window was remembered as ${readFileSync(join(env.SHELL_DATA, 'window.json'), 'utf8').replace(/\s+/g, ' ')}`,
  )
  writeFileSync(preload, built)
  for (const path of [root, 'out/main/shell-main.cjs']) rmSync(path, { recursive: true })
}
