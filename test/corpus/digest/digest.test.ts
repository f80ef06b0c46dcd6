import { readFileSync } from 'node:fs'
import PostalMime from 'postal-mime'
import { expect, test } from 'vitest'
import { parseServer } from '../../../src/main/corpus/digest/mail'
import { threadPosts } from '../../../src/main/corpus/digest/posts'
import { checkedPath, readCheckedSummaries, renderChecked } from '../../../src/main/corpus/files/checked-file'
import { settleDebate } from '../../../src/main/facts/debate'
import { seededRandom } from '../../../src/main/text/random'
import { writeSafely } from '../../../src/main/workspace/files'
import { corpusPaths } from '../../../src/main/workspace/paths'
import { digestRoutes } from '../../../src/shared/api/digest'
import { workspaceRoutes } from '../../../src/shared/api/workspace'
import { openWinnow, tempFolder } from '../../support/fixtures'
import { letter, MAIL_PASSWORD, mailServer } from '../../support/sources'
import { read, SAMPLE_DOCKET, snapshot } from '../../support/workspace'

const NEWCOMER = `Our observatory counted 412 puffins nesting beside the slipway in 2025, up from 260 in 2019. According to the Seabird Trust, floodlights after midnight cut fledging success by 31% at comparable colonies. Shielded amber lamps would cost $18,000, because only nine masts need changing. The agency should fit them before April.`

test('the best new items become short threads that rest on their sources, with a held one marked', async () => {
  const { call, run, root } = openWinnow()
  await run('ferry', [SAMPLE_DOCKET])
  const corpus = { root, slug: 'ferry' }
  const paths = corpusPaths(corpus)
  const best = read(paths.scores).split('\n')[1].split(',')[0]
  const checked = readCheckedSummaries(corpus).find(({ summary }) => summary.filename === best)
  if (!checked) throw new Error('the best item has no summary')
  const doubt = {
    checker: 'B',
    claim: 0,
    kind: 'condition',
    material: true,
    explanation: 'It holds only in winter.',
    evidence: null,
    correction: null,
  } as const
  writeSafely(
    checkedPath(paths, best),
    renderChecked({ ...checked, ...settleDebate(checked.summary.sentences, [doubt]) }),
  )

  const first = await call(digestRoutes.make, {})
  expect(first.threads.length).toBeGreaterThan(4)
  expect(first.threads[0]).toMatchObject({ filename: best, check: 'held' })
  for (const { posts } of first.threads) {
    expect([3, 4, 5]).toContain(posts.length)
    for (const { kind, text, spans } of posts) {
      expect(text.length).toBeLessThanOrEqual(280)
      expect(spans.length > 0).toBe(kind !== 'context')
      for (const { file, start, end, quote } of spans) expect(read(root, file).slice(start, end)).toBe(quote)
    }
  }
  const mail = await PostalMime.parse(readFileSync(first.eml))
  expect(mail.html?.replaceAll('\r\n', '\n').trim()).toBe(read(first.html).trim())
  for (const part of [mail.html, mail.text])
    expect(part).toMatch(/Held: do not quote yet[\s\S]*It holds only in winter/)
  expect(mail.text?.split(/\s+/).length).toBeLessThan(2000)

  expect(await call(digestRoutes.make, {})).toMatchObject({ id: `${first.id}-2`, newItems: 0, threads: [] })
  const record = { id: 'late-1', title: '<script>alert(1)</script> & co', url: 'javascript:alert(1)', text: NEWCOMER }
  await run('ferry', [tempFolder({ 'late.json': JSON.stringify([record]) })])
  const third = await call(digestRoutes.make, {})
  expect(third).toMatchObject({ newItems: 1, threads: [{ filename: 'late-1.txt', check: 'clean' }] })
  expect(read(third.html)).not.toMatch(/<script|javascript:/)
})

test('a one-sentence summary is made up to a thread with a plain quotation, never with code', async () => {
  const { call, run, root } = openWinnow()
  const text = NEWCOMER.replace('According', 'Build_id = 12 is 40% slower than the [old] one on every day. According')
  await run('ferry', [tempFolder({ 'a.txt': text, 'b.txt': letter(1) })], { options: { until: 'scored' } })
  const first = NEWCOMER.slice(0, NEWCOMER.indexOf('. ') + 1)
  const spans = [{ file: 'corpus/ferry/pipeline/00-raw/a.txt', start: 0, end: first.length, quote: first }]
  const sentences = [{ text: first, spans }]
  const summary = {
    filename: 'a.txt',
    engine: 'local',
    sentences,
    assumption: null,
    reason: '',
    droppedQuotes: 0,
    edited: false,
  }
  writeSafely(
    checkedPath(corpusPaths({ root, slug: 'ferry' }), 'a.txt'),
    renderChecked({ ...settleDebate(sentences, []), engine: 'local', verdict: null, summary }),
  )
  const { threads } = await call(digestRoutes.make, {})
  expect(threads.find(({ filename }) => filename === 'a.txt')?.posts).toMatchObject([
    { kind: 'summary', text: first },
    { kind: 'quotation', text: expect.stringContaining('“According to the Seabird Trust') },
    { kind: 'context' },
  ])
})

test('a digest goes out by SMTP; one that could not goes with the next', async () => {
  const smtp = await mailServer()
  const { call, run, root } = openWinnow()
  const useServer = (value: string) => call(workspaceRoutes.saveSecret, { name: 'WINNOW_SMTP_URL', value })
  await run('ferry', [tempFolder({ 'a.txt': letter(1), 'b.txt': NEWCOMER })])
  await expect(call(digestRoutes.make, { send: true })).rejects.toThrow('No mail server is set up')
  expect(await call(digestRoutes.list, {})).toEqual([])

  await useServer(smtp.urlWith('mistyped'))
  await expect(call(digestRoutes.make, { send: true })).rejects.toThrow(
    /^(?!.*mistyped).*is saved, but was not sent.*did not accept/,
  )
  await useServer(smtp.url)
  await run('ferry', [tempFolder({ 'c.txt': letter(5) })])
  await call(workspaceRoutes.changeSettings, { digestTo: 'Zoë <zoe@example.org>; sam@example.org' })
  const { id, sent } = await call(digestRoutes.make, { send: true })
  const readers = ['zoe@example.org', 'sam@example.org']
  expect(sent?.to).toEqual(readers)
  expect(smtp.received).toMatchObject([1, 2].map(() => ({ from: 'me@example.org', to: readers })))
  const owed = await PostalMime.parse(smtp.received[1].raw)
  expect([owed.subject, owed.to?.[0].name]).toEqual([expect.stringContaining('Winnow digest on Ferry'), 'Zoë'])
  expect(owed.text).toContain('412 puffins')
  expect(JSON.stringify(snapshot(root))).not.toMatch(
    new RegExp(`${MAIL_PASSWORD}|${encodeURIComponent(MAIL_PASSWORD)}`),
  )

  await expect(call(digestRoutes.send, { id, to: 'a@example.org\r\nSubject: other' })).rejects.toThrow(
    'not a list of e-mail addresses',
  )
  await expect(call(digestRoutes.send, { id, to: 'nobody@example.org, sam@example.org' })).rejects.toThrow(
    'refused nobody@example.org',
  )
})

test('a password needs an encrypted connection, and a URL cannot set other options', () => {
  expect(parseServer('smtp://me:pw@mail.example.org?sendmail=true&requireTLS=false')).toEqual({
    host: 'mail.example.org',
    port: 587,
    secure: false,
    requireTLS: true,
    ignoreTLS: false,
    auth: { user: 'me', pass: 'pw' },
  })
})

test('any summary makes 3 to 5 short posts, and loses no word without saying so', () => {
  const random = seededRandom(7)
  const below = (limit: number) => Math.floor(random() * limit)
  const word = () =>
    ['not', 'unless,', 'ferry', '4.5%', '😀'.repeat(below(200)), 'timetable'][
      random() < 0.01 ? 4 : [0, 1, 2, 3, 5][below(5)]
    ]
  const extras = ['a', 'b'].map((text) => ({ kind: 'context' as const, text, spans: [] }))
  const bare = (parts: { text: string }[]) =>
    parts
      .map(({ text }) => text)
      .join('')
      .replace(/[\s…]/g, '')
  for (let round = 0; round < 400; round++) {
    const sentences = Array.from({ length: 1 + below(8) }, () => ({
      text: `${Array.from({ length: 1 + below(random() < 0.2 ? 220 : 30) }, word).join(' ')}.`,
      spans: [],
    }))
    const posts = threadPosts(sentences, extras)
    expect([3, 4, 5]).toContain(posts.length)
    expect(posts.filter(({ text }) => text.length > 280 || !text.isWellFormed())).toEqual([])
    const told = bare(posts.filter(({ kind }) => kind === 'summary'))
    expect(bare(sentences).startsWith(told)).toBe(true)
    expect(posts.some(({ text }) => text.startsWith('The summary goes on'))).toBe(told !== bare(sentences))
  }
})
