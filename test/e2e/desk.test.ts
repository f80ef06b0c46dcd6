import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { drop, inspect, openApp } from '../support/app'
import { modelServer, tempFolder } from '../support/fixtures'
import { PROJECT, read, SAMPLE_DOCKET, writeFiles } from '../support/workspace'

const SAMPLE = join(PROJECT, 'resources', 'sample', 'workspace')

test('dropped samples become a profile, and a checked draft becomes memo.docx', {
  timeout: 300_000,
}, async (context) => {
  const server = await modelServer()
  const { page, root } = await openApp(context, { env: server.env })
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true })
  const checks = page.getByRole('complementary', { name: 'Checks' })
  const openCard = checks.locator('.finding-card[aria-current=true]')
  const editor = page.getByRole('textbox', { name: 'Draft' })
  const drafts = join(root, 'memos/ferry/drafts')
  const saved = (name: string) => expect.poll(() => existsSync(join(drafts, name)) && read(drafts, name))

  await page.getByRole('link', { name: 'Voice' }).click()
  await page.getByText('Show Winnow how you write').waitFor()
  await drop(page, join(SAMPLE, 'voice-samples'))
  await page.getByRole('region', { name: 'Voice profile' }).waitFor()

  await button('New memo').click()
  await button('Start writing').waitFor()
  await inspect(page, 'new-memo')
  const file = join(tempFolder(), 'Ferry.md')
  cpSync(join(SAMPLE, 'memos/sample-ferry-memo/drafts/v1-draft.md'), file)
  await drop(page, file)
  await editor.locator('.underline.voice', { hasText: 'It is important to note' }).first().click()
  await inspect(page, 'desk-voice')
  await page.keyboard.press('ControlOrMeta+Enter')
  await saved('v2-voiced.md').toContain('\nThe island has no high school')
  expect(read(drafts, 'v1-draft.md')).toBe(read(file))

  await editor.locator('.underline.voice', { hasText: 'Furthermore' }).first().click()
  await page.keyboard.press('Escape')
  await page.keyboard.press('d')
  const dismissedFlag = editor.locator('.underline', { hasText: 'Furthermore' })
  await dismissedFlag.waitFor({ state: 'detached' })

  await drop(page, SAMPLE_DOCKET)
  await button(/^Facts/).click()
  await checks.getByText('Against docket').waitFor()
  await button('Check the facts').click()
  await editor.locator('.underline.agreed', { hasText: '83 hospital workers' }).click()
  await openCard.locator('.passage').first().click()
  expect(await page.getByRole('complementary', { name: 'Source' }).locator('mark').textContent()).toContain(
    '38 hospital',
  )
  await inspect(page, 'desk-facts')
  await button('Close the source').click()

  // The draft moves under the findings: on disk above one of them, and by hand inside another.
  writeFileSync(
    join(drafts, 'v2-voiced.md'),
    read(drafts, 'v2-voiced.md').replace('The board should keep', 'We counted 83 seats 😀. The board should keep'),
  )
  await editor.getByText('We counted 83 seats').waitFor()
  const reversed = editor.locator('.underline.agreed, .underline.disputed').filter({ hasText: 'sales rose' })
  await reversed.click({ position: { x: 30, y: 8 } })
  await page.keyboard.type('x')
  await checks.getByText('1 claim changed after this check').waitFor()
  expect(await reversed.count()).toBe(0)
  await page.keyboard.press('ControlOrMeta+z')
  await reversed.waitFor()

  await checks.getByRole('button', { name: /83 hospital workers/ }).click()
  await page.keyboard.press('a')
  await saved('v3-fact-checked.md').toMatch(/We counted 83 seats.*March, 38 hospital workers.*cut\.\[\^1\]/s)
  expect(read(drafts, 'v2-voiced.md')).toContain('83 hospital workers')

  await button('Compare').click()
  const comparison = page.getByRole('region', { name: 'Comparison' })
  await comparison.locator('ins').waitFor()
  expect(await comparison.locator('del, ins').allTextContents()).toEqual(['83', '38'])
  await inspect(page, 'desk-compare')
  await button('Back to the draft').click()

  await button('Export as Word').click()
  await page.getByText('Saved memo.docx').waitFor()
  const word = unzipSync(readFileSync(join(root, 'memos/ferry/memo.docx')))
  expect(strFromU8(word['word/document.xml'])).toMatch(
    /Heading1.*38 hospital workers.*footnoteReference.*<w:tbl>.*numPr/s,
  )

  async function typeAtTop(words: string) {
    await editor.getByText('We counted 83 seats').click({ position: { x: 20, y: 8 } })
    await page.keyboard.press('Home')
    await page.keyboard.type(words)
  }
  async function reopen() {
    await page.goto('about:blank')
    await page.unrouteAll({ behavior: 'ignoreErrors' })
    await page.goBack()
  }

  // The window closes while one save's answer is still on its way, and more has been typed since.
  await page.route('**/call', async (route) => {
    const { name, input } = route.request().postDataJSON()
    if (name === 'editor.sync' && input.text.includes('\nO')) await route.fetch()
    else await route.continue()
  })
  await typeAtTop('Once. ')
  await saved('v3-fact-checked.md').toContain('\nO')
  await page.keyboard.type('Twice. ')
  await reopen()
  await saved('v3-fact-checked.md').toContain('Once. Twice. ')

  // One save arrives but its answer is lost, the next does not arrive, and then the window closes.
  let lost = 0
  await page.route('**/call', async (route) => {
    const { name, input } = route.request().postDataJSON()
    if (name !== 'editor.sync' || !input.text.includes('\nZ')) return route.continue()
    if (input.text.includes('Half')) lost++
    else await route.fetch()
    await route.abort()
  })
  await typeAtTop('Zero. ')
  await saved('v3-fact-checked.md').toContain('\nZ')
  await page.keyboard.type('Half. ')
  await expect.poll(() => lost).toBeGreaterThan(0)
  await reopen()
  await saved('v3-fact-checked.md').toContain('Zero. Half. Once. Twice. ')
  await editor.locator('.underline.voice').first().waitFor()
  expect(await dismissedFlag.count()).toBe(0)
  await checks.getByText('Dismissed').click()
  await button('Restore').click()
  await dismissedFlag.waitFor()

  // Another program saves a copy that it had opened before this typing, changed in the same line.
  const before = read(drafts, 'v3-fact-checked.md')
  await editor.getByText('Keep one late boat').click()
  await page.keyboard.press('End')
  await page.keyboard.type(' by June')
  await saved('v3-fact-checked.md').toContain('smaller by June')
  writeFileSync(join(drafts, 'v3-fact-checked.md'), before.replace('make it smaller', 'make it cheaper'))
  await button('Compare the two').waitFor()
  await inspect(page, 'desk-conflict')
  expect(read(drafts, 'v4-draft.md')).toContain('smaller by June')
  expect(read(drafts, 'v3-fact-checked.md')).toContain('make it cheaper')
  expect(readdirSync(drafts)).toContain('v2-voiced-fact-check.md')

  writeFiles(root, { 'winnow.json': '{"format": 1, "engine": "claude"}' })
  const dialog = page.getByRole('dialog')
  await button('Ask Claude for a closer reading').click()
  expect(await dialog.textContent()).toMatch(/Anthropic.*\$\d/)
  await dialog.getByRole('button', { name: 'Cancel' }).click()
  await button(/^Facts/).click()
  await button('Check again').click()
  expect(await dialog.textContent()).toMatch(/will leave this machine.*\$\d/)
  await inspect(page, 'desk-consent')
  expect(server.calls).toHaveLength(0)
  await button('Send it').click()
  await checks.getByText(/read by claude/).waitFor()
  expect(server.calls.length).toBeGreaterThan(1)
})
