import { cpSync, existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { makeTemplate } from '../deck/template/make'
import { drop, inspect, openApp, openTab } from '../support/app'
import { runCli } from '../support/cli'
import { tempFolder } from '../support/fixtures'
import { PROJECT, read, readBytes, SAMPLE_DOCKET } from '../support/workspace'

test('the whole journey, from a dropped folder to a stale bullet and an export', {
  timeout: 500_000,
}, async (context) => {
  const root = tempFolder()
  cpSync(join(PROJECT, 'resources/sample/workspace/voice-samples'), join(root, 'voice-samples'), { recursive: true })
  await runCli(['voice', 'build', '--workspace', root])
  const { page } = await openApp(context, { root })
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true })
  const source = page.getByRole('complementary', { name: 'Source' })

  await drop(page, SAMPLE_DOCKET)
  await button('Start reading').click()
  await button('Approve and go on').click()
  await page.locator('.citation').first().waitFor()
  const summarised = (await page.locator('.citation').allTextContents()).find((name) =>
    existsSync(join(root, 'corpus/docket/pipeline/02-summarized', `${name}.md`)),
  )
  await page.locator('.citation', { hasText: summarised }).first().click()
  await source.getByText('Checked summary').waitFor()
  await inspect(page, 'trace-report')

  await openTab(page, 'Review')
  await button('Edit').click()
  const wording = page.getByLabel('Your wording of the summary')
  await wording.fill(`${await wording.inputValue()} Penguins enjoy quantum bagpipes.`)
  await button('Save and check again').click()
  await page.getByText('Only one checker').waitFor()
  await button('Accept').click()
  await expect.poll(() => read(root, 'corpus/docket/corpus-report.md')).toMatch(/1 disputed\./)
  await expect.poll(() => read(root, 'corpus/docket/corpus-report.md')).toMatch(/human review\n\nNone\./)

  await openTab(page, 'Report')
  await button('Start a memo').click()
  const editor = page.getByRole('textbox', { name: 'Draft' })
  await editor.getByText('This report covers').click()
  await page.keyboard.press('ControlOrMeta+End')
  await page.keyboard.insertText('\n\n## Advice\n\nIt is important to note that the board should keep one late boat.\n')
  await editor.locator('.underline.voice', { hasText: 'It is important to note' }).first().click()
  await page.keyboard.press('ControlOrMeta+Enter')
  const draft = 'memos/docket/drafts/v2-voiced.md'
  await expect
    .poll(() => existsSync(join(root, draft)) && read(root, draft))
    .toContain('\nThe board should keep one late boat.')
  await button(/^Sources/).click()
  await page
    .getByRole('list', { name: 'Claims' })
    .getByText(/ (says|argues|reports|notes)\b/)
    .first()
    .click()
  await source.locator('mark').waitFor()
  await inspect(page, 'trace-memo')

  await button('New deck').click()
  await page
    .getByRole('checkbox', { name: /Docket.*memo|memo.*Docket/i })
    .or(page.getByRole('radio', { name: /Docket.*memo|memo.*Docket/i }))
    .check()
  await page.getByLabel('Audience').fill('The board')
  await page.getByRole('radio', { name: /^Research Readout/ }).check()
  await page.getByLabel('Name').fill('Talk')
  await page.getByLabel('How it is delivered').selectOption('pre-read')
  await button('Draft the deck').click()
  await button(/^Slide 2:/).waitFor()
  await drop(page, join(tempFolder({ 'Harbour.potx': makeTemplate({ dark: true }) }), 'Harbour.potx'))
  await page.getByRole('region', { name: 'Preview' }).locator('svg[viewBox="0 0 720 540"]').first().waitFor()

  const { claims } = (await runCli(['trace', 'decks/talk', '--json'], { cwd: root })).json()
  const bullet = claims.find(
    ({ field, steps }) =>
      /^(?:bullets|columns)/.test(field) && steps.map(({ kind }) => kind).join() === 'memo,summary,passage',
  )
  await button(new RegExp(`^Slide ${bullet.slide}:`)).click()
  const preview = page.getByRole('region', { name: 'Preview' })
  await expect
    .poll(async () => {
      await preview.getByText(bullet.text.slice(0, 18)).last().click()
      return source.isVisible()
    })
    .toBe(true)
  const [{ file, quote }] = bullet.spans
  expect(await source.locator('mark').textContent()).toBe(quote)
  await inspect(page, 'trace-slide')

  writeFileSync(join(root, file), read(root, file).replace(quote, 'We withdraw that.'))
  await source.getByText('Stale').first().waitFor()
  await page.getByText('A source has changed.').waitFor()
  await inspect(page, 'trace-stale')

  await page.getByLabel('With sources').check()
  await button('Export').click()
  await page.getByText(/^Saved /).waitFor()
  const parts = unzipSync(readBytes(root, 'decks/talk/deck.pptx'))
  expect(
    Object.keys(parts)
      .filter((name) => /notesSlide\d+\.xml$/.test(name))
      .map((name) => strFromU8(parts[name]))
      .join(),
  ).toContain('(since changed)')
})
