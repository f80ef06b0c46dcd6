import { join } from 'node:path'
import { expect, test } from 'vitest'
import { buildFile } from '../../src/main/deck/build'
import { readNarrative } from '../../src/main/deck/narrative/read'
import { chartOfTable } from '../../src/main/deck/narrative/table-chart'
import { seededRandom } from '../../src/main/text/random'
import { Deck } from '../../src/shared/slides'
import { tempFolder } from '../support/fixtures'
import { read } from '../support/workspace'

const NARRATIVE = `## Presentation: The late boat

**Deck type:** Board Update
**Purpose:** Decide whether it stays

<!-- AGENT BLOCK -->
\`\`\`yaml
agent_block:
  skill: presentation-deck
  mode: Narrative
  resolution: "Keep it."
\`\`\`
<!-- /AGENT BLOCK -->

---

### Slide 1: Cutting it loses more than it saves

- Saves $210,000 a year
- Puts $260,000 of tickets at risk
**Visual:** Two bars, saving beside loss.
**Speaker notes:** Expect a question.
---

### Slide 2: Riders **depend** on it

- Nurses
  - Night shift

**Visual:** A photograph of the pier.
**Speaker notes:** Ask for the vote.

---

### Appendix

#### A1: How riders were counted

Gate counts on 60 weeknights.

### Stress Test

- Not for a slide.
`

test('a narrative builds to HTML, and reports what it did', async () => {
  const root = tempFolder({ 'talk.md': NARRATIVE })
  const { file, slides, report } = await buildFile({ root, source: join(root, 'talk.md') })
  expect([file, slides]).toEqual([join(root, 'talk.html'), 4])
  expect(read(file)).not.toContain('Not for a slide')
  expect(report).toMatch(
    /mode: Slides.*resolution: Keep it\..*output_format: html.*postprocess_status: passed.*### Slide sequence.*### Layouts used.*Slide 3: “A photograph of the pier.” is only described/s,
  )
})

test('fields, levels, emphasis and figures are read', () => {
  const [cover, bars, list, appendix] = readNarrative('talk.md', NARRATIVE).deck.slides
  expect(cover).toMatchObject({ type: 'title', title: 'The late boat', subtitle: 'Decide whether it stays' })
  expect(bars).toMatchObject({
    notes: 'Expect a question.',
    chart: { series: [{ values: [210000, 260000] }], number_format: '$#,##0' },
  })
  expect(list).toMatchObject({
    title: 'Riders **depend** on it',
    bullets: [{ text: 'Nurses' }, { text: 'Night shift', level: 1 }],
  })
  expect(appendix).toMatchObject({ appendix: true, bullets: [{ text: 'Gate counts on 60 weeknights.' }] })
})

test('broken YAML names its line', () => {
  expect(() => readNarrative('talk.md', NARRATIVE.replace('  mode: Narrative', '  mode: a: b'))).toThrow(
    /Line 10: the YAML/,
  )
})

test('a narrative with lines dropped or moved is still a deck, or says why not', () => {
  const random = seededRandom(5)
  const lines = NARRATIVE.split('\n')
  for (let round = 0; round < 100; round++) {
    const text = lines.map((line) => (random() < 0.15 ? lines[Math.floor(random() * lines.length)] : line)).join('\n')
    const outcome = () => {
      try {
        return Deck.safeParse(readNarrative('talk.md', text).deck).success
      } catch (error) {
        return /^input\./.test(error.problem?.code)
      }
    }
    expect(outcome(), text).toBe(true)
  }
})

test.each([
  [
    ['$1,200', '($300)'],
    [1200, -300],
  ],
  [
    ['1.234,5', '2,5'],
    [1234.5, 2.5],
  ],
  [
    ['12 %', '−3.5 %'],
    [12, -3.5],
  ],
  [['1,234', '2,5'], undefined],
  [['1.200', '950'], undefined],
  [
    ['1.200', '0.95'],
    [1.2, 0.95],
  ],
  [['12%', '$40'], undefined],
  [['2024', '2025'], undefined],
])('the column %j', (cells, values) => {
  expect(chartOfTable([['Name', 'Value'], ...cells.map((cell, at) => [`Row ${at}`, cell])])?.series[0].values).toEqual(
    values,
  )
})

test('the names of a table’s rows may stand in any column', () => {
  expect(
    chartOfTable([
      ['Riders', 'Route'],
      ['12', 'North'],
      ['9', 'South'],
    ]),
  ).toMatchObject({ categories: ['North', 'South'], series: [{ values: [12, 9] }] })
})

test('no-break spaces lose no slide', () => {
  expect(
    readNarrative('talk.md', NARRATIVE.replace('### Slide 1: ', '###\u00a0Slide\u00a01:\u00a0')).deck.slides,
  ).toHaveLength(4)
})
