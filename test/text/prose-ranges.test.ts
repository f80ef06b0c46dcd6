import { expect, test } from 'vitest'
import {
  NOT_PROSE,
  plainBlocks,
  proseBlocks,
  proseRanges,
  proseSentences,
  sourceRange,
} from '../../src/main/text/prose-ranges'
import { seededRandom } from '../../src/main/text/random'

const DRAFT = `---
title: hidden one
---
# A heading

Fares **rose** in [the spring](https://example.org/hidden). Run \`hidden\` or see www.hidden.org
today &amp; 5\\*5.[^1] ![hidden](hidden.png)

> hidden quotation

| hidden | table |
|---|---|
| a | b |

\`\`\`
hidden code
\`\`\`

<!-- hidden -->

- An item

[^1]: A note.
`

test.each([
  ['LF', DRAFT],
  ['CRLF', DRAFT.replaceAll('\n', '\r\n')],
  ['a byte order mark', `\uFEFF${DRAFT}`],
])('only the author’s prose is read, with %s', (_name, draft) => {
  const sentences = proseSentences(proseBlocks(draft))
  expect(sentences.map(({ block, text }) => [block.kind, text])).toEqual([
    ['heading', 'A heading'],
    ['paragraph', 'Fares rose in the spring.'],
    ['paragraph', `Run ${NOT_PROSE} or see ${NOT_PROSE} today & 5*5.`],
    ['item', 'An item'],
    ['footnote', 'A note.'],
  ])
  expect(draft.slice(sentences[1]?.start, sentences[1]?.end)).toBe(
    'Fares **rose** in [the spring](https://example.org/hidden).',
  )
  expect(
    proseRanges(draft)
      .map(({ start, end }) => draft.slice(start, end))
      .join('|'),
  ).not.toContain('hidden')
})

test('every word maps back to itself, whatever markup surrounds it', () => {
  const random = seededRandom(4)
  const pieces = [
    'quay',
    'tide',
    ' ',
    ' ',
    '\n',
    '\n\n',
    '**',
    '_',
    '`',
    '😀',
    '[',
    '](x)',
    '> ',
    '- ',
    '&lt;',
    '\\*',
    '\t',
    '\r\n',
    '# ',
  ]
  let words = 0
  for (let round = 0; round < 200; round++) {
    const draft = Array.from({ length: 30 }, () => pieces[Math.floor(random() * pieces.length)]).join('')
    for (const block of [...proseBlocks(draft), ...plainBlocks(draft)])
      for (const { 0: word, index } of block.text.matchAll(/quay|tide/g)) {
        const { start, end } = sourceRange(block, { start: index, end: index + 4 })
        expect(draft.slice(start, end)).toBe(word)
        words++
      }
  }
  expect(words).toBeGreaterThan(500)
})
