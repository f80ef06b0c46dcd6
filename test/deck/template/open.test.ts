import { expect, test } from 'vitest'
import { loadDeck } from '../../../src/main/deck/load'
import { LIMITS } from '../../../src/main/deck/ooxml/archive'
import { colourOf } from '../../../src/main/deck/ooxml/colour'
import { presentationFrom } from '../../../src/main/deck/ooxml/presentation'
import { parseXml } from '../../../src/main/deck/ooxml/xml'
import { paintPptx } from '../../../src/main/deck/painters/pptx'
import { paintSvg } from '../../../src/main/deck/painters/svg'
import { masterOf } from '../../../src/main/deck/template/read'
import { seededRandom } from '../../../src/main/text/random'
import { ProblemError } from '../../../src/shared/problem'
import { deckOf, partsOf } from '../paint/decks'
import { makeTemplate, templateParts, zipped } from './make'

const MASTER = 'ppt/slideMasters/slideMaster1.xml'
const compound = (stream: string) =>
  Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.alloc(504), Buffer.from(stream, 'utf16le')])
const changed = (change: (text: string, name: string) => string | Uint8Array, rename = (name: string) => name) =>
  zipped(
    Object.fromEntries(
      Object.entries(templateParts()).map(([name, content]) => [
        rename(name),
        typeof content === 'string' && !name.endsWith('svg') ? change(content, name) : content,
      ]),
    ),
  )

function declaring(size: number) {
  const bytes = makeTemplate()
  bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02', 0, 'latin1') + 24)
  return bytes
}

const load = (template: Uint8Array) =>
  loadDeck(deckOf([{ title: 'Boats', bullets: ['Late'] }], { 'template/brand.pptx': template }))

test.each([
  ['plain text', Buffer.from('Dear colleague'), 'not-a-presentation', 'not a PowerPoint presentation'],
  ['a Word file', zipped({ 'word/document.xml': '<w/>' }), 'not-a-presentation', 'a Word document'],
  ['an empty file', Buffer.alloc(0), 'damaged', 'empty'],
  ['half a file', makeTemplate().subarray(0, 4000), 'damaged', 'cut short'],
  ['a locked file', compound('EncryptedPackage'), 'password', 'password'],
  ['an old file', compound('PowerPoint Document'), 'old-format', 'old .ppt'],
  ['a part past the limit', declaring(LIMITS.xmlPartBytes + 1), 'too-large', '30 MB'],
  ['a part larger than it says', declaring(10), 'damaged', 'cannot be unpacked'],
  ['a file past the limit', Buffer.alloc(LIMITS.templateBytes + 1), 'too-large', '50 MB'],
  [
    'entities',
    changed((text, name) => (name === MASTER ? `<!DOCTYPE a [<!ENTITY e "x">]>${text}` : text)),
    'unsafe',
    'entities',
  ],
  ['broken XML', changed((text, name) => (name === MASTER ? text.replace('</p:cSld>', '') : text)), 'damaged', MASTER],
  ['no layouts', makeTemplate({ layouts: [] }), 'no-layouts', 'no slide layouts'],
])('%s is refused, with what it is', async (_, bytes, reason, words) => {
  await expect(load(bytes)).rejects.toMatchObject({
    problem: {
      code: `input.${reason}`,
      file: expect.stringMatching(/brand\.pptx$/),
      cause: expect.stringContaining(words),
    },
  })
})

test.each([
  [
    'in Strict Open XML',
    changed((text) =>
      text.replace(
        /schemas\.openxmlformats\.org\/(drawingml|presentationml|officeDocument)\/2006/g,
        'purl.oclc.org/ooxml/$1',
      ),
    ),
  ],
  ['in UTF-16', changed((text) => Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${text}`, 'utf16le'))],
  [
    'with other prefixes',
    changed((text) =>
      text
        .replace(/(<\/?|xmlns:)p([:=])/g, '$1ns0$2')
        .replace(/<(\/?)(Relationship|Types|Default|Override)/g, '<$1n:$2')
        .replace(' xmlns="', ' xmlns:n="'),
    ),
  ],
  [
    'with backslashes',
    changed(
      (text) => text,
      (name) => name.replaceAll('/', '\\'),
    ),
  ],
  [
    'with links in another case',
    changed((text, name) => (name.endsWith('.rels') ? text.replaceAll('slideLayouts/', 'SlideLayouts/') : text)),
  ],
  ['with bytes after its end', Buffer.concat([makeTemplate(), Buffer.from('\r\n')])],
])('a template saved %s gives the same slide', async (_, bytes) => {
  const [clean, odd] = [await load(makeTemplate()), await load(bytes)]
  const picture = ({ scenes, style }: typeof clean) => paintSvg({ ...scenes[0], key: '' }, style.master)
  expect(picture(odd)).toBe(picture(clean))
  const deck = Buffer.from(await paintPptx(odd))
  expect((await presentationFrom(deck, 'deck.pptx')).slides).toEqual(['ppt/slides/slide1.xml'])
  expect(Object.values(partsOf(deck)).join()).not.toContain('purl.oclc.org')
})

test('a picture that is only linked to is named and left alone', async () => {
  const { warnings, scenes } = await load(
    changed((text) => text.replace(/Target="\.\.\/media\/logo\.\w+"/g, 'Target="logo.png" TargetMode="External"')),
  )
  expect(scenes[0].layout.artwork).toEqual([])
  expect(warnings.find(({ code }) => code === 'template.undrawn')?.cause).toContain('outside the file')
})

test('a template with pieces missing is read or refused in words, never with a crash', async () => {
  const random = seededRandom(9)
  let read = 0
  for (let round = 0; round < 30; round++) {
    const bytes = changed((text) =>
      text.replace(/ (?!xmlns)[\w:]+="[^"]*"|<[^<>]*\/>/g, (piece) => (random() < 0.03 ? '' : piece)),
    )
    try {
      const { layouts } = masterOf(await presentationFrom(bytes, 'odd.pptx'))
      for (const { contentArea } of layouts) expect(contentArea.w * contentArea.h).toBeGreaterThan(0)
      read++
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error
    }
  }
  expect(read).toBeGreaterThan(18)
})

test.each([
  ['<lumMod val="60000"/><lumOff val="40000"/>', { hex: '8FAADC', theme: 'accent1', brightness: 0.4 }],
  ['<lumMod val="75%"/>', { hex: '2F5597', theme: 'accent1', brightness: -0.25 }],
  ['<shade val="50000"/><alpha val="25000"/>', { hex: '2F528F', alpha: 0.25 }],
])('a theme colour with %s', (changes, colour) => {
  const node = parseXml(`<schemeClr val="accent1">${changes}</schemeClr>`)
  expect(node && colourOf(node, { accent1: '4472C4' })).toEqual(colour)
})
