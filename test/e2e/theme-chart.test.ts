import { expect, test } from 'vitest'
import { inspect, openApp } from '../support/app'
import { runCli } from '../support/cli'
import { tempFolder } from '../support/fixtures'

test('the theme chart shows the sides, and leads to the items', async (context) => {
  const root = tempFolder()
  await runCli(['demo', '--workspace', root])
  const { page } = await openApp(context, { root })
  await page.evaluate("location.hash = '#/corpus/sample-night-ferry/overview'")
  const chart = page.getByRole('region', { name: 'Themes' })
  const theme = chart.getByRole('link', { name: /business.* \d+ no\b/i })
  await theme.scrollIntoViewIfNeeded()
  expect(await chart.getByRole('list', { name: /Positions/ }).textContent()).toMatch(/No \d+.*Yes \d+/)
  await inspect(page, 'theme-chart')
  const name = (await theme.getAttribute('title'))?.split(':')[0]
  await theme.click()
  expect(await page.getByRole('combobox', { name: 'Theme' }).inputValue()).toBe(name)
  await page.getByText('MSFA-2026-0007-0007').first().waitFor()
})
