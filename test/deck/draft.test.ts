import { existsSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { statesFinding } from '../../src/main/deck/check/headlines'
import { wordCount } from '../../src/main/deck/check/words'
import { shortened } from '../../src/main/deck/draft/compose/shorten'
import { strayFigures } from '../../src/main/deck/draft/evidence'
import { splitSentences } from '../../src/main/text/sentences'
import { BODY_WORDS, DECK_TYPE_NAMES, DECK_TYPES, findDeckType } from '../../src/shared/deck-types'
import { read } from '../support/workspace'
import { desk, linesOf, MEMO, NOTES } from './drafting'

const edit = (file, from, to) => {
  expect(read(file)).toMatch(from)
  writeFileSync(file, read(file).replace(from, to))
}
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30"/>'

describe('a deck from a memo', () => {
  test.each(DECK_TYPE_NAMES)('%s: findings, sources, spoken notes and no figure of its own', async (type) => {
    const { root, draft } = desk()
    const { slides } = await draft({ type })
    expect(slides.length).toBeGreaterThan(6)
    expect(slides.length).toBeLessThanOrEqual(DECK_TYPES[type].most)
    expect(slides.slice(1).filter(({ title }) => !statesFinding(title))).toEqual([])
    expect(new Set(slides.map(({ title }) => title)).size).toBe(slides.length)
    for (const slide of slides) expect([2, 3], slide.notes).toContain(splitSentences(slide.notes).length)
    for (const { text, sources } of slides.flatMap(linesOf)) {
      expect(sources, text).not.toEqual([])
      for (const { file, start, end, quote } of sources) expect(read(root, file).slice(start, end)).toBe(quote)
      expect(
        strayFigures(
          text,
          sources.map(({ quote }) => ({ text: quote })),
        ),
      ).toEqual([])
    }
  })

  test('layouts follow the content, and a table becomes a chart of its own figures', async () => {
    const { slides } = await desk().draft({ type: 'Business Review' })
    expect(slides.map(({ type }) => type)).toEqual(
      expect.arrayContaining(['chart', 'timeline', 'comparison', 'quote', 'hero_number']),
    )
    expect(slides.find(({ chart }) => chart)).toMatchObject({
      caption: 'Source: gate counts.',
      chart: { categories: ['2022', '2023', '2024', '2025'], series: [{ values: [31200, 33900, 38400, 42100] }] },
    })
  })

  test('the audience sets the order and the depth, and the company’s norms override it', async () => {
    const order = async (audience, files = {}) =>
      (await desk(files).draft({ audience, type: 'Research Readout' })).slides
    const [executives, board, peers] = [await order('The CFO'), await order('Trustees'), await order('Fellow analysts')]
    expect(executives[1].title).toMatch(/^We recommend keeping/)
    expect(board[1].title).toBe('Should we keep the 9 pm boat?')
    expect(peers.findIndex(({ type }) => type === 'executive_summary')).toBeGreaterThan(4)
    const method = (slides) => slides.find((slide) => JSON.stringify(slide).includes('60 weeknights'))
    expect([method(executives).appendix, method(peers).appendix]).toEqual([true, false])
    const norms = {
      'company/norms/communication.md':
        '# Norms\n- Executives: never lead with the recommendation; start with the context.\n- No more than 6 slides.',
    }
    const overridden = await order('The CFO', norms)
    expect(overridden).toHaveLength(6)
    expect(overridden[1].type).not.toBe('executive_summary')
  })

  test('other teams hear first what it means for them', async () => {
    const { titles } = await desk({ 'notes.txt': NOTES }).draft({
      sources: ['notes.txt'],
      audience: 'Sales and support',
      type: 'post-mortem',
    })
    expect(titles.slice(0, 2)).toEqual(['Ticket outage notes (invented)', 'Card payments were down for 89 minutes'])
  })

  test.each(['live', 'pre-read', 'standalone'])('%s keeps to its words', async (deliveryContext) => {
    const { slides } = await desk().draft({ deliveryContext })
    const words = slides.map((slide) =>
      wordCount([...linesOf(slide).map(({ text }) => text), slide.value, slide.label, slide.quote].join(' ')),
    )
    expect(Math.max(...words)).toBeLessThanOrEqual(BODY_WORDS[deliveryContext])
  })

  test('what is missing is shown as a gap, and a thin memo is not padded', async () => {
    const memo =
      '# Launch\n\n## Risks\n\nThe payment provider has not signed its contract. Support has no script for refunds.\n\n## Status\n\nThe app passed its load test last week.'
    const { slides, gaps, codes, narrative } = await desk({ 'memo.md': memo }).draft({ type: 'go-no-go' })
    expect(gaps).toEqual(['The launch criteria', 'The timeline', 'The rollback plan'])
    expect(slides.filter(({ gap }) => gap?.includes('the rollback plan'))).toHaveLength(1)
    expect(slides.length).toBeLessThanOrEqual(5)
    expect(codes).toContain('draft.short')
    expect(read(narrative)).toContain('The rollback plan: not in the material')
  })

  test.each([1, 2, 3, 5, 8])('a budget of %i is kept', async (budget) => {
    expect((await desk().draft({ slides: budget })).slides).toHaveLength(budget)
  })

  test('the narrative has its parts in order, and says which company files it used', async () => {
    const company = {
      'company/facts/product.md': '# Product\n\n## Who it is for\n\nThe night boat serves shift workers on the island.',
      'company/facts/team.md': '# Team\n\nTODO: fill in\n- Name: [name]',
    }
    const { narrative, titles } = await desk(company).draft({ type: 'Product Explainer' })
    expect(narrative).toMatch(/knowledge.presentations.\d{4}-\d\d-\d\d-boat\.md$/)
    expect(read(narrative)).toMatch(
      /^## Presentation: .*Deck type.*Audience.*Purpose.*Estimated length.*mode: Narrative.*### Narrative Arc.*### Slide 1:.*### Appendix.*### Stress Test.*Smell 4.*Smell 6.*Smell 12.*Context note/s,
    )
    expect(read(narrative)).toMatch(
      /Used: `company\/facts\/product.md`\. Still stubs, so not used: `company\/facts\/team.md`\. Absent: `company\/norms/,
    )
    expect(titles).toContain('The night boat serves shift workers on the island')
  })

  test('the smell test finds a buried risk, and activity passed off as progress', async () => {
    const memo = `${MEMO.replaceAll('at risk', 'in doubt')}\n## Status\n\nWe held 14 workshops with the crews this spring.\n`
    const smells = async (slides) =>
      read((await desk({ 'memo.md': memo }).draft({ slides, audience: 'Peers' })).narrative)
    expect(await smells(3)).toContain('that no main slide shows')
    expect(await smells(20)).toContain('Work is reported without its outcome')
  })

  test('a heading under “Criticism” is not passed off as the author’s claim', async () => {
    const memo =
      '## Proposal\n\nWe propose moving to the new pier.\n\n## Criticism\n\n## The old pier is cheaper to run\n\nRepairs at the old pier already cost more than the new lease.'
    const { slides } = await desk({ 'memo.md': memo }).draft()
    expect(slides.find(({ title }) => title.includes('old pier is cheaper'))).toMatchObject({
      title: '“The old pier is cheaper to run”',
      subtitle: 'An objection, and its answer',
    })
  })

  test('markup in the material stays text', async () => {
    const notes =
      'Findings\nThe form rejects <script>alert(1)</script> & *stars* in 12 of its fields.\nThe [help](page) link is broken on 3 screens.'
    const { slides } = await desk({ 'notes.txt': notes }).draft({ sources: ['notes.txt'] })
    expect(
      JSON.stringify(slides.map(({ title, bullets, label }) => [title, label, bullets.map(({ text }) => text)])),
    ).toContain('\\\\<script\\\\>alert(1)\\\\</script\\\\> & \\\\*stars\\\\*')
  })

  test('encoding and line ends make no difference', async () => {
    const words = async (memo) =>
      (await desk({ 'memo.md': memo }).draft()).slides.map((slide) => [
        slide.title,
        slide.notes,
        linesOf(slide).map(({ text }) => text),
      ])
    const clean = await words(MEMO)
    expect(await words(iconv.encode(MEMO.replaceAll('\n', '\r\n'), 'utf-16le', { addBOM: true }))).toEqual(clean)
    expect(await words(iconv.encode(MEMO, 'windows-1252'))).toEqual(clean)
  })

  test('a spreadsheet’s table is charted, whatever its separator, title and decimal mark', async () => {
    const { slides } = await desk({
      'cost.csv': 'Cost of each route\n\nRoute;Cost\nNorth;1,5\nSouth;2,25\nTotal;3,75\n',
    }).draft({ sources: ['cost.csv'] })
    expect(slides.find(({ chart }) => chart)).toMatchObject({
      title: 'South is highest on cost, at 2,25',
      chart: { categories: ['North', 'South'], series: [{ values: [1.5, 2.25] }] },
    })
  })
})

describe('edits', () => {
  test('an edited spec is followed, and left alone', async () => {
    const { draft, resume } = desk()
    const { spec, narrative } = await draft({ until: 'spec' })
    expect(narrative).toBeNull()
    edit(spec, /Chart: .* \(from: Ridership\)/, 'Chart: The late boat is our growth story (from: Ridership)')
    edit(spec, /\d+\. Timeline.*\n/, '9. Quote.\n10. Parking at the terminal\n')
    edit(spec, /We recommend keeping.*/, 'Keep the boat for one more year.')
    const mine = read(spec)
    for (const { slides, titles } of [await resume(), await draft()]) {
      expect(slides.find(({ chart }) => chart).title).toBe('The late boat is our growth story')
      expect(titles[1]).toBe('Keep the boat for one more year')
      expect(slides.some(({ type }) => type === 'timeline')).toBe(false)
      expect(slides.find(({ quote }) => quote).attribution).toBe('Dana Okafor, night nurse')
      expect(slides.filter(({ gap }) => gap?.includes('Parking at the terminal'))).toHaveLength(1)
    }
    expect(read(spec)).toBe(mine)
  })

  test('a lower budget in the spec is obeyed', async () => {
    const { draft, resume } = desk()
    edit((await draft()).spec, '12 slides.', 'Four slides.')
    expect((await resume()).slides).toHaveLength(4)
  })

  test('an edited narrative is followed on a later day, and a figure of the user’s own gets no source', async () => {
    const { root, draft, resume } = desk()
    const narrative = join(root, 'knowledge', 'presentations', '2020-01-02-boat.md')
    renameSync((await draft({ until: 'narrative' })).narrative, narrative)
    edit(
      narrative,
      '- A smaller winter boat halves the cost of the sailing',
      '- The smaller winter boat halves the cost\n- Students account for 81% of late boardings',
    )
    const mine = read(narrative)
    const { slides, codes } = await resume()
    const sourcesOf = (start) => slides[1].bullets.find(({ text }) => text.startsWith(start)).sources
    expect(sourcesOf('The smaller')[0].quote).toBe('A smaller winter boat halves the cost of the sailing.')
    expect(sourcesOf('Students')).toEqual([])
    expect(codes).toContain('draft.unsourced-figure')
    expect(read(narrative)).toBe(mine)
  })

  test('edited slides stay; a new draft goes beside them only when something upstream changed', async () => {
    const { draft } = desk()
    const { source } = await draft()
    edit(source, 'Exec Review', 'Mine')
    const [mine, beside] = [read(source), source.replace('.json', '.new.json')]
    await draft()
    expect(existsSync(beside)).toBe(false)
    expect((await draft({ slides: 4 })).codes).toContain('output.edited')
    expect([read(source), JSON.parse(read(beside)).slides.length]).toEqual([mine, 4])
    expect((await draft({ slides: 4, force: true })).slides).toHaveLength(4)
  })

  test('a spec in the user’s own words decides the slides', async () => {
    const spec =
      '# Deck spec — boat\n\n## Audience\nThe ferry board.\n\n## The takeaway (one sentence)\nKeep the 9 pm boat.\n\n## Slide budget\nFour slides.\n\n## Slide-by-slide\n1. Title slide. The late boat. 2026-05-13. Planning.\n2. Executive summary. The takeaway, plus 2-3 supporting bullets.\n3. Chart: boardings by hour.\n4. Findings. 3 bullets, each citing the memo.\n5. Next steps. 2 bullets.\n\n## Assets\n- boardings-by-hour.svg\n'
    const { slides, source, codes } = await desk({ 'spec.md': spec, 'boardings-by-hour.svg': SVG }).draft({
      spec: 'spec.md',
      audience: undefined,
      type: undefined,
    })
    expect(slides.map(({ type, bullets }) => [type, bullets.length])).toEqual([
      ['title', 0],
      ['executive_summary', 3],
      ['chart', 0],
      ['summary', 3],
      ['next', 2],
    ])
    expect(JSON.parse(read(source))).toMatchObject({ title: 'The late boat', author: 'Planning', date: '2026-05-13' })
    expect([slides[1].title, slides[2].title, slides[2].image]).toEqual([
      'Keep the 9 pm boat',
      'Boardings by hour',
      '../../boardings-by-hour.svg',
    ])
    expect(codes).toContain('draft.budget')
  })
})

test('the audience and the type are never guessed, and nothing is written without them', async () => {
  const { root, draft } = desk({ 'empty.md': '# Title\n' })
  await expect(draft({ audience: undefined })).rejects.toThrow(/--audience/)
  await expect(draft({ type: undefined })).rejects.toThrow(/--type.*Exec Review/)
  await expect(draft({ type: 'pitch' })).rejects.toThrow(/“pitch” is not a deck type/)
  await expect(draft({ sources: ['empty.md'] })).rejects.toThrow(/empty\.md: There is no text/)
  await expect(draft({ sources: ['gone.md'] })).rejects.toThrow(/gone\.md: There is no such file/)
  expect(existsSync(join(root, 'decks'))).toBe(false)
})

test.each([
  ['VISION', 'Strategy / Vision'],
  ['discovery readout', 'Research Readout'],
  ['Research / Discovery Readout', 'Research Readout'],
  ['GoNoGo', 'Launch Readiness'],
  ['incident-review', 'Post-Mortem'],
  ['postmortem', 'Post-Mortem'],
  ['review', undefined],
])('the type %s', (name, type) => {
  expect(findDeckType(name)).toBe(type)
})

test.each([
  ['However, the pier is flooded every winter, which costs the town its trade.', 'The pier is flooded every winter'],
  ['The new boat will save fuel (see table 2), and the crews prefer its cabin.', 'The new boat will save fuel'],
  ['The new boat will save fuel, but only on the calm summer route.', null],
  ['The new boat will save fuel, so fares can fall unless oil gets dearer.', null],
  ['The boat was not late today because the weather had turned bad.', null],
  ['The plan affects nurses, teachers, bakers, and the crews who sail at night.', null],
  ['The two towns signed the U.S. – Canada Ferry Pact after a long dispute.', null],
])('shortening %s', (sentence, short) => {
  expect(shortened(sentence, 6)).toBe(short ?? sentence.slice(0, -1))
})
