import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { loadDeck } from '../../../src/main/deck/load'
import { rowsOfData } from '../../../src/main/deck/outline/chart'
import { readOutline } from '../../../src/main/deck/outline/read'
import { SourceError } from '../../../src/main/deck/source'
import { seededRandom } from '../../../src/main/text/random'
import { rearrangeOutline } from '../../../src/shared/outline-edits'
import { tempFolder } from '../../support/fixtures'
import { wordsOf } from '../paint/decks'
import { FIXTURES } from './support'

const ROUNDS = Number(process.env.WINNOW_FUZZ_ROUNDS ?? 60)
const SCRAPS = [
  '\n',
  '\n\n',
  '  ',
  '\t',
  ':',
  '：',
  ',',
  '-',
  '- ',
  '---\n',
  '## ',
  '### ',
  '```',
  '|',
  '*',
  '[',
  ']',
  '{',
  '}',
  '"',
  '&a ',
  '*a',
  '<!--',
  '-->',
  '\0',
  '\ud800',
  '0',
  '-1',
  '1e99',
  'null',
  '__proto__: 1\n',
  '- Chart: pie\n',
  '- Data:\n',
  '![](x.png)',
  '\n| a | b |\n|-|-|\n| 1 |\n',
  '```mermaid\n```\n',
]

function chooser(seed: number) {
  const random = seededRandom(seed)
  const below = (count: number) => Math.floor(random() * count)
  return { below, one: <T>(choices: T[]) => choices[below(choices.length)] as T }
}

function mangled(text: string, { below, one }: ReturnType<typeof chooser>) {
  let result = text
  for (let left = 1 + below(4); left > 0; left--) {
    const [at, from] = [below(result.length), below(result.length)]
    result =
      result.slice(0, at) +
      one([one(SCRAPS), one(SCRAPS), '', result.slice(from, from + below(60))]) +
      result.slice(at + one([0, 0, 1, below(30)]))
  }
  return result
}

test.each(['outline.md', 'content/slide-001/content.yaml'])(
  'a mangled %s gives slides, or an error at one of its lines',
  async (name) => {
    const root = tempFolder()
    cpSync(FIXTURES, root, { recursive: true })
    const source = join(root, name)
    const choose = chooser(7)
    const outcomes = new Set<string>()
    for (let round = 0; round < ROUNDS; round++) {
      const text = mangled(readFileSync(source, 'utf8'), choose)
      const issues = await loadDeck({ root, source, text }).then(
        ({ scenes, read }) => {
          outcomes.add('slides')
          expect(scenes.length).toBeGreaterThan(0)
          expect(JSON.stringify(scenes.map(({ elements }) => elements.map(({ box }) => box))), text).not.toContain(
            'null',
          )
          return read.warnings
        },
        (error) => {
          if (!(error instanceof SourceError)) throw new Error(JSON.stringify(text), { cause: error })
          outcomes.add('error')
          return error.issues
        },
      )
      for (const { line, start, end } of issues)
        expect(line <= text.split('\n').length && start <= end && end <= text.length + 1, text).toBe(true)
    }
    expect([...outcomes].sort()).toEqual(['error', 'slides'])
  },
)

test('no word of an outline is lost, whatever the layout and the mix of blocks', async () => {
  const { below, one } = chooser(11)
  const root = tempFolder()
  for (let round = 0; round < ROUNDS / 2; round++) {
    const words: string[] = []
    const word = () => `w${words.push(`w${words.length + 1}x`)}x`
    const parts = [
      () => `### ${word()}\n- ${word()}\n  - ${word()}`,
      () => `### ${word()}`,
      () => `\n${word()}\n`,
      () => `### ${word()}\n| ${word()} | b |\n|-|-|\n| ${word()} | 2 |`,
      () => `### ${word()}\n- Chart: bar\n- Data: ${word()} 1, ${word()} 2\n- ${word()}`,
      () => `### ${word()}\n- Chart: ${word()}`,
      () => `### ${word()}\n\`\`\`mermaid\nflowchart TD\n a[${word()}] --> b\n\`\`\``,
    ]
    const fields = ['Title', 'Subtitle', 'KeyMessage'].flatMap((field) => (below(3) ? `- ${field}: ${word()}` : []))
    const text = [
      '## Slide 1: A',
      `**Layout**: ${below(7)}`,
      ...fields,
      ...Array.from({ length: below(5) }, () => one(parts)()),
    ].join('\n')
    const { scenes } = await loadDeck({ root, source: join(root, 'outline.md'), text })
    const drawn = scenes
      .map((scene) => wordsOf(scene) + JSON.stringify(scene.elements.filter(({ kind }) => kind !== 'shape')))
      .join()
    expect(
      words.filter((each) => !drawn.includes(each)),
      text,
    ).toEqual([])
  }
})

test('figures written in a line come back as they were', () => {
  const { below, one } = chooser(3)
  for (let round = 0; round < ROUNDS * 5; round++) {
    const pairs = Array.from({ length: 1 + below(5) }, (_, at) => [
      one([`Q${at}`, `${at + 1} pm`, `202${at}`, `${at + 1}月`, `North ${at}`, `1${at}:30`]),
      one([`${below(999)}`, `-${below(9)}.5`, `1,${100 + below(899)}`]),
    ])
    const between = one([' ', ': ', '=', '：'])
    const line = pairs.map((pair) => pair.join(between)).join(one([', ', '、', '; ']))
    expect(rowsOfData([line], 'Riders'), line).toEqual([['', 'Riders'], ...pairs])
  }
})

test('an outline’s slides keep their content through any rearranging', () => {
  const { below } = chooser(5)
  let text = `${readFileSync(join(FIXTURES, 'outline.md'), 'utf8')}\n<!-- Keep me -->\n---\n- Title: No heading\n`
  for (let round = 0; round < 20; round++) {
    const { deck, places } = readOutline('outline.md', text)
    // The first slide is a cover by its place, so it stays there.
    const [from, to] = [1 + below(places.length - 1), 1 + below(places.length - 1)]
    const change = <T>(slides: T[]) =>
      slides.toSpliced(from, round % 2).toSpliced(to, 0, ...slides.slice(from, from + Math.sign(round % 3)))
    text = rearrangeOutline(text, places, change)
    expect(readOutline('outline.md', text).deck.slides).toEqual(change(deck.slides))
  }
  expect(text).toContain('<!-- Keep me -->')
})
