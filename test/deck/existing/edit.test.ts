import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { sectionsOf } from '../../../src/main/deck/existing/edit/arrange'
import { everyNode, xmlOf } from '../../../src/main/deck/existing/edit/parts'
import { retype, typedText } from '../../../src/main/deck/existing/edit/retype'
import { savedBytes } from '../../../src/main/deck/existing/edit/save'
import { workingCopyOf } from '../../../src/main/deck/existing/paths'
import { editExisting, openExisting, restoreExisting, viewExisting } from '../../../src/main/deck/existing/working-copy'
import { CONTENT_TYPES, openPresentation } from '../../../src/main/deck/ooxml/presentation'
import { parseXml, type XmlNode } from '../../../src/main/deck/ooxml/xml'
import { Package } from '../../../src/main/deck/painters/pptx/package'
import type { DeckEdit } from '../../../src/shared/api/existing-deck'
import { looseEnds, sampleDeck, slideBytes } from './sample'

async function opened() {
  const { root, file } = await sampleDeck()
  const ref = { root, slug: await openExisting({ root, file }) }
  const view = () => viewExisting({ ...ref, known: [] })
  const state = { version: (await view()).version }
  const change = async (edit: DeckEdit) => {
    state.version = await editExisting({ ...ref, ...state, edit })
    const deck = await openPresentation(workingCopyOf(root, ref.slug))
    expect(looseEnds(deck)).toEqual([])
    return deck
  }
  return { ref, file, view, state, change }
}

test('slides are copied, moved, added and removed, and the others stay byte for byte', async () => {
  const { ref, file, view, state, change } = await opened()
  const [bytes, before, first] = [readFileSync(file), await openPresentation(file), state.version]
  await change({ kind: 'duplicate', slide: 2 })
  await change({ kind: 'figure', slide: 3, id: 0, column: 1, row: 1, text: '777' })
  await change({ kind: 'move', slide: 3, to: 0 })
  const deck = await change({ kind: 'add', slide: 5, layout: 1 })
  for (const slide of before.slides) expect(slideBytes(deck, slide)).toBe(slideBytes(before, slide))
  expect([...sectionsOf(deck).values()]).toEqual(['Start', 'Start', 'Start', 'Rest', 'Rest', 'Rest', 'Rest'])
  expect((await view()).slides.map(({ charts }) => charts[0]?.columns[1].cells.join())).toEqual([
    '120,777',
    undefined,
    undefined,
    '120,190',
    undefined,
    undefined,
    undefined,
  ])
  const [book] = deck.linked(deck.linked(deck.slides[0], 'chart')[0], 'package')
  expect(new Package(deck.parts.bytes(book)).text('xl/worksheets/sheet1.xml')).toContain('<c r="B3"><v>777</v></c>')
  await expect(change({ kind: 'figure', slide: 0, id: 0, column: 1, row: 1, text: '1,250' })).rejects.toThrow(
    /plain number/,
  )

  await change({ kind: 'remove', slide: 3 })
  const { parts, slides } = await change({ kind: 'remove', slide: 0 })
  expect(slides).toHaveLength(5)
  expect(
    parts.names(/./).filter((name) => /charts|embeddings/.test(name) || parts.text(name).includes('Secret aside')),
  ).toEqual([])
  await expect(editExisting({ ...ref, version: first, edit: { kind: 'remove', slide: 0 } })).rejects.toThrow(
    /changed elsewhere/,
  )
  expect(restoreExisting({ ...ref, ...state, to: first })).toBe(first)
  expect(readFileSync(file).equals(bytes)).toBe(true)
})

test('words, notes and pictures are changed where they stand', async () => {
  const { ref, view, change } = await opened()
  const { id } = (await view()).slides[3].tables[0].rows[1][1] ?? { id: -1 }
  await change({ kind: 'text', slide: 3, id, text: '<b>74%</b> & more' })
  await change({ kind: 'notes', slide: 3, text: 'One.\nTwo.' })
  await change({ kind: 'hide', slide: 3, hidden: true })
  const deck = await change({ kind: 'picture', slide: 3, id: 0, file: join(ref.root, 'decks/talk/boat.svg') })
  expect(deck.linked(deck.slides[3], 'image')).toHaveLength(1)
  const { slides, preview } = await view()
  expect([slides[3].tables[0].rows[1][1]?.text, preview.slides[3].notes, slides[3].hidden]).toEqual([
    '<b>74%</b> & more',
    'One.\nTwo.',
    true,
  ])
})

const body = () =>
  parseXml(
    '<txBody><p><pPr lvl="1"/><r><t>Fares </t></r><r><rPr b="1"/><t>he</t></r><r><rPr b="1" i="1"/><t>ld</t></r><br/><r><t>in 東京</t></r></p><p/><p><pPr lvl="2"/><r><rPr sz="900"/><t>Small print</t></r></p></txBody>',
  ) as XmlNode

test('retyping keeps the formatting of what stays, and gives new words that of their place', () => {
  const text = body()
  retype(text, 'Fares rose\nin 東京\n\nSmall print\nMore')
  expect(xmlOf(text)).toBe(
    '<txBody><p><pPr lvl="1"/><r><t>Fares </t></r><r><rPr b="1"/><t>rose</t></r><br/><r><t>in 東京</t></r></p><p/><p><pPr lvl="2"/><r><rPr sz="900"/><t>Small print</t></r></p><p><pPr lvl="2"/><r><rPr sz="900"/><t>More</t></r></p></txBody>',
  )
})

test('whatever is typed reads back the same (seeded)', () => {
  let seed = 7
  const below = (limit: number) => {
    seed = (seed * 48271) % 2147483647
    return seed % limit
  }
  for (let round = 0; round < 60; round++) {
    const text = body()
    for (let step = 0; step < 6; step++) {
      const letters = [...typedText(text)]
      const wanted = letters
        .toSpliced(below(letters.length + 1), below(12), ['', '\n', 'x', ' new\nline ', '大阪', '<&>', '😀'][below(7)])
        .join('')
      retype(text, wanted)
      expect(typedText(parseXml(xmlOf(text)))).toBe(wanted)
      expect(everyNode(text, 't').some(({ textContent }) => textContent?.includes('\n'))).toBe(false)
    }
  }
})

test('a deck with no general type for links, as LibreOffice saves it, is given one', async () => {
  const deck = await openPresentation((await sampleDeck()).file)
  deck.parts.edit(CONTENT_TYPES, (xml) => xml.replace(/<Default Extension="rels"[^>]*>/, ''))
  expect(new Package(savedBytes(deck)).text(CONTENT_TYPES).match(/Extension="rels"/g)).toHaveLength(1)
})
