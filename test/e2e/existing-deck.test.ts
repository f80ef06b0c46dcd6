import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { openPresentation } from '../../src/main/deck/ooxml/presentation'
import { sampleDeck, slideBytes } from '../deck/existing/sample'
import { drop, inspect, openApp } from '../support/app'

test('a dropped deck is viewed, checked, edited, rearranged and exported', { timeout: 240_000 }, async (context) => {
  const { file } = await sampleDeck()
  const [bytes, before] = [readFileSync(file), await openPresentation(file)]
  const { page, root } = await openApp(context)
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true })
  await drop(page, file)
  await button(/^Slide 3:/).click()
  await button('Duplicate this slide').click()
  await page.getByText('Slide 4 of 6').waitFor()
  await page.getByRole('textbox', { name: 'Title' }).fill('Fares & <b>boats</b>')
  await page.getByRole('region', { name: 'Preview' }).getByText('Fares &').waitFor()
  await inspect(page, 'existing-deck')
  await button('Delete this slide').click()
  await page.getByText('Slide 4 of 5').waitFor()
  await button('Undo the last change').click()
  await button(/^Slide 4: Fares/).waitFor()
  await page.getByText(/^Check/).click()
  await page
    .getByRole('button', { name: /error.*Slide 6/ })
    .first()
    .waitFor()
  await button('Export').click()
  await page.getByText('Saved deck.pptx.').waitFor()

  const after = await openPresentation(join(root, 'decks/last-quarter/deck.pptx'))
  expect(after.parts.text(after.slides[3])).toContain('Fares &amp; &lt;b&gt;boats')
  for (const slide of before.slides) expect(slideBytes(after, slide)).toBe(slideBytes(before, slide))
  expect(readFileSync(file).equals(bytes)).toBe(true)
})
