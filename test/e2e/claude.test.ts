import { expect, test } from 'vitest'
import { inspect, openApp } from '../support/app'
import { modelServer } from '../support/fixtures'

test('by keyboard: choose Claude, see the estimate before any call, settle a dispute, and read the usage', {
  timeout: 300_000,
}, async (context) => {
  let hasObjected = false
  const model = await modelServer({
    delayMs: 150,
    override({ role, data }) {
      if (role !== 'checker' || hasObjected) return undefined
      hasObjected = true
      const finding = {
        claim: 1,
        kind: 'context',
        explanation: 'A condition is lost.',
        quote: data.source.slice(0, 40),
        material: true,
        correction: 'The writer objects.',
      }
      return { reply: { findings: [finding] } }
    },
  })
  const { page } = await openApp(context, { env: model.env })
  async function command(words: string, shot?: string) {
    await page.keyboard.press('Control+k')
    await page.getByRole('combobox', { name: 'Find a command' }).fill(words)
    await page
      .getByRole('option', { name: new RegExp(words, 'i') })
      .first()
      .waitFor()
    if (shot) await inspect(page, shot)
    await page.keyboard.press('Enter')
  }

  await command('settings')
  await page.getByLabel('Engine', { exact: true }).selectOption('server')
  await page.getByRole('button', { name: 'Test the connection' }).press('Enter')
  await page.getByText('No model is named').waitFor()
  await inspect(page, 'settings-server')
  await page.getByLabel('Engine', { exact: true }).selectOption('claude')
  await page.getByLabel('Model that scores').waitFor()
  await command('try the sample')
  await page.getByText('It will take about').waitFor()
  await inspect(page, 'estimate')
  expect(model.calls).toEqual([])

  await command('go on')
  await page.getByText('Going on takes about').waitFor()
  await command('approve', 'palette')
  await page.getByText('A condition is lost.').waitFor()
  await command('review')
  await page.getByText('Only one checker').waitFor()
  await inspect(page, 'dispute')

  const paid = model.calls.length
  await page.keyboard.press('a')
  await page.getByText('Your review decisions are not in the report yet.').waitFor()
  await page.keyboard.press('Control+z')
  await page.getByText('1 held').waitFor()
  expect(model.calls).toHaveLength(paid)

  await command('usage')
  await page.getByText(`${paid} calls`).waitFor()
  await inspect(page, 'usage')
})
