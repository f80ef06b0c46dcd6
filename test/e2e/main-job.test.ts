import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { drop, inspect, openApp, openTab } from '../support/app'
import { read, SAMPLE_DOCKET } from '../support/workspace'

test('a dropped folder becomes a report, a corrected summary and a live deck', {
  timeout: 300_000,
}, async (context) => {
  const { page, root } = await openApp(context)
  const button = (name: string) => page.getByRole('button', { name, exact: true })
  await inspect(page, 'welcome')

  await drop(page, SAMPLE_DOCKET)
  await button('Start reading').click()
  await page.getByRole('heading', { name: 'Bottom ten' }).waitFor()
  await inspect(page, 'calibrate')
  await page.getByLabel('What do you want to find out?').pressSequentially('Should the night ferry be cut?')
  await page.getByLabel('Figures').selectOption('high')
  await button('Save and score again').click()
  await expect
    .poll(() => read(root, 'corpus/docket/pipeline/01-scored/overview.json'))
    .toContain('Should the night ferry be cut?')
  expect(read(root, 'corpus/docket/rubric.md')).toContain('- Figures: high\n')
  await button('Approve and go on').click()

  const citation = page.locator('.citation').first()
  await citation.click()
  const marked = await page.getByRole('complementary', { name: 'Source' }).locator('mark').textContent()
  expect(marked?.length).toBeGreaterThan(30)
  expect(read(root, 'corpus/docket/pipeline/00-raw', (await citation.textContent()) ?? '')).toContain(marked)
  await inspect(page, 'report')

  await openTab(page, 'Overview')
  await page.getByText('Passed the checkers').waitFor()
  await inspect(page, 'overview')

  await openTab(page, 'Scores')
  await page.getByRole('region', { name: 'The chosen item' }).waitFor()
  await inspect(page, 'scores')
  await page.getByLabel('Search the full text').fill('dialysis "OR (')
  await page.getByLabel('Search the full text').fill('guillemot')
  await page.getByText(/^1 row\./).waitFor()
  await page.getByRole('row').nth(1).getByRole('button').click()
  expect(await page.getByRole('region', { name: 'The chosen item' }).locator('mark').first().textContent()).toMatch(
    /^guillemot/i,
  )

  await openTab(page, 'Review')
  await button('Edit').click()
  const wording = page.getByLabel('Your wording of the summary')
  const truth = await wording.inputValue()
  const figure = /\d[\d,]*\d/.exec(truth)?.[0] ?? 'a figure'
  await wording.fill(truth.replace(figure, '7,777'))
  await button('Save and check again').click()
  expect(await page.locator('del').first().textContent()).toContain('7')
  expect((await page.locator('ins').allTextContents()).join('')).toContain(figure.split(',').at(-1))
  await inspect(page, 'review')
  await page.keyboard.press('a')
  await expect.poll(() => read(root, 'corpus/docket/decisions.json')).toContain('"accept"')

  await openTab(page, 'Report')
  await button('Make a deck').click()
  const preview = page.getByRole('region', { name: 'Preview' })
  await page.getByRole('button', { name: /^Slide 3/ }).click()
  await inspect(page, 'deck')
  const source = join(root, 'decks/docket/slides.json')
  const deck = JSON.parse(read(source))
  deck.slides[2].title = 'Changed on <b>disk</b>'
  writeFileSync(source, JSON.stringify(deck))
  await preview.getByText('Changed on').first().waitFor()
  writeFileSync(source, '{ "slides": [')
  await page
    .getByText(/last good picture/)
    .first()
    .waitFor()
  expect(await preview.textContent()).toContain('Changed on <b>disk</b>')

  await openTab(page, 'Spec')
  await button('Write the narrative').click()
  await page.getByRole('textbox', { name: 'Narrative' }).waitFor()

  await page.getByRole('link', { name: 'Settings' }).click()
  await page.getByLabel('Engine', { exact: true }).selectOption('claude')
  await page.getByLabel('Model that scores').waitFor()
  await inspect(page, 'settings')
})
