import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { chromium, type Page } from 'playwright-core'
import { expect, onTestFinished, type TestContext } from 'vitest'
import { startCli } from './cli'
import { tempFolder } from './fixtures'
import { needs } from './tools'
import { PROJECT } from './workspace'

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
]

/** The built app in real Chromium, on its own workspace. The test fails if the page throws or breaks its CSP. */
export async function openApp(context: TestContext, { root = tempFolder(), env = {} } = {}) {
  const executablePath = needs(context, 'Chromium')
  const host = startCli(['--browser', '--no-open', '--workspace', root], {
    env: { WINNOW_CONFIG_DIR: tempFolder(), ...env },
  })
  const browser = await chromium.launch({ executablePath, args: FLAGS, chromiumSandbox: process.getuid?.() !== 0 })
  const errors: string[] = []
  onTestFinished(async () => {
    await browser.close()
    host.child.kill()
    await host.ended
    expect(errors).toEqual([])
  })
  const page = await browser.newPage({ viewport: { width: 1360, height: 880 } })
  page.setDefaultTimeout(60_000)
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && errors.push(message.text()))
  await expect.poll(() => host.output.stdout).toMatch(/^http.*\n/)
  await page.goto(host.output.stdout.trim())
  await page.getByRole('navigation', { name: 'Workspace' }).waitFor()
  return { page, root }
}

export const openTab = (page: Page, name: string) =>
  page.getByRole('navigation', { name: 'Steps' }).getByRole('link', { name }).click()

/** A real drop from the file manager, folders included. */
export async function drop(page: Page, ...files: string[]) {
  const devtools = await page.context().newCDPSession(page)
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await devtools.send('Input.dispatchDragEvent', {
      type,
      x: 700,
      y: 400,
      data: { items: [], files, dragOperationsMask: 1 },
    })
  }
}

/** Runs in the page. Names each paragraph that is wider than its box and not meant to be cut short. */
function spilledText() {
  return [...document.querySelectorAll('p, li:not(:has(> a:only-child)), h1, h2, h3')]
    .filter((each) => each.scrollWidth > each.clientWidth + 1 && getComputedStyle(each).overflowX === 'visible')
    .map((each) => each.outerHTML.slice(0, 200))
}

/** Holds the screen to axe, light and dark, and its text to its boxes. With WINNOW_SHOTS set to a folder, it also saves both pictures there. */
export async function inspect(page: Page, name: string) {
  await page.evaluate(readFileSync(join(PROJECT, 'node_modules', 'axe-core', 'axe.min.js'), 'utf8'))
  expect.soft(await page.evaluate(spilledText), name).toEqual([])
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' })
    await page.locator(`html[data-theme=${colorScheme}]`).waitFor()
    if (process.env.WINNOW_SHOTS)
      await page.screenshot({ path: join(process.env.WINNOW_SHOTS, `${name}-${colorScheme}.png`) })
    const faults = await page.evaluate(
      'axe.run().then((found) => found.violations.map((each) => each.id + ": " + each.nodes[0].html.slice(0, 200)))',
    )
    expect.soft(faults, `${name}, ${colorScheme}`).toEqual([])
  }
}
