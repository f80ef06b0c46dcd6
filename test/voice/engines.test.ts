import { join } from 'node:path'
import { expect, test } from 'vitest'
import { voiceRoutes } from '../../src/shared/api/voice'
import { runCli } from '../support/cli'
import { modelServer, openWinnow, tempFolder } from '../support/fixtures'
import { read } from '../support/workspace'
import { SAMPLES, withProfile } from './fixtures'

test('the command line builds, checks and applies', async () => {
  const root = tempFolder({ 'note.md': 'Furthermore, fares rose. We utilise the ramp.\n' })
  const winnow = (...args: string[]) => runCli(['voice', ...args], { cwd: root })
  expect((await winnow('build', '--samples', SAMPLES, '--json')).json()).toMatchObject({
    profile: join(root, 'voice-profile.md'),
    samples: 7,
  })

  const checked = await winnow('check', 'note.md', 'gone.md', '--json')
  expect([checked.code, checked.stderr]).toEqual([2, expect.stringContaining('gone.md')])
  const [{ file, sentences, drift, flags }] = checked.json().files
  expect([file, sentences, typeof drift]).toEqual([join(root, 'note.md'), 2, 'number'])
  expect(flags[1]).toMatchObject({ start: 28, end: 35, text: 'utilise', dimension: 'vocabulary', revision: 'use' })

  expect((await winnow('apply', 'note.md', '--accept', flags[0].id, '--json')).json().file).toBe(
    join(root, 'note-voiced.md'),
  )
  expect(read(root, 'note-voiced.md')).toBe('Fares rose. We utilise the ramp.\n')
})

test('Claude proposes, and code decides which quotations and revisions stand', async () => {
  const text = [
    'The scheme is holistic, because we use it.',
    'We are not in a position to confirm this.',
    'Receipts climbed 12% that year.',
    'Okafor gave the go-ahead.',
    'She called it “a fine mess”.',
    '\n\n```\nsecret code\n```\n',
  ].join(' ')
  const remark = (sentence: number, quote: string, revision: string) => ({
    sentence,
    quote,
    revision,
    dimension: 'Vocabulary',
    reason: 'Not yours.',
  })
  const flags = [
    remark(1, 'is holistic', 'covers it all'),
    remark(1, 'use', 'run'),
    remark(2, 'are not in a position to', 'can'),
    remark(3, 'Receipts climbed 12%', 'Takings rose 20%'),
    remark(4, 'Okafor gave the go-ahead', 'Okoro agreed'),
    remark(5, 'fine mess', 'mess'),
    remark(5, 'words that are not there', 'x'),
    remark(99, 'She', 'x'),
  ]
  const server = await modelServer({ override: () => ({ reply: { flags } }) })
  const { root, call } = openWinnow({ root: await withProfile({ 'draft.md': text }), env: server.env })
  await call(voiceRoutes.checkText, { text })
  expect(server.calls).toEqual([])

  const checked = await call(voiceRoutes.checkFile, { file: 'draft.md', engine: 'claude' })
  expect(checked).toMatchObject({ engine: 'claude-sonnet-5-5', droppedQuotes: 2 })
  expect(
    checked.flags.map(({ start, revision, advice }) => [start, revision ?? advice?.match(/change a (\w+)/)?.[1]]),
  ).toEqual([
    [text.indexOf('is holistic'), 'covers it all'],
    [text.indexOf('use it'), 'run'],
    [text.indexOf('are not'), 'negation'],
    [text.indexOf('Receipts'), 'number'],
    [text.indexOf('Okafor'), 'name'],
  ])
  expect(server.calls[0].data.profile).toBe(read(root, 'voice-profile.md'))
  expect(JSON.stringify(server.calls[0].body)).not.toContain('secret code')

  // Neither a second look nor accepting a flag is paid for.
  expect(await call(voiceRoutes.checkFile, { file: 'draft.md', engine: 'claude' })).toEqual(checked)
  await call(voiceRoutes.apply, { file: 'draft.md', accept: [checked.flags[0].id] })
  expect(read(root, 'draft-voiced.md')).toBe(text.replace('is holistic', 'covers it all'))
  expect(server.calls).toHaveLength(1)

  server.options.override = () => ({ status: 401, type: 'authentication_error' })
  await expect(call(voiceRoutes.checkText, { text: 'It ran.', engine: 'claude' })).rejects.toThrow(/key/)
})

test('a habit that Claude notices is kept only with quotations from two samples, and outlasts an offline rebuild', async () => {
  const habits = [
    {
      dimension: 'Closings',
      habit: 'Never ends without "a date".',
      quotes: ['Count again in May.', 'Put the car fare to the board in July.', 'Made up.'],
    },
    { dimension: 'openings', habit: 'Opens with verse.', quotes: ['Keep the 6.40 bus.', 'Shall I compare thee'] },
  ]
  const server = await modelServer({ override: () => ({ reply: { habits } }) })
  const { root, call } = openWinnow({ root: await withProfile(), env: server.env })
  expect((await call(voiceRoutes.build, { engine: 'claude' })).engine).toBe('claude-sonnet-5-5')
  await call(voiceRoutes.build, { engine: 'local' })
  expect(read(root, 'voice-profile.md').match(/- Claude noticed.*\n.*\n\n.*/g)).toEqual([
    '- Claude noticed: Never ends without "a date". (found in 2 of 7 samples)\n  > “Count again in May.” (`memo-2025-02-11-pier-road-bus.md`)\n\n## Vocabulary',
  ])
  expect((await call(voiceRoutes.checkText, { text: 'We set a date.' })).flags).toEqual([])
})
