import { join } from 'node:path'
import { expect, test } from 'vitest'
import { KINDS } from '../../src/renderer/decks/form/kinds'
import { deckRoutes } from '../../src/shared/api/deck'
import { studioRoutes } from '../../src/shared/api/studio'
import { openWinnow, tempFolder } from '../support/fixtures'
import { read } from '../support/workspace'

test('every kind of slide that can be added is drawn, and the check finds what is left of its starter', async () => {
  const { call } = openWinnow()
  const deck = await call(studioRoutes.startBlank, { title: 'Kinds' })
  const kinds = Object.entries(KINDS)
  const slides = kinds.map(([type, { starter }]) => ({ type, title: 'Fares rose', ...starter }))
  const preview = await call(deckRoutes.preview, { deck, text: JSON.stringify({ slides }) })
  expect(preview.issues).toEqual([])
  expect(preview.slides.map(({ type }) => type)).toEqual(Object.keys(KINDS))
  const unfinished = preview.findings.filter(({ rule }) => rule === 'placeholder-text').map(({ slide }) => slide)
  expect(kinds.filter((_, at) => unfinished.includes(at + 1))).toEqual(kinds.filter(([, { starter }]) => starter))
})

test('a figure never replaces another of its name, and a new draft never replaces the user’s version', async () => {
  const file = 'decks/ferry/slides.json'
  const { root, call } = openWinnow({ root: tempFolder({ [file]: 'mine', 'decks/ferry/slides.new.json': 'new' }) })
  const add = (name: string, content: string) =>
    call(studioRoutes.addFigure, { deck: 'ferry', file: join(tempFolder({ [name]: content }), name) })
  expect([await add('a.svg', 'one'), await add('a.svg', 'two'), await add('a.svg', 'one')]).toEqual([
    'figures/a.svg',
    'figures/a-2.svg',
    'figures/a.svg',
  ])
  await expect(add('a.txt', 'text')).rejects.toThrow(/PNG, JPEG and SVG/)
  await call(studioRoutes.settleNewer, { deck: 'ferry', file, use: true })
  expect([read(root, file), read(root, 'decks/ferry/slides-mine.json')]).toEqual(['new', 'mine'])
  expect(await call(studioRoutes.newer, { file })).toBeNull()
})
