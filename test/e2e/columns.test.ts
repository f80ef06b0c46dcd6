import { join } from 'node:path'
import { expect, test } from 'vitest'
import { csv } from '../intake/support'
import { drop, inspect, openApp } from '../support/app'
import { tempFolder } from '../support/fixtures'
import { read } from '../support/workspace'

test('a table shows its guess before it is read, and plain documents start at once', async (context) => {
  const { page, root } = await openApp(context)
  const folder = tempFolder({
    'letters/a.txt': 'Keep the night boat, because the nurses need it.',
    'survey.csv': csv([
      ['Ref', 'What do you like?', 'What would you change?'],
      [
        'R-101',
        'The crew are kind, and the boat is nearly always on time even in the worst weeks of winter.',
        'Fares are <b>far</b> too high.',
      ],
      ['R-102', 'It gets me home after a late shift at the hospital, when there is no bus for five hours.', ''],
    ]),
  })
  await drop(page, join(folder, 'survey.csv'))
  const dialog = page.getByRole('dialog', { name: 'Are these the right columns?' })
  await dialog.getByText('The crew are kind').waitFor()
  await inspect(page, 'columns')
  await dialog.getByRole('combobox', { name: 'Read the text in' }).selectOption('What would you change?')
  await dialog.getByText('Fares are far too high.').waitFor()
  await dialog.getByRole('button', { name: 'Start reading' }).click()
  await page
    .getByRole('heading', { name: 'Top ten' })
    .or(page.getByRole('button', { name: 'Approve and go on' }))
    .first()
    .waitFor()
  expect(read(root, 'corpus/survey/pipeline/00-raw/R-101.txt')).toBe('Fares are far too high.\n')

  await page.getByRole('button', { name: 'New corpus' }).click()
  await drop(page, join(folder, 'letters'))
  await expect.poll(() => read(root, 'corpus/letters/pipeline/00-raw/a.txt')).toContain('nurses')
})
