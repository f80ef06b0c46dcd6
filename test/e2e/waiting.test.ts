import { expect, test } from 'vitest'
import { inspect, openApp, openTab } from '../support/app'
import { runCli } from '../support/cli'
import { tempFolder } from '../support/fixtures'
import { SAMPLE_DOCKET } from '../support/workspace'

test('an answer that is slow in coming, as on a large corpus, is announced', async (context) => {
  const root = tempFolder()
  await runCli(['run', SAMPLE_DOCKET, '--name', 'ferry', '--workspace', root])
  const { page } = await openApp(context, { root })
  let gate = Promise.withResolvers()
  await page.route('**/call', async (route) => {
    if (route.request().postData().includes('"scores.')) await gate.promise
    await route.continue()
  })
  await page.getByRole('navigation', { name: 'Workspace' }).getByRole('link', { name: 'Ferry' }).click()

  await openTab(page, 'Calibrate')
  await page.getByText('Finding the best and the weakest items.').waitFor()
  await inspect(page, 'waiting-calibrate')
  await openTab(page, 'Scores')
  await page.getByText('Reading the scores.').waitFor()
  gate.resolve()
  await page.getByText(/^\d+ rows\./).waitFor()

  gate = Promise.withResolvers()
  await page.getByLabel('Search the full text').fill('guillemot')
  await page.getByText(/^Searching\./).waitFor()
  await inspect(page, 'waiting-search')
  gate.resolve()
  await page.getByText(/^1 row\./).waitFor()
  expect(await page.locator('[aria-busy=true]').count()).toBe(0)
})
