import { cpSync, existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { FIXTURES } from '../deck/sources/support'
import { drop, inspect, openApp } from '../support/app'
import { tempFolder } from '../support/fixtures'
import { read } from '../support/workspace'

test('an outline and a content folder open in the studio, are edited there and followed on disk', async (context) => {
  const root = tempFolder({ 'decks/fares/content/slide-002/content.yaml': 'title: Fares held\n' })
  const content = join(root, 'decks/fares/content')
  cpSync(join(FIXTURES, 'content'), content, { recursive: true })
  const { page } = await openApp(context, { root })
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true })
  const preview = page.getByRole('region', { name: 'Preview' })
  const editor = page.getByRole('textbox', { name: 'Source of the deck' })

  await button('New deck').click()
  await page.getByRole('heading', { name: 'New deck' }).waitFor()
  await drop(page, join(FIXTURES, 'outline.md'))
  await editor.getByText('Demand rises again').click()
  await page.keyboard.press('End')
  await page.keyboard.type(' sharp')
  await preview.getByText('9 pm sharp').waitFor()
  await inspect(page, 'studio-outline')
  await button('Duplicate this slide').click()
  await button(/^Slide 4: The count/).waitFor()
  const outline = join(root, 'decks/the-late-boat/outline.md')
  await expect.poll(() => read(outline)).toMatch(/## Slide 3: Boardings.*9 pm sharp.*## Slide 4: Decision/s)
  writeFileSync(outline, read(outline).replace('The count in November', 'A census'))
  await button(/^Slide 4: A census/).waitFor()

  await page.getByRole('link', { name: 'Fares' }).click()
  await button(/^Slide 2: Fares held/).click()
  await editor.getByText('Fares held').click()
  await page.keyboard.press('End')
  await page.keyboard.type(' firm')
  await preview.getByText('Fares held firm').waitFor()
  await expect.poll(() => read(join(content, 'slide-002/content.yaml'))).toBe('title: Fares held firm\n')
  await button(/^Slide 1:/).click()
  await editor.getByText('column_clustered').waitFor()
  const script = join(content, 'slide-002/content-extra.js')
  writeFileSync(script, 'function render(slide) {\n  return [box]\n}\n')
  await page.getByText('This is the last good picture.').waitFor()
  await button('Show in the source').click()
  await editor.getByText('render').waitFor()
  await inspect(page, 'studio-content')
  await editor.fill(
    'const render = () => [{ type: "textbox", left: 1, top: 3, width: 6, height: 1, text: "Sum " + 6 * 7 }]',
  )
  await preview.getByText('Sum 42').waitFor()
  await button('Export').click()
  await expect.poll(() => existsSync(join(root, 'decks/fares/deck.pptx'))).toBe(true)
})
