import { appendFileSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'csv-parse/sync'
import { expect, test } from 'vitest'
import { corpusRoutes } from '../../src/shared/api/corpus'
import { reviewRoutes } from '../../src/shared/api/review'
import { runRoutes } from '../../src/shared/api/run'
import { scoreRoutes } from '../../src/shared/api/scores'
import { workspaceRoutes } from '../../src/shared/api/workspace'
import { modelServer, openWinnow, tempFolder } from '../support/fixtures'
import { read, readLines, SAMPLE_DOCKET, snapshot } from '../support/workspace'

async function sample(options = {}) {
  const app = openWinnow(options)
  app.winnow.allow([SAMPLE_DOCKET])
  const state = await app.run('ferry', [SAMPLE_DOCKET])
  const at = (path: string) => join(app.root, 'corpus/ferry', path)
  const settled = () => app.call(runRoutes.wait, { corpus: 'ferry' })
  return { ...app, state, at, settled, status: () => app.call(corpusRoutes.status, { corpus: 'ferry' }) }
}

test('the sample gives the files of the contract, and every span is true', async () => {
  const { root, state, at, run, call } = await sample()
  expect(state).toMatchObject({ status: 'done', items: 126, scored: 119, calls: 0 })

  const rows = parse(read(at('pipeline/01-scored/scores.csv')), { columns: true })
  expect(Object.keys(rows[0])).toEqual(['filename', 'novelty', 'substance', 'justification'])
  const sums = rows.map(({ novelty, substance }) => Number(novelty) + Number(substance))
  expect(sums).toEqual(sums.toSorted((a, b) => b - a))
  expect(readdirSync(at('pipeline/02-summarized')).sort()).toEqual(
    rows
      .filter((_, row) => sums[row] >= 8)
      .map(({ filename }) => `${filename}.md`)
      .sort(),
  )
  expect(state.summarized / state.scored).toSatisfy((share) => share >= 0.05 && share <= 0.15)
  const details = readLines(at('pipeline/01-scored/details.jsonl'))
  expect(
    [...Map.groupBy(details, ({ group }) => group)]
      .filter(([group]) => group)
      .map(([, copies]) => copies.length)
      .sort(),
  ).toEqual([16, 27])

  const { report } = await call(corpusRoutes.report, { corpus: 'ferry' })
  expect(report.themes.length).toSatisfy((count) => count >= 3 && count <= 5)
  expect(read(at('corpus-report.md')).split(/\s+/).length).toBeLessThan(650)
  const summaries = await call(reviewRoutes.list, { corpus: 'ferry' })
  for (const { spans } of [
    ...report.themes.flatMap(({ points }) => points),
    ...summaries.flatMap(({ summary }) => summary.sentences),
  ]) {
    expect(spans.length).toBeGreaterThan(0)
    for (const { file, start, end, quote } of spans) expect(read(root, file).slice(start, end)).toBe(quote)
  }

  const files = snapshot(root)
  rmSync(join(root, '.winnow'), { recursive: true })
  await run('ferry')
  expect(snapshot(root)).toEqual(files)
})

test('with a yes-or-no question, the report counts answers to it and not support', async () => {
  const { run, at } = await sample()
  expect(read(at('corpus-report.md'))).toMatch(/position, \d\d are opposed, \d are in favour/)
  writeFileSync(at('rubric.md'), '## Question\n\nShould the night ferry be kept?\n')
  await run('ferry')
  expect(read(at('corpus-report.md'))).toMatch(/position, \d\d say yes, \d say no/)
})

test('a disputed summary is held until the user decides, and their verdict lapses with its text', async () => {
  const { call, at, settled, status } = await sample()
  const { report } = await call(corpusRoutes.report, { corpus: 'ferry' })
  const filename = report.themes
    .flatMap(({ points }) => points[0].cites)
    .find((name) => existsSync(at(`pipeline/02-summarized/${name}.md`)))
  const review = async () =>
    (await call(reviewRoutes.list, { corpus: 'ferry' })).find(({ summary }) => summary.filename === filename)
  const truth = (await review()).summary.sentences.map(({ text }) => text).join(' ')
  const themesPart = () => read(at('corpus-report.md')).split('## Minority view')[0]

  await call(reviewRoutes.edit, { corpus: 'ferry', filename, text: `${truth} Penguins enjoy quantum bagpipes.` })
  await settled()
  expect((await review()).label).toBe('disputed')
  expect(await status()).toMatchObject({ held: 1, outOfDate: [] })
  expect(themesPart()).not.toContain(filename)
  expect(read(at('corpus-report.md')).split('## Disputed')[1]).toContain(filename)

  await call(reviewRoutes.decide, { corpus: 'ferry', filename, verdict: 'accept' })
  await settled()
  expect(themesPart()).toContain(filename)
  expect(read(at('corpus-report.md'))).not.toContain('Penguins')

  await call(reviewRoutes.edit, { corpus: 'ferry', filename, text: `${truth} Walruses prefer baroque trombones.` })
  await settled()
  expect(await review()).toMatchObject({ label: 'disputed', verdict: null })
})

test('an override survives reruns, and an edited report is never overwritten', async () => {
  const { call, run, at, settled } = await sample()
  const last = parse(read(at('pipeline/01-scored/scores.csv')), { columns: true }).at(-20).filename
  appendFileSync(at('corpus-report.md'), 'My own line.\n')
  await call(scoreRoutes.override, { corpus: 'ferry', filename: last, scores: { novelty: 5, substance: 5 } })
  await settled()
  const { warnings } = await run('ferry', [SAMPLE_DOCKET])
  expect(read(at('pipeline/01-scored/scores.csv'))).toContain(`${last},5,5,`)
  expect(existsSync(at(`pipeline/02-summarized/${last}.md`))).toBe(true)
  expect(read(at('corpus-report.md'))).toContain('My own line.')
  expect(read(at('corpus-report.new.md'))).toContain('Minority view')
  expect(warnings.map(({ code }) => code)).toContain('output.edited')
})

test('the watcher marks outside changes as out of date, and starts no paid work', async () => {
  const model = await modelServer()
  const { winnow, call, at, status } = await sample({ mode: 'app', env: model.env })
  const scopes = new Set()
  winnow.subscribe((event) => event.type === 'changed' && scopes.add(event.scope))
  expect((await status()).outOfDate).toEqual([])
  await call(workspaceRoutes.changeSettings, { engine: 'claude' })
  await expect
    .poll(
      () => {
        writeFileSync(at('pipeline/00-raw/late.txt'), 'A late comment.')
        return scopes.has('corpus/ferry')
      },
      { interval: 300 },
    )
    .toBe(true)
  appendFileSync(at('rubric.md'), '\nMore.\n')
  expect((await status()).outOfDate).toEqual(
    expect.arrayContaining(['In 00-raw: 1 file added.', 'The rubric has changed.']),
  )
  expect(model.calls).toEqual([])
})

test('the table sorts, filters and searches, whatever is typed and even from a damaged index', async () => {
  const { call, root } = await sample()
  const rows = (query = {}) =>
    call(scoreRoutes.rows, { corpus: 'ferry', sort: { by: 'rank', reversed: false }, offset: 0, limit: 200, ...query })
  const [letter] = (await rows({ sort: { by: 'copies', reversed: false } })).rows
  expect(letter.copies).toBe(27)
  expect((await rows({ group: letter.filename })).total).toBe(27)
  expect((await rows({ status: 'stub' })).total).toBe(5)
  expect((await rows({ search: 'Guillemots' })).rows.map(({ filename }) => filename)).toEqual([
    'clean-harbor-letter.md',
  ])
  expect((await rows({ search: '"under curfew"' })).rows.map(({ filename }) => filename)).toContain(letter.filename)
  for (const search of ['walrus OR ferry', 'walrus"; DROP TABLE items; --', 'NEAR(walrus', 'text:walrus*', '港 walrus'])
    expect((await rows({ search })).total).toBe(0)
  for (const name of ['rows.db', 'texts.db'])
    writeFileSync(join(root, '.winnow/cache/ferry', name), 'no database'.repeat(500))
  expect((await rows({ search: 'guillemot' })).total).toBe(1)
})

test('a tiny corpus has counts that add up, no formula, no markup and no padding', async () => {
  const { root, run } = openWinnow()
  const answers = [
    '=HYPERLINK("x") ferry fares',
    '+1 for the <script>boat</script>',
    'Keep the boat',
    'Fix the dock',
    'Lower the fares',
    'Add a bus',
    'Paint it blue',
    '',
    '-',
    'Not Provided',
  ]
  const csv = `id,comment\n${answers.map((text, at) => `${['=a', '+b', '-c', '@d'][at] ?? at},"${text.replaceAll('"', '""')}"`).join('\n')}\n`
  await run('tiny', [tempFolder({ 'answers.csv': csv })])
  const cells = parse(read(root, 'corpus/tiny/pipeline/01-scored/scores.csv')).flat()
  expect(cells).toHaveLength(8 * 4)
  expect(cells.filter((cell) => /^[=+\-@]/.test(cell))).toEqual([])
  const report = read(root, 'corpus/tiny/corpus-report.md')
  expect(report).toContain('10 items: 7 scored, 3 empty.')
  expect(report).toContain('No theme is reported, because')
  expect(report).not.toMatch(/(?<!\\)<script/)
})
