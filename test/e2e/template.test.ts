import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { deckOf, partsOf } from '../deck/paint/decks'
import { makeTemplate } from '../deck/template/make'
import { drop, inspect, openApp } from '../support/app'
import { tempFolder } from '../support/fixtures'
import { read } from '../support/workspace'

test('a dropped template changes the preview, a layout is picked from thumbnails, and the export is on it', {
  timeout: 300_000,
}, async (context) => {
  const { root } = deckOf([{ title: 'Boats run late', bullets: ['Most on Fridays', 'Few in summer'] }])
  const outside = tempFolder({ 'Harbour.potx': makeTemplate({ dark: true }), 'letter.pptx': 'Dear colleague' })
  const { page } = await openApp(context, { root })
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true })
  const preview = page.getByRole('region', { name: 'Preview' })
  await page.getByRole('link', { name: 'Talk' }).first().click()
  await preview.locator('svg[viewBox^="0 0 959"]').waitFor()

  await drop(page, join(outside, 'letter.pptx'))
  await page.getByText('This is not a PowerPoint presentation.').waitFor()
  await drop(page, join(outside, 'Harbour.potx'))
  await preview.locator('svg[viewBox="0 0 720 540"] path[fill="#1B2A33"]').waitFor()
  expect(await preview.locator('image').getAttribute('href')).toMatch(/^data:image\/svg\+xml/)

  await button('Look').click()
  await button('Bullets Treść').click()
  await inspect(page, 'template-layouts')
  await page.getByRole('dialog').getByRole('button', { name: 'Układ' }).nth(2).click()
  await button('Bullets Układ').waitFor()
  expect(read(root, 'decks/talk/style.yaml')).toContain('content: 2')
  await inspect(page, 'template')

  await button('Export').click()
  const file = join(root, 'decks/talk/deck.pptx')
  await expect.poll(() => existsSync(file), { timeout: 60_000 }).toBe(true)
  const parts = partsOf(readFileSync(file))
  expect(parts['ppt/slides/_rels/slide1.xml.rels']).toContain('slideLayout2.xml')
  expect(parts['ppt/theme/theme1.xml']).toContain('Harbour')

  await page.getByRole('combobox', { name: 'Template' }).selectOption('none')
  await preview.locator('svg[viewBox^="0 0 959"]').waitFor()
})
