import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { corpusRoutes } from '../../src/shared/api/corpus'
import { deckRoutes } from '../../src/shared/api/deck'
import { memoRoutes } from '../../src/shared/api/memo'
import { traceRoutes } from '../../src/shared/api/trace'
import { runCli } from '../support/cli'
import { openWinnow, tempFolder } from '../support/fixtures'
import { read, readBytes, SAMPLE_DOCKET, writeFiles } from '../support/workspace'

const REPORT = 'corpus/ferry/corpus-report.md'
const textOf = (file: string, part: RegExp) =>
  Object.entries(unzipSync(readBytes(file)))
    .flatMap(([name, bytes]) => (part.test(name) ? strFromU8(bytes) : []))
    .join()
    .replace(/<[^>]+>/g, '')

async function chain() {
  const app = openWinnow()
  await app.run('ferry', [SAMPLE_DOCKET], { options: { deck: true } })
  const { memo } = await app.call(memoRoutes.startFromReport, { corpus: 'ferry' })
  const draft = `memos/${memo}/drafts/v1-draft.md`
  const drafted = await runCli(
    ['deck', 'draft', draft, '--audience', 'the board', '--type', 'Research Readout', '--name', 'talk'],
    { cwd: app.root },
  )
  expect(drafted.code).toBe(0)
  const trace = async (file: string, text?: string) => (await app.call(traceRoutes.file, { file, text })).claims
  const withStatus = async (file: string, wanted: string) =>
    (await trace(file)).filter(({ status }) => status === wanted)
  return {
    ...app,
    draft,
    trace,
    withStatus,
    files: [REPORT, draft, 'decks/talk/slides.json', 'decks/ferry/slides.json'],
  }
}

test('what Winnow wrote is wholly sourced, and a changed source marks all that rests on it', async () => {
  const { root, call, run, trace, withStatus, files, draft } = await chain()
  for (const file of files) {
    const claims = await trace(file)
    expect(claims.length).toBeGreaterThan(8)
    expect(claims.filter(({ status }) => status !== 'sourced')).toEqual([])
  }
  expect((await trace('decks/talk')).filter(({ text }) => /^(?:Raised in|None|Engine)/.test(text))).toEqual([])
  const { slides } = JSON.parse(read(root, 'decks/talk/slides.json'))
  expect(slides.find(({ type }) => /summary/.test(type)).title).toMatch(
    /^Of the 78 that state a position, 71 are opposed/,
  )
  const bullet = (await trace('decks/talk')).find(
    ({ steps }) => steps.map(({ kind }) => kind).join() === 'memo,summary,passage',
  )
  const [{ file, quote, start, end }] = bullet.spans
  expect(read(root, file).slice(start, end)).toBe(quote)
  const uses = await call(traceRoutes.uses, { corpus: 'ferry', filename: file.split('/').at(-1) })
  expect(uses.map((use) => use.file)).toEqual(expect.arrayContaining([REPORT, draft, 'decks/talk']))

  const original = read(root, file)
  writeFileSync(join(root, file), `A new first line.\n\n${original}`)
  expect(await withStatus('decks/talk', 'stale')).toEqual([])
  for (const change of [
    () => writeFileSync(join(root, file), original.replace(quote, 'We withdraw that.')),
    () => rmSync(join(root, file)),
  ]) {
    change()
    for (const each of files.slice(0, 3))
      expect((await withStatus(each, 'stale')).flatMap(({ spans }) => spans.map((span) => span.file))).toContain(file)
    expect((await withStatus('decks/talk', 'sourced')).length).toBeGreaterThan(0)
  }

  await run('ferry')
  for (const each of [draft, 'decks/ferry/slides.json'])
    expect((await withStatus(each, 'stale')).map(({ reason }) => reason).join()).toContain('no longer gives 119')
  expect(await withStatus(REPORT, 'stale')).toEqual([])
})

test('sources survive a rewording, but not a changed figure or sense; exports carry them', async () => {
  const { root, call, trace, draft } = await chain()
  const statusOf = async (sentence: string) => (await trace(draft, `${sentence}\n`))[0].status
  const cite = ' (`MSFA-2026-0007-0007.txt`)'
  expect(
    await statusOf(`Restaurant sales fell by 28% in six weeks while the late boat was suspended in 2022.${cite}`),
  ).toBe('sourced')
  expect(
    await statusOf(`Restaurant sales fell by 82% in six weeks while the late boat was suspended in 2022.${cite}`),
  ).toBe('unsourced')
  expect(
    await statusOf(
      `When the late boat was suspended for repairs in 2022, restaurant sales rose 28 percent within six weeks.${cite}`,
    ),
  ).toBe('unsourced')
  expect(await statusOf('Penguins have taken over the northern terminal.')).toBe('unsourced')
  expect((await trace(draft, read(root, draft).replace('119 comments', '191 comments')))[0].status).toBe('unsourced')

  const { report } = await call(corpusRoutes.report, { corpus: 'ferry' })
  const { spans: sources } = report.themes
    .flatMap(({ points }) => points)
    .find(({ spans }) => /\d/.test(spans[0].quote))
  const outside = {
    file: join(tempFolder({ 'a.txt': 'Private words.' }), 'a.txt'),
    start: 0,
    end: 14,
    quote: 'Private words.',
  }
  const bullets = [
    { text: `**In short:** ${sources[0].quote}`, sources },
    { text: sources[0].quote.replace(/\d+/, '7777'), sources },
    'Fares rose 9%',
    { text: 'Private words.', sources: [outside] },
  ]
  writeFiles(root, { 'decks/mine/slides.json': JSON.stringify({ slides: [{ title: 'In short', bullets }] }) })
  // The headline comes first. It has no sources of its own, so it rests on the bullets, the stale one too.
  expect((await trace('decks/mine')).map(({ status }) => status)).toEqual([
    'stale',
    'sourced',
    'unsourced',
    'unsourced',
    'stale',
  ])

  const { warnings } = (await runCli(['deck', 'check', 'decks/mine/slides.json', '--json'], { cwd: root })).json()
  expect(
    warnings
      .map(({ rule }) => rule)
      .filter((rule) => /stale|unsourced/.test(rule))
      .sort(),
  ).toEqual(['stale-claim', 'stale-claim', 'unsourced-figure', 'unsourced-figure'])

  const deck = await call(deckRoutes.build, { deck: 'mine', sources: true })
  expect(textOf(deck.file, /notesSlides\/[^/]+$/)).toContain(sources[0].quote.slice(0, 30))
  expect(textOf(deck.file, /slides\/slide2\.xml$/)).toContain(sources[0].file.split('/').at(-1))
  const word = await call(memoRoutes.exportDocx, { file: REPORT, sources: true })
  expect(textOf(word.file, /footnotes\.xml$/)).toContain(sources[0].quote.slice(0, 30))
})
