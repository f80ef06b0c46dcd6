import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { factsRoutes } from '../../src/shared/api/facts'
import { runCli } from '../support/cli'
import { modelServer, openWinnow, tempFolder } from '../support/fixtures'
import { read, SAMPLE_DOCKET, writeFiles } from '../support/workspace'

const SOURCE =
  'The night boat carried 4,100 passengers in July. The county does not pay for night flights. If the grant is renewed, the library will lend laptops to residents.'
const DRAFT = `# Memo\r\n\r\nThe county does not pay for night flights. The night boat carried **1,400** passengers in July.\r\n\r\nThe library will lend laptops to residents. Wheat harvests collapsed across northern provinces.\r\n`
const labelsOf = ({ claims }) => claims.map(({ label }) => label)

describe('winnow facts', () => {
  it('checks a draft, reports, and saves only what is accepted as the next version', async () => {
    const cwd = tempFolder({ 'v1-draft.md': DRAFT, 'notes.txt': Buffer.from(`\ufeff${SOURCE}`, 'utf16le') })
    const checked = await runCli(['facts', 'check', 'v1-draft.md', '--source', 'notes.txt', '--json'], { cwd })
    const { claims, report } = checked.json()
    expect([checked.code, labelsOf({ claims })]).toEqual([0, ['clean', 'agreed-issue', 'disputed', 'not-checked']])
    for (const { start, end, text } of claims) expect(DRAFT.slice(start, end)).toBe(text)
    for (const { file, start, end, quote } of claims.slice(0, 3).map(({ evidence }) => evidence[0]))
      expect(read(cwd, file).slice(start, end)).toBe(quote)
    expect(report).toBe(join(cwd, 'v1-draft-fact-check.md'))
    expect(read(report)).toMatch(
      /## Agreed issues[^#]*1,400[^#]*## Disputed[^#]*laptops[^#]*## Not checked[^#]*Wheat[^#]*## Clean[^#]*county/,
    )

    expect((await runCli(['facts', 'apply', 'v1-draft.md', '--json'], { cwd })).json().file).toBe(
      join(cwd, 'v2-fact-checked.md'),
    )
    expect([read(cwd, 'v1-draft.md'), read(cwd, 'v2-fact-checked.md')]).toEqual([
      DRAFT,
      DRAFT.replace('1,400', '4,100'),
    ])
    expect(await runCli(['facts', 'apply', 'v1-draft.md', '--accept', 'c4'], { cwd })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('c2, c3'),
    })
  })

  it('checks pairs, and names a line that it cannot read', async () => {
    const pairs = [SOURCE, SOURCE.replace('4,100', '900'), ''].map((source, id) =>
      JSON.stringify({ id, source, summary: 'The night boat carried 4,100 passengers.' }),
    )
    const cwd = tempFolder({ 'pairs.jsonl': `\ufeff${pairs.join('\r\n\r\n')}`, 'bad.jsonl': `${pairs[0]}\n{"id": 2}` })
    const { results } = (await runCli(['facts', 'check', '--pairs', 'pairs.jsonl', '--json'], { cwd })).json()
    expect(results.map(({ id, label, support }) => [id, label, support > 0.5])).toEqual([
      [0, 'clean', true],
      [1, 'agreed-issue', false],
      [2, 'not-checked', false],
    ])
    expect(await runCli(['facts', 'check', '--pairs', 'bad.jsonl'], { cwd })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('Line 2'),
    })
  })
})

describe('a draft, offline', () => {
  it('is never clean with nothing to check against, nor against itself', async () => {
    const { call } = openWinnow({ root: tempFolder({ 'memo.md': DRAFT, 'empty.txt': '' }) })
    for (const sources of [[], ['memo.md'], ['.']])
      expect(new Set(labelsOf(await call(factsRoutes.checkFile, { file: 'memo.md', sources })))).toEqual(
        new Set(['not-checked']),
      )
    for (const [request, cause] of [
      [{ sources: ['gone.txt'] }, /gone\.txt/],
      [{ sources: ['empty.txt'] }, /empty\.txt/],
      [{ corpus: 'none' }, /no corpus named/],
      [{ web: true }, /Only the Claude engine/],
    ] as const)
      await expect(call(factsRoutes.checkFile, { file: 'memo.md', ...request })).rejects.toThrow(cause)
  })

  it('takes a correction only where its sentence still stands, and keeps a report that was edited', async () => {
    const { call, root } = openWinnow({ root: tempFolder({ 'memo.md': DRAFT, 'notes.txt': SOURCE }) })
    const check = () => call(factsRoutes.checkFile, { file: 'memo.md', sources: ['notes.txt'] })
    const first = await check()
    const edited = `A new opening line.\n\n${DRAFT.replace('lend laptops', 'sell laptops')}`
    writeFiles(root, { 'memo.md': edited, 'memo-fact-check.md': 'My notes' })
    const saved = await call(factsRoutes.apply, { file: 'memo.md', accept: ['c2', 'c3'] })
    expect(saved).toMatchObject({ applied: ['c2'], warnings: [{ code: 'input.stale' }] })
    expect(read(root, 'memo-fact-checked.md')).toBe(edited.replace('1,400', '4,100'))
    const second = await check()
    expect([second.report, read(root, 'memo-fact-check.md')]).toEqual([
      join(root, 'memo-fact-check.new.md'),
      'My notes',
    ])
    expect(second.claims[2].key).toBe(first.claims[1].key)
  })

  it('reads the figures of a table', async () => {
    const { call } = openWinnow({
      root: tempFolder({
        'fares.csv': 'Ferry figures\n\nRoute,Passengers,Cars\nTeal Island,4100,900\nGannet Bay,265,700\n',
      }),
    })
    const check = async (text: string) =>
      labelsOf(await call(factsRoutes.checkText, { text, sources: ['fares.csv'] }))[0]
    expect(await check('The Gannet Bay route had 265 passengers.')).toBe('clean')
    expect(await check('The Gannet Bay route had 4,100 passengers.')).toMatch(/agreed-issue|disputed/)
  })

  it('that is a corpus’s report checks clean against it, until a count, a quotation or a citation is changed', async () => {
    const { call, run } = openWinnow()
    const report = read((await run('ferry', [SAMPLE_DOCKET])).report)
    const issues = async (text: string) =>
      (await call(factsRoutes.checkText, { text, corpus: 'ferry' })).claims.filter(({ label }) => label !== 'clean')
    expect(await issues(report)).toEqual([])
    expect(await issues(report.replace(/ \(`.*?`\)/g, ''))).toEqual([])

    const [reach, count] = /Raised in (\d+).*/.exec(report)
    expect(await issues(report.replace(reach, reach.replace(count, '999')))).toMatchObject([
      { label: 'agreed-issue', correction: reach },
    ])
    const [cited, ...others] = report.match(/`[^`]+`/g)
    for (const wrong of [others.findLast((name) => name !== cited), '`nowhere.txt`'])
      expect(await issues(report.replace(cited, wrong))).toMatchObject([{ label: 'disputed' }])
    expect(await issues('"Night" OR ferry* NEAR(a b) AND -x: ^ zebra quasar.')).toHaveLength(1)
  })
})

describe('a draft, with Claude', () => {
  const wrongFigure = {
    claim: 2,
    kind: 'Figure',
    explanation: 'It is 4,100.',
    quote: 'carried 4,100 passengers',
    material: true,
    correction: 'The night boat carried 4,100 passengers in July.',
  }
  const isA = ({ body }) => JSON.stringify(body.system).includes('find what is wrong')

  async function open(override) {
    const model = await modelServer({ override })
    const winnow = openWinnow({ root: tempFolder({ 'memo.md': DRAFT, 'notes.txt': SOURCE }), env: model.env })
    const request = { file: 'memo.md', sources: ['notes.txt'], engine: 'claude' as const }
    return { model, request, ...winnow }
  }

  it('is announced first, heard by two checkers apart, and not paid for twice', async () => {
    const support = [{ claim: 4, quote: 'Wheat harvests did collapse.' }]
    const { model, call, request } = await open(() => ({ reply: { findings: [wrongFigure], support } }))
    expect(await call(factsRoutes.estimateFile, request)).toMatchObject({
      calls: 2,
      notice: expect.stringContaining('leave this machine'),
    })
    expect(model.calls).toEqual([])
    const result = await call(factsRoutes.checkFile, request)
    expect(labelsOf(result)).toEqual(['clean', 'agreed-issue', 'clean', 'not-checked'])
    expect(result.claims[1].correction).toBe('The night boat carried **4,100** passengers in July.')
    expect(result.warnings).toMatchObject([{ code: 'model.misquoted' }])
    expect(model.calls.map(isA).sort()).toEqual([false, true])
    expect(model.calls[0].data).toEqual(model.calls[1].data)
    expect(model.calls.some(({ body }) => body.tools)).toBe(false)
    expect(await call(factsRoutes.checkFile, request)).toMatchObject({ calls: 0, claims: result.claims })
  })

  it('calls nothing clean when a checker fails or the cap is reached, and stops on a bad key or a cancel', async () => {
    const { model, call, request } = await open((each) => !isA(each) && { stopReason: 'refusal' })
    for (const [more, code] of [
      [{ maxCost: 0 }, 'run.max-cost'],
      [{}, 'model.refusal'],
    ] as const) {
      const result = await call(factsRoutes.checkFile, { ...request, ...more })
      expect(labelsOf(result)).not.toContain('clean')
      expect(result.failures).toMatchObject([{ code }])
    }
    model.options.override = () => ({ status: 401, type: 'authentication_error' })
    await expect(call(factsRoutes.checkFile, request)).rejects.toThrow(/key/i)
    model.options.override = () => {
      void call(factsRoutes.cancel, { job: 'one' })
      return { delayMs: 60_000 }
    }
    await expect(call(factsRoutes.checkFile, { ...request, job: 'one' })).rejects.toThrow(/stopped/)
  })

  it('lets A alone use the web, through a pause and a failed search, and gives the address', async () => {
    const url = 'https://example.org/harvest'
    const paused = [
      { type: 'server_tool_use', id: 's1', name: 'web_search', input: { query: 'wheat harvest' } },
      {
        type: 'web_search_tool_result',
        tool_use_id: 's1',
        content: [{ type: 'web_search_result', url, title: 'Harvest', encrypted_content: 'sealed' }],
      },
      {
        type: 'web_search_tool_result',
        tool_use_id: 's2',
        content: { type: 'web_search_tool_result_error', error_code: 'too_many_requests' },
      },
    ]
    const page = {
      type: 'document',
      source: { type: 'text', media_type: 'text/plain', data: 'News. Wheat harvests set a record in the north.' },
    }
    const fetched = [
      { type: 'web_fetch_tool_result', tool_use_id: 'f1', content: { type: 'web_fetch_result', url, content: page } },
      {
        type: 'text',
        text: 'An invented remark.',
        citations: [{ type: 'web_search_result_location', url: `${url}/2`, cited_text: 'Rain &amp; sun.' }],
      },
    ]
    const finding = {
      claim: 4,
      kind: 'direction',
      explanation: 'They set a record.',
      quote: 'Wheat harvests set a record',
      material: true,
      correction: null,
    }
    const { model, call, request } = await open((each) => {
      if (!each.body.tools) return { reply: { findings: isA(each) ? [finding] : [] } }
      return each.body.messages.length === 1
        ? { content: paused, stopReason: 'pause_turn', searches: 2 }
        : { content: fetched }
    })
    expect((await call(factsRoutes.estimateFile, { ...request, web: true })).notice).toContain('web searches')
    const result = await call(factsRoutes.checkFile, { ...request, web: true })
    expect(result.claims[3]).toMatchObject({ label: 'disputed', evidence: [{ file: url, quote: finding.quote }] })
    expect(read(result.report)).toContain(`<${url}>`)
    expect(result.warnings).toMatchObject([{ cause: expect.stringContaining('too_many_requests') }])
    expect(result.cost).toBeCloseTo(0.02, 2)
    const [first, second] = model.calls.filter(({ body }) => body.tools)
    expect([first.body.output_config?.format, second.body.messages[1].content]).toEqual([undefined, paused])
    const shown = (checkerA: boolean) => model.callsOf('checker').find((each) => isA(each) === checkerA).data.source
    expect(shown(true)).toContain('Rain & sun.')
    expect(shown(true)).not.toContain('invented remark')
    expect(shown(false)).not.toContain(url)
  })
})
