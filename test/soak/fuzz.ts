import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseRubric } from '../../src/main/corpus/files/rubric'
import { readInput } from '../../src/main/corpus/intake/read-file'
import { loadDeck } from '../../src/main/deck/load'
import { claimsOf } from '../../src/main/facts/draft/claims'
import { findErrors } from '../../src/main/facts/local/error-finder'
import { figuresOf } from '../../src/main/text/numbers'
import { seededRandom } from '../../src/main/text/random'
import { splitSentences } from '../../src/main/text/sentences'
import { toProblem } from '../../src/main/workspace/problems'
import { makeFolder, PROJECT, read, removeFolder } from '../support/workspace'

const ROUNDS = 60
const SLOWEST_CPU_SECONDS = 10
const SPLINTERS = [
  '"',
  "'",
  '{',
  '}',
  '[',
  ']',
  '(',
  '<',
  '>',
  '&',
  '\\',
  '|',
  '*',
  '`',
  '#',
  ':',
  ',',
  '-',
  '---\n',
  '\n',
  '\r',
  '\0',
  '\ud83d',
  '😀',
  '漢',
  '1e999',
  '-1',
  'null',
  '__proto__',
  '-->',
  '[^',
  ' ',
  '.',
  '9',
]

const sample = (...parts: string[]) => read(PROJECT, 'resources/sample', ...parts)
const MEMO = sample('workspace/memos/sample-ferry-memo/drafts/v1-draft.md')
const MAIL =
  'From: a@example.org\nSubject: =?utf-8?Q?Caf=C3=A9?=\nContent-Type: text/plain\n\nKeep the boat.\n> quoted\n'
const FILES = {
  'a.csv':
    'A title\nid,comment\n1,"Keep the boat, please."\n2,"Two\nlines with ""quotes"" in them"\n3,Cut the late boat now\n',
  'a.json': JSON.stringify({
    data: [1, 2, 3].map((id) => ({ id, attributes: { comment: `Keep<br/>the boat &amp;amp; ${id}` } })),
  }),
  'a.jsonl': '{"id":1,"text":"Keep the boat."}\n{"id":2,"text":"Cut the boat."}\n',
  'a.rtf': String.raw`{\rtf1\ansi\ansicpg1252{\fonttbl{\f0\fcharset128 X;}}\uc1 Caf\'e9 \u8212?{\b bold}\par\bin3 abc{\*\foo x} end}`,
  'a.html':
    '<html><head><meta charset="utf-8"><title>T</title></head><body><p>Keep</p><table><tr><td>1</td></tr></table></body></html>',
  'a.eml': MAIL,
  'a.mbox': `From a Mon Jan 1 00:00:00 2024\n${MAIL}\nFrom b Mon Jan 1 00:00:00 2024\n${MAIL}`,
}

function targets(root: string): [name: string, seed: string, parse: (text: string) => unknown][] {
  const deck = (name: string) => (text: string) => loadDeck({ root, source: join(root, name), text })
  const slides = JSON.parse(sample('workspace/decks/gallery/slides.json')).slides.filter(
    (slide) => !slide.image && !slide.images,
  )
  return [
    ...Object.entries(FILES).map(([name, seed]) => [
      name,
      seed,
      (text) => readInput({ name, bytes: Buffer.from(text) }),
    ]),
    ...slides
      .filter((_, at) => at % 4 === 0)
      .map((slide) => [
        `slides.json, ${slide.type}`,
        JSON.stringify({ slides: [slide] }, null, 1),
        deck('slides.json'),
      ]),
    [
      'Mermaid',
      'flowchart LR\nA[One] -->|yes| B{Two}\nsubgraph S\nB -.-> C((Three))\nend\nC --> A',
      (mermaid) => deck('slides.json')(JSON.stringify({ slides: [{ type: 'diagram', mermaid }] })),
    ],
    [
      'narrative',
      '## Presentation: T\n\n**Audience:** Board\n\n---\n\n### Slide 1: Fares rose\n\n- One\n\n| a | b |\n|---|---|\n| x | 1 |\n\n**Visual:** bar chart\n\n**Speaker notes:** Hi.\n',
      deck('talk.md'),
    ],
    [
      'style.yaml',
      'dimensions:\n  width_inches: 10\n  height_inches: 7.5\ncolors:\n  primary: "#112233"\ntheme:\n  badge: pill\n',
      (text) => {
        writeFileSync(join(root, 'fuzzed.yaml'), text)
        return loadDeck({
          root,
          source: join(root, 'slides.json'),
          text: '{"slides":[{"title":"T"}]}',
          styleFile: join(root, 'fuzzed.yaml'),
        })
      },
    ],
    ['rubric', read(PROJECT, 'resources/rubric.md'), parseRubric],
    ['draft', MEMO, claimsOf],
    ['sentences and figures', MEMO, (text) => [splitSentences(text), figuresOf(text)]],
    [
      'checker',
      MEMO.slice(100, 500),
      (text) => findErrors({ claims: [{ text, spans: [] }], sources: [{ file: 'a', text: MEMO }] }),
    ],
  ]
}

function damaged(text: string, random: () => number) {
  const below = (limit: number) => Math.floor(random() * limit)
  let result = text
  for (let cuts = 1 + below(4); cuts > 0; cuts--) {
    const at = below(result.length)
    const splinter = SPLINTERS[below(SPLINTERS.length)]
    const [head, tail] = [result.slice(0, at), result.slice(at)]
    result = [
      head + splinter + tail,
      head + tail.slice(1 + below(20)),
      head + splinter.repeat(below(3000)) + tail,
      head + tail.slice(0, 40).repeat(below(100)) + tail,
      head,
    ][below(5)]
  }
  return result
}

export async function fuzz(seed: number) {
  const root = makeFolder()
  const random = seededRandom(seed)
  const result = { cases: 0, refused: 0, faults: [] }
  for (const [name, text, parse] of targets(root)) {
    await parse(text)
    for (let round = 0; round < ROUNDS; round++) {
      console.log(name, round)
      const started = process.cpuUsage()
      result.cases++
      try {
        await parse(damaged(text, random))
      } catch (error) {
        const { code, cause } = toProblem(error)
        if (code === 'internal') result.faults.push(`${name} ${round}: ${cause}`)
        else result.refused++
      }
      if (process.cpuUsage(started).user > SLOWEST_CPU_SECONDS * 1e6) result.faults.push(`${name} ${round}: it hangs`)
    }
  }
  removeFolder(root)
  return result
}
