import { execFileSync } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { runCli, startCli } from '../support/cli'
import { tempFolder } from '../support/fixtures'
import { PROJECT, SAMPLE_DOCKET } from '../support/workspace'

// Without the checkout's own tools, as on a user's machine.
const PATH = process.env.PATH.split(':')
  .filter((folder) => !folder.includes('node_modules'))
  .join(':')
const npm = (cwd: string, ...args: string[]) =>
  execFileSync('npm', [...args, '--loglevel=error'], { cwd, env: { ...process.env, PATH }, stdio: 'pipe' })

const WAYS = {
  'a tarball'(folder: string) {
    npm(PROJECT, 'pack', '--pack-destination', folder)
    return [join(folder, readdirSync(folder)[0])]
  },
  'a git URL': () => ['--install-links', `git+${pathToFileURL(PROJECT)}`],
}

test.for(Object.keys(WAYS))('installed from %s, winnow does the main job and opens the app', async (way) => {
  const [prefix, cwd] = [tempFolder(), tempFolder()]
  npm(cwd, 'install', '--global', '--prefix', prefix, ...WAYS[way](tempFolder()))
  const options = { cwd, command: [join(prefix, 'bin', 'winnow')], env: { PATH } }

  const run = await runCli(['run', SAMPLE_DOCKET, '--name', 'ferry', '--deck', '--json'], options)
  expect(run).toMatchObject({ code: 0 })
  expect([run.json().report, run.json().deck].map(existsSync)).toEqual([true, true])

  const app = startCli(['--workspace', cwd], options)
  await expect.poll(() => app.output.stdout).toMatch(/^http.*\n/)
  expect(await (await fetch(app.output.stdout.trim())).text()).toContain('<title>Winnow</title>')
  app.child.kill()
  await app.ended
})
