import { join } from 'node:path'
import { expect, test } from 'vitest'
import { drop, inspect, openApp } from '../support/app'
import { tempFolder } from '../support/fixtures'
import { read } from '../support/workspace'
import { check, PIECES } from '../voice/fixtures'

test('dropped samples become a profile that the user edits, and a rebuild keeps the edits', {
  timeout: 180_000,
}, async (context) => {
  const { page, root } = await openApp(context)
  const folder = tempFolder({ ...PIECES, 'empty.txt': '' })
  const files = Object.keys(PIECES).map((name) => join(folder, name))
  const card = (name: string) => page.getByRole('region', { name, exact: true })
  await page.getByRole('link', { name: 'Voice' }).click()
  await page.getByRole('heading', { name: 'Show Winnow how you write' }).waitFor()

  await drop(page, ...files.slice(0, 3), join(folder, 'empty.txt'))
  await page.getByRole('heading', { name: 'Add 2 more samples' }).waitFor()
  await page.getByText('empty.txt').waitFor()
  await inspect(page, 'voice-few')

  await drop(page, ...files.slice(3))
  await card('Sentence length').getByRole('img').waitFor()
  await card('Sentence length')
    .getByRole('button', { name: /^Edit: Sentences mostly/ })
    .click()
  const line = page.getByLabel('Line of the profile')
  await line.fill((await line.inputValue()).replace(/pass \d+/, 'pass 12'))
  await line.press('Enter')
  await card('Sentence length').getByText('Yours').waitFor()
  await inspect(page, 'voice-profile')

  await card('Never does')
    .getByRole('button', { name: /^Remove: Never uses semicolons/ })
    .click()
  await card('Never does').getByText('1 finding that you removed').waitFor()
  await card('Never does').getByRole('button', { name: 'Add a line' }).click()
  await line.fill('Never says “<b>cheered</b>” or “cheered”')
  await line.press('Enter')
  await card('Never does').getByText('Never says “<b>cheered</b>”').waitFor()
  await inspect(page, 'voice-edited')

  await page.getByLabel(/^Genre of speech/).selectOption('essay')
  await page.getByText('The samples have changed').waitFor()
  await page.getByRole('button', { name: 'Rebuild', exact: true }).click()
  await card('Tone by genre')
    .getByText(/^In essays/)
    .waitFor()
  expect(read(root, 'voice-profile.md')).not.toContain('In speeches')
  const { flags } = await check(
    root,
    'The boat left the pier at ten with all of its cars on board. Riders cheered; it was late.',
  )
  expect(flags.map(({ rule }) => rule)).toEqual(['long-sentence', 'your-words'])
})
