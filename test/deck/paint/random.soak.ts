import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { extractText } from 'unpdf'
import { expect, test } from 'vitest'
import { buildFile } from '../../../src/main/deck/build'
import { needs } from '../../support/tools'
import { read } from '../../support/workspace'
import { deckOf, svgOfSize } from './decks'
import { randomDeck } from './random-deck'

const SEEDS = Array.from({ length: 40 }, (_, at) => 100 + at)

test.for(SEEDS)('random deck %i builds in every format, with no fault under check-pptx', async (seed, context) => {
  const checker = needs(context, 'check-pptx')
  const size = ['', 'dimensions: { format: "4:3" }', '', 'dimensions: { width_inches: 10, height_inches: 5.625 }'][
    seed % 4
  ]
  const request = deckOf(JSON.stringify(randomDeck(seed)), {
    'decks/talk/figure.svg': svgOfSize(4, 3),
    'decks/talk/style.yaml': size,
  })
  const { file, slides } = await buildFile(request)
  expect(spawnSync(checker, [file], { encoding: 'utf8' }).stdout).toBe('1 files, 0 faults\n')
  expect(
    (await extractText(new Uint8Array(readFileSync((await buildFile({ ...request, format: 'pdf' })).file)))).totalPages,
  ).toBe(slides)
  expect(read((await buildFile({ ...request, format: 'html' })).file).replace(/base64,[^")]*/g, '')).not.toMatch(
    /NaN|="undefined|<b>/,
  )
  expect((await buildFile({ ...request, format: 'png', dpi: 10, slides: '1-6' })).slides).toBe(6)
})
