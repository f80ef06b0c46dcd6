import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { deckRoutes } from '../../src/shared/api/deck'
import { deckCheckRoutes } from '../../src/shared/api/deck-check'
import { deckDraftRoutes } from '../../src/shared/api/deck-draft'
import { Deck } from '../../src/shared/slides'
import { runCli } from '../support/cli'
import { modelServer, openWinnow, tempFolder } from '../support/fixtures'
import { PROJECT, read, SAMPLE_DOCKET } from '../support/workspace'
import { linesOf, MEMO } from './drafting'

const ASKED = { sources: ['memo.md'], audience: 'Executives', type: 'Exec Review' }
const slidesIn = (source) => Deck.parse(JSON.parse(read(source))).slides

test('Claude’s words are used where the material bears them out, and no step is paid for twice', async () => {
  const server = await modelServer({
    override({ role, data, reply }) {
      if (role !== 'deckSlides') return
      const on = (words) => [
        data.material.flatMap(({ statements }) => statements).find(({ text }) => text.includes(words)).id,
      ]
      reply.slides[1].bullets = [
        { text: 'Season tickets worth $260,000 are at risk', basedOn: on('$260,000') },
        { text: 'Season tickets worth $620,000 are at risk', basedOn: on('$260,000') },
        { text: 'A smaller boat can sail in winds above 30 knots', basedOn: on('30 knots') },
        { text: 'Mayor Quimby says renewals are decided in September', basedOn: on('Renewals') },
        { text: 'Riders love the late boat', basedOn: ['s999'] },
      ].map((bullet) => ({ ...bullet, side: '' }))
      return { reply }
    },
  })
  const { call } = openWinnow({ root: tempFolder({ 'memo.md': MEMO }), env: server.env })
  expect((await call(deckDraftRoutes.estimate, { ...ASKED, engine: 'claude' })).cost).toBeGreaterThan(0)
  await call(deckDraftRoutes.draft, { ...ASKED, engine: 'claude', until: 'spec' })
  const { source, engine, warnings, narrative } = await call(deckDraftRoutes.draft, { deck: 'memo', engine: 'claude' })
  const slides = slidesIn(source)
  expect(slides[1].bullets).toMatchObject([
    {
      text: 'Season tickets worth $260,000 are at risk',
      sources: [{ file: 'memo.md', quote: expect.stringContaining('$260,000') }],
    },
  ])
  expect(warnings.find(({ code }) => code === 'draft.rejected').cause).toMatch(/^4 sentences/)
  expect(slides.find(({ chart }) => chart).chart.series[0].values).toEqual([31200, 33900, 38400, 42100])
  expect(read(narrative)).toContain('The audience may doubt the survey.')
  expect(engine).toBe('claude-opus-5-5')
  await call(deckDraftRoutes.draft, { ...ASKED, engine: 'claude' })
  expect(server.calls.map(({ role }) => role)).toEqual(['deckOutline', 'deckSlides'])
})

test('when the model fails or is stopped, the steps before are kept', async () => {
  const server = await modelServer({ override: ({ role }) => role === 'deckSlides' && { stopReason: 'refusal' } })
  const { call } = openWinnow({ root: tempFolder({ 'memo.md': MEMO }), env: server.env })
  await expect(call(deckDraftRoutes.draft, { ...ASKED, engine: 'claude' })).rejects.toThrow(/declined/)
  server.options.override = () => void call(deckDraftRoutes.cancel, {}) ?? { delayMs: 20_000 }
  await expect(call(deckDraftRoutes.draft, { deck: 'memo', engine: 'claude' })).rejects.toThrow(/stopped/)
  expect((await call(deckDraftRoutes.state, { deck: 'memo' })).steps).toMatchObject({
    spec: { edited: false },
    narrative: null,
  })
  expect(server.callsOf('deckOutline')).toHaveLength(1)
})

test('in the app, a deck’s record cannot name a file that the user did not pick', async () => {
  const record = JSON.stringify({ sources: [join(tempFolder({ 'memo.md': MEMO }), 'memo.md')], asked: ASKED })
  const { call } = openWinnow({ root: tempFolder({ 'decks/boat/processing/draft.json': record }), mode: 'app' })
  await expect(call(deckDraftRoutes.draft, { deck: 'boat' })).rejects.toThrow(/outside the workspace/)
})

test('decks from a report cite the items, credit their claims and pass their own check', async () => {
  const { root, call, run } = openWinnow()
  await run('ferry', [SAMPLE_DOCKET])
  const quick = await call(deckRoutes.fromReport, { corpus: 'ferry' })
  expect([quick.slides, quick.warnings, quick.errors]).toEqual([7, [], []])
  const [report] = await call(deckDraftRoutes.sources, {})
  const { deck, source } = await call(deckDraftRoutes.draft, { ...ASKED, sources: [report.path] })
  expect(deck).toBe('ferry-exec-review')
  expect(await call(deckCheckRoutes.deck, { deck })).toMatchObject({ errors: [], warnings: [] })
  const cited = slidesIn(source).filter((slide) => linesOf(slide).some(({ sources }) => sources[0].quote))
  expect(cited.length).toBeGreaterThan(2)
  for (const slide of cited) {
    if (slide.type === 'comparison')
      for (const { title } of slide.columns) expect(title).toMatch(/^MSFA-|^\p{Lu}\S+ \p{Lu}/u)
    else expect(slide.caption).toMatch(/^As claimed by /)
    for (const { file, start, end, quote } of linesOf(slide).flatMap(({ sources }) => sources))
      expect(read(root, file).slice(start, end)).toBe(quote)
  }
})

test('on the command line: a Word memo from elsewhere, with its notes voice-checked', async () => {
  const [root, elsewhere] = [
    tempFolder(),
    tempFolder({
      'memo.md': MEMO.replace('The rise began', 'The rise could potentially have begun'),
    }),
  ]
  cpSync(join(PROJECT, 'resources', 'sample', 'workspace', 'voice-samples'), join(root, 'voice-samples'), {
    recursive: true,
  })
  const winnow = (...args) => runCli([...args, '--workspace', root, '--json'])
  const [built] = await Promise.all([
    winnow('voice', 'build'),
    winnow('export', join(elsewhere, 'memo.md'), '--out', join(elsewhere, 'boat.docx')),
  ])
  expect(built.code).toBe(0)
  const draft = (...args) => winnow('deck', 'draft', join(elsewhere, 'boat.docx'), ...args)
  expect((await draft('--type', 'Board Update')).code).toBe(2)
  const { source, voiceFlags } = (await draft('--type', 'board-update', '--audience', 'The board')).json()
  const slides = slidesIn(source)
  expect(voiceFlags.map(({ slide }) => slide)).toContain(slides.findIndex(({ chart }) => chart) + 1)
  for (const { file, start, end, quote } of slides.flatMap(linesOf).flatMap(({ sources }) => sources))
    expect(read(root, file).slice(start, end)).toBe(quote)
})
