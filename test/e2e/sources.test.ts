import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { inspect, openApp } from '../support/app'
import { API_KEY, commentId, DOCKET, regulationsApi } from '../support/source-servers'
import { letter, MAIL_PASSWORD, mailServer, server } from '../support/sources'
import { read } from '../support/workspace'

test('a docket is fetched, completed, scheduled and sent as a digest that fits a phone', {
  timeout: 300_000,
}, async (context) => {
  const comments = Array.from({ length: 9 }, (_, at) => ({
    id: commentId(at),
    text: letter(at),
    modified: '2026-02-01T10:00:00Z',
  }))
  const api = await server(regulationsApi(comments))
  api.intercept = ({ url }) => (url.pathname.endsWith(commentId(4)) ? { status: 404 } : undefined)
  const smtp = await mailServer()
  const { page, root } = await openApp(context, { env: { REGULATIONS_GOV_API_KEY: API_KEY } })
  const button = (name: string) => page.getByRole('button', { name, exact: true })
  const field = (name: string) => page.getByLabel(name, { exact: true })
  const open = (name: string | RegExp) =>
    page.getByRole('navigation', { name: 'Workspace' }).getByRole('link', { name }).click()

  await button('Fetch from the web').click()
  await field('Address of the API').fill(`${api.url}/v4`)
  await field('Docket').fill('FERRY-2026-0070')
  await field('Corpus').fill('Night ferry')
  await button('Fetch').click()
  await page.getByText('has no docket with this id').waitFor()
  await inspect(page, 'sources-add')
  await field('Docket').fill(DOCKET)
  await button('Fetch').click()
  await page.getByText('8 of 9 comments').waitFor()
  await inspect(page, 'sources-list')

  await open('Night ferry')
  // A run that pauses while the overview is open moves on to its scores, so the pause comes first.
  await button('Look at them').or(button('Approve and go on')).waitFor()
  await page.getByRole('link', { name: 'Overview' }).click()
  await page.getByText('announced 9 comments, of which 8 were fetched').waitFor()
  await inspect(page, 'sources-overview')
  api.intercept = undefined
  await button('Fetch the rest').click()
  await expect.poll(() => read(root, 'corpus/night-ferry/pipeline/01-scored/scores.csv')).toContain(commentId(4))
  await button('Look at them').or(button('Approve and go on')).waitFor()
  await page.getByRole('link', { name: 'Scores', exact: true }).click()
  await button('Save as Excel').click()
  await page.getByText('Saved 9 rows as scores.xlsx').waitFor()
  expect(existsSync(join(root, 'corpus/night-ferry/scores.xlsx'))).toBe(true)

  await open('Settings')
  await button('Set up a mail server').click()
  for (const [name, value] of Object.entries({
    Server: '127.0.0.1',
    Port: String(smtp.port),
    'User name': 'me@example.org',
    Password: MAIL_PASSWORD,
  }))
    await field(name).fill(value)
  await button('Save').click()
  await button('Remove the server').scrollIntoViewIfNeeded()
  await inspect(page, 'sources-settings')

  await open('Schedule')
  await button('Schedule a scan').click()
  await field('Engine').selectOption('claude')
  expect(await button('Schedule it').isDisabled()).toBe(true)
  await field('Engine').selectOption('local')
  await button('Schedule it').click()
  await page.getByText('Every day at 02:00').waitFor()
  await button('Schedule a digest').click()
  await field('Delivery').selectOption('send')
  await button('Schedule it').click()
  await page.getByText(/Every Saturday at 06:00.*sent by e-mail/).waitFor()
  await inspect(page, 'sources-schedule')

  await open('Digests')
  await button('Make a digest now').click()
  await page.locator('.thread .claim').first().click()
  await page.getByRole('complementary', { name: 'Source' }).locator('mark').waitFor()
  await button('Send by e-mail').click()
  await button('Send again').waitFor()
  expect(smtp.received).toMatchObject([{ to: ['me@example.org'] }])
  await inspect(page, 'sources-digest')

  const html = readdirSync(join(root, 'digests')).find((name) => name.endsWith('.html')) ?? ''
  await page.setViewportSize({ width: 320, height: 700 })
  await page.goto(pathToFileURL(join(root, 'digests', html)).href)
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320)
})
