import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { drop, inspect, openApp, openTab } from '../support/app'
import { runCli } from '../support/cli'
import { tempFolder } from '../support/fixtures'
import { read } from '../support/workspace'

const figure = (colour: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30"><rect width="40" height="30" fill="${colour}"/></svg>`

test('a deck is drafted from the sample report, edited, presented and exported', {
  timeout: 400_000,
}, async (context) => {
  const root = tempFolder()
  await runCli(['demo', '--workspace', root])
  await runCli(['voice', 'build', '--workspace', root])
  const { page } = await openApp(context, { root })
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true })
  const preview = page.getByRole('region', { name: 'Preview' })
  const thumbnail = (number: number) => button(new RegExp(`^Slide ${number}:`))
  const file = join(root, 'decks/board/slides.json')
  const slides = () => JSON.parse(read(file)).slides

  await page.getByRole('link', { name: 'Sample night ferry' }).first().click()
  await openTab(page, 'Report')
  await button('Deck for an audience').click()
  await page.getByText('Choose the audience and the kind of deck.').waitFor()
  expect(await button('Draft the deck').isDisabled()).toBe(true)
  await page.getByLabel('Audience').fill('The board')
  await page.getByRole('radio', { name: /^Board Update/ }).check()
  await page.getByLabel('Name').fill('Board')
  await inspect(page, 'new-deck')
  await button('Go step by step').click()
  await page.getByRole('textbox', { name: 'Spec' }).waitFor()
  await button('Write the narrative').click()
  await page.getByRole('textbox', { name: 'Narrative' }).getByText('Presentation:').click()
  await page.keyboard.press('End')
  await page.keyboard.type(' in June')
  await button('Make the slides').click()
  await thumbnail(3).click()
  expect(JSON.parse(read(file)).title).toMatch(/ in June$/)

  await page.getByRole('textbox', { name: 'Headline' }).fill('Fares & <b>boats</b> rose')
  await preview.getByText('Fares &').waitFor()
  await page.getByRole('textbox', { name: 'Speaker notes' }).fill('It is important to note that the boat is late.')
  await button('Accept').waitFor()
  await inspect(page, 'studio')
  await button('Accept').click()
  await expect.poll(() => slides()[2].notes).toBe('The boat is late.')

  await thumbnail(3).dragTo(thumbnail(2))
  await expect.poll(() => slides()[1].title).toContain('Fares &')
  await page.keyboard.press('ControlOrMeta+z')
  await expect.poll(() => slides()[2].title).toContain('Fares &')

  await button('Look').click()
  const plain = await preview.innerHTML()
  await page.locator('.look-choice').nth(3).click()
  await expect.poll(() => preview.innerHTML()).not.toBe(plain)
  await button('Use for new decks').click()
  await page.getByText('New decks will start').waitFor()
  expect(read(root, 'MEMORY.md')).toContain('## Deck preferences')
  await inspect(page, 'studio-look')

  await button('Source').click()
  const source = page.getByRole('textbox', { name: 'Source of the deck' })
  await source.click()
  await page.keyboard.press('ControlOrMeta+Home')
  await preview.getByText('Sample night').waitFor()
  await page.keyboard.type('x')
  await source.locator('.underline.error').waitFor()
  await page.getByText('This is the last good picture').waitFor()
  expect(await preview.textContent()).toContain('Sample night')
  await inspect(page, 'studio-source')
  await page.keyboard.press('Backspace')
  await source.locator('.underline.error').waitFor({ state: 'detached' })

  await button('Slide').click()
  await thumbnail(3).click()
  await page.getByLabel('Add a slide').selectOption('chart')
  await page.getByLabel('Chart data, row 2, column 2').fill('1,250')
  await page
    .getByRole('alert')
    .getByText(/plain number/)
    .waitFor()
  await page.getByLabel('Chart data, row 2, column 2').fill('1250')
  await preview
    .getByText(/1,?250/)
    .first()
    .waitFor()
  await inspect(page, 'studio-chart')
  await thumbnail(1).click()
  await button(/^Check/).click()
  await button(/Slide 4\..*placeholder/i)
    .first()
    .click()
  await preview.getByText('Placeholder headline').waitFor()
  await inspect(page, 'studio-check')

  await button('Slide').click()
  await drop(page, join(tempFolder({ 'map.svg': figure('red') }), 'map.svg'))
  await preview.locator('image').waitFor()
  const red = await preview.innerHTML()
  writeFileSync(join(root, 'decks/board/figures/map.svg'), figure('blue'))
  await expect.poll(() => preview.innerHTML()).not.toBe(red)
  await button('Delete this slide').click()

  await thumbnail(2).click()
  await button('Present').click()
  await page.waitForFunction('document.fullscreenElement')
  await page.keyboard.press('ArrowRight')
  await page.keyboard.press('n')
  await page.getByRole('dialog').getByText('The boat is late.').waitFor()
  await inspect(page, 'presenter')
  await page.keyboard.press('Escape')
  await preview.getByText('Fares &').waitFor()

  await button('Export').click()
  await page.getByText('Saved deck.pptx').waitFor()
  const parts = unzipSync(readFileSync(join(root, 'decks/board/deck.pptx')))
  expect(strFromU8(parts['ppt/slides/slide3.xml'])).toContain('Fares &amp; &lt;b&gt;boats')
})
