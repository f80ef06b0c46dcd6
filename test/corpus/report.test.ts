import { join } from 'node:path'
import { expect, test } from 'vitest'
import { dangles, leansBack } from '../../src/main/agents/local/quotable'
import { genreOf } from '../../src/main/corpus/survey/genre'
import { statesFinding } from '../../src/main/deck/check/headlines'
import { shortened } from '../../src/main/deck/draft/compose/shorten'
import { takesUp } from '../../src/main/deck/draft/material/report'
import { corpusRoutes } from '../../src/shared/api/corpus'
import { reviewRoutes } from '../../src/shared/api/review'
import { traceRoutes } from '../../src/shared/api/trace'
import { hasSides } from '../../src/shared/corpus'
import { openWinnow, tempFolder } from '../support/fixtures'
import { read, SAMPLE_DOCKET } from '../support/workspace'

test.each([
  ['When contractors replace these pilots, crossings get slower.', true],
  ['The harbour board recognised this reality in its last budget.', true],
  ['Replacing them with contractors would cost more.', true],
  ['Crews hold rights under the charter, and no vote can remove those rights.', false],
  ['Nurses oppose this proposal because those who work late cannot get home.', false],
  ['Small craft such as dinghies are exempt, the mayor said yesterday.', false],
])('a sentence that points at something unnamed is known: %s', (sentence, expected) => {
  expect(dangles(sentence)).toBe(expected)
})

test('"that study" is another one, and "this study" is the item itself', () => {
  expect(['That study found a rise.', 'This study finds a rise.'].map(leansBack)).toEqual([true, false])
})

test.each([
  'The council confirmed that most late boats—whether full of commuters or empty—should run through the winter',
  'The board wrote protections that would keep its crews precisely because turnover is so costly to the island',
])('a sentence is not ended inside an aside, or on a word that leads on: %s', (sentence) => {
  expect(shortened(sentence, 10)).toBe(sentence)
})

test('a sentence is not cut down to its opening participle', () => {
  const sentence =
    'Having sailed for well over 30 years and retired, and considering the fuel bill, I want a smaller boat'
  expect(shortened(sentence, 10)).toBe(sentence)
})

test.each([
  ['The night crews would lose their positions.', true],
  ['Nobody has costed the harbour policy.', true],
  ['Riders were positive about the new café.', false],
  ['We wrote to the Harbour Policy Office about lost luggage.', false],
])('a slide takes only sentences that are about its theme: %s', (text, expected) => {
  const theme = {
    name: 'Harbour policy and positions',
    terms: [
      ['posit', 0.6],
      ['crew', 0.4],
      ['polici', 0.4],
    ],
  }
  expect(takesUp({ text, spans: [] }, theme)).toBe(expected)
})

test('a count of sides is a finding', () => {
  expect(statesFinding('Of 79 comments that take a side, 72 say no')).toBe(true)
})

test('a few stray positions are no for and against', () => {
  const of = (pro: number, against: number) => ({ for: pro, against, mixed: 0, unclear: 400 - pro - against })
  expect([of(24, 22), of(3, 45), of(50, 45), of(0, 12)].map((each) => hasSides(each, 400))).toEqual([
    false,
    true,
    true,
    false,
  ])
})

test('long essays are documents, and short opinions are comments', () => {
  const genre = (text: string) => genreOf([{ item: { id: 'a' }, text }])
  const opinion = 'Every harbour should have a lamp. '
  expect([genre(opinion), genre(opinion.repeat(200))]).toEqual(['comment', 'document'])
})

test('a leading theme that no summary speaks for is quoted, not passed over for a smaller one', async () => {
  const root = tempFolder({ 'winnow.json': JSON.stringify({ maxSummaries: 2 }) })
  const { call, run } = openWinnow({ root })
  await run('ferry', [SAMPLE_DOCKET])
  const { report } = await call(corpusRoutes.report, { corpus: 'ferry' })
  const { themes } = JSON.parse(read(root, 'corpus/ferry/pipeline/01-scored/overview.json'))
  const summarised = (await call(reviewRoutes.list, { corpus: 'ferry' })).map(({ summary }) => summary.filename)

  expect(report.themes.map(({ name }) => name).slice(0, 3)).toEqual(themes.slice(0, 3).map(({ name }) => name))
  const quotations = report.themes.flatMap(({ points }) => points).filter(({ cites }) => !summarised.includes(cites[0]))
  expect(quotations.length).toBeGreaterThan(0)
  for (const { text, spans } of quotations)
    expect(text).toContain(`says: “${read(join(root, spans[0].file)).slice(spans[0].start, spans[0].end)}”`)
  const { claims } = await call(traceRoutes.file, { file: 'corpus/ferry/corpus-report.md' })
  expect(claims.filter(({ status }) => status !== 'sourced')).toEqual([])
})
